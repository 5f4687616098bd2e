//! Ranking: network simplex over the whole graph at once, clusters included.
//!
//! Leaves every arc at least its `min_len` long, and each connected part starting at rank 0.

mod balance;
mod steady;

use layout_core::{DisjointSets, Lists, Spring, minimise};

use crate::acyclic::Dag;
use crate::input::{Input, ROOT};

/// Spring weights are whole numbers; this is an edge of weight 1.
const UNIT_WEIGHT: f64 = 16.0;
/// What each rank that a cluster spans costs.
const CLUSTER_SPAN_WEIGHT: i64 = 72;
const STEPS_PER_SPRING: f64 = 100.0;
const LEAST_STEPS: f64 = 4e6;

/// Each node's rank.
pub(crate) fn assign(input: &Input, dag: &Dag, effort: f64) -> Vec<u32> {
    let units = dag.places.len();
    let mut ranks = longest_paths(dag);
    let weight = |weight: f64| (weight * UNIT_WEIGHT).ceil() as i64;
    let mut springs: Vec<_> = dag
        .arcs
        .iter()
        .map(|arc| Spring::at_least(arc.tail, arc.head, arc.min_len.into(), weight(arc.weight)))
        .collect();
    add_cluster_spans(input, dag, &mut ranks, &mut springs);

    let mut parts = DisjointSets::new(ranks.len() + 1);
    springs.iter().filter_map(Spring::limit).for_each(|(tail, head, _)| parts.join(tail, head));
    let is_anchored = steady::anchor(input, dag, &mut ranks, &mut springs, &mut parts);
    let limit = input.rules.ns_limit1.unwrap_or(1.0);
    minimise(
        &mut ranks,
        &springs,
        (effort * limit * (LEAST_STEPS + STEPS_PER_SPRING * springs.len() as f64)) as u64,
    );

    let (count, part_of) = parts.numbered();
    let mut tops = vec![i64::MAX; count];
    for (&rank, &part) in ranks[..units].iter().zip(&part_of) {
        tops[part as usize] = tops[part as usize].min(rank);
    }
    let mut ranks: Vec<u32> = ranks[..units]
        .iter()
        .zip(&part_of)
        .map(|(rank, &part)| (rank - tops[part as usize]) as u32)
        .collect();
    balance::spread(input, dag, &mut ranks, !is_anchored);
    dag.unit_of.iter().map(|&unit| ranks[unit as usize]).collect()
}

/// The least ranks that satisfy every arc.
fn longest_paths(dag: &Dag) -> Vec<i64> {
    let by_place = Lists::new(
        dag.places.len(),
        dag.arcs.iter().zip(0u32..).map(|(arc, index)| (dag.places[arc.tail as usize], index)),
    );
    let mut ranks = vec![0; dag.places.len()];
    for arc in by_place.items().iter().map(|&index| dag.arcs[index as usize]) {
        ranks[arc.head as usize] =
            ranks[arc.head as usize].max(ranks[arc.tail as usize] + i64::from(arc.min_len));
    }
    ranks
}

/// Gives each cluster a top and a bottom value that enclose its nodes and pull toward each other.
fn add_cluster_spans(input: &Input, dag: &Dag, ranks: &mut Vec<i64>, springs: &mut Vec<Spring>) {
    let units = ranks.len() as u32;
    let top = |cluster: u32| units + 2 * (cluster - 1);
    ranks.extend((1..input.clusters.len()).flat_map(|_| [i64::MAX, 0]));
    let nodes =
        input.nodes.iter().zip(&dag.unit_of).map(|(node, &unit)| (node.cluster, unit, unit));
    let inner = (1..input.clusters.len() as u32)
        .rev()
        .map(|c| (input.clusters[c as usize].parent, top(c), top(c) + 1));
    for (cluster, first, last) in nodes.chain(inner).filter(|held| held.0 != ROOT) {
        let (above, below) = (top(cluster), top(cluster) + 1);
        ranks[above as usize] = ranks[above as usize].min(ranks[first as usize]);
        ranks[below as usize] = ranks[below as usize].max(ranks[last as usize]);
        springs.extend([Spring::at_least(above, first, 0, 0), Spring::at_least(last, below, 0, 0)]);
    }
    springs.extend(
        (1..input.clusters.len() as u32)
            .map(|c| Spring::at_least(top(c), top(c) + 1, 0, CLUSTER_SPAN_WEIGHT)),
    );
}
