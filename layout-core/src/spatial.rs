//! A spatial index: which items may be near a box or a line.

use std::ops::RangeInclusive;

use kurbo::{Line, Rect};

/// Items by the square cells that they touch. What lies outside the grid counts as in its outer cells.
pub struct Grid {
    area: Rect,
    cell: f64,
    columns: usize,
    cells: Vec<Vec<u32>>,
}

impl Grid {
    /// A grid for about `count` items.
    pub fn new(area: Rect, count: usize) -> Self {
        let count = count.max(1) as f64;
        let cell = (area.area() / count).sqrt().max(area.size().max_side() / count).max(30.0);
        let (columns, rows) =
            ((area.width() / cell) as usize + 1, (area.height() / cell) as usize + 1);
        Self { area, cell, columns, cells: vec![Vec::new(); columns * rows] }
    }

    fn cells_under(&self, bounds: Rect) -> impl Iterator<Item = usize> + use<> {
        let columns = self.columns;
        let span = |low: f64, high: f64, count: usize| -> RangeInclusive<usize> {
            ((low / self.cell) as usize).min(count - 1)
                ..=((high / self.cell) as usize).min(count - 1)
        };
        let across = span(bounds.x0 - self.area.x0, bounds.x1 - self.area.x0, columns);
        let down =
            span(bounds.y0 - self.area.y0, bounds.y1 - self.area.y0, self.cells.len() / columns);
        down.flat_map(move |row| across.clone().map(move |column| row * columns + column))
    }

    /// Small boxes that together cover `line`.
    pub fn cover(&self, line: Line) -> impl Iterator<Item = Rect> + use<> {
        let count = (line.length() / self.cell).clamp(1.0, self.cells.len() as f64).ceil();
        (0..count as usize).map(move |step| {
            Rect::from_points(
                line.p0.lerp(line.p1, step as f64 / count),
                line.p0.lerp(line.p1, (step + 1) as f64 / count),
            )
        })
    }

    pub fn insert(&mut self, item: u32, bounds: Rect) {
        for cell in self.cells_under(bounds) {
            if self.cells[cell].last() != Some(&item) {
                self.cells[cell].push(item);
            }
        }
    }

    /// Whether some cell under `bounds` holds more than `most` items.
    pub fn is_crowded(&self, bounds: Rect, most: usize) -> bool {
        self.cells_under(bounds).any(|cell| self.cells[cell].len() > most)
    }

    /// An item may come more than once.
    pub fn near(&self, bounds: Rect) -> impl Iterator<Item = u32> {
        self.cells_under(bounds).flat_map(|cell| self.cells[cell].iter().copied())
    }
}
