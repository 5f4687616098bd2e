//! Spreading a drawing to the shape that `ratio` asks for. Nodes move apart, and keep their size.

use dot_model::Ratio;
use kurbo::{Rect, Size, Vec2};

use super::Placed;
use crate::input::Input;

/// `ratio=auto` never shrinks a drawing to less than this to save pages.
const LEAST_PAGE_SCALE: f64 = 0.5;
const GREATEST_STRETCH: f64 = 1000.0;

/// The factors on x and y, if there are to be any.
pub(super) fn stretch(input: &Input, placed: &Placed) -> Option<Vec2> {
    let ratio = input.rules.ratio.filter(|_| input.is_whole && placed.bands.len() > 1)?;
    let vertices =
        placed.ordered.rows.items().iter().filter(|&&vertex| placed.band(vertex).is_solid);
    let whole = vertices
        .clone()
        .map(|&vertex| placed.extent(vertex))
        .chain(placed.boxes[1..].iter().copied())
        .reduce(|a, b| a.union(b))?;
    let centres = vertices
        .map(|&vertex| Rect::from_origin_size(placed.centre(vertex), Size::ZERO))
        .reduce(|a, b| a.union(b))?;
    let natural = input.frame.size(whole.size());
    let of_shape = |aspect: f64| {
        Size::new(
            natural.width.max(natural.height / aspect),
            natural.height.max(natural.width * aspect),
        )
    };
    let filling = |size: Size| {
        if natural.width < size.width && natural.height < size.height {
            size
        } else {
            of_shape(size.height / size.width)
        }
    };
    let wanted = match ratio {
        Ratio::Aspect(aspect) => of_shape(aspect),
        Ratio::Fill => filling(input.rules.size?),
        Ratio::Expand => natural * scale_to_fit(natural, input.rules.size?).max(1.0),
        Ratio::Auto => {
            let page = input.rules.page.filter(|&page| scale_to_fit(natural, page) < 1.0)?;
            let shrunk = natural * scale_to_fit(natural, page).max(LEAST_PAGE_SCALE);
            let pages = |length: f64, page: f64| page * (length / page - 1e-6).ceil();
            filling(Size::new(pages(shrunk.width, page.width), pages(shrunk.height, page.height)))
        }
        _ => return None,
    };
    let more = input.frame.size(wanted) - whole.size();
    let factor = |more: f64, span: f64| {
        if span > 1.0 && more > 0.0 { (1.0 + more / span).min(GREATEST_STRETCH) } else { 1.0 }
    };
    Some(Vec2::new(factor(more.width, centres.width()), factor(more.height, centres.height())))
}

fn scale_to_fit(size: Size, room: Size) -> f64 {
    (room.width / size.width).min(room.height / size.height)
}
