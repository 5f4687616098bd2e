//! What must stand to the left of what: the ends of flat edges, and edges under `ordering`.
//!
//! As in `dot`, an edge that crosses a cluster's border says nothing of the order.

use dot_model::Ordering;

use super::{Course, Layers};
use crate::acyclic;
use crate::input::{Input, NONE, ROOT};

/// Two vertices in one row and one cluster.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Precedence {
    pub left: u32,
    pub right: u32,
    /// `ordering` in a cluster gives the first order, but as in `dot` it is worth no crossing.
    pub yields: bool,
}

/// `end_links` has each edge's link at its tail and at its head.
pub(super) fn add(input: &Input, layers: &mut Layers, end_links: &[[u32; 2]]) {
    // For each node with `ordering`, the last vertex that it led to: above, beside and below.
    let mut latest = Vec::new();
    for ((edge, course), links) in input.edges.iter().zip(&layers.courses).zip(end_links) {
        let [cluster, head_cluster] = edge.nodes.map(|node| input.nodes[node as usize].cluster);
        if cluster != head_cluster || matches!(course, Course::Loop(_)) {
            continue;
        }
        let is_flat = matches!(course, Course::Arch { .. });
        if is_flat && edge.constraint && edge.weight > 0.0 {
            let [left, right] = edge.nodes;
            layers.precedences.push(Precedence { left, right, yields: false });
        }
        for (end, ordering) in [Ordering::Out, Ordering::In].into_iter().enumerate() {
            let node = edge.nodes[end];
            if input.nodes[node as usize].ordering != Some(ordering) {
                continue;
            }
            let ends = if is_flat { edge.nodes } else { layers.links[links[end] as usize].ends };
            let right = if ends[0] == node { ends[1] } else { ends[0] };
            let level =
                1 + layers.vertices[right as usize].row - layers.vertices[node as usize].row;
            latest.resize(input.nodes.len(), [NONE; 3]);
            let left = std::mem::replace(&mut latest[node as usize][level as usize], right);
            if left != NONE && left != right {
                layers.precedences.push(Precedence { left, right, yields: cluster != ROOT });
            }
        }
    }
}

impl Layers {
    /// Makes the precedences final. Where they form a cycle, `first_order` is asked for all the vertices, from left to
    /// right in each row, and the first of the cycle stays first.
    pub fn settle_precedences(
        &mut self,
        input: &Input,
        first_order: impl FnOnce(&Self) -> Vec<u32>,
    ) {
        let mut all = std::mem::take(&mut self.precedences);
        if all.is_empty() {
            return;
        }
        let (count, pairs) = (self.vertices.len(), all.iter().map(|pair| (pair.left, pair.right)));
        let is_turned = |vertex: &u32| is_mirrored(input, self.vertices[*vertex as usize].cluster);
        let mut places = acyclic::places(count, pairs.clone(), 0..count as u32);
        if pairs.clone().any(|(left, right)| places[left as usize] > places[right as usize]) {
            let order = first_order(self);
            let plain = order.iter().copied().filter(|vertex| !is_turned(vertex));
            places = acyclic::places(
                count,
                pairs,
                plain.chain(order.iter().rev().copied().filter(is_turned)),
            );
        }
        for Precedence { left, right, .. } in &mut all {
            if (places[*left as usize] > places[*right as usize]) != is_turned(left) {
                std::mem::swap(left, right);
            }
        }
        all.sort_unstable();
        all.dedup_by_key(|pair| (pair.left, pair.right));
        self.precedences = all;
    }
}

/// When ranks run sideways, `dot` fills each cluster from the bottom up, and files are written to suit.
pub(crate) fn is_mirrored(input: &Input, cluster: u32) -> bool {
    cluster != ROOT && input.frame.0.is_sideways()
}
