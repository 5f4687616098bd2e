//! Polylines, and segments and cubics against boxes.

use kurbo::{CubicBez, Line, ParamCurve, Point, Rect};

/// Straight pieces to a cubic, when it is tried against a box.
const PIECES: u32 = 8;

/// Clockwise from the top left.
pub fn corners(Rect { x0, y0, x1, y1 }: Rect) -> [Point; 4] {
    [Point::new(x0, y0), Point::new(x1, y0), Point::new(x1, y1), Point::new(x0, y1)]
}

/// Whether `line` passes through the inside of `bounds`.
#[inline]
pub fn cuts(line: Line, bounds: Rect) -> bool {
    part_inside(line, bounds).is_some()
}

/// The shares of `line` at which it enters and leaves `bounds`.
#[inline]
pub fn part_inside(line: Line, bounds: Rect) -> Option<(f64, f64)> {
    let (mut enter, mut leave) = (0.0f64, 1.0f64);
    for (from, to, low, high) in
        [(line.p0.x, line.p1.x, bounds.x0, bounds.x1), (line.p0.y, line.p1.y, bounds.y0, bounds.y1)]
    {
        if from.max(to) <= low || from.min(to) >= high {
            return None;
        }
        if from != to {
            let (first, second) = ((low - from) / (to - from), (high - from) / (to - from));
            (enter, leave) = (enter.max(first.min(second)), leave.min(first.max(second)));
        }
    }
    (enter < leave).then_some((enter, leave))
}

/// Whether `cubic` passes through the inside of `area`.
pub fn cubic_meets(cubic: CubicBez, area: Rect) -> bool {
    let controls = [cubic.p0, cubic.p1, cubic.p2, cubic.p3];
    let between = |values: [f64; 4], low: f64, high: f64| {
        values.iter().any(|&v| v >= low) && values.iter().any(|&v| v <= high)
    };
    // The curve keeps within the box of its control points, and their band along its chord.
    let chord = cubic.p3 - cubic.p0;
    let reach = (chord.x.abs() * area.height() + chord.y.abs() * area.width()) / 2.0;
    let at = |step: u32| cubic.eval(f64::from(step) / f64::from(PIECES));
    between(controls.map(|p| p.y), area.y0, area.y1)
        && between(controls.map(|p| p.x), area.x0, area.x1)
        && between(controls.map(|p| chord.cross(p - area.center())), -reach, reach)
        && (0..PIECES).any(|step| cuts(Line::new(at(step), at(step + 1)), area))
}

/// The length of a polyline.
pub fn length(line: &[Point]) -> f64 {
    line.windows(2).map(|side| side[0].distance_squared(side[1]).sqrt()).sum()
}

/// The point of a polyline at `distance` from its start.
pub fn along(line: &[Point], mut distance: f64) -> Point {
    for leg in line.windows(2) {
        let length = leg[0].distance(leg[1]);
        if distance < length {
            return leg[0].lerp(leg[1], distance / length);
        }
        distance -= length;
    }
    line[line.len() - 1]
}
