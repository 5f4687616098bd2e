//! Where on its node an edge must end.

use dot_model::{EdgeEnd, GroupId, Node, Outline};
use kurbo::{Point, Rect, Vec2};

use super::Frame;

/// A field this near to its node's border has nothing beyond it on that side.
const BORDER_DEPTH: f64 = 13.0;

/// How far from its node the first edge that goes round it runs; enough for an arrow.
pub const STUB: f64 = 15.0;

/// Coordinates are relative to the node's centre.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Port {
    /// Anywhere on the outline.
    Free,
    /// The centre itself, as the edge is not clipped.
    Centre,
    /// One point of the outline, the same for each end in the group.
    Shared(GroupId),
    /// Any side of a field or cell.
    Area(Rect),
    /// This point, heading outward along a vector whose parts are -1, 0 or 1.
    Point(Point, Vec2),
}

impl Port {
    pub fn of(end: &EdgeEnd, node: &Node, frame: Frame) -> Self {
        match (end.port_area(), end.compass()) {
            (area, Some(compass)) => {
                let direction = compass.direction();
                let at = match area {
                    Some(area) => area.center() + scaled(direction, area.size().to_vec2() / 2.0),
                    None => on_outline(node, scaled(direction, node.size().to_vec2())),
                };
                let beyond = scaled(direction, node.size().to_vec2() / 2.0)
                    - scaled(scaled(direction, direction), at.to_vec2());
                let is_blocked =
                    |beyond: f64, direction: f64| direction == 0.0 || beyond.abs() >= BORDER_DEPTH;
                // Heading outward from an inner field would cross other fields' text. Its borders are the way out.
                if area.is_some()
                    && is_blocked(beyond.x, direction.x)
                    && is_blocked(beyond.y, direction.y)
                {
                    return Self::Area(Rect::from_origin_size(frame.point(at), (0.0, 0.0)));
                }
                Self::Point(frame.point(at), frame.vector(direction))
            }
            (Some(area), None) if end.is_clipped() => Self::Area(frame.rect(area)),
            (Some(area), None) => Self::Point(frame.point(area.center()), Vec2::ZERO),
            (None, None) if !end.is_clipped() => Self::Centre,
            (None, None) => end.shared().map_or(Self::Free, Self::Shared),
        }
    }

    /// The point that an edge aims at.
    pub fn anchor(self) -> Point {
        match self {
            Self::Free | Self::Centre | Self::Shared(_) => Point::ZERO,
            Self::Area(area) => area.center(),
            Self::Point(at, _) => at,
        }
    }

    /// Where an edge leaves when it heads along the axis `direction`, if it can without crossing
    /// other fields of a node of half size `half`.
    pub fn exit(self, direction: Vec2, half: Vec2) -> Option<Point> {
        match self {
            Self::Free | Self::Centre | Self::Shared(_) => Some(Point::ZERO),
            Self::Point(at, outward) => {
                (outward.dot(direction) > 0.0 || outward == Vec2::ZERO).then_some(at)
            }
            Self::Area(area) => {
                let side =
                    |direction| area.center() + scaled(direction, area.size().to_vec2() / 2.0);
                let is_open =
                    |to: Vec2| scaled(to, half).dot(to) - side(to).to_vec2().dot(to) < BORDER_DEPTH;
                (is_open(direction) || !AXES.into_iter().any(is_open)).then(|| side(direction))
            }
        }
    }
}

/// Right, down, left and up.
pub const AXES: [Vec2; 4] =
    [Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0), Vec2::new(-1.0, 0.0), Vec2::new(0.0, -1.0)];

fn scaled(direction: Vec2, by: Vec2) -> Vec2 {
    Vec2::new(direction.x * by.x, direction.y * by.y)
}

/// Where a ray from the centre leaves the node, on the page.
pub fn on_outline(node: &Node, direction: Vec2) -> Point {
    let half = node.size().to_vec2() / 2.0;
    let to_box = (half.x / direction.x.abs()).min(half.y / direction.y.abs());
    if !to_box.is_finite() {
        return Point::ZERO;
    }
    let (mut low, mut high) = (0.0, to_box);
    if !matches!(node.outline(), Outline::Box(_)) {
        for _ in 0..20 {
            let middle = (low + high) / 2.0;
            if node.outline().contains((direction * middle).to_point()) {
                low = middle;
            } else {
                high = middle;
            }
        }
    }
    (direction * high).to_point()
}
