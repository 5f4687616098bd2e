//! Giving a routed drawing air: edges become straight or one wide sweep, their ends spread, and labels and cluster
//! titles move to where they are plain to read.
//!
//! It works on the page, after edges are clipped to their nodes, and knows nothing of how they were routed. Each change
//! is checked, and one that would add a fault or a crossing is dropped, so the routes remain as a fallback.

mod body;
mod curves;
mod end_labels;
mod ends;
mod ink;
mod labels;
mod limits;
mod obstacles;
mod polyline;
mod spacing;
mod terminal;
mod titles;

use std::cell::Cell;

use dot_model::{Cluster, Edge, Engine, Graph, Layout, Splines};
use kurbo::{Point, Rect};

use self::body::Body;
use self::ink::Ink;
use self::polyline::Polyline;
use self::terminal::Terminal;

/// Each edge is tried against every other and every node, so a drawing with more of them together is left as routed.
const MOST_ITEMS: usize = 700;
/// With more edges than this, and five for every two nodes, they fill the room, and few changes succeed.
const MANY_EDGES: usize = 300;
/// The steps that a drawing may take, and each of its edges. One step tries a few points against a segment or a
/// body. Once they are spent, the edges keep the shapes that they have.
const STEPS: usize = 40_000;
const STEPS_PER_EDGE: usize = 200;
const ROUNDS: usize = 3;

/// A drawing that is being improved.
struct Draft<'a> {
    graph: &'a Graph,
    layout: &'a mut Layout,
    bodies: Vec<Body<'a>>,
    /// Empty for an edge that is not seen.
    lines: Vec<Polyline>,
    /// The part of each edge's label that shows, relative to its centre, and then of each cluster's.
    inks: Vec<Ink>,
    /// Each edge's tail and head. None for an edge that keeps its route.
    terminals: Vec<Option<[Terminal<'a>; 2]>>,
    /// Each edge's place in the order in which edges are fitted.
    turns: Vec<usize>,
    /// The edges that need no further fit.
    is_settled: Vec<bool>,
    spent: Cell<usize>,
}

pub fn is_affordable(graph: &Graph) -> bool {
    let (nodes, edges) = (graph.nodes().len(), graph.edges().len());
    let is_dense = edges > MANY_EDGES && 2 * edges > 5 * nodes;
    nodes + edges + graph.clusters().len() <= MOST_ITEMS && !is_dense
}

pub fn improve(graph: &Graph, layout: &mut Layout) {
    let mut draft = Draft::new(graph, layout);
    let (splines, is_merged) = (graph.rules().splines, graph.rules().concentrate);
    let mut edges: Vec<usize> =
        (0..draft.lines.len()).filter(|&edge| draft.terminals[edge].is_some()).collect();
    // A short edge has the least choice, and long ones go round it.
    edges.sort_by_cached_key(|&edge| crate::length(&draft.lines[edge].points) as u64);
    edges.iter().enumerate().for_each(|(turn, &edge)| draft.turns[edge] = turn);
    match splines {
        _ if is_merged => draft.slide_titles(),
        Splines::Spline => {
            edges.iter().for_each(|&edge| draft.straighten(edge));
            draft.spread_ends();
            draft.slide_titles();
            edges.iter().for_each(|&edge| draft.pass_titles(edge));
            edges.iter().for_each(|&edge| draft.refit(edge));
            for _ in 1..ROUNDS {
                if draft.can_spend() && edges.iter().any(|&edge| !draft.is_settled[edge]) {
                    edges.iter().for_each(|&edge| draft.straighten(edge));
                    draft.spread_ends();
                    edges.iter().for_each(|&edge| draft.refit(edge));
                }
            }
        }
        // Without ranks, edges are straight already, but for those that bow round a twin or a port.
        Splines::Line if !graph.rules().engine.is_some_and(Engine::is_free) => {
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
        let bodies: Vec<Body> =
            nodes.map(|(node, placed)| Body::new(placed.centre, node.outline())).collect();
        let routes = || graph.edges().iter().zip(&layout.edges);
        let lines: Vec<Polyline> = routes()
            .map(|(edge, route)| {
                Polyline::of_curve(if edge.is_invisible() { &[] } else { &route.curve })
            })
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
        let inks = (graph
            .edges()
            .iter()
            .map(Edge::label)
            .chain(graph.clusters().iter().map(Cluster::label)))
        .map(|label| label.map(Ink::of).unwrap_or_default())
        .collect();
        Self {
            graph,
            inks,
            is_settled: vec![false; lines.len()],
            turns: vec![0; lines.len()],
            terminals,
            bodies,
            lines,
            layout,
            spent: Cell::new(0),
        }
    }

    fn set_straight(&mut self, edge: usize, ends: [Point; 2]) {
        self.layout.edges[edge].curve = crate::straight_pieces(&ends);
        self.lines[edge] = Polyline::new(ends.to_vec());
        self.is_settled[edge] = false;
    }

    fn spend(&self, steps: usize) {
        self.spent.set(self.spent.get() + steps);
    }

    fn can_spend(&self) -> bool {
        self.spent.get() < STEPS + STEPS_PER_EDGE * self.lines.len()
    }

    /// The box of an edge's label, if it has a place.
    fn label_box(&self, edge: usize) -> Option<Rect> {
        let centre = self.layout.edges[edge].label?;
        Some(Rect::from_center_size(centre, self.graph.edges()[edge].label()?.size()))
    }

    /// The part of an edge's label that shows.
    #[inline]
    fn label_ink(&self, edge: usize) -> Option<Rect> {
        let centre =
            self.layout.edges[edge].label.filter(|_| !self.lines[edge].points.is_empty())?;
        Some(self.inks[edge].hull + centre.to_vec2())
    }

    /// The other edges that can be seen within `area`, with their indices.
    fn lines_near(&self, edge: usize, area: Rect) -> impl Iterator<Item = (usize, &Polyline)> {
        let is_near = move |(other, line): &(usize, &Polyline)| {
            line.bounds.overlaps(area) && *other != edge && !line.points.is_empty()
        };
        self.lines.iter().enumerate().filter(is_near)
    }
}
