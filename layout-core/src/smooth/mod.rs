//! Giving a routed drawing air: edges become straight or one wide sweep, their ends spread, and labels and cluster
//! titles move to where they are plain to read.
//!
//! It works on the page, after edges are clipped to their nodes, and knows nothing of how they were routed. Each change
//! is checked, and one that would add a fault or a crossing is dropped, so the routes remain as a fallback.

mod body;
mod curves;
mod end_labels;
mod ends;
mod labels;
mod obstacles;
mod polyline;
mod titles;

use dot_model::{Cluster, Edge, Graph, Layout, Splines};
use kurbo::{Point, Rect};

use self::body::Body;
use self::ends::Terminal;
use self::polyline::Polyline;

/// Each edge is tried against every other and every node, so a drawing with more of them together is left as routed.
const MOST_ITEMS: usize = 700;
/// How many samples of curves are fitted in all. Past that, the edges that remain keep their shape.
const SAMPLES: i64 = 9_000;
const ROUNDS: usize = 3;

/// A drawing that is being improved.
struct Draft<'a> {
    graph: &'a Graph,
    layout: &'a mut Layout,
    bodies: Vec<Body<'a>>,
    /// Empty for an edge that is not seen.
    lines: Vec<Polyline>,
    /// The part of each edge's label that shows, relative to its centre, and then of each cluster's.
    inks: Vec<Rect>,
    /// Each edge's tail and head. None for an edge that keeps its route.
    terminals: Vec<Option<[Terminal<'a>; 2]>>,
    /// The edges whose line has moved since their curve was made.
    is_stale: Vec<bool>,
    budget: i64,
}

pub fn is_affordable(graph: &Graph) -> bool {
    graph.nodes().len() + graph.edges().len() + graph.clusters().len() <= MOST_ITEMS
}

pub fn improve(graph: &Graph, layout: &mut Layout) {
    let mut draft = Draft::new(graph, layout);
    let (splines, is_merged) = (graph.rules().splines, graph.rules().concentrate);
    let mut edges: Vec<usize> = (0..draft.lines.len()).filter(|&edge| draft.terminals[edge].is_some()).collect();
    // A short edge has the least choice, and long ones go round it.
    edges.sort_by_cached_key(|&edge| crate::length(&draft.lines[edge].points) as u64);
    match splines {
        _ if is_merged => draft.slide_titles(),
        Splines::Spline => {
            edges.iter().for_each(|&edge| draft.straighten(edge));
            draft.spread_ends();
            draft.slide_titles();
            for round in 1..=ROUNDS {
                edges.iter().for_each(|&edge| draft.refit(edge));
                if round < ROUNDS {
                    draft.spread_ends();
                }
            }
        }
        Splines::Line => {
            edges.iter().for_each(|&edge| draft.straighten(edge));
            draft.spread_ends();
            draft.slide_titles();
        }
        _ => draft.slide_titles(),
    }
    draft.settle_labels();
    draft.place_end_labels();
}

impl<'a> Draft<'a> {
    fn new(graph: &'a Graph, layout: &'a mut Layout) -> Self {
        let nodes = graph.nodes().iter().zip(&layout.nodes);
        let bodies: Vec<Body> = nodes.map(|(node, placed)| Body::new(placed.centre, node.outline())).collect();
        let routes = || graph.edges().iter().zip(&layout.edges);
        let lines: Vec<Polyline> = routes()
            .map(|(edge, route)| Polyline::of_curve(if edge.is_invisible() { &[] } else { &route.curve }))
            .collect();
        let terminals = graph.edges().iter().zip(&lines).map(|(edge, line)| {
            if line.points.is_empty() || edge.tail().node() == edge.head().node() {
                return None;
            }
            let [tail, head] = line.ends();
            let terminal = |end, at| Terminal::new(graph, layout, &bodies, end, at);
            Some([terminal(edge.tail(), tail)?, terminal(edge.head(), head)?])
        });
        let terminals = terminals.collect();
        let inks = (graph.edges().iter().map(Edge::label).chain(graph.clusters().iter().map(Cluster::label))).map(|label| label.map(labels::ink_of).unwrap_or_default()).collect();
        Self { graph, inks, is_stale: vec![false; lines.len()], terminals, bodies, lines, layout, budget: SAMPLES }
    }

    fn set_straight(&mut self, edge: usize, ends: [Point; 2]) {
        self.layout.edges[edge].curve = crate::straight_pieces(&ends);
        self.lines[edge] = Polyline::new(ends.to_vec());
    }

    /// The box of an edge's label, if it has a place.
    fn label_box(&self, edge: usize) -> Option<Rect> {
        let centre = self.layout.edges[edge].label?;
        Some(Rect::from_center_size(centre, self.graph.edges()[edge].label()?.size()))
    }

    /// The part of an edge's label that shows.
    fn label_ink(&self, edge: usize) -> Option<Rect> {
        let centre = self.layout.edges[edge].label.filter(|_| !self.lines[edge].points.is_empty())?;
        Some(self.inks[edge] + centre.to_vec2())
    }

    /// The other edges that can be seen within `area`, with their indices.
    fn lines_near(&self, edge: usize, area: Rect) -> impl Iterator<Item = (usize, &Polyline)> {
        let is_near = move |(other, line): &(usize, &Polyline)| {
            line.bounds.overlaps(area) && *other != edge && !line.points.is_empty()
        };
        self.lines.iter().enumerate().filter(is_near)
    }
}
