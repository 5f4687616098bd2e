//! A start for the simplex in which edges at clusters have already taken sides.
//!
//! Two clusters with edges both ways cost the same one above the other as side by side. Gansner, Koutsofios, North
//! and Vo start from a spanning tree of tight edges, so `dot` never draws the second, and neither must we.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use layout_core::{DisjointSets, Lists};

/// A tail, a head, and the least distance between them.
pub(super) type Limit = (u32, u32, i64);

/// Shifts groups of `ranks` until tight limits join all that limits join. The smallest group moves first, as far as
/// its nearest limit.
pub(super) fn tighten(ranks: &mut [i64], limits: &[Limit]) {
    let slack = |ranks: &[i64], &(tail, head, length): &Limit| {
        ranks[head as usize] - ranks[tail as usize] - length
    };
    let touching = Lists::new(
        ranks.len(),
        limits.iter().flat_map(|&limit| [(limit.0, limit), (limit.1, limit)]),
    );
    let mut groups = DisjointSets::new(ranks.len());
    for limit in limits.iter().filter(|limit| slack(ranks, limit) == 0) {
        groups.join(limit.0, limit.1);
    }
    let mut members = vec![Vec::new(); ranks.len()];
    (0..ranks.len() as u32).for_each(|value| members[groups.leader(value) as usize].push(value));
    let sizes =
        members.iter().zip(0u32..).map(|(members, leader)| Reverse((members.len(), leader)));
    let mut pending: BinaryHeap<_> = sizes.collect();
    while let Some(Reverse((size, leader))) = pending.pop() {
        if size != members[leader as usize].len() {
            continue;
        }
        let nearest = (members[leader as usize].iter().flat_map(|&value| &touching[value]))
            .filter(|limit| groups.leader(limit.0) != groups.leader(limit.1))
            .min_by_key(|limit| slack(ranks, limit));
        let Some(limit) = nearest else { continue };
        let (shift, other) = if groups.leader(limit.0) == leader {
            (slack(ranks, limit), groups.leader(limit.1))
        } else {
            (-slack(ranks, limit), groups.leader(limit.0))
        };
        let moved = std::mem::take(&mut members[leader as usize]);
        moved.iter().for_each(|&value| ranks[value as usize] += shift);
        let mut joined = std::mem::take(&mut members[other as usize]);
        joined.extend(moved);
        groups.join(leader, other);
        pending.push(Reverse((joined.len(), leader.min(other))));
        members[leader.min(other) as usize] = joined;
    }
}
