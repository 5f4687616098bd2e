//! Small sums on lists of points.

use dot_model::Curve;
use kurbo::{Point, Rect};
use layout_core::cubic_meets;
pub(crate) use layout_core::length;

/// Straight pieces to a cubic, when it is flattened.
const PIECES: u32 = 8;

/// A polyline that follows 3n+1 control points.
pub(crate) fn flatten(controls: &[Point]) -> Vec<Point> {
    Curve::new(controls).samples(PIECES).collect()
}

/// A polyline turned to run downward, without the parts that climb.
pub(crate) fn downward(mut line: Vec<Point>) -> Vec<Point> {
    if line.first().zip(line.last()).is_some_and(|(first, last)| first.y > last.y) {
        line.reverse();
    }
    line.dedup_by(|next, kept| next.y < kept.y);
    line
}

/// The smallest rectangle that holds the points.
pub(crate) fn hull(points: &[Point]) -> Option<Rect> {
    let first = *points.first()?;
    Some(points.iter().fold(Rect::from_points(first, first), |hull, &point| hull.union_pt(point)))
}

/// Whether the curve of 3n+1 control points meets the inside of `area`.
pub(crate) fn meets(controls: &[Point], area: Rect) -> bool {
    Curve::new(controls).cubics().any(|cubic| cubic_meets(cubic, area))
}

/// The x of a polyline that runs downward, at `share` of its height.
pub(crate) fn x_at(line: &[Point], share: f64) -> Option<f64> {
    let y = line.first()?.y + share * (line.last()?.y - line.first()?.y);
    let after = line.partition_point(|point| point.y < y).min(line.len() - 1);
    let (a, b) = (line[after.saturating_sub(1)], line[after]);
    let along = if b.y > a.y { ((y - a.y) / (b.y - a.y)).clamp(0.0, 1.0) } else { share };
    Some(a.x + along * (b.x - a.x))
}
