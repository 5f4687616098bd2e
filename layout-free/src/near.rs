//! Which boxes overlap.

use kurbo::{Point, Rect, Vec2};
use layout_core::Lists;

/// In one cell, a box is tried against at most this many others.
const CROWD: usize = 24;

/// The box that reaches `half` from its centre.
#[inline]
pub(crate) fn box_about(centre: Point, half: Vec2) -> Rect {
    Rect::from_points(centre - half, centre + half)
}

/// Finds the boxes that overlap once they have `growth` times their size, through a grid. Gives the bodies that were
/// in too great a crowd to be tried against all of it.
pub(crate) fn near_pairs(
    centres: &[Point],
    halves: &[Vec2],
    growth: f64,
    pairs: &mut Vec<[u32; 2]>,
) -> Vec<u32> {
    pairs.clear();
    let boxes: Vec<Rect> = centres
        .iter()
        .zip(halves)
        .map(|(&centre, &half)| box_about(centre, half * growth))
        .collect();
    let meet = |a: u32, b: u32| {
        let (a, b) = (boxes[a as usize], boxes[b as usize]);
        (a.x0 < b.x1) & (b.x0 < a.x1) & (a.y0 < b.y1) & (b.y0 < a.y1)
    };
    let count = boxes.len() as u32;
    if boxes.len() <= 2 * CROWD {
        pairs.extend(
            (0..count)
                .flat_map(|a| (a + 1..count).map(move |b| [a, b]))
                .filter(|&[a, b]| meet(a, b)),
        );
        return Vec::new();
    }
    let grid = Grid::new(&boxes);
    let cells = Lists::new(
        grid.columns * grid.rows,
        boxes
            .iter()
            .zip(0..)
            .flat_map(|(&bounds, body)| grid.cells(bounds).map(move |cell| (cell, body))),
    );
    let mut crowded = Vec::new();
    for (bodies, cell) in cells.iter().zip(0..) {
        crowded.extend(bodies.iter().filter(|_| bodies.len() > CROWD));
        for (at, &a) in bodies.iter().enumerate() {
            for &b in bodies[at + 1..].iter().take(CROWD).filter(|&&b| meet(a, b)) {
                // Of the cells that two boxes share, one holds the corner of their overlap.
                let corner = boxes[a as usize].intersect(boxes[b as usize]).origin();
                if grid.cell(grid.place(corner)) == cell {
                    pairs.push([a, b]);
                }
            }
        }
    }
    crowded
}

struct Grid {
    origin: Point,
    /// Cells to a point, on each axis.
    rate: Vec2,
    columns: usize,
    rows: usize,
}

impl Grid {
    /// Cells are about twice as large as a box, but there are only so many for each.
    fn new(boxes: &[Rect]) -> Self {
        const CELLS_PER_BOX: f64 = 4.0;
        let whole = boxes.iter().fold(boxes[0], |whole, &bounds| whole.union(bounds));
        let count = boxes.len() as f64;
        let mean = boxes.iter().fold(Vec2::splat(1.0), |sum, bounds| sum + bounds.size().to_vec2())
            * 2.0
            / count;
        let wanted = [whole.width() / mean.x, whole.height() / mean.y]
            .map(|cells| cells.clamp(1.0, CELLS_PER_BOX * count));
        let excess = (wanted[0] * wanted[1] / (CELLS_PER_BOX * count)).sqrt().max(1.0);
        let [columns, rows] = wanted.map(|cells| (cells / excess).ceil().max(1.0));
        let rate = Vec2::new(columns / whole.width().max(1.0), rows / whole.height().max(1.0));
        Self { origin: whole.origin(), rate, columns: columns as usize, rows: rows as usize }
    }

    #[inline]
    fn place(&self, point: Point) -> [usize; 2] {
        let from = point - self.origin;
        [
            ((from.x * self.rate.x) as usize).min(self.columns - 1),
            ((from.y * self.rate.y) as usize).min(self.rows - 1),
        ]
    }

    #[inline]
    fn cell(&self, [column, row]: [usize; 2]) -> u32 {
        (row * self.columns + column) as u32
    }

    fn cells(&self, bounds: Rect) -> impl Iterator<Item = u32> + Clone {
        let (first, last) =
            (self.place(bounds.origin()), self.place(Point::new(bounds.x1, bounds.y1)));
        (first[1]..last[1] + 1).flat_map(move |row| {
            (first[0]..last[0] + 1).map(move |column| self.cell([column, row]))
        })
    }
}
