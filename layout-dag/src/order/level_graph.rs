//! One connected component of the layers, in the compact form that the search reads.

use std::ops::Range;

use layout_core::{DisjointSets, Lists, parallel};

use super::SMALL;
use super::arrangement::Arrangement;
use super::flat::{FlatEdge, FlatEdges};
use crate::input::Input;
use crate::layers::{Kind, Layers, Link, Precedence, crossing_weight};

pub(super) const UP: usize = 0;
pub(super) const DOWN: usize = 1;
/// The port of a link that aims at the centre.
pub(super) const CENTRE: u8 = 128;

/// What a link stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Role {
    #[default]
    Visible,
    Invisible,
    /// Edges with `constraint=false`: visible ones, and invisible ones.
    Unconstrained,
    Inert,
    /// The side of a cluster.
    Border,
}

impl Role {
    fn of(link: &Link) -> Self {
        match (link.is_visible, link.constrains) {
            _ if link.strands == 0 => Self::Border,
            (true, true) => Self::Visible,
            (false, true) => Self::Invisible,
            (true, false) => Self::Unconstrained,
            (false, false) => Self::Inert,
        }
    }

    pub fn is_visible(self) -> bool {
        matches!(self, Self::Visible | Self::Unconstrained)
    }
}

/// A link, seen from one end.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct HalfLink {
    pub to: u32,
    pub weight: f32,
    /// Where it meets the other end, and this one, from left to right.
    pub port: u8,
    pub own_port: u8,
    pub role: Role,
    /// If it may go round this end on either side: [`Link::back_crossings`].
    two_ways: Option<i8>,
    /// Its index in the layers.
    pub index: u32,
}

/// Vertices are numbered row by row, in an order in which the borders nest properly.
#[derive(Clone)]
pub(super) struct LevelGraph<'a> {
    pub input: &'a Input<'a>,
    /// Each vertex's index in the layers.
    pub vertices: Vec<u32>,
    pub kinds: Vec<Kind>,
    /// The innermost cluster around each vertex. Empty if there are no clusters.
    pub scopes: Vec<u32>,
    /// The innermost clusters of the two ends of a dummy's edge. It may stand in any cluster that holds just one
    /// of them. For a vertex that has no such choice, both are its scope.
    pub end_clusters: Vec<[u32; 2]>,
    pub row_starts: Vec<u32>,
    pub row_of: Vec<u32>,
    /// Upward and downward, in the order written.
    pub half_links: [Lists<HalfLink>; 2],
    pub has_ports: bool,
    pub precedences: Vec<Precedence>,
    /// Of the precedences that the search must obey.
    pub rivals: Option<Rivals>,
    pub flat_edges: Option<FlatEdges>,
}

#[derive(Clone)]
pub(super) struct Rivals {
    /// For each vertex, those that must stand to its left, and to its right.
    pub sides: [Lists<u32>; 2],
    /// A number shared by the vertices that precedences tie together.
    pub groups: Vec<u32>,
}

impl<'a> LevelGraph<'a> {
    pub fn all(input: &'a Input, layers: &Layers, count: usize, component_of: &[u32]) -> Vec<Self> {
        let by_row = nested_rows(input, layers);
        let members = Lists::new(
            count,
            by_row.items().iter().map(|&vertex| (component_of[vertex as usize], vertex)),
        );
        let mut local = vec![0; layers.vertices.len()];
        members
            .iter()
            .flat_map(|component| component.iter().zip(0..))
            .for_each(|(&vertex, index)| local[vertex as usize] = index);
        let links = Lists::new(
            count,
            layers
                .links
                .iter()
                .zip(0u32..)
                .map(|(link, index)| (component_of[link.ends[0] as usize], index)),
        );
        let pairs = layers.precedences.iter().map(|&Precedence { left, right, yields }| {
            let pair =
                Precedence { left: local[left as usize], right: local[right as usize], yields };
            (component_of[left as usize], pair)
        });
        let pairs = Lists::new(count, pairs);
        let mut flat: Vec<u32> = layers.flat_edges().collect();
        flat.sort_by_key(|&edge| input.edges[edge as usize].nodes);
        let flat = flat.iter().map(|&edge| {
            let edge = &input.edges[edge as usize];
            let (ends, weight) =
                (edge.nodes.map(|node| local[node as usize]), crossing_weight(edge) as f32);
            (
                component_of[edge.nodes[0] as usize],
                FlatEdge { ends, weight, is_visible: edge.is_visible },
            )
        });
        let flat = Lists::new(count, flat);
        let end_clusters = end_clusters(input, layers);
        parallel::map_indices(count, layers.vertices.len(), |_: &mut (), component| {
            let vertices = &members[component as u32];
            let each = || vertices.iter().map(|&vertex| &layers.vertices[vertex as usize]);
            let first_row = layers.vertices[vertices[0] as usize].row;
            let row_of: Vec<u32> = each().map(|vertex| vertex.row - first_row).collect();
            let starts =
                (0..row_of.len()).filter(|&index| index == 0 || row_of[index - 1] != row_of[index]);
            let half_links_to = |side: usize| {
                let entries = links[component as u32].iter().map(|&index| {
                    let link = &layers.links[index as usize];
                    let (port, own_port) =
                        (port_of(layers, link, side), port_of(layers, link, 1 - side));
                    let half = HalfLink {
                        to: local[link.ends[side] as usize],
                        weight: link.crossing_weight as f32,
                        port,
                        own_port,
                        role: Role::of(link),
                        two_ways: link.has_two_ways[1 - side]
                            .then_some(link.back_crossings[1 - side]),
                        index,
                    };
                    (local[link.ends[1 - side] as usize], half)
                });
                Lists::new(vertices.len(), entries)
            };
            let half_links: [Lists<HalfLink>; 2] =
                parallel::join(vertices.len(), || half_links_to(UP), || half_links_to(DOWN)).into();
            let has_clusters = each().any(|vertex| vertex.is_border());
            let kinds: Vec<Kind> = each().map(|vertex| vertex.kind).collect();
            Self {
                input,
                vertices: vertices.to_vec(),
                flat_edges: FlatEdges::new(&flat[component as u32], &kinds, &half_links),
                kinds,
                end_clusters: (vertices.iter().filter(|_| has_clusters))
                    .map(|&vertex| end_clusters[vertex as usize])
                    .collect(),
                scopes: if has_clusters {
                    each().map(|vertex| vertex.cluster).collect()
                } else {
                    Vec::new()
                },
                row_starts: starts.chain([row_of.len()]).map(|start| start as u32).collect(),
                row_of: row_of
                    .chunk_by(|a, b| a == b)
                    .zip(0..)
                    .flat_map(|(run, row)| run.iter().map(move |_| row))
                    .collect(),
                has_ports: half_links[UP]
                    .items()
                    .iter()
                    .any(|half| half.port != CENTRE || half.own_port != CENTRE),
                half_links,
                rivals: Rivals::new(vertices.len(), &pairs[component as u32]),
                precedences: pairs[component as u32].to_vec(),
            }
        })
    }

    /// A copy in which each link with two ways round its node takes the side that suits `arrangement`, if there is such.
    pub fn with_sides_chosen(&self, arrangement: &Arrangement) -> Option<Self> {
        let mut copy: Option<Self> = None;
        for (side, vertex) in [UP, DOWN]
            .into_iter()
            .flat_map(|side| (0..self.len() as u32).map(move |vertex| (side, vertex)))
        {
            let fan = &self.half_links[side][vertex];
            for (index, half) in fan.iter().enumerate().filter(|(_, half)| half.two_ways.is_some())
            {
                let fixed =
                    fan.iter().filter(|other| other.role.is_visible() && other.two_ways.is_none());
                let mut sides = fixed
                    .map(|other| arrangement.key(other).cmp(&arrangement.key(half)) as i32)
                    .peekable();
                let bias = i32::from(half.two_ways.unwrap_or(0));
                if sides.peek().is_none() && bias == 0 {
                    continue;
                }
                let port = if sides.sum::<i32>() + bias > 0 { u8::MIN } else { u8::MAX };
                let copy = copy.get_or_insert_with(|| Self { has_ports: true, ..self.clone() });
                copy.half_links[side][vertex][index].own_port = port;
                let twins = copy.half_links[1 - side][half.to].iter_mut();
                twins.filter(|twin| twin.index == half.index).for_each(|twin| twin.port = port);
            }
        }
        copy
    }

    /// Whether `vertex` may stand on either side of the border of `cluster`.
    #[inline]
    pub fn may_cross(&self, vertex: u32, cluster: u32) -> bool {
        let [first, second] = self.end_clusters[vertex as usize];
        let holds = |inner: u32| self.input.common_cluster(cluster, inner) == cluster;
        first != second && holds(first) != holds(second)
    }

    pub fn len(&self) -> usize {
        self.vertices.len()
    }

    pub fn row_count(&self) -> usize {
        self.row_starts.len() - 1
    }

    /// The numbers of a row's vertices, which are also the numbers of its places.
    #[inline]
    pub fn row(&self, row: usize) -> Range<usize> {
        self.row_starts[row] as usize..self.row_starts[row + 1] as usize
    }

    #[inline]
    pub fn is_border(&self, vertex: u32) -> bool {
        matches!(self.kinds[vertex as usize], Kind::LeftBorder(_) | Kind::RightBorder(_))
    }
}

impl Rivals {
    fn new(count: usize, precedences: &[Precedence]) -> Option<Self> {
        // A large graph has no first order to which the search would keep.
        let firm = precedences.iter().filter(|pair| !pair.yields || count > SMALL);
        let pairs: Vec<[u32; 2]> = firm.map(|pair| [pair.left, pair.right]).collect();
        (!pairs.is_empty()).then(|| {
            let mut sets = DisjointSets::new(count);
            pairs.iter().for_each(|pair| sets.join(pair[0], pair[1]));
            let sides = [0, 1].map(|side| {
                Lists::new(count, pairs.iter().map(|pair| (pair[1 - side], pair[side])))
            });
            Self { sides, groups: sets.numbered().1 }
        })
    }
}

/// [`LevelGraph::end_clusters`] for all vertices.
fn end_clusters(input: &Input, layers: &Layers) -> Vec<[u32; 2]> {
    if input.clusters.len() == 1 {
        return Vec::new();
    }
    let mut clusters: Vec<_> = layers.vertices.iter().map(|vertex| [vertex.cluster; 2]).collect();
    layers.end_clusters.iter().for_each(|&(vertex, ends)| clusters[vertex as usize] = ends);
    clusters
}

#[inline]
fn port_of(layers: &Layers, link: &Link, end: usize) -> u8 {
    if link.offsets[end] == 0.0 {
        return CENTRE;
    }
    let extent = layers.vertices[link.ends[end] as usize].extent;
    let share = (link.offsets[end] / extent.x0.max(extent.x1).max(1.0)).clamp(-1.0, 1.0);
    (f64::from(CENTRE) + f64::from(CENTRE - 2) * share).round() as u8
}

/// Each row's vertices in the order of a walk round the tree of clusters.
fn nested_rows(input: &Input, layers: &Layers) -> Lists<u32> {
    let mut rows = Lists::new(
        layers.is_rank.len(),
        layers.vertices.iter().zip(0u32..).map(|(vertex, index)| (vertex.row, index)),
    );
    let count = input.clusters.len();
    if count > 1 {
        // A cluster takes one step to open, one for its own vertices, and one to close.
        let mut steps = vec![3; count];
        (1..count)
            .rev()
            .for_each(|cluster| steps[input.clusters[cluster].parent as usize] += steps[cluster]);
        let (mut opens, mut next) = (vec![0; count], vec![2; count]);
        for cluster in 1..count {
            let parent = input.clusters[cluster].parent as usize;
            opens[cluster] = opens[parent] + next[parent];
            next[parent] += steps[cluster];
        }
        for row in 0..rows.len() as u32 {
            rows[row].sort_by_key(|&vertex| match &layers.vertices[vertex as usize] {
                vertex if let Kind::LeftBorder(cluster) = vertex.kind => opens[cluster as usize],
                vertex if let Kind::RightBorder(cluster) = vertex.kind => {
                    opens[cluster as usize] + steps[cluster as usize] - 1
                }
                vertex => opens[vertex.cluster as usize] + 1,
            });
        }
    }
    rows
}
