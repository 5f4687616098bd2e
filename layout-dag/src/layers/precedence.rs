//! What must stand to the left of what: the ends of flat edges, and edges under `ordering`.

use dot_model::Ordering;

use super::borders::LeftBorders;
use super::{Course, Layers};
use crate::acyclic;
use crate::input::{Input, NONE};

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
        if is_flat && edge.constraint && edge.weight > 0.0 {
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
    let places = acyclic::places(layers.vertices.len(), pairs.iter().copied());
    pairs.retain(|&(left, right)| places[left as usize] < places[right as usize]);
    pairs.sort_unstable();
    pairs.dedup();
    layers.precedences = pairs;
}
