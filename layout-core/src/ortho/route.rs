//! A right-angled route, and the runs that it is made of.

use kurbo::{Point, Rect, Vec2};

/// Coordinates that differ by less than this are the same.
pub const HAIR: f64 = 0.02;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    X,
    Y,
}

impl Axis {
    pub const BOTH: [Self; 2] = [Self::X, Self::Y];

    pub fn other(self) -> Self {
        if self == Self::X { Self::Y } else { Self::X }
    }

    pub fn of(self, point: Point) -> f64 {
        if self == Self::X { point.x } else { point.y }
    }

    pub fn span(self, bounds: Rect) -> [f64; 2] {
        if self == Self::X { [bounds.x0, bounds.x1] } else { [bounds.y0, bounds.y1] }
    }

    pub fn point(self, along: f64, across: f64) -> Point {
        if self == Self::X { Point::new(along, across) } else { Point::new(across, along) }
    }
}

/// One of the four ways to go.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Heading {
    pub axis: Axis,
    /// 1 or -1.
    pub sign: f64,
}

impl Heading {
    pub fn along(axis: Axis) -> [Self; 2] {
        [1.0, -1.0].map(|sign| Self { axis, sign })
    }

    pub fn vector(self) -> Vec2 {
        self.axis.point(self.sign, 0.0).to_vec2()
    }

    /// The coordinate of the side of `bounds` that faces this way.
    pub fn side_of(self, bounds: Rect) -> f64 {
        self.axis.span(bounds)[usize::from(self.sign > 0.0)]
    }
}

/// A straight piece of a route.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    pub axis: Axis,
    pub across: f64,
    pub from: f64,
    pub to: f64,
}

impl Run {
    pub fn between(from: Point, to: Point) -> Self {
        let axis = if (to.x - from.x).abs() > (to.y - from.y).abs() { Axis::X } else { Axis::Y };
        Self { axis, across: axis.other().of(from), from: axis.of(from), to: axis.of(to) }
    }

    pub fn length(self) -> f64 {
        (self.to - self.from).abs()
    }

    pub fn heading(self) -> Heading {
        Heading { axis: self.axis, sign: (self.to - self.from).signum() }
    }

    pub fn bounds(self) -> Rect {
        let [from, to] = [self.from, self.to].map(|along| self.axis.point(along, self.across));
        Rect::from_points(from, to)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Route {
    /// The tail's tip, the corners, and the head's tip. Empty if the edge is not drawn.
    pub points: Vec<Point>,
    pub label: Option<Rect>,
}

impl Route {
    pub fn runs(&self) -> impl ExactSizeIterator<Item = Run> {
        self.points.windows(2).map(|leg| Run::between(leg[0], leg[1]))
    }

    /// The run at the tail (0) or the head (1), from its tip outward.
    pub fn end_run(&self, end: usize) -> Run {
        let last = self.points.len() - 1;
        let [tip, next] = [[0, 1], [last, last - 1]][end].map(|index| self.points[index]);
        Run::between(tip, next)
    }

    pub fn bends(&self) -> usize {
        self.points.len().saturating_sub(2)
    }

    pub fn bounds(&self) -> Rect {
        let start = self.label.unwrap_or(Rect::from_points(self.points[0], self.points[0]));
        self.points.iter().fold(start, |bounds, &point| bounds.union_pt(point))
    }
}

/// The distance between two boxes along the axis that parts them most. Negative if they overlap.
pub fn gap(a: Rect, b: Rect) -> f64 {
    (a.x0 - b.x1).max(b.x0 - a.x1).max(a.y0 - b.y1).max(b.y0 - a.y1)
}

pub fn manhattan(a: Point, b: Point) -> f64 {
    (a.x - b.x).abs() + (a.y - b.y).abs()
}
