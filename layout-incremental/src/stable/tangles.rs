//! Keeps many small edits from slowly tangling a drawing.

use dot_model::{GivenLayout, Graph, Layout};

use super::StableOptions;
use crate::metrics::Picture;

/// At the default stability, a drawing may have this share more crossings than a fresh one, and
/// this many besides.
const SHARE: f64 = 0.25;
const SLACK: f64 = 3.0;
/// The shares of the cost of moving that are tried in turn, before nothing is kept at all.
const LOOSER: [f64; 3] = [0.3, 0.08, 0.02];
/// Above this many edges, counting crossings takes longer than layout.
const MOST_EDGES: usize = 2000;

/// The steadiest layout whose crossings have not grown, or are not far above a fresh layout's.
pub(super) fn steadiest(graph: &Graph, start: &GivenLayout, options: &StableOptions) -> Layout {
    let lay_out = |stability| layout_dag::layout_from(graph, start, stability, &options.layout);
    let steady = lay_out(options.stability);
    let is_choice = options.stability > 0.0 && options.stability < 1.0;
    if !is_choice || graph.edges().len() > MOST_EDGES || start.nodes.iter().all(Option::is_none) {
        return steady;
    }
    let count = |layout: &Layout| Picture::of_layout(graph, layout).crossings() as f64;
    let odds = options.stability / (1.0 - options.stability);
    let crossings = count(&steady);
    if crossings <= SLACK * odds || crossings <= count(&kept_curves(graph, start)) {
        return steady;
    }
    let fresh = lay_out(0.0);
    let allowed = count(&fresh) * (1.0 + SHARE * odds) + SLACK * odds;
    if crossings <= allowed {
        return steady;
    }
    let mut looser = LOOSER.iter().map(|share| lay_out(share * odds / (1.0 + share * odds)));
    looser.find(|layout| count(layout) <= allowed).unwrap_or(fresh)
}

/// As much of the earlier drawing as crossings are counted in.
fn kept_curves(graph: &Graph, start: &GivenLayout) -> Layout {
    let mut layout = Layout::default();
    layout.nodes.resize(graph.nodes().len(), Default::default());
    layout.edges = start.edges.iter().map(|edge| edge.clone().unwrap_or_default()).collect();
    layout
}
