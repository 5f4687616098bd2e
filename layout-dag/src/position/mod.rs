//! Coordinates: x for each vertex by network simplex, and then y for each row.
//!
//! Leaves neighbours in a row at least their separation apart, rows clear of each other, and each
//! cluster's box around its own nodes and no others.

mod across;
mod arches;
mod centring;
mod down;
mod problem;
mod ratio;
mod seed;
mod skyline;
mod tracks;

use kurbo::{Point, Rect};

pub(crate) use arches::Arch;
pub(crate) use down::Band;
pub(crate) use tracks::Tracks;

use crate::layers::{Ordered, is_ortho};
use crate::sketch::Sketch;

pub(crate) struct Placed {
    pub ordered: Ordered,
    /// One for each vertex.
    pub xs: Vec<f64>,
    /// One for each row.
    pub bands: Vec<Band>,
    /// One for each of the sketch's clusters.
    pub boxes: Vec<Rect>,
    /// In the order of their edges.
    pub arches: Vec<Arch>,
    /// Empty unless edges are right-angled.
    pub tracks: Tracks,
}

impl Placed {
    pub fn centre(&self, vertex: u32) -> Point {
        Point::new(
            self.xs[vertex as usize],
            self.bands[self.ordered.layers.vertices[vertex as usize].row as usize].y,
        )
    }

    /// A vertex with all the room that it keeps.
    pub fn extent(&self, vertex: u32) -> Rect {
        Rect::from_origin_size(self.centre(vertex), (0.0, 0.0))
            + self.ordered.layers.vertices[vertex as usize].extent
    }

    pub fn arch(&self, edge: u32) -> &Arch {
        &self.arches[self.arches.partition_point(|arch| arch.edge < edge)]
    }

    fn new(sketch: &Sketch, ordered: Ordered, xs: Vec<f64>, stretch: f64) -> Self {
        let arches = arches::stack(sketch, &ordered, &xs);
        let tracks =
            if is_ortho(sketch) { Tracks::new(sketch, &ordered, &xs) } else { Tracks::default() };
        let (bands, boxes) = down::assign(sketch, &ordered, &xs, &arches, &tracks, stretch);
        Self { ordered, xs, bands, boxes, arches, tracks }
    }
}

pub(crate) fn assign(sketch: &Sketch, ordered: Ordered, effort: f64) -> Placed {
    let xs = across::assign(sketch, &ordered, effort);
    let placed = Placed::new(sketch, ordered, xs, 1.0);
    match ratio::stretch(sketch, &placed) {
        Some(by) => {
            Placed::new(sketch, placed.ordered, placed.xs.iter().map(|x| x * by.x).collect(), by.y)
        }
        None => placed,
    }
}
