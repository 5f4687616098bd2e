//! A copy of a small part of the config with some items lifted out, in which to try them elsewhere.

use crate::dynadag::config::{Config, Girth, Home, ItemId};
use crate::keyed::IndexSet;

/// Passing through a tall node counts as this many crossings.
const NODE_WEIGHT: f32 = 30.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Cell {
    pub x: f64,
    pub girth: Girth,
    pub home: Option<Home>,
    pub is_lifted: bool,
}

/// A piece of an edge, or of a tall node, from one row to the next.
#[derive(Clone, Copy, Debug)]
pub(super) struct Segment {
    pub upper: f64,
    pub lower: f64,
    pub weight: f32,
}

impl Segment {
    pub fn of_edge(upper: f64, lower: f64) -> Self {
        Self { upper, lower, weight: 1.0 }
    }

    pub fn of_node(x: f64) -> Self {
        Self { upper: x, lower: x, weight: NODE_WEIGHT }
    }
}

/// A row, and the segments that lead down from it.
#[derive(Debug, Default)]
pub(super) struct Strip {
    pub top: i64,
    pub cells: Vec<Cell>,
    pub segments: Vec<Segment>,
    /// How many of the segments are not lifted.
    fixed: usize,
}

impl Strip {
    pub fn add(&mut self, cell: Cell) {
        self.cells.insert(self.cells.partition_point(|other| other.x <= cell.x), cell);
    }

    /// Lifts again whatever has been put back.
    pub fn reset(&mut self) {
        self.cells.retain(|cell| !cell.is_lifted);
        self.segments.truncate(self.fixed);
    }

    /// The weight of the segments that one from `upper` to `lower` would cross.
    pub fn crossings(&self, upper: f64, lower: f64) -> f32 {
        let crossed = self.segments.iter().filter(|s| (s.upper - upper) * (s.lower - lower) < 0.0);
        crossed.map(|segment| segment.weight).sum()
    }

    /// [`Self::crossings`] from each of `starts` to each of `ends`, start by start. Both are
    /// sorted. `starts` lie in this row if `is_down`, and else in the next.
    pub fn crossing_table(&self, starts: &[f64], ends: &[f64], is_down: bool) -> Vec<f32> {
        let width = ends.len() + 1;
        // Differences along both axes: a segment crosses the candidates that start on one side of
        // it and end on the other, which makes two rectangles of the table.
        let mut table = vec![0.0; (starts.len() + 1) * width];
        for &Segment { upper, lower, weight } in &self.segments {
            let (from, to) = if is_down { (upper, lower) } else { (lower, upper) };
            let ([before, after], [short, past]) = (bracket(starts, from), bracket(ends, to));
            table[past] += weight;
            table[before * width + past] -= weight;
            table[after * width] += weight;
            table[after * width + short] -= weight;
        }
        let mut sums = Vec::with_capacity(starts.len() * ends.len());
        let mut columns = vec![0.0; ends.len()];
        for row in table.chunks(width).take(starts.len()) {
            let mut run = 0.0;
            for (column, step) in columns.iter_mut().zip(row) {
                run += step;
                *column += run;
            }
            sums.extend_from_slice(&columns);
        }
        sums
    }
}

/// How many of the sorted `places` are less than `x`, and how many are no greater.
fn bracket(places: &[f64], x: f64) -> [usize; 2] {
    let less = places.partition_point(|&place| place < x);
    [less, less + places[less..].iter().take_while(|&&place| place == x).count()]
}

/// Copies the rows in `top..end` from `left` to `right`. A segment with neither end in that span
/// is left out: it crosses all that lie within the span, or none.
pub(super) fn strips(
    config: &Config,
    (top, end): (i64, i64),
    (left, right): (f64, f64),
    is_lifted: impl Fn(ItemId) -> bool,
    edges: &IndexSet<crate::EdgeKey>,
) -> Vec<Strip> {
    let mut strips: Vec<Strip> = Vec::new();
    let mut rows = config.rows(top, end).peekable();
    while let Some((top, row)) = rows.next() {
        let mut strip = Strip { top, ..Strip::default() };
        let next_top = rows.peek().map(|&(top, _)| top);
        let is_kept = |edge| !edges.contains(edge);
        for &id in config.between(row, left, right).iter().filter(|&&id| !is_lifted(id)) {
            let item = &config.items[id];
            strip.cells.push(Cell {
                x: item.x,
                girth: item.girth,
                home: item.home,
                is_lifted: false,
            });
            if next_top.is_some_and(|next| item.end > next) {
                strip.segments.push(Segment::of_node(item.x));
            } else if next_top.is_some() {
                let downs = item.downs.iter().filter(|link| is_kept(&link.edge));
                strip
                    .segments
                    .extend(downs.map(|link| Segment::of_edge(item.x, config.items[link.to].x)));
            }
            if let Some(above) = strips.last_mut().filter(|_| item.top == top) {
                let ups = item.ups.iter().map(|link| config.items[link.to].x);
                let from_outside = ups.filter(|x| !(left..=right).contains(x));
                above.segments.extend(from_outside.map(|x| Segment::of_edge(x, item.x)));
            }
        }
        strips.push(strip);
    }
    strips.iter_mut().for_each(|strip| strip.fixed = strip.segments.len());
    strips
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_agrees_with_counting_one_by_one() {
        let segments =
            (0..30).map(|i| Segment::of_edge(f64::from(i * 7 % 11), f64::from(i * 5 % 13)));
        let strip = Strip { segments: segments.collect(), ..Strip::default() };
        let (starts, ends) = ([-1.0, 2.0, 4.5, 12.0], [0.0, 6.5, 9.0]);
        let down = starts.iter().flat_map(|&a| ends.map(|b| strip.crossings(a, b)));
        assert_eq!(strip.crossing_table(&starts, &ends, true), down.collect::<Vec<_>>());
        let up = starts.iter().flat_map(|&a| ends.map(|b| strip.crossings(b, a)));
        assert_eq!(strip.crossing_table(&starts, &ends, false), up.collect::<Vec<_>>());
    }
}
