//! The ink of a drawing, as geometry. As in `-Tjson`, y grows upward.

use std::collections::BTreeSet;

use dot_model::RankDir;
use kurbo::{Point, Rect};

use super::{LayoutStyle, convex};

/// Points by which a line or a shape may overlap a text before it counts.
const TEXT_TOLERANCE: f64 = 1.0;

pub(super) struct Drawing {
    pub style: LayoutStyle,
    pub bounds: Rect,
    pub rank_dir: RankDir,
    pub routing: Routing,
    pub is_concentrated: bool,
    pub nodes_may_overlap: bool,
    pub title: Text,
    pub nodes: Vec<Node>,
    /// The edges that can be seen.
    pub edges: Vec<Edge>,
    /// The tail, head and `len` of every edge, seen or not.
    pub links: Vec<([usize; 2], f64)>,
    /// The clusters that can be seen.
    pub clusters: Vec<Cluster>,
    /// The titles of all subgraphs that are not among those.
    pub other_titles: Vec<Text>,
}

/// What `splines` asks for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Routing {
    /// Edges ignore the nodes in their way.
    Direct,
    Cornered,
    Smooth,
}

pub(super) struct Node {
    pub name: String,
    /// The box that `pos`, `width` and `height` give.
    pub frame: Rect,
    pub centre: Point,
    /// The convex hull of its shape, or else of its label. Empty if it is invisible.
    pub outline: Vec<Point>,
    pub label: Text,
}

pub(super) struct Edge {
    /// The tail and the head, as indices of nodes.
    pub ends: [usize; 2],
    /// Whether `ltail` and `lhead` are set.
    pub stops_at_cluster: [bool; 2],
    /// The flattened curve, out to the tips of its arrows. Never empty.
    pub line: Vec<Point>,
    /// The convex hull of each arrowhead.
    pub arrowheads: [Vec<Point>; 2],
    /// Whether `text` holds a `label`, and not only an `xlabel`.
    pub is_labelled: bool,
    pub text: Text,
    pub end_labels: [Text; 2],
}

pub(super) struct Cluster {
    pub frame: Rect,
    pub members: BTreeSet<usize>,
    pub title: Text,
}

/// A box for each span of a label, from the baseline to the top of the capitals.
pub(super) struct Text(pub Vec<Rect>);

impl Drawing {
    /// The edges, unless they share curves and so cannot be measured one by one.
    pub fn whole_edges(&self) -> &[Edge] {
        if self.is_concentrated { &[] } else { &self.edges }
    }

    pub fn texts(&self) -> impl Iterator<Item = &Text> {
        let titles = self.clusters.iter().map(|cluster| &cluster.title).chain(&self.other_titles);
        let labels = self.nodes.iter().map(|node| &node.label);
        let edge_labels = self.whole_edges().iter().flat_map(Edge::texts);
        [&self.title].into_iter().chain(titles).chain(labels).chain(edge_labels)
    }

    /// A node's centre with x along its rank, and y growing from one rank to the next.
    pub fn upright_centre(&self, node: usize) -> Point {
        let Point { x, y } = self.nodes[node].centre;
        match self.rank_dir {
            RankDir::TopToBottom => Point::new(x, -y),
            RankDir::BottomToTop => Point::new(x, y),
            RankDir::LeftToRight => Point::new(-y, x),
            RankDir::RightToLeft => Point::new(-y, -x),
        }
    }
}

impl Edge {
    pub fn texts(&self) -> impl Iterator<Item = &Text> {
        [&self.text].into_iter().chain(&self.end_labels)
    }

    pub fn label(&self) -> Option<&Text> {
        (self.is_labelled && !self.text.is_empty()).then_some(&self.text)
    }
}

impl Text {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn polygons(&self) -> Vec<Vec<Point>> {
        self.0.iter().copied().map(convex::of_rect).collect()
    }

    /// The parts that nothing may touch.
    pub fn cores(&self) -> Vec<Vec<Point>> {
        self.0.iter().map(|&span| shrunk(span, TEXT_TOLERANCE)).collect()
    }
}

/// The corners of a rectangle with `margin` taken off each side.
pub(super) fn shrunk(Rect { x0, y0, x1, y1 }: Rect, margin: f64) -> Vec<Point> {
    convex::of_rect(Rect::new(x0 + margin, y0 + margin, x1 - margin, y1 - margin))
}

/// Polygons as the parts of one shape.
pub(super) fn parts(polygons: &[Vec<Point>]) -> impl Iterator<Item = &[Point]> {
    polygons.iter().map(Vec::as_slice)
}
