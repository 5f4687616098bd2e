//! Node shapes: how large they must be, and where their lines run.

mod biology;
mod catalogue;
mod corners;
mod ornament;
mod polygon;

use std::f64::consts::{PI, SQRT_2};

use kurbo::{Point, Rect, Size};

use biology::Glyph;
use ornament::Ornament;
pub(crate) use polygon::reach;

use crate::{Corners, Geometry, Outline, math};

/// The room between one periphery and the next.
const PERIPHERY_GAP: f64 = 4.0;

/// A node's shape, apart from its size. The default is an ellipse.
///
/// ```
/// use dot_model::{Outline, Shape};
/// use kurbo::Size;
///
/// let mut shape = Shape::named("hexagon").unwrap();
/// shape.peripheries = 2;
/// let inner = shape.size_around(Size::new(60.0, 20.0), Size::new(54.0, 36.0));
/// let outline = shape.outline(inner);
/// assert!(matches!(&outline, Outline::Polygon(corners) if corners.len() == 6));
/// assert!(outline.size().width > inner.width);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shape {
    /// The number of sides; fewer than three make an ellipse.
    pub sides: u32,
    /// The number of borders.
    pub peripheries: u32,
    /// It is as tall as it is wide.
    pub regular: bool,
    /// Degrees by which it is turned.
    pub orientation: f64,
    /// How far its top leans to the right.
    pub skew: f64,
    /// How much wider its top is than its bottom.
    pub distortion: f64,
    pub(crate) form: Form,
    /// The corners that the shape's name implies.
    pub(crate) corners: Corners,
}

/// What sets a shape apart from a plain polygon.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Fixed,
    /// `polygon`, which takes `sides`, `skew` and `distortion`.
    Adjustable,
    /// A box with no margin and no least size.
    Plain,
    Point,
    Record,
    Star,
    Ornament(Ornament),
    Glyph(Glyph),
}

/// The lines of a shape, relative to its centre.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Figure {
    /// Closed figures that take the fill and the pen.
    pub bodies: Vec<Geometry>,
    /// Outer peripheries and other lines, which take the pen only.
    pub lines: Vec<Geometry>,
    /// The bodies take no pen, since the shape has no border.
    pub borderless: bool,
}

impl Default for Shape {
    fn default() -> Self {
        Self::with_sides(1)
    }
}

impl Shape {
    const fn with_sides(sides: u32) -> Self {
        Self {
            sides,
            peripheries: 1,
            regular: false,
            orientation: 0.0,
            skew: 0.0,
            distortion: 0.0,
            form: Form::Fixed,
            corners: Corners::Sharp,
        }
    }

    /// The size of the innermost periphery that holds a centred box of `content` and is no
    /// smaller than `least`.
    pub fn size_around(&self, content: Size, least: Size) -> Size {
        self.grow(self.snug(content, least.height), least)
    }

    /// The smallest size that holds `content`, when `height` is there to be used in any case.
    pub(crate) fn snug(&self, content: Size, height: f64) -> Size {
        match self.form {
            Form::Star => return polygon::star_around(content),
            Form::Ornament(Ornament::Cylinder) => {
                return Size::new(content.width, content.height * 11.0 / 8.0);
            }
            _ if self.is_box() => return content,
            _ => {}
        }
        let ellipse = if height > content.height * SQRT_2 {
            let width = content.width / (1.0 - (content.height / height).powi(2)).sqrt();
            Size::new(width, content.height)
        } else {
            content * SQRT_2
        };
        if self.sides > 2 { ellipse / math::cos(PI / f64::from(self.sides)) } else { ellipse }
    }

    /// Brings a snug size up to `least`, and makes room for skew and distortion.
    pub(crate) fn grow(&self, snug: Size, least: Size) -> Size {
        let mut size = snug.max(least);
        if self.regular {
            size = Size::new(size.max_side(), size.max_side());
        }
        if self.form == Form::Star {
            return polygon::star_covering(size);
        }
        if self.is_box() || self.is_ellipse() {
            return size;
        }
        let reach = polygon::reach(&polygon::unit_corners(self));
        Size::new(size.width * reach.width.max(1.0), size.height * reach.height.max(1.0))
    }

    /// The least size that makes the outermost periphery `outer`.
    pub(crate) fn least_for(&self, outer: Size) -> Size {
        (0..24).fold(outer, |least, _| {
            let reached = self.outline(self.grow(Size::ZERO, least)).size();
            let next = if self.regular {
                least * (outer.max_side() / reached.max_side())
            } else {
                let (x, y) = (outer.width / reached.width, outer.height / reached.height);
                Size::new(least.width * x, least.height * y)
            };
            next.max(Size::new(0.01, 0.01))
        })
    }

    /// The outermost periphery, when the innermost has the size `inner`.
    pub fn outline(&self, inner: Size) -> Outline {
        self.periphery(inner, self.peripheries.saturating_sub(1))
    }

    /// All the lines of the shape, when the innermost periphery has the size `inner`.
    pub fn figure(&self, inner: Size, corners: Corners) -> Figure {
        let corners = if corners == Corners::Sharp { self.corners } else { corners };
        let mut figure = Figure { borderless: self.peripheries == 0, ..Figure::default() };
        self.trace(self.periphery(inner, 0), corners, &mut figure);
        for index in 1..self.peripheries {
            let mut outer = Figure::default();
            self.trace(self.periphery(inner, index), corners, &mut outer);
            figure.lines.extend(outer.bodies.into_iter().chain(outer.lines));
        }
        if self.peripheries == 0 {
            figure.lines.clear();
        }
        figure
    }

    fn trace(&self, periphery: Outline, corners: Corners, figure: &mut Figure) {
        match (self.form, periphery) {
            (Form::Ornament(ornament), periphery) => ornament.trace(periphery.size(), figure),
            (Form::Glyph(glyph), periphery) => glyph.trace(periphery.size(), figure),
            (_, Outline::Ellipse(size)) => corners::ellipse(size, corners, figure),
            (_, Outline::Box(size)) => corners::polygon(corners_of(centred(size)), corners, figure),
            (_, Outline::Polygon(points)) => corners::polygon(points, corners, figure),
        }
    }

    fn periphery(&self, inner: Size, index: u32) -> Outline {
        let gap = PERIPHERY_GAP * f64::from(index);
        let size = inner + Size::new(2.0 * gap, 2.0 * gap);
        if self.is_ellipse() {
            Outline::Ellipse(size)
        } else if self.is_box() {
            Outline::Box(size)
        } else {
            Outline::Polygon(polygon::expanded(polygon::corners(self, inner), gap))
        }
    }

    pub(crate) fn corner_count(&self) -> usize {
        if self.is_ellipse() { 1 } else { polygon::sides(self) as usize }
    }

    pub(crate) fn is_ellipse(&self) -> bool {
        self.sides < 3 && self.skew == 0.0 && self.distortion == 0.0
    }

    pub(crate) fn is_box(&self) -> bool {
        let upright = self.orientation % 90.0 == 0.0 && self.skew == 0.0 && self.distortion == 0.0;
        self.sides == 4 && upright || matches!(self.form, Form::Ornament(_) | Form::Glyph(_))
    }
}

/// The rectangle of this size about the origin.
pub(crate) fn centred(size: Size) -> Rect {
    Rect::from_center_size(Point::ZERO, size)
}

/// From the top right corner, anticlockwise.
pub(crate) fn corners_of(Rect { x0, y0, x1, y1 }: Rect) -> Vec<Point> {
    points(&[(x1, y0), (x0, y0), (x0, y1), (x1, y1)])
}

/// A rectangle with round corners.
pub(crate) fn rounded(rect: Rect) -> Geometry {
    corners::rounded(&corners_of(rect))
}

fn points(pairs: &[(f64, f64)]) -> Vec<Point> {
    pairs.iter().copied().map(Point::from).collect()
}

impl Figure {
    fn body(&mut self, corners: &[(f64, f64)]) {
        self.bodies.push(Geometry::Polygon(points(corners)));
    }

    fn line(&mut self, through: &[(f64, f64)]) {
        self.lines.push(Geometry::Polyline(points(through)));
    }
}
