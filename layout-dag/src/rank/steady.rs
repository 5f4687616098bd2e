//! The ranks that nodes had in the last drawing.

use crate::input::Input;

/// Centres this close along the flow are on one rank.
const SAME_RANK: f64 = 1.5;

/// The old rank of each kept node. Empty for a fresh layout.
pub(super) fn old_ranks(input: &Input) -> Vec<Option<i64>> {
    let Some(previous) = input.previous_ranks() else { return Vec::new() };
    let mut kept: Vec<(f64, usize)> = (previous.centres.iter().enumerate())
        .filter_map(|(node, centre)| Some((centre.as_ref()?.y, node)))
        .collect();
    kept.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut levels = vec![None; input.nodes.len()];
    let (mut level, mut height) = (0, kept.first().map_or(0.0, |first| first.0));
    for &(y, node) in &kept {
        if y - height > SAME_RANK {
            (level, height) = (level + 1, y);
        }
        levels[node] = Some(level);
    }
    // Ranks that hold only edges leave no trace among the nodes, so `minlen` has to tell of them.
    let long_edges = input.edges.iter().filter(|edge| edge.constraint && edge.min_len > 1);
    let mut spans: Vec<(usize, usize, i64)> = long_edges
        .filter_map(|edge| {
            let [tail, head] = edge.nodes.map(|node| levels[node as usize]);
            Some((tail?.max(head?), tail?.min(head?), edge.min_len.into()))
        })
        .filter(|span| span.0 > span.1)
        .collect();
    spans.sort_unstable();
    let mut spans = spans.into_iter().peekable();
    let mut ranks = vec![0; level + 1];
    for level in 1..ranks.len() {
        ranks[level] = ranks[level - 1] + 1;
        while let Some((_, upper, length)) = spans.next_if(|span| span.0 == level) {
            ranks[level] = ranks[level].max(ranks[upper] + length);
        }
    }
    levels.into_iter().map(|level| Some(ranks[level?])).collect()
}

/// How many kept nodes change rank, other than by the shift that most of them share.
pub(super) fn changes(old_ranks: &[Option<i64>], ranks: &[u32]) -> usize {
    let mut shifts: Vec<i64> = old_ranks
        .iter()
        .zip(ranks)
        .filter_map(|(&old, &new)| Some(i64::from(new) - old?))
        .collect();
    shifts.sort_unstable();
    shifts.len() - shifts.chunk_by(|a, b| a == b).map(<[i64]>::len).max().unwrap_or(0)
}
