//! What follows from the order of the rows: the course of each flat edge and loop, each strand's lane, and
//! the side that each label takes.

use layout_core::{Lists, STUB};

use super::{Kind, LOWER, Layers, Link, Ordered, UPPER, flat, room, strand_gap};
use crate::input::{Input, NONE, ROOT};

impl Ordered {
    /// `components` lists the vertices of each connected component, row by row and left to right.
    pub fn new(input: &Input, mut layers: Layers, components: &Lists<u32>) -> Self {
        if !layers.end_clusters.is_empty() {
            note_clusters(&mut layers, components.items());
        }
        let spacers = flat::choose_courses(input, &mut layers, components);
        let with_spacer = |&vertex: &u32| {
            let spacer = spacers.get(vertex as usize).copied().filter(|&spacer| spacer != NONE);
            std::iter::once(vertex).chain(spacer)
        };
        let kept = components.iter().zip(0..).flat_map(|(component, index)| {
            component.iter().flat_map(with_spacer).map(move |vertex| (index, vertex))
        });
        let components = Lists::new(components.len(), kept);
        let rows = Lists::new(
            layers.is_rank.len(),
            components.items().iter().map(|&vertex| (layers.vertices[vertex as usize].row, vertex)),
        );
        let mut places = vec![0; layers.vertices.len()];
        rows.iter()
            .flat_map(|row| row.iter().zip(0..))
            .for_each(|(&vertex, place)| places[vertex as usize] = place);
        let links_at = [UPPER, LOWER].map(|end| number_lanes(input, &mut layers, &places, end));
        layers.trunks.iter_mut().for_each(|trunk| trunk.number_strands(&layers.links));
        let mut ordered = Self { layers, rows, places, components, links_at };
        room::reserve(input, &mut ordered);
        ordered.turn_labels_outward();
        ordered
    }

    /// Puts the labels of a fork on its outside, which keeps it narrow and even. In a wider fan they all take one side.
    fn turn_labels_outward(&mut self) {
        for vertex in 0..self.layers.vertices.len() as u32 {
            if !matches!(self.layers.vertices[vertex as usize].kind, Kind::Label(_)) {
                continue;
            }
            let outwardness = |end: usize| {
                let link = self.links_at[1 - end][vertex][0];
                let fan =
                    self.links_at[end][self.layers.links[link as usize].ends[end]].iter().copied();
                let fan: Vec<u32> = fan
                    .filter(|&link| self.layers.links[link as usize].is_visible)
                    .take(3)
                    .collect();
                (fan.len() <= 2).then(|| {
                    i32::from(fan.last() == Some(&link)) - i32::from(fan.first() == Some(&link))
                })
            };
            let side = outwardness(UPPER).unwrap_or(0) + outwardness(LOWER).unwrap_or(0);
            let extent = &mut self.layers.vertices[vertex as usize].extent;
            if side != 0 && (side > 0) != (extent.x1 > 0.0) {
                std::mem::swap(&mut extent.x0, &mut extent.x1);
            }
        }
    }
}

/// Sorts the links at each vertex from left to right, and numbers their strands.
fn number_lanes(input: &Input, layers: &mut Layers, places: &[u32], end: usize) -> Lists<u32> {
    let carrying = layers.links.iter().zip(0..).filter(|(link, _)| link.strands > 0);
    let mut lists =
        Lists::new(layers.vertices.len(), carrying.map(|(link, index)| (link.ends[end], index)));
    for (node, index) in input.nodes.iter().zip(0..) {
        if lists[index].iter().any(|&link| layers.links[link as usize].has_two_ways[end]) {
            choose_sides(node.half.x, layers, &lists[index], places, end);
        }
    }
    for (vertex, index) in layers.vertices.iter().zip(0..) {
        let links = &mut layers.links;
        lists[index].sort_by(|&a, &b| {
            let key = |link: u32| {
                let link = &links[link as usize];
                (link.offsets[end], places[link.ends[1 - end] as usize], link.offsets[1 - end])
            };
            key(a).partial_cmp(&key(b)).unwrap_or(std::cmp::Ordering::Equal)
        });
        let mut lane = 0;
        for &link in &lists[index] {
            let link = &mut links[link as usize];
            link.lanes[end] = lane;
            if vertex.kind == Kind::Dummy {
                link.offsets[end] = (f64::from(lane) + f64::from(link.strands - 1) / 2.0)
                    * strand_gap(input)
                    - vertex.extent.x0;
            }
            lane += link.strands;
        }
    }
    lists
}

/// Each dummy belongs to the cluster between whose borders it came to stand.
fn note_clusters(layers: &mut Layers, order: &[u32]) {
    let mut cluster = ROOT;
    for &vertex in order {
        let vertex = &mut layers.vertices[vertex as usize];
        match vertex.kind {
            Kind::LeftBorder(inner) => cluster = inner,
            Kind::RightBorder(_) => cluster = vertex.cluster,
            _ => vertex.cluster = cluster,
        }
    }
}

/// Sends each link of `fan` that has two ways round its node by the side where it crosses fewer of the others.
/// Where there are no others, the positions will decide.
fn choose_sides(half_width: f64, layers: &mut Layers, fan: &[u32], places: &[u32], end: usize) {
    let place = |link: &Link| places[link.ends[1 - end] as usize];
    let fixed = fan.iter().map(|&link| &layers.links[link as usize]);
    let mut fixed: Vec<u32> =
        fixed.filter(|link| link.is_visible && !link.has_two_ways[end]).map(place).collect();
    fixed.sort_unstable();
    for &link in fan {
        let link = &mut layers.links[link as usize];
        let left = fixed.partition_point(|&other| other < place(link));
        let right = fixed.len() - fixed.partition_point(|&other| other <= place(link));
        let bias = i64::from(link.back_crossings[end]);
        if link.has_two_ways[end] && (left + right > 0 || bias != 0) {
            link.offsets[end] =
                (half_width + STUB) * if (left as i64) < right as i64 + bias { -1.0 } else { 1.0 };
        }
    }
}
