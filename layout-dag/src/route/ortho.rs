//! Right-angled edges that change rank: down through each row, and across on a track between rows.

use dot_model::Splines;
use kurbo::Point;

use super::stubs::chain_headings;
use super::{Router, Scratch, Trace};
use crate::layers::{Kind, LOWER, UPPER};

/// An edge that is this near to its place does not jog for the rest.
const SLIVER: f64 = 2.5;
/// The furthest that a run is moved aside to keep it off another.
const NUDGE: f64 = 7.0;

impl Router<'_> {
    /// The curve from top to bottom of the chain in `scratch.steps`.
    pub(super) fn ortho(&self, edge: u32, upper_end: usize, scratch: &mut Scratch) -> Trace {
        let placed = self.placed;
        let layers = &placed.ordered.layers;
        let Scratch { steps, line, .. } = scratch;
        let headings = chain_headings(self.input, placed, steps);
        let stub = |end: usize, (link, _): (u32, u32), x: f64| {
            self.stub(
                edge,
                upper_end ^ end,
                headings[end],
                x - placed.xs[layers.links[link as usize].ends[end] as usize],
            )
        };
        let (first, last) = (steps[0], steps[steps.len() - 1]);
        line.extend(stub(UPPER, first, placed.tracks.run(first.0, first.1).xs[UPPER]).points());
        let mut label = None;
        let mut track_y = 0.0;
        for &(link, strand) in steps.iter() {
            let ends = layers.links[link as usize].ends;
            let run = placed.tracks.run(link, strand);
            track_y = self.track_y(layers.vertices[ends[UPPER] as usize].row as usize, run.track);
            if run.track > 0 && (line[line.len() - 1].x - run.xs[LOWER]).abs() > SLIVER {
                jog(line, track_y, run.xs[LOWER]);
            }
            if let Kind::Label(_) = layers.vertices[ends[LOWER] as usize].kind {
                label = Some(self.label_in(
                    edge,
                    placed.xs[ends[LOWER] as usize],
                    placed.extent(ends[LOWER]),
                ));
            }
        }
        let arrival = stub(LOWER, last, line[line.len() - 1].x);
        // An edge that goes round its node arrives beside the place that its run was made for.
        match line.last_mut().filter(|corner| corner.y == track_y) {
            Some(corner)
                if (corner.x - arrival.last().x).abs() > NUDGE
                    || placed.tracks.run(last.0, last.1).has_leeway() =>
            {
                corner.x = arrival.last().x
            }
            Some(_) => {
                let row = layers.vertices[layers.links[last.0 as usize].ends[UPPER] as usize].row
                    as usize;
                jog(line, self.track_y(row, placed.tracks.counts[row] + 1), arrival.last().x);
            }
            None => jog(line, track_y, arrival.last().x),
        }
        line.extend(arrival.points().iter().rev());
        straighten(line);
        Trace { curve: scratch.draw(Splines::Ortho), label }
    }

    fn track_y(&self, row: usize, track: u32) -> f64 {
        self.placed.tracks.y(row, track, &self.placed.bands)
    }
}

/// Goes down to `y`, and across to `x`.
fn jog(line: &mut Vec<Point>, y: f64, x: f64) {
    let from = line[line.len() - 1].x;
    if (from - x).abs() > 0.3 {
        line.extend([Point::new(from, y), Point::new(x, y)]);
    }
}

/// Squares up pieces that are a hair off upright, and drops points that are not corners.
pub(super) fn straighten(line: &mut Vec<Point>) {
    let mut kept: Vec<Point> = Vec::with_capacity(line.len());
    for mut point in line.drain(..) {
        if let Some(last) = kept.last().filter(|last| (last.x - point.x).abs() <= 0.3) {
            point.x = last.x;
        }
        if let [.., before, last] = kept[..]
            && ((before.x == last.x && last.x == point.x)
                || (before.y == last.y && last.y == point.y))
        {
            kept.pop();
        }
        kept.push(point);
    }
    *line = kept;
}
