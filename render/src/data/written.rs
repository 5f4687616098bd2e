//! The drawing operations that the file itself holds, which `xdot_json` passes on.

use dot_model::{Color, HAlign};
use dot_syntax::xdot;
use kurbo::{Point, Rect};

use super::operations::Operation;
use crate::scene::{Fill, Gradient, Stop};

/// Gives `emit` the operations in the value of an attribute such as `_draw_`, with their coordinates unchanged.
pub(super) fn each(value: &str, emit: &mut dyn FnMut(Operation<'_>)) {
    let point = |[x, y]: [f64; 2]| Point::new(x, y);
    let all = |points: Vec<[f64; 2]>| points.into_iter().map(point).collect::<Vec<_>>();
    let color = |name| Color::parse(name).unwrap_or(Color::BLACK);
    for operation in xdot::operations(value).flatten() {
        match operation {
            xdot::Operation::Ellipse { filled, centre, radii } => {
                emit(Operation::Ellipse { filled, centre: point(centre), radii: point(radii) });
            }
            xdot::Operation::Polygon { filled, points } => {
                emit(Operation::Points(if filled { b'P' } else { b'p' }, &all(points)));
            }
            xdot::Operation::Spline { filled, points } => {
                emit(Operation::Points(if filled { b'B' } else { b'b' }, &all(points)));
            }
            xdot::Operation::Polyline(points) => emit(Operation::Points(b'L', &all(points))),
            xdot::Operation::Text { at, side, width, text } => {
                let align = [HAlign::Left, HAlign::Centre, HAlign::Right][(side + 1) as usize];
                emit(Operation::Text { at: point(at), align, width, text });
            }
            xdot::Operation::Image { corner: [x, y], size: [width, height], path } => {
                emit(Operation::Image(Rect::new(x, y - height, x + width, y), path));
            }
            xdot::Operation::Pen(name) => emit(Operation::Pen(color(name))),
            xdot::Operation::Fill(name) => emit(Operation::Fill(&Fill::Solid(color(name)))),
            xdot::Operation::Gradient(xdot::Gradient { ends: [from, to], radii, stops }) => {
                let stop = |(offset, name)| Stop { offset, color: color(name) };
                let course = Box::new(Gradient {
                    from: point(from),
                    to: point(to),
                    radii: radii.unwrap_or_default().into(),
                    stops: stops.into_iter().map(stop).collect(),
                });
                let kind = if radii.is_some() { Fill::Radial } else { Fill::Linear };
                emit(Operation::Fill(&kind(course)));
            }
            xdot::Operation::Style(style) => emit(Operation::Style(style)),
            xdot::Operation::Font { size, name } => emit(Operation::Font(size, name)),
            xdot::Operation::FontFlags(flags) => emit(Operation::FontFlags(flags)),
        }
    }
}
