//! Small sums on lists of points.

use kurbo::{CubicBez, ParamCurve, Point, Rect};

/// Straight pieces to a cubic, when it is flattened.
const PIECES: u32 = 8;

/// The cubics of 3n+1 control points.
pub(crate) fn cubics(controls: &[Point]) -> impl Iterator<Item = CubicBez> {
    controls.windows(4).step_by(3).map(|c| CubicBez::new(c[0], c[1], c[2], c[3]))
}

/// A polyline that follows 3n+1 control points.
pub(crate) fn flatten(controls: &[Point]) -> Vec<Point> {
    let mut line = Vec::with_capacity(controls.len() * 3);
    line.extend(controls.first());
    for cubic in cubics(controls) {
        line.extend((1..=PIECES).map(|i| cubic.eval(f64::from(i) / f64::from(PIECES))));
    }
    line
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

/// The length of a polyline.
pub(crate) fn length(line: &[Point]) -> f64 {
    line.windows(2).map(|side| side[0].distance(side[1])).sum()
}

/// Whether the segment from `a` to `b` meets the inside of `area`.
pub(crate) fn enters(a: Point, b: Point, area: Rect) -> bool {
    let span = Rect::from_points(a, b);
    if span.x1 <= area.x0 || span.x0 >= area.x1 || span.y1 <= area.y0 || span.y0 >= area.y1 {
        return false;
    }
    let along = b - a;
    let reach = along.x.abs() * area.height() + along.y.abs() * area.width();
    2.0 * along.cross(area.center() - a).abs() < reach
}

/// Whether the curve of 3n+1 control points meets the inside of `area`.
pub(crate) fn meets(controls: &[Point], area: Rect) -> bool {
    let may_meet = |c: &&[Point]| {
        let between = |values: [f64; 4], low: f64, high: f64| {
            values.iter().any(|&v| v >= low) && values.iter().any(|&v| v <= high)
        };
        let c = [c[0], c[1], c[2], c[3]];
        // The curve keeps within the box of its control points, and their band along its chord.
        let chord = c[3] - c[0];
        let reach = (chord.x.abs() * area.height() + chord.y.abs() * area.width()) / 2.0;
        between(c.map(|p| p.y), area.y0, area.y1)
            && between(c.map(|p| p.x), area.x0, area.x1)
            && between(c.map(|p| chord.cross(p - area.center())), -reach, reach)
    };
    let mut near = controls.windows(4).step_by(3).filter(may_meet);
    near.any(|c| {
        let (cubic, mut from) = (CubicBez::new(c[0], c[1], c[2], c[3]), c[0]);
        let mut points = (1..=PIECES).map(|i| cubic.eval(f64::from(i) / f64::from(PIECES)));
        points.any(|to| enters(std::mem::replace(&mut from, to), to, area))
    })
}

/// The x of a polyline that runs downward, at `share` of its height.
pub(crate) fn x_at(line: &[Point], share: f64) -> Option<f64> {
    let y = line.first()?.y + share * (line.last()?.y - line.first()?.y);
    let after = line.partition_point(|point| point.y < y).min(line.len() - 1);
    let (a, b) = (line[after.saturating_sub(1)], line[after]);
    let along = if b.y > a.y { ((y - a.y) / (b.y - a.y)).clamp(0.0, 1.0) } else { share };
    Some(a.x + along * (b.x - a.x))
}
