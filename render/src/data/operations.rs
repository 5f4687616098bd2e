//! An object's drawing as xdot's operations, which JSON has too.

use dot_model::{Color, HAlign};
use kurbo::{Point, Rect};

use super::{Detail, Source};
use crate::buffer::Buffer;
use crate::scene::{
    Dash, Fill, Geometry, Gradient, Group, Item, Object, Role, Shape, Stroke, Text,
};

pub(super) const ROLES: [(&str, Role); 6] = [
    ("_draw_", Role::Body),
    ("_hdraw_", Role::HeadArrow),
    ("_hldraw_", Role::HeadLabel),
    ("_ldraw_", Role::Label),
    ("_tdraw_", Role::TailArrow),
    ("_tldraw_", Role::TailLabel),
];

/// Points are in the scene's coordinates.
#[derive(Clone, Copy, Debug)]
pub(super) enum Operation<'a> {
    Pen(Color),
    Fill(&'a Fill),
    Style(&'a str),
    Font(f64, &'a str),
    /// Bits for bold, italic, underline and so on.
    FontFlags(u8),
    Ellipse {
        filled: bool,
        centre: Point,
        radii: Point,
    },
    /// With its letter in JSON.
    Points(u8, &'a [Point]),
    Text {
        at: Point,
        align: HAlign,
        width: f64,
        text: &'a str,
    },
    Image(Rect, &'a str),
}

impl<'a> Source<'a> {
    /// The drawing of `object`, if the format has drawings. The graph's has its background.
    pub(super) fn drawing(self, object: Object) -> Option<Group<'a>> {
        let mut group =
            (self.detail == Detail::Operations).then(|| self.painter().group(object))??;
        if object == Object::Graph {
            let bounds = self.layout.size.to_rect();
            let given = self.graph.page().background.as_ref();
            let fill =
                given.map_or(Some(Fill::Solid(Color::WHITE)), |p| crate::draw::fill(p, bounds));
            let geometry = Geometry::rectangle(bounds);
            group
                .items
                .insert(0, Item::Shape(Shape { role: Role::Body, geometry, fill, stroke: None }));
        }
        Some(group)
    }
}

fn role(item: &Item<'_>) -> Option<Role> {
    match item {
        Item::Shape(shape) => Some(shape.role),
        Item::Text(text) => Some(text.role),
        Item::Image(image) => Some(image.role),
        Item::Anchor(_) => None,
    }
}

/// The attributes that `group` has something for.
pub(super) fn parts(group: &Group<'_>) -> impl Iterator<Item = (&'static str, Role)> {
    let present = group.walk().filter_map(role).fold(0, |bits, role| bits | 1 << role as u8);
    ROLES.into_iter().filter(move |&(_, role)| present & 1 << role as u8 != 0)
}

/// Gives `emit` the operations of one part of `group`.
pub(super) fn each(group: &Group<'_>, part: Role, mut emit: impl FnMut(Operation<'_>)) {
    let (mut pen, mut flags) = (Stroke::solid(Color::BLACK, 1.0), 0);
    for item in group.walk().filter(|item| role(item) == Some(part)) {
        match item {
            Item::Shape(figure) => shape(figure, &mut pen, &mut emit),
            Item::Text(text) => {
                emit(Operation::Font(text.font.size(), text.font.name()));
                emit(Operation::Pen(text.color));
                let wanted = font_flags(text);
                if std::mem::replace(&mut flags, wanted) != wanted {
                    emit(Operation::FontFlags(wanted));
                }
                let Text { at, align, width, .. } = *text;
                emit(Operation::Text { at, align, width, text: &text.text });
            }
            Item::Image(image) => emit(Operation::Image(image.bounds, &image.path)),
            Item::Anchor(_) => {}
        }
    }
}

fn shape(shape: &Shape, pen: &mut Stroke, emit: &mut impl FnMut(Operation<'_>)) {
    let wanted = shape.stroke.unwrap_or(Stroke { color: Color::TRANSPARENT, ..*pen });
    if wanted.width != pen.width {
        emit(Operation::Style(&format!("setlinewidth({})", wanted.width)));
    }
    if wanted.dash != pen.dash {
        emit(Operation::Style(match wanted.dash {
            Dash::Solid => "solid",
            Dash::Dashed => "dashed",
            Dash::Dotted => "dotted",
        }));
    }
    *pen = wanted;
    emit(Operation::Pen(pen.color));
    shape.fill.iter().for_each(|fill| emit(Operation::Fill(fill)));
    let filled = shape.fill.is_some();
    emit(match &shape.geometry {
        Geometry::Ellipse { centre, radii } => {
            Operation::Ellipse { filled, centre: *centre, radii: radii.to_point() }
        }
        Geometry::Polygon(points) => Operation::Points(if filled { b'P' } else { b'p' }, points),
        Geometry::Bezier(points) => Operation::Points(if filled { b'B' } else { b'b' }, points),
        Geometry::Polyline(points) => Operation::Points(b'L', points),
    });
}

fn font_flags(text: &Text<'_>) -> u8 {
    let (bold, italic) = (text.font.is_bold(), text.font.is_italic());
    let bits =
        [(bold, 1), (italic, 2), (text.underline, 4), (text.strike, 32), (text.overline, 64)];
    bits.iter().filter(|bit| bit.0).map(|bit| bit.1).sum()
}

/// `#rrggbb`, or `#rrggbbaa` unless it is opaque.
pub(super) fn color(text: &mut Buffer, color: Color) -> &mut Buffer {
    text.byte(b'#').hex(color.r).hex(color.g).hex(color.b);
    if color.is_opaque() { text } else { text.hex(color.a) }
}

/// Writes one operation inside a quoted DOT string.
pub(super) fn write_xdot(operation: Operation<'_>, source: Source<'_>, text: &mut Buffer) {
    let place = |text: &mut Buffer, point| _ = text.point(source.map(point), b' ').byte(b' ');
    match operation {
        Operation::Pen(ink) => counted_color(text.str("c "), ink),
        Operation::Fill(Fill::Solid(ink)) => counted_color(text.str("C "), *ink),
        Operation::Fill(Fill::Linear(course)) => gradient(text, course, false, source),
        Operation::Fill(Fill::Radial(course)) => gradient(text, course, true, source),
        Operation::Style(style) => counted(text.str("S "), style),
        Operation::Font(size, name) => counted(text.str("F ").num(size).byte(b' '), name),
        Operation::FontFlags(flags) => _ = text.str("t ").count(flags.into()).byte(b' '),
        Operation::Ellipse { filled, centre, radii } => {
            place(text.str(if filled { "E " } else { "e " }), centre);
            text.point(radii, b' ').byte(b' ');
        }
        Operation::Points(letter, points) => {
            // JSON's `B` is a filled spline, and xdot's an unfilled one.
            let letter = match letter {
                b'B' => b'b',
                b'b' => b'B',
                _ => letter,
            };
            text.byte(letter).byte(b' ').count(points.len()).byte(b' ');
            points.iter().for_each(|&point| place(text, point));
        }
        Operation::Text { at, align, width, text: run } => {
            place(text.str("T "), at);
            text.str(match align {
                HAlign::Left => "-1 ",
                HAlign::Centre => "0 ",
                HAlign::Right => "1 ",
            });
            counted(text.num(width).byte(b' '), run);
        }
        Operation::Image(bounds, path) => {
            place(text.str("I "), Point::new(bounds.x0, bounds.y1));
            counted(text.num(bounds.width()).byte(b' ').num(bounds.height()).byte(b' '), path);
        }
    }
}

/// `length -bytes`. As in Graphviz, the length is taken before backslashes are doubled.
fn counted(text: &mut Buffer, value: &str) {
    text.count(value.len()).str(" -");
    for byte in value.bytes() {
        text.str(if matches!(byte, b'"' | b'\\') { "\\" } else { "" }).byte(byte);
    }
    text.byte(b' ');
}

fn counted_color(text: &mut Buffer, ink: Color) {
    color(text.str(if ink.is_opaque() { "7 -" } else { "9 -" }), ink).byte(b' ');
}

fn gradient(text: &mut Buffer, course: &Gradient, radial: bool, source: Source<'_>) {
    let mut inner = Buffer::default();
    for (point, radius) in [(course.from, course.radii.0), (course.to, course.radii.1)] {
        inner.point(source.map(point), b' ').byte(b' ');
        if radial {
            inner.num(radius).byte(b' ');
        }
    }
    inner.count(course.stops.len()).byte(b' ');
    for stop in &course.stops {
        counted_color(inner.fine(stop.offset).byte(b' '), stop.color);
    }
    let (inner, [open, close]) =
        (inner.as_bytes().trim_ascii_end(), *if radial { b"()" } else { b"[]" });
    text.str("C ").count(inner.len() + 2).str(" -").byte(open).bytes(inner).byte(close).byte(b' ');
}
