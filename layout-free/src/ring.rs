//! Angles for things that stand in order round a circle.

use std::f64::consts::{PI, TAU};

use layout_core::RowFitter;

/// The same angle, from -π to π.
pub(crate) fn wrapped(angle: f64) -> f64 {
    angle - TAU * ((angle + PI) / TAU).floor()
}

/// The angles nearest to the targets at which nothing overlaps. Each item is its target, in order within one turn,
/// and the angles that it takes before and after itself. Together they take less than a turn.
pub(crate) fn fit(items: &[(f64, [f64; 2])]) -> Vec<f64> {
    let count = items.len();
    // Of three turns in a row, the middle one has the right neighbours at both ends.
    let unrolled = (0..3 * count).map(|index| {
        let ((target, own), before) = (items[index % count], items[(index + count - 1) % count].1);
        (target + TAU * ((index / count) as f64 - 1.0), 1.0, before[1] + own[0])
    });
    let mut angles = vec![0.0; 3 * count];
    RowFitter::default().fit(unrolled, &mut angles);
    angles[count..2 * count].to_vec()
}
