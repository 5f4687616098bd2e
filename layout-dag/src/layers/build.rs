//! From ranks to layers.

use kurbo::{Insets, Vec2};

use super::{Course, Kind, Layers, Link, Vertex, borders, chains, precedence, room};
use crate::input::{Input, InputEdge};

/// Crossing weights, by what the link stands for.
const VISIBLE: u32 = 4;
const INVISIBLE: u32 = 2;
pub(super) const GUIDE: u32 = 1;

impl Layers {
    pub fn new(input: &Input, ranks: &[u32]) -> Self {
        let (row_of_rank, is_rank) = number_rows(input, ranks);
        let vertices = input.nodes.iter().zip(ranks).map(|(node, &rank)| Vertex {
            kind: Kind::Node,
            row: row_of_rank[rank as usize],
            cluster: node.cluster,
            extent: Insets::uniform_xy(node.half.x, node.half.y),
        });
        let mut layers = Self {
            vertices: vertices.collect(),
            links: Vec::with_capacity(input.edges.len()),
            courses: vec![Course::Loop(0); input.edges.len()],
            loops: Vec::new(),
            is_rank,
            precedences: Vec::new(),
        };
        let first_links = chains::add(input, &mut layers);
        layers.add_arches(input);
        room::reserve(input, &mut layers);
        let left_borders = borders::add(input, &mut layers);
        precedence::add(input, &mut layers, &first_links, &left_borders);
        layers
    }

    pub(super) fn add_vertex(&mut self, kind: Kind, row: u32, cluster: u32, extent: Insets) -> u32 {
        self.vertices.push(Vertex { kind, row, cluster, extent });
        self.vertices.len() as u32 - 1
    }

    /// A link that guides the order and carries no edge.
    pub(super) fn add_guide(&mut self, ends: [u32; 2], offsets: [f64; 2], crossing_weight: u32) {
        self.links.push(Link { ends, offsets, crossing_weight, ..Link::default() });
    }

    pub fn rows_of(&self, edge: &InputEdge) -> [u32; 2] {
        edge.nodes.map(|node| self.vertices[node as usize].row)
    }

    /// Hangs each flat edge from an apex in the next row, so that its crossings count like any others.
    fn add_arches(&mut self, input: &Input) {
        let mut arched_rows = vec![false; self.is_rank.len()];
        for (edge, index) in input.edges.iter().zip(0..) {
            let [row, head_row] = self.rows_of(edge);
            if row != head_row || edge.nodes[0] == edge.nodes[1] {
                continue;
            }
            let is_below = arches_below(input, edge);
            let half_width = edge.label.map_or(0.0, |label| label.width / 2.0);
            let apex_row = if is_below { row + 1 } else { row - 1 };
            let apex = self.add_vertex(
                Kind::FlatDummy(index),
                apex_row,
                input.cluster_of(edge),
                Insets::uniform_xy(half_width, 0.0),
            );
            for (node, port) in edge.nodes.into_iter().zip(edge.ports) {
                let (ends, offsets) = if is_below {
                    ([node, apex], [port.anchor().x, 0.0])
                } else {
                    ([apex, node], [0.0, port.anchor().x])
                };
                self.add_guide(ends, offsets, crossing_weight(edge));
            }
            arched_rows[row as usize] |= !is_below;
            self.courses[index as usize] = Course::Arch { apex, is_below };
        }
        if !arched_rows.contains(&true) {
            return;
        }
        let mut is_linked_above = vec![false; self.vertices.len()];
        self.links.iter().for_each(|link| is_linked_above[link.ends[1] as usize] = true);
        for (node, is_linked) in is_linked_above.into_iter().enumerate().take(input.nodes.len()) {
            let Vertex { row, cluster, .. } = self.vertices[node];
            if arched_rows[row as usize] && !is_linked {
                let feeler = self.add_vertex(Kind::Feeler, row - 1, cluster, Insets::ZERO);
                self.add_guide([feeler, node as u32], [0.0; 2], GUIDE);
            }
        }
    }
}

pub(super) fn crossing_weight(edge: &InputEdge) -> u32 {
    if edge.is_visible { VISIBLE } else { INVISIBLE }
}

/// Whether a flat edge's ports face down more than up.
fn arches_below(input: &Input, edge: &InputEdge) -> bool {
    let facing = |y: f64| {
        let faces = |end: &usize| {
            edge.ports[*end]
                .exit(Vec2::new(0.0, y), input.nodes[edge.nodes[*end] as usize].half)
                .is_some()
        };
        (0..2).filter(faces).count()
    };
    facing(1.0) > facing(-1.0)
}

/// Each rank's row, and for each row whether it is a rank.
fn number_rows(input: &Input, ranks: &[u32]) -> (Vec<u32>, Vec<bool>) {
    let count = ranks.iter().max().map_or(0, |&last| last as usize + 1);
    let mut has_row_above = vec![false; count + 1];
    for edge in input.edges.iter().filter(|edge| edge.nodes[0] != edge.nodes[1]) {
        let [tail, head] = edge.nodes.map(|node| ranks[node as usize] as usize);
        match tail.abs_diff(head) {
            0 => has_row_above[tail + usize::from(arches_below(input, edge))] = true,
            1 if edge.label.is_some() => has_row_above[tail.max(head)] = true,
            _ => {}
        }
    }
    let (mut row_of_rank, mut is_rank) = (Vec::with_capacity(count), Vec::with_capacity(count));
    for (rank, has_row_above) in has_row_above.into_iter().enumerate() {
        if has_row_above {
            is_rank.push(false);
        }
        if rank < count {
            row_of_rank.push(is_rank.len() as u32);
            is_rank.push(true);
        }
    }
    (row_of_rank, is_rank)
}
