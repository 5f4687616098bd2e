//! The last steps, on the page: edges are clipped, the remaining labels are placed, and the drawing is framed.

mod ends;
mod labels;
mod page;
mod twins;

use dot_model::{Graph, Layout, Splines};
use kurbo::Size;

pub use ends::clip;
pub(crate) use page::label_clusters;
pub use page::{cluster_room, ink, shift_cluster, shift_edge, wrap_cluster};

pub use crate::smooth::is_affordable as is_smoothed;
use crate::{parallel, smooth};

/// Turns a layout whose curves are still traces into the finished one.
pub fn all(graph: &Graph, layout: &mut Layout) {
    crate::ortho::improve(graph, layout);
    let Layout { nodes, clusters, edges, .. } = layout;
    twins::part(graph, edges);
    if smooth::is_affordable(graph) {
        for (edge, route) in graph.edges().iter().zip(edges) {
            ends::clip_to_outlines(graph, nodes, clusters, edge, &mut route.curve);
        }
        page::label_clusters(graph, layout);
        smooth::improve(graph, layout);
        graph
            .edges()
            .iter()
            .zip(&mut layout.edges)
            .for_each(|(edge, route)| ends::cut_arrows(edge, route));
    } else {
        parallel::for_each(edges, |index, route| {
            clip(graph, nodes, clusters, &graph.edges()[index], route)
        });
    }
    label_and_frame(graph, layout, None);
}

/// The steps that follow clipping. A drawing that fits in the `given` size keeps it.
pub fn label_and_frame(graph: &Graph, layout: &mut Layout, given: Option<Size>) {
    page::label_clusters(graph, layout);
    labels::place(graph, layout);
    if graph.rules().splines == Splines::None {
        layout
            .edges
            .iter_mut()
            .for_each(|edge| (edge.curve, edge.tail_tip, edge.head_tip) = (Vec::new(), None, None));
    }
    page::frame(graph, layout, given);
}
