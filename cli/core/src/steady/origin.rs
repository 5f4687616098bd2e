//! Every layout starts at its own corner. Giving that other coordinates lets what has not moved keep its own.

use std::collections::HashMap;

use dot_model::{Graph, Layout};
use kurbo::{Point, Vec2};

/// Of a point, in which coordinates are written.
const HUNDREDTHS: f64 = 100.0;
/// A shift that one kept node in this many shares is taken for that of the whole drawing.
const ONE_IN: usize = 4;

/// Each node's name and centre, with y growing upward from a lower left corner at `origin`.
pub fn written<'g>(
    graph: &'g Graph,
    layout: &Layout,
    origin: Vec2,
) -> impl Iterator<Item = (&'g str, Point)> {
    let upward = move |at: Point| Point::new(at.x, layout.size.height - at.y) + origin;
    graph.nodes().iter().zip(&layout.nodes).map(move |(node, at)| (node.name(), upward(at.centre)))
}

/// The `pos` of each node that has one.
pub fn given(graph: &Graph) -> impl Iterator<Item = (&str, Point)> {
    let bounds = graph.rules().given_bounds.unwrap_or_default().abs();
    graph.nodes().iter().zip(graph.given_layout().nodes).filter_map(move |(node, at)| {
        let centre = at?.centre;
        Some((node.name(), Point::new(bounds.x0 + centre.x, bounds.y1 - centre.y)))
    })
}

/// The origin from which most nodes are [`written`] as they were `before`, or else nearly so.
pub fn steady<'g>(
    before: impl Iterator<Item = (&'g str, Point)>,
    graph: &Graph,
    layout: &Layout,
) -> Vec2 {
    let before: HashMap<_, _> = before.collect();
    let mut shifts: Vec<[i64; 2]> = written(graph, layout, Vec2::ZERO)
        .filter_map(|(name, at)| Some(*before.get(name)? - at))
        .map(|shift| [shift.x, shift.y].map(|value| (value * HUNDREDTHS).round() as i64))
        .collect();
    shifts.sort_unstable();
    let commonest = shifts.chunk_by(|a, b| a == b).max_by_key(|run| run.len());
    let shared = commonest
        .filter(|run| run.len() > 1 && run.len() * ONE_IN >= shifts.len())
        .map(|run| run[0]);
    let median = |axis: usize| {
        shifts.sort_unstable_by_key(|shift| shift[axis]);
        shifts.get(shifts.len() / 2).map_or(0, |shift| shift[axis])
    };
    let [x, y] = shared.unwrap_or_else(|| [0, 1].map(median));
    Vec2::new(x as f64, y as f64) / HUNDREDTHS
}
