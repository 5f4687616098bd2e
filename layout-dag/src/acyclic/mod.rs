//! Cycle breaking. Merges the nodes that must share a rank, and turns edges so that no cycle is left.

mod depth_first;
mod improve;

use dot_model::RankKind;

pub(crate) use depth_first::places;

use crate::input::{Input, NONE, ROOT};
use layout_core::DisjointSets;

/// A demand that `head` is at least `min_len` ranks below `tail`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arc {
    pub tail: u32,
    pub head: u32,
    pub min_len: u32,
    pub weight: f64,
}

/// An acyclic graph of units: the sets of nodes that share a rank.
pub(crate) struct Dag {
    pub unit_of: Vec<u32>,
    pub arcs: Vec<Arc>,
    /// Each unit's place in an order in which every arc points forward.
    pub places: Vec<u32>,
}

/// The unit that is first or last in a cluster, and how many ranks it keeps from the rest.
#[derive(Clone, Copy)]
struct Extreme {
    unit: u32,
    clearance: u32,
}

pub(crate) fn orient(input: &Input) -> Dag {
    let (count, unit_of, extremes) = merge_rank_groups(input);
    let mut arcs = Vec::with_capacity(input.edges.len());
    for edge in input.edges.iter().filter(|edge| edge.constraint) {
        let [mut tail, mut head] = edge.nodes.map(|node| unit_of[node as usize]);
        let cluster = input.cluster_of(edge);
        let is_against = |[first, last]: [Extreme; 2]| first.unit == head || last.unit == tail;
        if is_against(extremes[ROOT as usize]) || is_against(extremes[cluster as usize]) {
            (tail, head) = (head, tail);
        }
        // A cluster's own edges come first, as when it is drawn alone.
        let weight = if cluster == ROOT { edge.weight } else { 2.0 * edge.weight };
        if tail != head {
            arcs.push(Arc { tail, head, min_len: edge.min_len, weight });
        }
    }
    let mut places = match &input.previous {
        Some(previous) => improve::steady_places(count, &arcs, &unit_of, previous),
        None => improve::fresh_places(count, &arcs),
    };
    turn_forward(&mut arcs, &places);
    let edge_arcs = arcs.len();
    if input.rank_groups.iter().any(|group| group.kind != RankKind::Same) {
        add_extreme_arcs(input, &unit_of, &extremes, &mut arcs);
    }
    if arcs.len() > edge_arcs {
        places = depth_first::places(count, arcs.iter().map(|arc| (arc.tail, arc.head)));
        turn_forward(&mut arcs, &places);
    }
    Dag { unit_of, arcs, places }
}

fn turn_forward(arcs: &mut [Arc], places: &[u32]) {
    for arc in arcs.iter_mut().filter(|arc| places[arc.tail as usize] > places[arc.head as usize]) {
        (arc.tail, arc.head) = (arc.head, arc.tail);
    }
}

/// The number of units, each node's unit, and each cluster's first and last unit.
fn merge_rank_groups(input: &Input) -> (usize, Vec<u32>, Vec<[Extreme; 2]>) {
    let mut sets = DisjointSets::new(input.nodes.len());
    let mut extremes = vec![[Extreme { unit: NONE, clearance: 0 }; 2]; input.clusters.len()];
    for group in &input.rank_groups {
        let Some(&first) = group.nodes.first() else { continue };
        group.nodes.iter().for_each(|&node| sets.join(first, node));
        let (end, clearance) = match group.kind {
            RankKind::Min => (0, 0),
            RankKind::Source => (0, 1),
            RankKind::Max => (1, 0),
            RankKind::Sink => (1, 1),
            _ => continue,
        };
        let extreme = &mut extremes[group.cluster as usize][end];
        if extreme.unit != NONE {
            sets.join(first, extreme.unit);
        }
        *extreme = Extreme { unit: first, clearance: clearance.max(extreme.clearance) };
    }
    let (count, unit_of) = sets.numbered();
    for extreme in extremes.iter_mut().flatten().filter(|extreme| extreme.unit != NONE) {
        extreme.unit = unit_of[extreme.unit as usize];
    }
    (count, unit_of, extremes)
}

fn add_extreme_arcs(
    input: &Input,
    unit_of: &[u32],
    extremes: &[[Extreme; 2]],
    arcs: &mut Vec<Arc>,
) {
    for (node, &unit) in input.nodes.iter().zip(unit_of) {
        let mut cluster = node.cluster;
        loop {
            let [first, last] = extremes[cluster as usize];
            let mut add = |tail, head, min_len| arcs.push(Arc { tail, head, min_len, weight: 0.0 });
            if first.unit != NONE && first.unit != unit {
                add(first.unit, unit, first.clearance);
            }
            if last.unit != NONE && last.unit != unit && last.unit != first.unit {
                add(unit, last.unit, last.clearance);
            }
            if cluster == ROOT {
                break;
            }
            cluster = input.clusters[cluster as usize].parent;
        }
    }
}
