//! One object as one version draws it, and the arithmetic between two such.

use dot_model::{Color, Curve};
use kurbo::{ParamCurve, Point, Vec2};

use crate::scene::{Fill, Geometry, Gradient, Group, Item, Role, Shape};

/// Places closer than this, in points, are the same.
const NEAR: f64 = 0.02;

#[derive(Clone)]
pub(super) struct Pose<'g> {
    /// The middle of the object.
    pub at: Vec2,
    /// Measured from `at`. There are no anchors among them.
    pub items: Vec<Item<'g>>,
}

impl<'g> Pose<'g> {
    pub fn of(group: &Group<'g>) -> Self {
        let at = group.bounds().unwrap_or_default().center().to_vec2();
        let drawn = group.walk().filter(|item| !matches!(item, Item::Anchor(_)));
        let mut items: Vec<_> = drawn.cloned().collect();
        items.iter_mut().for_each(|item| shift(item, -at));
        Self { at, items }
    }

    /// Whether moving points alone turns this into `other`.
    pub fn looks_like(&self, other: &Self) -> bool {
        self.items.len() == other.items.len()
            && self.items.iter().zip(&other.items).all(|(a, b)| alike(a, b))
    }

    /// An edge, when each of its nodes goes from one place to another. Each point moves as the nodes do, and
    /// more like the nearer. Arrowheads and text keep their shapes.
    pub fn stretched(&self, [tail, head]: [[Point; 2]; 2]) -> Self {
        let mut pose = self.clone();
        let line = self.items.iter().find_map(|item| match item {
            Item::Shape(Shape { role: Role::Body, geometry: Geometry::Bezier(points), .. }) => {
                Some([*points.first()?, *points.last()?].map(|point| point + self.at))
            }
            _ => None,
        });
        let [start, end] = line.unwrap_or([tail[0], head[0]]);
        let drag = |point: Point| {
            let [from_start, from_end] = [start, end].map(|end| end.distance(point + self.at));
            (tail[1] - tail[0])
                .lerp(head[1] - head[0], from_start / (from_start + from_end).max(NEAR))
        };
        for item in &mut pose.items {
            match item {
                Item::Shape(Shape { role: Role::TailArrow, .. }) => shift(item, tail[1] - tail[0]),
                Item::Shape(Shape { role: Role::HeadArrow, .. }) => shift(item, head[1] - head[0]),
                Item::Shape(Shape { geometry, .. }) => {
                    *geometry = geometry.clone().mapped(|point| point + drag(point));
                }
                _ => shift(item, drag(place(item))),
            }
        }
        pose
    }

    /// What is seen `share` of the way to `other`, which looks like this and has as many points.
    pub fn toward(&self, other: &Self, share: f64, opacity: f64) -> Vec<Item<'g>> {
        let at = self.at.lerp(other.at, share);
        let mut items = self.items.clone();
        items.iter_mut().zip(&other.items).for_each(|(item, goal)| approach(item, goal, share));
        for item in &mut items {
            shift(item, at);
            fade(item, opacity);
        }
        // A bitmap has no opacity, so it comes and goes half way.
        items.retain(|item| opacity >= 0.5 || !matches!(item, Item::Image(_)));
        items
    }
}

/// Cuts the curves of `poses`, which look alike, until each has as many points in every pose.
pub(super) fn match_points(poses: &mut [Pose<'_>]) {
    for index in 0..poses[0].items.len() {
        let mut curves: Vec<_> = poses
            .iter_mut()
            .filter_map(|pose| match &mut pose.items[index] {
                Item::Shape(Shape { geometry: Geometry::Bezier(points), .. }) => Some(points),
                _ => None,
            })
            .collect();
        let most = curves.iter().map(|points| points.len() / 3).max().unwrap_or_default();
        for points in curves.iter_mut().filter(|points| (1..most).contains(&(points.len() / 3))) {
            **points = subdivided(points, most);
        }
    }
}

fn subdivided(points: &[Point], wanted: usize) -> Vec<Point> {
    let count = points.len() / 3;
    let mut finer = vec![points[0]];
    for (index, cubic) in Curve::new(points).cubics().enumerate() {
        let pieces = (index + 1) * wanted / count - index * wanted / count;
        let at = |piece: usize| piece as f64 / pieces as f64;
        for piece in 0..pieces {
            let part = cubic.subsegment(at(piece)..at(piece + 1));
            finer.extend([part.p1, part.p2, part.p3]);
        }
    }
    finer
}

fn near(a: Point, b: Point) -> bool {
    a.distance(b) < NEAR
}

fn alike(a: &Item<'_>, b: &Item<'_>) -> bool {
    match (a, b) {
        (Item::Shape(a), Item::Shape(b)) => {
            let figures = match (&a.geometry, &b.geometry) {
                (Geometry::Ellipse { .. }, Geometry::Ellipse { .. })
                | (Geometry::Bezier(_), Geometry::Bezier(_)) => true,
                (Geometry::Polygon(a), Geometry::Polygon(b))
                | (Geometry::Polyline(a), Geometry::Polyline(b)) => a.len() == b.len(),
                _ => false,
            };
            let fills = match (&a.fill, &b.fill) {
                (Some(Fill::Linear(a)), Some(Fill::Linear(b)))
                | (Some(Fill::Radial(a)), Some(Fill::Radial(b))) => {
                    a.stops == b.stops
                        && near(a.from, b.from)
                        && near(a.to, b.to)
                        && near(a.radii.into(), b.radii.into())
                }
                (a, b) => a == b,
            };
            figures && fills && a.stroke == b.stroke
        }
        (Item::Text(a), Item::Text(b)) => {
            (&a.text, a.font, a.color, a.align) == (&b.text, b.font, b.color, b.align)
                && (a.underline, a.overline, a.strike) == (b.underline, b.overline, b.strike)
        }
        (Item::Image(a), Item::Image(b)) => {
            a.path == b.path && (a.bounds.size() - b.bounds.size()).to_vec2().hypot() < NEAR
        }
        _ => false,
    }
}

/// Where a text or an image is.
pub(super) fn place(item: &Item<'_>) -> Point {
    match item {
        Item::Text(text) => text.at,
        Item::Image(image) => image.bounds.origin(),
        Item::Shape(_) | Item::Anchor(_) => Point::ZERO,
    }
}

fn gradient(shape: &mut Shape) -> Option<&mut Gradient> {
    match shape.fill.as_mut()? {
        Fill::Linear(gradient) | Fill::Radial(gradient) => Some(gradient),
        Fill::Solid(_) => None,
    }
}

fn shift(item: &mut Item<'_>, by: Vec2) {
    match item {
        Item::Shape(shape) => {
            match &mut shape.geometry {
                Geometry::Ellipse { centre, .. } => *centre += by,
                Geometry::Polygon(points)
                | Geometry::Polyline(points)
                | Geometry::Bezier(points) => {
                    points.iter_mut().for_each(|point| *point += by);
                }
            }
            if let Some(gradient) = gradient(shape) {
                (gradient.from, gradient.to) = (gradient.from + by, gradient.to + by);
            }
        }
        Item::Text(text) => text.at += by,
        Item::Image(image) => image.bounds = image.bounds + by,
        Item::Anchor(_) => {}
    }
}

fn approach(item: &mut Item<'_>, target: &Item<'_>, share: f64) {
    use Geometry::{Bezier, Ellipse, Polygon, Polyline};
    let (Item::Shape(shape), Item::Shape(goal)) = (&mut *item, target) else {
        return shift(item, (place(target) - place(item)) * share);
    };
    match (&mut shape.geometry, &goal.geometry) {
        (Ellipse { centre, radii }, Ellipse { centre: next, radii: next_radii }) => {
            (*centre, *radii) = (centre.lerp(*next, share), radii.lerp(*next_radii, share));
        }
        (
            Polygon(points) | Polyline(points) | Bezier(points),
            Polygon(next) | Polyline(next) | Bezier(next),
        ) => {
            points.iter_mut().zip(next).for_each(|(point, next)| *point = point.lerp(*next, share));
        }
        _ => {}
    }
}

fn fade(item: &mut Item<'_>, opacity: f64) {
    let thin = |color: &mut Color| color.a = (f64::from(color.a) * opacity + 0.5) as u8;
    match item {
        Item::Shape(shape) => {
            shape.stroke.iter_mut().for_each(|stroke| thin(&mut stroke.color));
            if let Some(Fill::Solid(color)) = &mut shape.fill {
                thin(color);
            }
            gradient(shape)
                .into_iter()
                .flat_map(|gradient| &mut gradient.stops)
                .for_each(|stop| thin(&mut stop.color));
        }
        Item::Text(text) => thin(&mut text.color),
        Item::Image(_) | Item::Anchor(_) => {}
    }
}
