//! Spreads the ends on each side of a node evenly about its middle.
//!
//! Left to itself, the first edge takes the middle and the others stand to one side of it.

use super::ends::Anchor;
use super::page::Page;
use super::route::Axis;

/// The distance between neighbouring ends, where the side is long enough.
const PITCH: f64 = 14.0;

struct Place {
    /// The node, and which of its sides.
    side: (usize, usize, bool),
    axis: Axis,
    across: f64,
    edge: usize,
    end: usize,
}

/// Gives the ends their offsets, in their present order. Returns the edges whose wishes have changed.
pub fn spread(page: &mut Page, edges: &[usize]) -> Vec<usize> {
    let node = |edge: usize, end: usize| {
        let edge = &page.graph.edges()[edge];
        [edge.tail(), edge.head()][end].node().index()
    };
    let ends = edges.iter().flat_map(|&edge| [(edge, 0), (edge, 1)]);
    let ends = ends.filter(|&(edge, end)| page.ends[edge][end].anchor == Anchor::Outline);
    let mut places: Vec<Place> = ends
        .map(|(edge, end)| {
            let run = page.routes[edge].end_run(end);
            let side = (node(edge, end), run.axis as usize, run.to > run.from);
            Place { side, axis: run.axis, across: run.across, edge, end }
        })
        .collect();
    places.sort_by(|a, b| a.side.cmp(&b.side).then(a.across.total_cmp(&b.across)));
    let mut changed = Vec::new();
    for side in places.chunk_by(|a, b| a.side == b.side).filter(|side| side.len() > 1) {
        let far = |place: &Place| node(place.edge, 1 - place.end);
        let are_twins = side.iter().all(|place| far(place) == far(&side[0]));
        // A straight edge is held by its other end too.
        if !are_twins && side.iter().any(|place| page.routes[place.edge].bends() == 0) {
            continue;
        }
        let gaps = (side.len() - 1) as f64;
        for (index, &Place { axis, edge, end, .. }) in side.iter().enumerate() {
            let end = &mut page.ends[edge][end];
            let [low, _, high] = end.range(axis);
            end.offset[axis as usize] =
                (index as f64 - gaps / 2.0) * PITCH.min((high - low) / gaps);
            changed.push(edge);
        }
    }
    changed
}
