//! Packing boxes: into the cells of a grid, or into a near square.

use dot_model::{Pack, PackMode};
use kurbo::{Point, Rect, Size, Vec2};

/// The widths that are tried, as shares of the side of a square with the boxes' area.
const WIDTHS: [f64; 7] = [1.0, 1.1, 1.2, 1.35, 1.5, 1.75, 0.85];

/// A box, and its place in the order that `sortv` asks for.
pub struct Item {
    pub bounds: Rect,
    pub sortv: i64,
}

/// How far to move each item.
pub fn shifts(items: &[Item], rules: Pack) -> Vec<Vec2> {
    let gap = if rules.mode == PackMode::Array { rules.margin } else { 2.0 * rules.margin };
    let size = |item: usize| items[item].bounds.size() + Size::new(gap, gap);
    let mut order: Vec<usize> = (0..items.len()).collect();
    if rules.by_sortv {
        order.sort_by_key(|&item| items[item].sortv);
    } else if !rules.input_order {
        let bulk = |item: usize| {
            size(item).height + if rules.mode == PackMode::Array { size(item).width } else { 0.0 }
        };
        order.sort_by(|&a, &b| bulk(b).total_cmp(&bulk(a)));
    }
    let sizes: Vec<Size> = order.iter().map(|&item| size(item)).collect();
    let corners =
        if rules.mode == PackMode::Array { in_grid(&sizes, rules) } else { in_square(&sizes) };
    let mut shifts = vec![Vec2::ZERO; items.len()];
    order
        .into_iter()
        .zip(corners)
        .for_each(|(item, corner)| shifts[item] = corner - items[item].bounds.origin());
    shifts
}

fn in_grid(sizes: &[Size], rules: Pack) -> Vec<Point> {
    let per_line = rules
        .columns
        .map_or((sizes.len() as f64).sqrt().ceil() as usize, |count| count as usize)
        .clamp(1, sizes.len().max(1));
    let cell = |index: usize| {
        if rules.column_major {
            (index / per_line, index % per_line)
        } else {
            (index % per_line, index / per_line)
        }
    };
    let (mut widths, mut heights) = (vec![0.0f64; sizes.len()], vec![0.0f64; sizes.len()]);
    for (index, size) in sizes.iter().enumerate() {
        let (column, row) = cell(index);
        (widths[column], heights[row]) =
            (widths[column].max(size.width), heights[row].max(size.height));
    }
    let starts = |lengths: &[f64]| {
        lengths
            .iter()
            .scan(0.0, |sum, length| Some(std::mem::replace(sum, *sum + length)))
            .collect::<Vec<f64>>()
    };
    let (lefts, tops) = (starts(&widths), starts(&heights));
    let corner = |(index, size): (usize, &Size)| {
        let (column, row) = cell(index);
        Point::new(
            lefts[column] + rules.h_align.fraction() * (widths[column] - size.width),
            tops[row] + rules.v_align.fraction() * (heights[row] - size.height),
        )
    };
    sizes.iter().enumerate().map(corner).collect()
}

fn in_square(sizes: &[Size]) -> Vec<Point> {
    let side = sizes.iter().map(|size| size.area()).sum::<f64>().sqrt();
    let widest = sizes.iter().map(|size| size.width).fold(0.0, f64::max);
    let tries = WIDTHS.into_iter().map(|share| on_shelves(sizes, (share * side).max(widest)));
    let bulk = |size: Size| size.area() * (size.max_side() / size.min_side().max(1.0)).powf(0.25);
    tries.min_by(|a, b| bulk(a.0).total_cmp(&bulk(b.0))).map(|best| best.1).unwrap_or_default()
}

/// Fills shelves from left to right. A box that fits under the last one, within the shelf, goes there.
fn on_shelves(sizes: &[Size], width: f64) -> (Size, Vec<Point>) {
    let (mut shelf, mut whole) = (Rect::ZERO, Size::ZERO);
    let mut column = Rect::ZERO;
    let corners = sizes.iter().map(|&size| {
        let corner = if column.y1 + size.height <= shelf.y1 && column.x0 + size.width <= width {
            Point::new(column.x0, column.y1)
        } else if shelf.x1 + size.width <= width {
            Point::new(shelf.x1, shelf.y0)
        } else {
            shelf = Rect::new(0.0, shelf.y1, 0.0, shelf.y1);
            shelf.origin()
        };
        column = Rect::from_origin_size(corner, size);
        shelf = shelf.union(column);
        whole = whole.max(Size::new(shelf.x1, shelf.y1));
        corner
    });
    let corners = corners.collect();
    (whole, corners)
}
