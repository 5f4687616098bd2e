//! The height that edges need between two rows: for their arrows, and to stay apart where they run almost level.

use super::Band;
use crate::input::Input;
use crate::layers::{Course, Kind, LOWER, Ordered, SHAFT, UPPER, is_ortho};

/// The height that each of several level edges takes, where one lies over another.
const LANE: f64 = 9.0;
/// An edge counts as level if it goes this many times further across than `ranksep`.
const LEVEL_SLOPE: f64 = 2.0;
/// For level edges, a channel grows to at most this many times `ranksep`, or the default one if that is less.
const GREATEST_GROWTH: f64 = 0.7;
const USUAL_RANK_SEP: f64 = 36.0;

/// What one row needs from the solid row above it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Channel {
    /// Between the rows' nodes, and between the clusters that end there.
    pub inner: f64,
    pub outer: f64,
}

/// A channel for each row. `bands` know their heights, but not yet their places.
pub(super) fn measure(
    input: &Input,
    ordered: &Ordered,
    xs: &[f64],
    bands: &[Band],
) -> Vec<Channel> {
    let layers = &ordered.layers;
    let mut channels = vec![Channel::default(); bands.len()];
    let solid_above =
        |row: usize| (row.saturating_sub(2)..row).rev().find(|&row| bands[row].is_solid);
    for (edge, course) in
        input.edges.iter().zip(&layers.courses).filter(|(edge, _)| edge.is_visible)
    {
        let Course::Chain { .. } = course else { continue };
        let mut nodes = edge.nodes.map(|node| node as usize);
        nodes.sort_by_key(|&node| layers.vertices[node].row);
        let [upper, lower] = nodes.map(|node| layers.vertices[node].row as usize);
        let arrows = edge.arrows[0] + edge.arrows[1];
        if solid_above(lower) != Some(upper) || (arrows == 0.0 && !edge.ends_at_cluster) {
            continue;
        }
        let (length, halves) = (arrows + SHAFT, nodes.map(|node| input.nodes[node].half));
        let across = ((xs[nodes[0]] - xs[nodes[1]]).abs() - halves[0].x - halves[1].x).max(0.0);
        let spare = bands[upper].inner[1] - halves[0].y + bands[lower].inner[0] - halves[1].y;
        let channel = &mut channels[lower];
        channel.inner =
            channel.inner.max((length * length - across * across).max(0.0).sqrt() - spare);
        if edge.ends_at_cluster {
            channel.outer = channel.outer.max(length);
        }
    }
    if is_ortho(input) {
        return channels;
    }
    let rank_sep = input.rules.rank_sep;
    let mut events: Vec<(f32, i32)> = Vec::new();
    for (row, vertices) in ordered.rows.iter().enumerate().filter(|(row, _)| bands[*row].is_solid) {
        let Some(above) = solid_above(row) else { continue };
        events.clear();
        for &index in vertices.iter().flat_map(|&vertex| &ordered.links_at[LOWER][vertex]) {
            let link = &layers.links[index as usize];
            let mut top = link.ends[UPPER];
            if above + 1 < row && layers.vertices[top as usize].kind != Kind::Node {
                top = layers.links[ordered.links_at[LOWER][top][0] as usize].ends[UPPER];
            }
            let [from, to] = [top, link.ends[LOWER]].map(|vertex| xs[vertex as usize] as f32);
            if link.is_visible
                && f64::from((from - to).abs()) > LEVEL_SLOPE * rank_sep.max(USUAL_RANK_SEP)
            {
                let strands = if input.rules.concentrate { 1 } else { link.strands as i32 };
                events.extend([(from.min(to), strands), (from.max(to), -strands)]);
            }
        }
        events.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        let depths = events.iter().scan(0, |depth, event| {
            *depth += event.1;
            Some(*depth)
        });
        let is_half = !layers.is_rank[above] || !layers.is_rank[row];
        let most = (rank_sep + GREATEST_GROWTH * rank_sep.min(USUAL_RANK_SEP))
            * if is_half { 0.6 } else { 1.0 };
        let needed = depths.max().map_or(0.0, |depth| LANE * f64::from(depth + 1));
        channels[row].inner = channels[row].inner.max(needed.min(most));
    }
    channels
}
