//! Crossing reduction. Each connected component is a graph of its own, and they are solved in parallel.
//!
//! Leaves each cluster in one piece in every row, and sibling clusters in one order in all rows.

mod arrangement;
mod level_graph;
mod random;
mod search;
mod sift;
mod start;
mod steady;
mod sweep;
mod tidy;
mod tiles;

use level_graph::LevelGraph;

use layout_core::{DisjointSets, Lists, parallel};

use crate::input::{Input, NONE, ROOT};
use crate::layers::{Kind, Layers, Ordered};

pub(crate) fn minimise_crossings(input: &Input, layers: Layers, effort: f64) -> Ordered {
    let (count, component_of) = connected_components(input, &layers);
    let graphs = LevelGraph::all(input, &layers, count, &component_of);
    let total = layers.vertices.len();
    let solved = parallel::map(&graphs, total, |graph| {
        let arrangement = match &input.previous {
            Some(previous) => steady::solve(graph, effort, previous.inertia),
            None => {
                let mut arrangement = search::solve(graph, effort * input.rules.mc_limit, total);
                tidy::place_loners(graph, &mut arrangement);
                arrangement
            }
        };
        arrangement.order.iter().map(|&local| graph.vertices[local as usize]).collect::<Vec<_>>()
    });
    let entries = solved
        .iter()
        .zip(0..)
        .flat_map(|(component, index)| component.iter().map(move |&vertex| (index, vertex)));
    Ordered::new(input, layers, &Lists::new(count, entries))
}

/// The number of components, and each vertex's component. A steady layout is one component, so that nothing is repacked.
fn connected_components(input: &Input, layers: &Layers) -> (usize, Vec<u32>) {
    if input.previous.is_some() && !layers.vertices.is_empty() {
        return (1, vec![0; layers.vertices.len()]);
    }
    let mut sets = DisjointSets::new(layers.vertices.len());
    layers.links.iter().for_each(|link| sets.join(link.ends[0], link.ends[1]));
    layers.precedences.iter().for_each(|&(left, right)| sets.join(left, right));
    let mut first_in = vec![NONE; input.clusters.len()];
    for (vertex, index) in layers.vertices.iter().zip(0..) {
        let own = match vertex.kind {
            Kind::LeftBorder(cluster) | Kind::RightBorder(cluster) => cluster,
            _ => ROOT,
        };
        for cluster in [vertex.cluster, own].into_iter().filter(|&cluster| cluster != ROOT) {
            let first = &mut first_in[cluster as usize];
            *first = index.min(*first);
            sets.join(*first, index);
        }
    }
    sets.numbered()
}
