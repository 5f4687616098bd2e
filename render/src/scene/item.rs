//! The four kinds of thing that a scene holds: shapes, text, images and links.

use std::borrow::Cow;

use dot_model::{Color, Font, Geometry, HAlign, Stroke};
use kurbo::{Point, Rect};

/// One entry of the display list.
#[derive(Clone, Debug)]
pub enum Item<'g> {
    /// A filled or stroked figure.
    Shape(Shape),
    /// One run of text in one font.
    Text(Text<'g>),
    /// A picture from a file.
    Image(Image<'g>),
    /// Items under a hyperlink or tooltip. Anchors may nest; the innermost wins.
    Anchor(Box<Anchor<'g>>),
}

/// The part of its object that an item belongs to, which is the xdot attribute that holds it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    /// `_draw_`
    #[default]
    Body,
    /// `_ldraw_`
    Label,
    /// `_hdraw_`
    HeadArrow,
    /// `_tdraw_`
    TailArrow,
    /// `_hldraw_`
    HeadLabel,
    /// `_tldraw_`
    TailLabel,
}

/// A figure, filled and then stroked.
#[derive(Clone, Debug)]
pub struct Shape {
    /// The part of the object.
    pub role: Role,
    /// The figure.
    pub geometry: Geometry,
    /// The paint inside, if any.
    pub fill: Option<Fill>,
    /// The pen round it, if any.
    pub stroke: Option<Stroke>,
}

/// The paint inside a shape.
#[derive(Clone, Debug, PartialEq)]
pub enum Fill {
    /// One colour.
    Solid(Color),
    /// Colours that change along a line.
    Linear(Box<Gradient>),
    /// Colours that change from one circle to another.
    Radial(Box<Gradient>),
}

/// The course of a gradient, in scene coordinates. The end colours continue beyond it.
#[derive(Clone, Debug, PartialEq)]
pub struct Gradient {
    /// Where offset 0 lies; the centre of the inner circle.
    pub from: Point,
    /// Where offset 1 lies; the centre of the outer circle.
    pub to: Point,
    /// The radii of the inner and outer circle; unused by a linear gradient.
    pub radii: (f64, f64),
    /// At least one, by rising offset.
    pub stops: Vec<Stop>,
}

/// A colour at a place in a gradient.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stop {
    /// From 0 to 1.
    pub offset: f64,
    /// The colour there.
    pub color: Color,
}

/// One line, or part of a line, in one font and colour.
#[derive(Clone, Debug)]
pub struct Text<'g> {
    /// The part of the object.
    pub role: Role,
    /// The characters, with every escape and entity already replaced.
    pub text: Cow<'g, str>,
    /// A point on the baseline, already shifted for a subscript or superscript.
    pub at: Point,
    /// Whether `at` is the left end, the middle or the right end.
    pub align: HAlign,
    /// The width that the text was measured at, and which every format fits it into.
    pub width: f64,
    /// The face and size.
    pub font: &'g Font,
    /// The ink.
    pub color: Color,
    /// `<u>`
    pub underline: bool,
    /// `<o>`
    pub overline: bool,
    /// `<s>`
    pub strike: bool,
}

/// A picture, stretched to fill a rectangle.
#[derive(Clone, Debug)]
pub struct Image<'g> {
    /// The part of the object.
    pub role: Role,
    /// The file, with `imagepath` already applied.
    pub path: Cow<'g, str>,
    /// Where it goes, with `imagescale` and `imagepos` already applied.
    pub bounds: Rect,
}

/// Items that respond to the pointer.
#[derive(Clone, Debug)]
pub struct Anchor<'g> {
    /// What the pointer finds.
    pub link: Link<'g>,
    /// What an image map makes sensitive.
    pub area: Area,
    /// What is painted.
    pub items: Vec<Item<'g>>,
}

/// A hyperlink, a tooltip or both, with escapes such as `\N` already replaced.
#[derive(Clone, Debug, Default)]
pub struct Link<'g> {
    /// The id of a part, such as a table cell. Without one, writers use the group's id followed by `id_suffix`.
    pub id: Option<Cow<'g, str>>,
    /// Such as `-label`; empty for the object itself.
    pub id_suffix: Cow<'g, str>,
    /// Where the link leads. Writers drop script links in untrusted mode.
    pub url: Option<Cow<'g, str>>,
    /// The window that it opens in.
    pub target: Option<Cow<'g, str>>,
    /// Shown on hovering.
    pub tooltip: Option<Cow<'g, str>>,
}

/// The sensitive region of an anchor.
#[derive(Clone, Debug, PartialEq)]
pub enum Area {
    /// A rectangle.
    Rect(Rect),
    /// The inside of a figure.
    Inside(Geometry),
    /// A narrow band along cubic curves, given by their `3n + 1` control points.
    Along(Vec<Point>),
}
