//! What must stand to the left of what: the ends of flat edges, and edges under `ordering`.

use dot_model::Ordering;

use layout_core::Lists;

use super::borders::LeftBorders;
use super::{Course, LOWER, Layers, UPPER};
use crate::acyclic;
use crate::input::{Input, NONE, ROOT};

pub(super) fn add(
    input: &Input,
    layers: &mut Layers,
    end_links: &[[u32; 2]],
    left_borders: &LeftBorders,
) {
    let mut wishes = Vec::new();
    // For each node with `ordering`, the last vertex that it led to: above, beside and below.
    let mut latest = Vec::new();
    for ((edge, course), links) in input.edges.iter().zip(&layers.courses).zip(end_links) {
        let is_flat = matches!(course, Course::Arch { .. });
        // As in `dot`, a flat edge says nothing of the order of two clusters, or of a node and a cluster.
        let [tail, head] = edge.nodes.map(|node| input.nodes[node as usize].cluster);
        if is_flat && edge.constraint && edge.weight > 0.0 && tail == head {
            wishes.push((edge.nodes[0], edge.nodes[1]));
        }
        for (end, ordering) in [Ordering::Out, Ordering::In].into_iter().enumerate() {
            let node = edge.nodes[end];
            if input.nodes[node as usize].ordering != Some(ordering)
                || matches!(course, Course::Loop(_))
            {
                continue;
            }
            let ends = if is_flat { edge.nodes } else { layers.links[links[end] as usize].ends };
            let next = if ends[0] == node { ends[1] } else { ends[0] };
            let level = 1 + layers.vertices[next as usize].row - layers.vertices[node as usize].row;
            latest.resize(input.nodes.len(), [NONE; 3]);
            let before = std::mem::replace(&mut latest[node as usize][level as usize], next);
            if before != NONE && before != next {
                wishes.push((before, next));
            }
        }
    }
    if wishes.is_empty() {
        return;
    }
    let mut pairs = Vec::new();
    for (left, right) in wishes {
        let [first, second] = [left, right].map(|vertex| layers.vertices[vertex as usize]);
        let common = input.common_cluster(first.cluster, second.cluster);
        // The outermost cluster that holds one and not the other.
        let [a, b] = [first.cluster, second.cluster].map(|inner| {
            let outward = std::iter::successors(Some(inner), |&cluster| {
                Some(input.clusters[cluster as usize].parent)
            });
            outward.take_while(|&cluster| cluster != common).last()
        });
        let opening = |cluster| left_borders.at(cluster, first.row);
        match (a, b) {
            (Some(a), Some(b)) => pairs.extend(
                left_borders
                    .shared_rows(a, b)
                    .map(|row| (left_borders.at(a, row), left_borders.at(b, row))),
            ),
            _ => pairs.push((a.map_or(left, opening), b.map_or(right, opening))),
        }
    }
    // Where the pairs form a cycle, the vertex that is met first stands first.
    let count = layers.vertices.len();
    let roots = first_met(input, layers).into_iter().chain(0..count as u32);
    let places = acyclic::places(count, pairs.iter().copied(), roots);
    pairs.retain(|&(left, right)| places[left as usize] < places[right as usize]);
    for (left, right) in &mut pairs {
        if is_mirrored(input, layers.vertices[*left as usize].cluster) {
            std::mem::swap(left, right);
        }
    }
    pairs.sort_unstable();
    pairs.dedup();
    layers.precedences = pairs;
}

/// When ranks run sideways, `dot` fills each cluster from the bottom up, and files are written to suit.
pub(crate) fn is_mirrored(input: &Input, cluster: u32) -> bool {
    cluster != ROOT && input.frame.0.is_sideways()
}

/// Vertices in the order in which they stood before, or else in which a walk down from the sources meets them.
fn first_met(input: &Input, layers: &Layers) -> Vec<u32> {
    if let Some(previous) = &input.previous {
        let mut kept: Vec<(f64, u32)> = (previous.centres.iter().zip(&input.nodes).zip(0..))
            .filter_map(|((centre, node), index)| {
                let x = centre.as_ref()?.x;
                Some((if is_mirrored(input, node.cluster) { -x } else { x }, index))
            })
            .collect();
        kept.sort_by(|a, b| a.0.total_cmp(&b.0));
        return kept.into_iter().map(|entry| entry.1).collect();
    }
    let cluster_of = |vertex: u32| layers.vertices[vertex as usize].cluster;
    let links = layers.links.iter().map(|link| (link.ends[UPPER], link.ends[LOWER]));
    let links = links.filter(|&(upper, lower)| cluster_of(upper) == cluster_of(lower));
    let mut is_source = vec![true; layers.vertices.len()];
    links.clone().for_each(|(_, lower)| is_source[lower as usize] = false);
    let sources = (0..is_source.len() as u32).filter(|&vertex| is_source[vertex as usize]);
    acyclic::preorder(&Lists::new(is_source.len(), links), sources)
}
