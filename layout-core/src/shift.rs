//! The movement that many things share.

use kurbo::Vec2;

/// The median of `shifts` on each axis, or the lower of the two. `None` if there are none.
pub fn median_shift(shifts: impl Iterator<Item = Vec2>) -> Option<Vec2> {
    let (mut xs, mut ys): (Vec<f64>, Vec<f64>) = shifts.map(|shift| (shift.x, shift.y)).unzip();
    let middle = xs.len().checked_sub(1)? / 2;
    let median = |values: &mut [f64]| *values.select_nth_unstable_by(middle, f64::total_cmp).1;
    Some(Vec2::new(median(&mut xs), median(&mut ys)))
}
