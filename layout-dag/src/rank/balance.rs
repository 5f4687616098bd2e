//! Choosing among ranks that cost the same.

use dot_model::Balance;
use layout_core::Lists;

use crate::acyclic::Dag;
use crate::input::{Input, ROOT};

/// How far from its present rank a node looks for an emptier one.
const REACH: u32 = 64;

/// Applies `TBbalance`. Otherwise, if `evens_out`, moves each unit that is pulled equally both ways to
/// its narrowest rank.
pub(super) fn spread(input: &Input, dag: &Dag, ranks: &mut [u32], evens_out: bool) {
    let last = ranks.iter().copied().max().unwrap_or(0);
    let mut widths = vec![0.0; ranks.len()];
    let mut is_clustered = vec![false; ranks.len()];
    let mut rank_widths = vec![0.0; last as usize + 1];
    for (node, &unit) in input.nodes.iter().zip(&dag.unit_of) {
        let width = 2.0 * node.half.x + input.rules.node_sep;
        widths[unit as usize] += width;
        rank_widths[ranks[unit as usize] as usize] += width;
        is_clustered[unit as usize] |= node.cluster != ROOT;
    }
    let touching = Lists::new(
        ranks.len(),
        dag.arcs.iter().zip(0u32..).flat_map(|(arc, i)| [(arc.tail, i), (arc.head, i)]),
    );
    for unit in (0..ranks.len()).filter(|&unit| !is_clustered[unit]) {
        let (mut low, mut high, mut pull) = (0, last, 0.0);
        let (mut is_source, mut is_sink) = (true, true);
        for arc in touching[unit as u32].iter().map(|&index| dag.arcs[index as usize]) {
            if arc.head as usize == unit {
                low = low.max(ranks[arc.tail as usize] + arc.min_len);
                (pull, is_source) = (pull - arc.weight, is_source && arc.weight == 0.0);
            } else {
                high = high.min(ranks[arc.head as usize] - arc.min_len);
                (pull, is_sink) = (pull + arc.weight, is_sink && arc.weight == 0.0);
            }
        }
        let present = ranks[unit];
        rank_widths[present as usize] -= widths[unit];
        ranks[unit] = match input.rules.balance {
            Some(Balance::Min) if is_source || pull == 0.0 => low,
            Some(Balance::Max) if is_sink || pull == 0.0 => high,
            None if pull == 0.0 && evens_out && !(is_source && is_sink) => {
                (low.max(present.saturating_sub(REACH))..=high.min(present + REACH))
                    .min_by(|&a, &b| rank_widths[a as usize].total_cmp(&rank_widths[b as usize]))
                    .unwrap_or(present)
            }
            _ => present,
        };
        rank_widths[ranks[unit] as usize] += widths[unit];
    }
}
