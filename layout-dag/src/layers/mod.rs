//! The proper layered graph: rows of vertices, with links only between neighbouring rows.
//!
//! There is a row for each rank, and one between two ranks where labels or flat edges need it.
//! A cluster has an opening and a closing bracket in every row that it spans.

mod brackets;
mod build;
mod chains;
mod precedence;
mod room;
mod settle;

use dot_model::Splines;
use kurbo::Insets;

pub(crate) use room::{Exit, LoopShape, STUB, STUB_STEP, exit_of};

use crate::kernel::Lists;
use crate::sketch::Sketch;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// The sketch's node of the same index.
    Node,
    /// Where one or more edges pass a row.
    Bend,
    /// Where this edge passes a row with its label beside it.
    Label(u32),
    /// The top of this flat edge, should it have to arch over other nodes.
    Apex(u32),
    /// Gives a node with no links something for arches to cross, so that it does not stand under them.
    Feeler,
    Open(u32),
    Close(u32),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Vertex {
    pub kind: Kind,
    pub row: u32,
    /// The innermost cluster around it; for a bracket, the one around its own.
    pub cluster: u32,
    /// How far it reaches from its position on each side.
    pub extent: Insets,
}

/// One or more edges, side by side, between two rows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    /// Upper, then lower, as in the other pairs.
    pub ends: [u32; 2],
    /// Where it meets each end, relative to that vertex's x.
    pub offsets: [f64; 2],
    /// How many strands lie to the left of this link's at each end.
    pub lanes: [u32; 2],
    /// The number of edges that it carries.
    pub strands: u32,
    /// The sum of their weights.
    pub weight: f32,
    /// A crossing costs the product of this for the two links.
    pub crossing_weight: u32,
}

pub(crate) const UPPER: usize = 0;
pub(crate) const LOWER: usize = 1;
pub(crate) const LEFT: usize = 0;
pub(crate) const RIGHT: usize = 1;

/// How an edge gets from its tail to its head.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Course {
    /// Back to its own node, along this entry of [`Layers::loops`].
    Loop(u32),
    /// Within one row, over this apex: above the row, or below it.
    Arch { apex: u32, is_below: bool },
    /// Straight to a neighbour in its row, `y` below the centre line. `alone` if no other edge does.
    /// The last `room` of the left node's extent is for the label.
    Level { y: f64, alone: bool, room: f64 },
    /// Down the rows. It is found by starting on this strand of `link` and going on toward `toward`.
    Chain { link: u32, strand: u32, toward: usize },
}

pub(crate) struct Layers {
    /// Nodes come first.
    pub vertices: Vec<Vertex>,
    pub links: Vec<Link>,
    pub courses: Vec<Course>,
    pub loops: Vec<LoopShape>,
    /// For each row, whether it is a rank, and not the space between two.
    pub is_rank: Vec<bool>,
    /// Pairs in one row and one cluster of which the first must stand to the left. A cluster goes by its
    /// opening bracket.
    pub precedences: Vec<(u32, u32)>,
}

/// Layers with each row in its final order.
pub(crate) struct Ordered {
    pub layers: Layers,
    pub rows: Lists<u32>,
    /// Each vertex's index in its row.
    pub places: Vec<u32>,
    /// The vertices of each connected part, row by row. Parts stand left to right in every row.
    pub parts: Lists<u32>,
    /// For each vertex, the links of which it is the upper end, and the lower; left to right.
    pub links_at: [Lists<u32>; 2],
}

impl Vertex {
    pub fn is_bracket(&self) -> bool {
        matches!(self.kind, Kind::Open(_) | Kind::Close(_))
    }
}

impl Ordered {
    /// The number of strands of which `vertex` is the given end.
    pub fn strands_at(&self, vertex: u32, end: usize) -> u32 {
        self.links_at[end][vertex].last().map_or(0, |&link| {
            let link = &self.layers.links[link as usize];
            link.lanes[end] + link.strands
        })
    }

    /// The vertex next to `vertex` in its row.
    pub fn neighbour(&self, vertex: u32, side: usize) -> Option<u32> {
        let place = (self.places[vertex as usize] as usize + 2 * side).checked_sub(1)?;
        self.rows[self.layers.vertices[vertex as usize].row].get(place).copied()
    }

    /// The links of a [`Course::Chain`] from top to bottom, each with the edge's strand in it.
    pub fn follow(
        &self,
        mut link: u32,
        mut strand: u32,
        toward: usize,
        steps: &mut Vec<(u32, u32)>,
    ) {
        steps.clear();
        loop {
            steps.push((link, strand));
            let Link { ends, lanes, .. } = &self.layers.links[link as usize];
            if self.layers.vertices[ends[toward] as usize].kind == Kind::Node {
                break;
            }
            strand += lanes[toward];
            link = self.links_at[1 - toward][ends[toward]][0];
        }
        if toward == UPPER {
            steps.reverse();
        }
    }
}

/// The distance between the strands of one link. Concentrated edges lie on top of each other.
pub(crate) fn strand_gap(sketch: &Sketch) -> f64 {
    if sketch.rules.concentrate { 0.0 } else { sketch.edge_gap() }
}

pub(crate) fn is_ortho(sketch: &Sketch) -> bool {
    sketch.rules.splines == Splines::Ortho
}

/// The least distance between the positions of two neighbours in a row.
pub(crate) fn separation(sketch: &Sketch, left: &Vertex, right: &Vertex) -> f64 {
    const BESIDE_CLUSTER: f64 = 8.0;
    let padding = |cluster: u32| sketch.clusters[cluster as usize].padding;
    let node_sep = sketch.rules.node_sep;
    let gap = match (left.kind, right.kind) {
        (Kind::Open(cluster), Kind::Close(_)) => padding(cluster).x_value(),
        (Kind::Open(cluster), _) => padding(cluster).x0,
        (_, Kind::Close(cluster)) => padding(cluster).x1,
        (Kind::Close(a), Kind::Open(b)) => {
            BESIDE_CLUSTER.max(node_sep - padding(a).x1 - padding(b).x0)
        }
        (Kind::Close(cluster), _) => BESIDE_CLUSTER.max(node_sep - padding(cluster).x1),
        (_, Kind::Open(cluster)) => BESIDE_CLUSTER.max(node_sep - padding(cluster).x0),
        (Kind::Node, Kind::Node) => node_sep,
        (Kind::Node, _) | (_, Kind::Node) => sketch.passing_gap().max(node_sep / 2.0),
        _ => sketch.edge_gap(),
    };
    left.extent.x1 + gap + right.extent.x0
}
