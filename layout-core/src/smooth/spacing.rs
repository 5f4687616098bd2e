//! Places for the ends of several edges at one body, far enough apart and in order.

use std::cell::Cell;
use std::f64::consts::TAU;

use dot_model::math;
use kurbo::{Point, Rect, Vec2};

use super::body::{Body, nearest_on, sides};
use super::terminal::{LEAST_SINE, TOUCH};
use crate::RowFitter;

/// The sine that a curve is taken to have at least, once it is fitted to its new end.
const CURVE_SINE: f64 = 0.85;
/// The least that counts for a straight edge.
const STRAIGHT_SINE: f64 = 1.5 * LEAST_SINE;
/// The shares of the gap that are tried, until all ends fit.
const SQUEEZES: [f64; 7] = [1.0, 0.85, 0.75, 0.65, 0.55, 0.45, 0.3];
/// Round a body with a shorter perimeter, all edges aim at its centre.
const LEAST_PERIMETER: f64 = 34.0;

/// How firmly an end holds to the place that it would have alone.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Hold {
    /// A curve can bend to come from further round.
    Curve,
    Straight,
    /// An edge along an axis moves only for its twin.
    Upright,
    Fixed,
}

impl Hold {
    fn weight(self) -> f64 {
        match self {
            Self::Curve | Self::Straight => 1.0,
            Self::Upright => 300.0,
            Self::Fixed => 1e6,
        }
    }
}

/// One end at a body.
pub(super) struct End {
    pub edge: usize,
    pub end: usize,
    pub now: Point,
    /// Where it would be if it were alone, and a point that it heads for.
    pub alone: Point,
    pub aim: Point,
    pub hold: Hold,
    pub gap: f64,
    /// The middle of its edge, unless it has an arrow. Only an arrow is worth going round to the back for.
    pub faces: Option<Point>,
}

impl End {
    fn heading(&self, from: Point) -> Vec2 {
        (self.aim - from) / (self.aim - from).hypot2().sqrt().max(1e-6)
    }
}

/// Swaps neighbours whose edges `cross` just before they end.
fn untangle(ends: &mut [&End], cross: impl Fn(&End, &End) -> bool) {
    for next in 1..ends.len() {
        let mut at = next;
        while at > 0 && cross(ends[at - 1], ends[at]) {
            ends.swap(at - 1, at);
            at -= 1;
        }
    }
}

/// Sorts `ends` and spaces them evenly about the middle of the side of `cell` that faces `outward`.
pub(super) fn along_side(cell: Rect, outward: Vec2, ends: &mut [&End]) -> Vec<Point> {
    let (across, half) = (outward.turn_90(), cell.size().to_vec2() / 2.0);
    let middle = cell.center() + Vec2::new(outward.x * half.x, outward.y * half.y);
    let key = |end: &End| {
        let heading = end.aim - end.now;
        (
            (end.now - middle).dot(across).round(),
            math::atan2(heading.dot(across), heading.dot(outward)),
        )
    };
    ends.sort_by(|a, b| key(a).0.total_cmp(&key(b).0).then(key(a).1.total_cmp(&key(b).1)));
    let step = ends[0].gap.min(2.0 * half.dot(across).abs() / ends.len() as f64);
    (0..ends.len())
        .map(|index| middle + across * step * crate::multi_edge::place(index, ends.len()))
        .collect()
}

/// Sorts `ends` round `body`, and finds the places nearest to their own at which they are far enough apart.
pub(super) fn round_outline(
    body: &Body,
    ends: &mut [&End],
    cross: impl Fn(&End, &End) -> bool,
) -> Vec<Point> {
    let centre = body.bounds.center();
    if ends.len() > 1 {
        let angle = |end: &End| math::angle(end.now - centre);
        let lean = |end: &End| (end.now - centre).cross(end.heading(end.now));
        let step = |end: &End| (angle(end) * 1e3).round() as i64;
        ends.sort_by_cached_key(|end| (step(end), (lean(end) * 1e3) as i64));
        let opening = |index: usize| match index {
            0 => angle(ends[0]) - angle(ends[ends.len() - 1]) + TAU,
            _ => angle(ends[index]) - angle(ends[index - 1]),
        };
        let openings = (0..ends.len()).map(|index| (opening(index), index));
        let first = openings.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |widest| widest.1);
        ends.rotate_left(first);
        untangle(ends, cross);
    }
    let mut places: Vec<Point> = ends.iter().map(|end| end.alone).collect();
    // Most ends stay where they are from one try to the next, and the sine takes long to find.
    let sines = vec![Cell::new(None); ends.len()];
    let sine_at = |index: usize, place: Point| match sines[index].get() {
        Some((known, sine)) if known == place => sine,
        _ => {
            let sine = body.clearance(place).normal.dot(ends[index].heading(place));
            sines[index].set(Some((place, sine)));
            sine
        }
    };
    // How far along the outline an end must be from the one before. Edges that leave at a slant need more.
    let distance = |next: usize, places: &[Point]| {
        let pair = [ends[next - 1], ends[next]];
        if pair.iter().all(|end| end.hold == Hold::Fixed) {
            return 0.0;
        }
        let sine = |index: usize| sine_at(index, places[index]);
        let least =
            if pair.iter().any(|end| end.hold == Hold::Curve) { CURVE_SINE } else { STRAIGHT_SINE };
        pair[0].gap.midpoint(pair[1].gap) / sine(next - 1).max(sine(next)).max(least)
    };
    let is_apart = |next: usize| {
        let (first, second) = (places[next - 1] - centre, places[next] - centre);
        let gap = places[next - 1].distance(places[next]);
        // No slant needs as much as this.
        let is_far = gap > ends[next - 1].gap.max(ends[next].gap) / STRAIGHT_SINE;
        (first.cross(second) > 0.0 || first.dot(second) < 0.0)
            && (is_far || gap >= distance(next, &places))
    };
    if (1..ends.len()).all(is_apart) {
        return places;
    }
    let perimeter = Perimeter::new(body.perimeter());
    if perimeter.length < LEAST_PERIMETER {
        return places;
    }
    let mut targets: Vec<f64> = ends.iter().map(|end| perimeter.distance_to(end.alone)).collect();
    for index in 1..targets.len() {
        // Neighbours may wish to pass each other, but not by much.
        let back = perimeter.length / 4.0;
        targets[index] = targets[index - 1] - back
            + (targets[index] - targets[index - 1] + back).rem_euclid(perimeter.length);
    }
    let (mut fitter, mut fitted) = (RowFitter::default(), targets.clone());
    for squeeze in SQUEEZES {
        // The slants change as the ends move, so they are measured twice.
        for _ in 0..2 {
            let gaps = (1..ends.len()).map(|next| squeeze * distance(next, &places));
            let items = targets.iter().zip(&*ends).zip(std::iter::once(0.0).chain(gaps));
            fitter.fit(
                items.map(|((&target, end), gap)| (target, end.hold.weight(), gap)),
                &mut fitted,
            );
            for (index, place) in places.iter_mut().enumerate() {
                let stays = ends[index].hold == Hold::Fixed
                    || (fitted[index] - targets[index]).abs() < TOUCH;
                *place = if stays {
                    ends[index].alone
                } else {
                    body.exit(centre, perimeter.point_at(fitted[index]))
                };
            }
        }
        let is_allowed = |index: usize| {
            let (end, place) = (ends[index], places[index]);
            let sine = || sine_at(index, place);
            let is_twin = |other: &&&End| {
                matches!(other.hold, Hold::Upright | Hold::Fixed)
                    && other.alone.distance(end.alone) < end.gap
            };
            place == end.alone
                || match end.hold {
                    Hold::Curve => {
                        sine() >= -LEAST_SINE
                            && end.faces.is_none_or(|middle| {
                                body.clearance(place).normal.dot(middle - place) >= 0.0
                            })
                    }
                    Hold::Upright if ends.iter().filter(is_twin).count() < 2 => false,
                    _ => sine() >= LEAST_SINE,
                }
        };
        let is_closed =
            fitted[fitted.len() - 1] - fitted[0] > perimeter.length - squeeze * ends[0].gap;
        if !is_closed && (0..ends.len()).all(is_allowed) {
            return places;
        }
    }
    ends.iter().map(|end| end.now).collect()
}

/// A closed polygon, measured along its sides.
struct Perimeter {
    corners: Vec<Point>,
    length: f64,
}

impl Perimeter {
    fn new(mut corners: Vec<Point>) -> Self {
        corners.extend(corners.first().copied());
        Self { length: crate::length(&corners), corners }
    }

    fn distance_to(&self, point: Point) -> f64 {
        let (mut passed, mut best) = (0.0, (f64::MAX, 0.0));
        for [from, to] in sides(&self.corners) {
            let nearest = nearest_on(from, to, point);
            if nearest.distance_squared(point) < best.0 {
                best = (nearest.distance_squared(point), passed + from.distance(nearest));
            }
            passed += from.distance(to);
        }
        best.1
    }

    fn point_at(&self, distance: f64) -> Point {
        crate::along(&self.corners, distance.rem_euclid(self.length))
    }
}
