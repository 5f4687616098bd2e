//! Choosing among ranks that cost the same.

use dot_model::Balance;
use layout_core::Lists;

use super::Scope;
use crate::acyclic::Dag;
use crate::input::Input;

/// How far from its present rank a node looks for an emptier one.
const REACH: u32 = 64;

/// Applies `TBbalance`. Otherwise, if `evens_out`, moves each unit that is pulled equally both ways to
/// the rank where its component has fewest units. Like `dot`, it evens out no scope that holds a cluster.
pub(super) fn spread(
    input: &Input,
    scope: &Scope,
    dag: &Dag,
    part_of: &[u32],
    ranks: &mut [u32],
    evens_out: bool,
) {
    let mut is_held = vec![false; ranks.len()];
    for (member, &unit) in scope.members.iter().zip(&dag.unit_of) {
        is_held[unit as usize] |= member.height.is_some() || member.cluster != scope.cluster;
    }
    let evens_out = evens_out && !is_held.contains(&true);
    for edge in scope.edges.iter().filter(|edge| scope.is_soft(edge)) {
        for member in edge.members {
            is_held[dag.unit_of[member as usize] as usize] = true;
        }
    }
    let touching = Lists::new(
        ranks.len(),
        dag.arcs.iter().zip(0u32..).flat_map(|(arc, i)| [(arc.tail, i), (arc.head, i)]),
    );
    let parts = part_of.iter().max().map_or(0, |&last| last as usize + 1);
    let deepest = ranks.iter().copied().max().unwrap_or(0);
    let mut counts = Vec::new();
    for units in Lists::new(parts, part_of.iter().copied().zip(0u32..)).iter() {
        let own_last = units.iter().map(|&unit| ranks[unit as usize]).max().unwrap_or(0);
        let last = if input.rules.balance.is_some() { deepest } else { own_last };
        counts.clear();
        counts.resize(own_last as usize + 1, 0u32);
        units.iter().for_each(|&unit| counts[ranks[unit as usize] as usize] += 1);
        for &unit in units.iter().filter(|&&unit| !is_held[unit as usize]) {
            let (mut low, mut high, mut weights) = (0, last, [0.0; 2]);
            for arc in touching[unit].iter().map(|&index| dag.arcs[index as usize]) {
                if arc.head == unit {
                    low = low.max(ranks[arc.tail as usize] + arc.min_len);
                } else {
                    high = high.min(ranks[arc.head as usize] - arc.min_len);
                }
                weights[usize::from(arc.tail == unit)] += arc.weight.unwrap_or(0.0);
            }
            let ([inward, outward], present) = (weights, ranks[unit as usize]);
            ranks[unit as usize] = match input.rules.balance {
                Some(Balance::Min) if inward == 0.0 || inward == outward => low,
                Some(Balance::Max) if outward == 0.0 || inward == outward => high,
                None if evens_out && inward == outward && inward > 0.0 => {
                    let emptiest = (low.max(present.saturating_sub(REACH))
                        ..=high.min(present + REACH))
                        .min_by_key(|&rank| counts[rank as usize])
                        .unwrap_or(present);
                    counts[present as usize] -= 1;
                    counts[emptiest as usize] += 1;
                    emptiest
                }
                _ => present,
            };
        }
    }
}
