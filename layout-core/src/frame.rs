//! The turn between the page and the frame in which layout works, where ranks run downward.

use dot_model::RankDir;
use kurbo::{Point, Rect, Size, Vec2};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame(pub RankDir);

impl Frame {
    pub fn to_page(self, Point { x, y }: Point) -> Point {
        match self.0 {
            RankDir::TopToBottom => Point::new(x, y),
            RankDir::BottomToTop => Point::new(x, -y),
            RankDir::LeftToRight => Point::new(y, x),
            RankDir::RightToLeft => Point::new(-y, x),
        }
    }

    pub fn rect_to_page(self, rect: Rect) -> Rect {
        Rect::from_points(self.to_page(rect.origin()), self.to_page(Point::new(rect.x1, rect.y1)))
    }

    /// A point of the page in the frame.
    pub fn point(self, point: Point) -> Point {
        match self.0 {
            RankDir::RightToLeft => Point::new(point.y, -point.x),
            _ => self.to_page(point),
        }
    }

    pub fn vector(self, vector: Vec2) -> Vec2 {
        self.point(vector.to_point()).to_vec2()
    }

    pub fn rect(self, rect: Rect) -> Rect {
        Rect::from_points(self.point(rect.origin()), self.point(Point::new(rect.x1, rect.y1)))
    }

    /// A size turned either way.
    pub fn size(self, size: Size) -> Size {
        if self.0.is_sideways() { Size::new(size.height, size.width) } else { size }
    }

    /// The sign of x on which loops and labels stand: the page's right, or its top when ranks run sideways.
    pub fn label_side(self) -> f64 {
        if self.0.is_sideways() { -1.0 } else { 1.0 }
    }
}
