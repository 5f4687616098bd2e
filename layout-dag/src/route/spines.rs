//! One taut string for each long trunk, which all its strands follow side by side.
//!
//! Strands keep their order, and each stands one gap from the next. So, less its number of gaps, every strand has
//! the same corridor.

use kurbo::{Point, Vec2};
use layout_core::{Gate, parallel, shortest_path};

use super::Router;
use super::walls::Passage;
use crate::layers::{LOWER, Skip, Trunk, UPPER, strand_gap};

/// How far a rounded corner may cut past the string.
const GIVE: Vec2 = Vec2::new(3.0, 0.0);

impl Router<'_> {
    /// For each trunk, the line of the first strand of its first link, from the top down.
    pub(super) fn spines(&self) -> Vec<Vec<Point>> {
        let layers = &self.placed.ordered.layers;
        parallel::map(&layers.trunks, layers.vertices.len(), |trunk| self.spine(trunk))
    }

    fn spine(&self, trunk: &Trunk) -> Vec<Point> {
        let (placed, gap) = (self.placed, strand_gap(self.input));
        let (mut gates, mut own) = (Vec::new(), Vec::new());
        for (&link, &first) in trunk.links.iter().zip(&trunk.first_strands).skip(1) {
            for (strand, is_left) in [(0, true), (placed.link(link).strands - 1, false)] {
                for end in [UPPER, LOWER] {
                    let passage = Passage {
                        edge: trunk.edge,
                        link,
                        strand,
                        end,
                        x: self.strand_x(link, strand, end),
                    };
                    self.walls.add_gates(self.input, placed, passage, &mut own);
                }
                let aside = f64::from(first + strand) * gap;
                let facing = own.drain(..).filter(|gate| gate.left.is_finite() == is_left);
                gates.extend(facing.map(|gate| Gate {
                    left: gate.left - aside,
                    right: gate.right - aside,
                    ..gate
                }));
            }
        }
        let mut ends =
            [(1, trunk.hub_end), (trunk.links.len() - 1, 1 - trunk.hub_end)].map(|(place, end)| {
                let link = trunk.links[place];
                let x = self.strand_x(link, 0, end) - f64::from(trunk.first_strands[place]) * gap;
                Point::new(x, placed.band(placed.link(link).ends[end]).y)
            });
        ends.sort_by(|a, b| a.y.total_cmp(&b.y));
        gates.sort_by(|a, b| a.y.total_cmp(&b.y));
        shortest_path(ends[0], &gates, ends[1])
    }

    /// Holds an edge to the string of its trunk, where it was not followed.
    pub(super) fn add_spine_gates(&self, skip: Skip, gates: &mut Vec<Gate>) {
        let spine = &self.spines[skip.trunk];
        let [(first, top), (end, bottom)] = skip.ends.map(|dummy| {
            let y = self.placed.band(dummy).y;
            let next = spine.partition_point(|corner| corner.y <= y).clamp(1, spine.len() - 1);
            let (above, below) = (spine[next - 1], spine[next]);
            (
                next,
                Point::new(above.lerp(below, (y - above.y) / (below.y - above.y).max(1e-9)).x, y),
            )
        });
        let aside = f64::from(skip.strand) * strand_gap(self.input);
        let corners = [&top].into_iter().chain(&spine[first..end]).chain([&bottom]);
        gates.extend(corners.map(|&Point { x, y }| Gate {
            y,
            left: x + aside,
            right: x + aside,
            give: GIVE,
        }));
    }
}
