//! Keeping apart the edges that join the same two nodes.

use kurbo::{Point, Vec2};

/// How many gaps from the middle of `count` edges the one at `index` lies.
pub fn place(index: usize, count: usize) -> f64 {
    index as f64 - (count as f64 - 1.0) / 2.0
}

/// The corner which, once it is rounded, takes an edge `aside` from the straight line.
pub fn bow([from, to]: [Point; 2], aside: Vec2) -> Point {
    from.midpoint(to) + 2.0 * aside
}
