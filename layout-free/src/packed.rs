//! `osage`: the nodes and clusters of each cluster are packed as boxes, from the inside out. Edges have no say.

use dot_model::{ClusterId, Graph, Layout, Pack, PackMode};
use kurbo::{Rect, Vec2};
use layout_core::{finish, pack};

use crate::clusters::members;

/// The room between boxes unless `pack` gives it: with no edges, and where edges must show between them.
const MARGIN: f64 = 8.0;
const EDGE_MARGIN: f64 = 28.0;

pub(crate) fn place(graph: &Graph, layout: &mut Layout) {
    let (nodes, count, members) = (graph.nodes().len(), graph.clusters().len(), members(graph));
    let mut usual = Pack::default();
    usual.mode = PackMode::Array;
    usual.margin = if graph.edges().is_empty() { MARGIN } else { EDGE_MARGIN };
    let mut shifts = vec![Vec2::ZERO; nodes + count];
    for scope in (0..count).rev().chain([count]) {
        let item = |&item: &usize| match graph.nodes().get(item) {
            Some(node) => pack::Item {
                bounds: Rect::from_center_size((0.0, 0.0), node.size()),
                sortv: node.rules().sortv,
            },
            None => pack::Item {
                bounds: layout.clusters[item - nodes].bounds,
                sortv: graph.clusters()[item - nodes].rules().sortv,
            },
        };
        let items: Vec<_> = members[scope as u32].iter().map(item).collect();
        let rules = graph.free_rules().cluster((scope < count).then(|| ClusterId::new(scope))).pack;
        let own = pack::shifts(&items, rules.unwrap_or(usual));
        members[scope as u32].iter().zip(&own).for_each(|(&item, &shift)| shifts[item] = shift);
        if let Some(cluster) = graph.clusters().get(scope) {
            let contents = items
                .iter()
                .zip(own)
                .map(|(item, shift)| item.bounds + shift)
                .reduce(|a, b| a.union(b));
            layout.clusters[scope].bounds =
                finish::wrap_cluster(cluster, contents.unwrap_or_default());
        }
    }
    for (index, cluster) in graph.clusters().iter().enumerate() {
        let outer = cluster.parent().map_or(Vec2::ZERO, |parent| shifts[nodes + parent.index()]);
        shifts[nodes + index] += outer;
        finish::shift_cluster(&mut layout.clusters[index], shifts[nodes + index]);
    }
    for (index, node) in graph.nodes().iter().enumerate() {
        let outer = node.cluster().map_or(Vec2::ZERO, |cluster| shifts[nodes + cluster.index()]);
        layout.nodes[index].centre = (shifts[index] + outer).to_point();
    }
}
