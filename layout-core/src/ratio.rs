//! Spreading a drawing to the shape that `ratio` asks for. Nodes move apart, and keep their size.

use dot_model::{GraphRules, Ratio};
use kurbo::{Size, Vec2};

/// `ratio=auto` never shrinks a drawing to less than this to save pages.
const LEAST_PAGE_SCALE: f64 = 0.5;
const GREATEST_STRETCH: f64 = 1000.0;

/// The factors on x and y, if there are to be any, for a drawing of the `natural` size whose nodes' `centres` span so much.
pub fn stretch_for_ratio(rules: &GraphRules, natural: Size, centres: Size) -> Option<Vec2> {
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
    let wanted = match rules.ratio? {
        Ratio::Aspect(aspect) => of_shape(aspect),
        Ratio::Fill => filling(rules.size?),
        Ratio::Expand => natural * scale_to_fit(natural, rules.size?).max(1.0),
        Ratio::Auto => {
            let page = rules.page.filter(|&page| scale_to_fit(natural, page) < 1.0)?;
            let shrunk = natural * scale_to_fit(natural, page).max(LEAST_PAGE_SCALE);
            let pages = |length: f64, page: f64| page * (length / page - 1e-6).ceil();
            filling(Size::new(pages(shrunk.width, page.width), pages(shrunk.height, page.height)))
        }
        _ => return None,
    };
    let more = wanted - natural;
    let factor = |more: f64, span: f64| {
        if span > 1.0 && more > 0.0 { (1.0 + more / span).min(GREATEST_STRETCH) } else { 1.0 }
    };
    Some(Vec2::new(factor(more.width, centres.width), factor(more.height, centres.height)))
}

fn scale_to_fit(size: Size, room: Size) -> f64 {
    (room.width / size.width).min(room.height / size.height)
}
