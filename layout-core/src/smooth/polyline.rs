//! An edge as a polyline, in stretches with boxes so that what is far away costs little.

use dot_model::Curve;
use kurbo::{Line, ParamCurve, Point, Rect};

use super::body::{Body, Clearance, nearest_on};
use crate::{corners, cuts};

const LEGS_PER_STRETCH: usize = 6;
/// About how long the legs of a curved piece are, and how many it has at most.
const LEG: f64 = 9.0;
const MOST_LEGS: f64 = 16.0;
/// A curve whose control points are this near to its chord is straight.
const STRAIGHT: f64 = 0.05;

#[derive(Clone, Debug, Default)]
pub(crate) struct Polyline {
    pub points: Vec<Point>,
    pub bounds: Rect,
    stretches: Vec<Rect>,
}

pub(crate) fn hull(points: &[Point]) -> Rect {
    let first = points.first().copied().unwrap_or_default();
    // Unlike `f64::min`, a plain comparison is one instruction.
    let least = |a: f64, b: f64| if b < a { b } else { a };
    let most = |a: f64, b: f64| if b > a { b } else { a };
    points.iter().fold(
        Rect::new(first.x, first.y, first.x, first.y),
        |Rect { x0, y0, x1, y1 }, at| {
            Rect::new(least(x0, at.x), least(y0, at.y), most(x1, at.x), most(y1, at.y))
        },
    )
}

fn is_straight(controls: &[Point]) -> bool {
    let (from, to) = (controls[0], controls[controls.len() - 1]);
    controls
        .iter()
        .all(|&point| nearest_on(from, to, point).distance_squared(point) < STRAIGHT * STRAIGHT)
}

impl Polyline {
    pub fn new(points: Vec<Point>) -> Self {
        let starts = (0..points.len().saturating_sub(1)).step_by(LEGS_PER_STRETCH);
        let stretches = starts
            .map(|start| hull(&points[start..points.len().min(start + LEGS_PER_STRETCH + 1)]));
        Self { bounds: hull(&points), stretches: stretches.collect(), points }
    }

    pub fn of_curve(controls: &[Point]) -> Self {
        let Some(&last) = controls.last() else { return Self::default() };
        if is_straight(controls) {
            return Self::new(vec![controls[0], last]);
        }
        let mut points = Vec::with_capacity(2 * controls.len());
        points.push(controls[0]);
        for piece in Curve::new(controls).cubics() {
            let own = [piece.p0, piece.p1, piece.p2, piece.p3];
            let legs = if is_straight(&own) {
                1.0
            } else {
                (crate::length(&own) / LEG).ceil().clamp(2.0, MOST_LEGS)
            };
            points.extend((1..=legs as u32).map(|leg| piece.eval(f64::from(leg) / legs)));
        }
        Self::new(points)
    }

    pub fn is_straight(&self) -> bool {
        self.points.len() == 2
    }

    /// Its tail and its head.
    pub fn ends(&self) -> [Point; 2] {
        [self.points[0], self.points[self.points.len() - 1]]
    }

    /// The stretches whose boxes meet `area`: each box, and its points.
    #[inline]
    fn stretches_near(&self, area: Rect) -> impl Iterator<Item = (Rect, &[Point])> {
        let near =
            self.stretches.iter().enumerate().filter(move |(_, bounds)| bounds.overlaps(area));
        near.map(|(index, &bounds)| {
            let start = index * LEGS_PER_STRETCH;
            (bounds, &self.points[start..self.points.len().min(start + LEGS_PER_STRETCH + 1)])
        })
    }

    /// The legs that may meet `area`.
    #[inline]
    pub fn legs_near(&self, area: Rect) -> impl Iterator<Item = Line> {
        self.stretches_near(area)
            .flat_map(|(_, points)| points.windows(2))
            .map(|leg| Line::new(leg[0], leg[1]))
    }

    /// Whether it passes through the inside of `area`.
    #[inline(never)]
    pub fn cuts(&self, area: Rect) -> bool {
        self.legs_near(area).any(|leg| cuts(leg, area))
    }

    /// How far `point` is from it, if that is within `reach`.
    #[inline]
    pub fn clearance(&self, point: Point, reach: f64) -> Option<Clearance> {
        let mut best = (reach * reach, None);
        self.legs_near(Rect::from_points(point, point).inflate(reach, reach)).for_each(|leg| {
            let nearest = nearest_on(leg.p0, leg.p1, point);
            if nearest.distance_squared(point) < best.0 {
                best = (nearest.distance_squared(point), Some(nearest));
            }
        });
        Some(Clearance::between(best.1?, point))
    }

    /// How far `area` is from it, or `reach` if that is less.
    pub fn distance_to(&self, area: Rect, reach: f64) -> f64 {
        let (around, body) = (area.inflate(reach, reach), Body::rectangle(area));
        let legs =
            self.legs_near(around).filter(|leg| Rect::from_points(leg.p0, leg.p1).overlaps(around));
        legs.fold(reach, |least, leg| {
            if least == 0.0 || cuts(leg, area) {
                return 0.0;
            }
            let squares = corners(area)
                .map(|corner| nearest_on(leg.p0, leg.p1, corner).distance_squared(corner));
            let from_ends = [leg.p0, leg.p1].map(|end| body.clearance(end).distance.max(0.0));
            least
                .min(squares.into_iter().fold(f64::MAX, f64::min).sqrt())
                .min(from_ends[0])
                .min(from_ends[1])
        })
    }

    /// Whether it crosses `other` at a point that `counts`.
    pub fn crosses(&self, other: &Self, mut counts: impl FnMut(Point) -> bool) -> bool {
        let meet = |own: &[Point], theirs: &[Point]| {
            let (along, across, offset) =
                (own[1] - own[0], theirs[1] - theirs[0], theirs[0] - own[0]);
            let turn = along.cross(across);
            let is_within = |part: f64| part * turn >= 0.0 && part.abs() <= turn.abs();
            (turn != 0.0 && is_within(offset.cross(across)) && is_within(offset.cross(along)))
                .then(|| own[0] + along * (offset.cross(across) / turn))
        };
        for (bounds, own) in self.stretches_near(other.bounds) {
            for (_, theirs) in other.stretches_near(bounds) {
                // Most stretches whose boxes meet run side by side, each wholly to one side of the other's band.
                let chord = own[own.len() - 1] - own[0];
                let band = |points: &[Point]| {
                    let sides = points.iter().map(|&point| chord.cross(point - own[0]));
                    sides.fold((f64::MAX, f64::MIN), |(low, high), side| {
                        (low.min(side), high.max(side))
                    })
                };
                let (first, second) = (band(own), band(theirs));
                if first.0 <= second.1
                    && second.0 <= first.1
                    && own.windows(2).any(|own| {
                        theirs.windows(2).any(|theirs| meet(own, theirs).is_some_and(&mut counts))
                    })
                {
                    return true;
                }
            }
        }
        false
    }

    /// The point at `distance` from its tail (0) or its head (1).
    pub fn at_distance(&self, end: usize, mut distance: f64) -> Point {
        let last = self.points.len() - 1;
        let at = |index: usize| self.points[if end == 0 { index } else { last - index }];
        for index in 0..last {
            let length = at(index).distance(at(index + 1));
            if distance < length {
                return at(index).lerp(at(index + 1), distance / length);
            }
            distance -= length;
        }
        at(last)
    }
}
