//! Parallel layered graph layout: a [`Graph`] in, a [`Layout`] out.
//!
//! ```
//! let graph = dot_model::parse("digraph { parse -> rank -> order -> route; parse -> route }")?;
//! let layout = layout_dag::layout(&graph, &layout_dag::Options::default());
//! assert!(layout.nodes[0].centre.y < layout.nodes[1].centre.y);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! - Layout cannot fail: every node gets a place, and every edge a curve.
//! - The same graph gives the same layout on every run and at any thread count. Budgets count work, not time.
//! - Large graphs use rayon's current thread pool. Small ones never start it.
//! - Nothing recurses on the size of the graph.

mod acyclic;
mod compose;
mod detour;
mod finish;
mod grid;
mod keep;
#[doc(hidden)]
pub mod kernel;
mod layers;
mod options;
mod order;
mod parallel;
mod position;
#[cfg(test)]
mod postconditions;
mod rank;
mod route;
mod sets;
mod sketch;

use dot_model::{GivenLayout, Graph, Layout};

pub use keep::{Keep, MissingPosition, keep_positions};
pub use options::{Effort, Options, Phase};

use compose::Drawn;
use layers::Layers;
use sketch::Sketch;

/// Lays `graph` out in layers.
pub fn layout(graph: &Graph, options: &Options) -> Layout {
    layout_observed(graph, options, &|_| {})
}

/// [`layout`], with a call to `on_phase` as each phase starts.
pub fn layout_observed(
    graph: &Graph,
    options: &Options,
    on_phase: &(dyn Fn(Phase) + Sync),
) -> Layout {
    compose::compose(graph, None, |sketch| draw(sketch, options, on_phase))
}

/// Lays `graph` out as near as it can to an earlier drawing, which is indexed by this graph's ids.
///
/// `stability` runs from 0, a fresh layout, to 1, where kept nodes move only if they must. 0.5 suits most uses.
pub fn layout_from(
    graph: &Graph,
    previous: &GivenLayout,
    stability: f64,
    options: &Options,
) -> Layout {
    let start =
        (stability > 0.0).then(|| (previous, stability.min(1.0) / (1.0 - stability).max(0.02)));
    compose::compose(graph, start, |sketch| draw(sketch, options, &|_| {}))
}

fn draw(sketch: &Sketch, options: &Options, on_phase: &(dyn Fn(Phase) + Sync)) -> Drawn {
    on_phase(Phase::Rank);
    let dag = acyclic::orient(sketch);
    let ranks = rank::assign(sketch, &dag, options.effort.factor(sketch.edges.len()));
    let layers = Layers::new(sketch, &ranks);
    let effort = options.effort.factor(layers.vertices.len());
    on_phase(Phase::Order);
    let ordered = order::minimise_crossings(sketch, layers, effort);
    on_phase(Phase::Position);
    let placed = position::assign(sketch, ordered, effort);
    on_phase(Phase::Route);
    let traces = route::edges(sketch, &placed);
    Drawn::new(sketch, placed, traces)
}
