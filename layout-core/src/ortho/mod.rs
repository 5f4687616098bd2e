//! Improves right-angled edges on the page, whichever engine drew them.
//!
//! One edge at a time is ripped up and given its cheapest route among the rest, on a sparse grid of the
//! lines that just clear what is near it, after Wybrow, Marriott and Stuckey, *Orthogonal Connector
//! Routing* (2009). Its ends may move to any side of their nodes, and its label moves with it. An edge that
//! others keep from a much better route may shove them aside, if all of them together gain.
//!
//! No step makes the drawing worse, so the work can stop anywhere: the rest keep the engine's routes.

mod bundles;
mod costs;
mod ends;
mod grid;
mod label;
mod moves;
mod obstacles;
mod page;
mod price;
mod route;
mod search;
mod spread;
mod traces;

use dot_model::{Graph, Layout, Splines};

pub use ends::JUNCTION_SIZE;
use moves::Improver;
use page::Page;
use route::manhattan;

/// The budget, in obstacles and stops looked at.
const BASE_WORK: usize = 2_500_000;
const WORK_PER_EDGE: usize = 2_500;

/// Reroutes the traces of a drawing with `splines=ortho`.
pub fn improve(graph: &Graph, layout: &mut Layout) {
    if graph.rules().splines != Splines::Ortho {
        return;
    }
    let page = Page::new(graph, layout);
    let mut edges: Vec<usize> = (0..page.routes.len()).filter(|&e| page.is_movable(e)).collect();
    // A short edge has the least choice, and long ones go round it.
    let span = |edge: usize| manhattan(page.ends[edge][0].centre, page.ends[edge][1].centre);
    edges.sort_by(|&a, &b| span(a).total_cmp(&span(b)));
    let mut improver = Improver::new(page, BASE_WORK + WORK_PER_EDGE * edges.len());
    improver.reroute_all(&edges);
    improver.reroute_all(&edges);
    improver.shove_all(&edges);
    improver.reroute_all(&edges);
    improver.spread_ends(&edges);
    // An end may have to wait for its neighbour to move.
    improver.reroute_all(&edges);
    improver.reroute_all(&edges);
    improver.write(layout);
}
