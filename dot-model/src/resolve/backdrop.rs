//! Reads the xdot operations in `_background`.

use dot_syntax::Limit;
use kurbo::{Point, Rect, Vec2};

use super::values::Values;
use crate::attribute::Attr;
use crate::style::Style;
use crate::value;
use crate::{Blend, Color, Decoration, Font, Geometry, HAlign, Mark, Paint, Stroke, TextRun};

pub(super) fn read(values: Values<'_>) -> Vec<Mark> {
    let Some(rest) = values.text(Attr::Background) else { return Vec::new() };
    let (pen, fill) = (Stroke::solid(Color::BLACK, 1.0), Paint::Solid(Color::BLACK));
    let mut reader = Reader { values, rest, pen, fill, font: Font::default(), marks: Vec::new() };
    while let Some(operation) = reader.word() {
        if reader.operation(operation).is_none() {
            values.reject::<()>(Attr::Background, "drawing operations, as `-Txdot` writes them");
            break;
        }
    }
    reader.marks
}

struct Reader<'a> {
    values: Values<'a>,
    rest: &'a str,
    pen: Stroke,
    fill: Paint,
    font: Font,
    marks: Vec<Mark>,
}

impl<'a> Reader<'a> {
    fn operation(&mut self, operation: &str) -> Option<()> {
        let (cx, span) = (self.values.cx, self.values.span(Attr::Background));
        match operation {
            "e" | "E" | "p" | "P" | "b" | "B" | "L" => {
                let geometry = self.geometry(operation)?;
                let fill = matches!(operation, "E" | "P" | "B").then(|| self.fill.clone());
                self.marks.push(Mark::Shape(geometry, fill, Some(self.pen)));
            }
            "c" => self.pen.color = cx.color(self.text()?, "", span),
            "C" => self.fill = self.paint()?,
            "S" => {
                let style = Style::parse(self.text()?, span, cx);
                match style.pen_width {
                    Some(width) => self.pen.width = width,
                    None => self.pen.dash = style.dash,
                }
            }
            "F" => {
                let size = self.number()?.max(1.0);
                self.font = cx.font(self.text()?, size, span);
            }
            "t" => _ = self.number()?,
            "T" => {
                let (at, side, _, text) =
                    (self.point()?, self.number()?, self.number()?, self.text()?);
                self.marks.push(Mark::Text(TextRun {
                    text: text.into(),
                    at,
                    align: [HAlign::Left, HAlign::Centre, HAlign::Right]
                        [(side.clamp(-1.0, 1.0) + 1.0) as usize],
                    width: cx.measure(text, &self.font).width,
                    font: self.font.clone(),
                    color: self.pen.color,
                    decoration: Decoration::default(),
                }));
            }
            "I" => {
                let (corner, extent) = (self.point()?, self.point()?.to_vec2());
                let bounds = Rect::from_points(corner, corner + extent);
                let picture = cx.picture(self.text()?, span);
                self.marks.extend(picture.map(|(path, _)| Mark::Image(path, bounds)));
            }
            _ => return None,
        }
        Some(())
    }

    fn geometry(&mut self, operation: &str) -> Option<Geometry> {
        if let "e" | "E" = operation {
            let (centre, radii) = (self.point()?, self.point()?);
            return Some(Geometry::Ellipse {
                centre,
                radii: Vec2::new(radii.x.abs(), radii.y.abs()),
            });
        }
        let count = self.number()? as usize;
        let points = (0..count).map(|_| self.point()).collect::<Option<Vec<_>>>()?;
        match operation {
            "b" | "B" => (count % 3 == 1).then_some(Geometry::Bezier(points)),
            "L" => Some(Geometry::Polyline(points)),
            _ => Some(Geometry::Polygon(points)),
        }
    }

    /// A colour, or the first and last of a gradient's.
    fn paint(&mut self) -> Option<Paint> {
        let (cx, span) = (self.values.cx, self.values.span(Attr::Background));
        let text = self.text()?;
        let Some(gradient) = text.strip_prefix(['[', '(']) else {
            return Some(Paint::Solid(cx.color(text, "", span)));
        };
        let after = std::mem::replace(&mut self.rest, gradient);
        let radial = text.starts_with('(');
        let ends =
            (0..if radial { 6 } else { 4 }).map(|_| self.number()).collect::<Option<Vec<_>>>()?;
        let stops = (0..self.number()? as usize).map(|_| self.number().and_then(|_| self.text()));
        let stops = stops.collect::<Option<Vec<_>>>()?;
        self.rest = after;
        let colors = [stops.first()?, stops.last()?].map(|name| cx.color(name, "", span));
        let angle =
            if radial { 0.0 } else { (ends[3] - ends[1]).atan2(ends[2] - ends[0]).to_degrees() };
        Some(Paint::Blend(Blend { colors, step: None, angle, radial }))
    }

    fn word(&mut self) -> Option<&'a str> {
        let text = self.rest.trim_start();
        let (word, rest) = text.split_at(text.find(char::is_whitespace).unwrap_or(text.len()));
        self.rest = rest;
        Some(word).filter(|word| !word.is_empty())
    }

    fn number(&mut self) -> Option<f64> {
        let number = value::number(self.word()?)?;
        self.values
            .cx
            .allows(Limit::Size, number, self.values.span(Attr::Background))
            .then_some(number)
    }

    fn point(&mut self) -> Option<Point> {
        Some(Point::new(self.number()?, -self.number()?))
    }

    /// `length -bytes`
    fn text(&mut self) -> Option<&'a str> {
        let length = self.number()? as usize;
        let (text, rest) = self.rest.trim_start().strip_prefix('-')?.split_at_checked(length)?;
        self.rest = rest;
        Some(text)
    }
}
