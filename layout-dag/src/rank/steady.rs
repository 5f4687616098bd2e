//! Holding nodes to the ranks that they had.

use layout_core::{DisjointSets, Spring};

use super::UNIT_WEIGHT;
use crate::acyclic::Dag;
use crate::input::Input;

/// Centres this close along the flow are on one rank.
const SAME_RANK: f64 = 1.5;
/// What a change of rank costs, as a number of edges.
const GRIP: f64 = 0.8;

/// Ties each kept node to its old rank through one more value, the origin. Says whether any was tied.
pub(super) fn anchor(
    input: &Input,
    dag: &Dag,
    ranks: &mut Vec<i64>,
    springs: &mut Vec<Spring>,
    parts: &mut DisjointSets,
) -> bool {
    let Some(previous) = &input.previous else { return false };
    let mut kept: Vec<(f64, u32)> = previous
        .centres
        .iter()
        .zip(&dag.unit_of)
        .filter_map(|(centre, &unit)| Some((centre.as_ref()?.y, unit)))
        .collect();
    kept.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut levels = vec![None; dag.places.len()];
    let (mut level, mut height) = (0, kept.first().map_or(0.0, |first| first.0));
    for &(y, unit) in &kept {
        if y - height > SAME_RANK {
            (level, height) = (level + 1, y);
        }
        levels[unit as usize] = Some(level);
    }
    // Ranks that hold only edges leave no trace among the nodes, so `minlen` has to tell of them.
    let mut spans: Vec<(usize, usize, i64)> = (dag.arcs.iter().filter(|arc| arc.min_len > 1))
        .filter_map(|arc| {
            Some((levels[arc.head as usize]?, levels[arc.tail as usize]?, arc.min_len.into()))
        })
        .filter(|span| span.0 > span.1)
        .collect();
    spans.sort_unstable();
    let mut spans = spans.into_iter().peekable();
    let mut old_ranks = vec![0; level + 1];
    for level in 1..old_ranks.len() {
        old_ranks[level] = old_ranks[level - 1] + 1;
        while let Some((_, tail, length)) = spans.next_if(|span| span.0 == level) {
            old_ranks[level] = old_ranks[level].max(old_ranks[tail] + length);
        }
    }
    let origin = ranks.len() as u32;
    ranks.push(0);
    let weight = (previous.inertia * GRIP * UNIT_WEIGHT).ceil() as i64;
    for (unit, level) in (0..).zip(levels) {
        if let Some(level) = level {
            springs.push(Spring::near(origin, unit, old_ranks[level], weight));
            parts.join(origin, unit);
        }
    }
    !kept.is_empty()
}
