//! How far the rows and their vertices move apart for `ratio`.

use kurbo::{Rect, Size, Vec2};
use layout_core::stretch_for_ratio;

use super::Placed;
use crate::input::Input;

/// The factors on x and y, if there are to be any.
pub(super) fn stretch(input: &Input, placed: &Placed) -> Option<Vec2> {
    input.rules.ratio.filter(|_| input.is_whole && placed.bands.len() > 1)?;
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
    let [whole, centres] = [whole, centres].map(|bounds| input.frame.size(bounds.size()));
    Some(input.frame.size(stretch_for_ratio(input.rules, whole, centres)?.to_size()).to_vec2())
}
