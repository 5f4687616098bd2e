//! Edges that change rank.

use dot_model::Splines;
use kurbo::{Point, Rect, Vec2};
use layout_core::{Gate, posts, shortest_path};

use super::fans::slant;
use super::stubs::{PortStub, chain_headings};
use super::walls::Passage;
use super::{Router, Scratch, Trace};
use crate::layers::{Kind, LEFT, LOWER, RIGHT, Skip, UPPER, strand_gap};

/// Parallel edges that would be nearer than this bow apart.
const LEAST_SPACING: f64 = 6.0;
/// How far an edge may pass from the middle of its label's side, beyond what the label can follow.
const LABEL_LEEWAY: f64 = 14.0;
/// How far above and below its node's centre a loop reaches, and how far an edge keeps from it.
const LOOP_DEPTH: f64 = 16.0;
const LOOP_CLEARANCE: f64 = 6.0;
/// How far a `curved` edge bulges, for each unit of its length.
const BULGE: f64 = 0.16;

impl Router<'_> {
    /// The curve from top to bottom of the chain in `scratch.steps`.
    pub(super) fn chain(
        &self,
        edge: u32,
        upper_end: usize,
        skip: Option<Skip>,
        scratch: &mut Scratch,
    ) -> Trace {
        let (input, placed) = (self.input, self.placed);
        let layers = &placed.ordered.layers;
        let headings = chain_headings(input, placed, &scratch.steps);
        let outer = [scratch.steps[0], scratch.steps[scratch.steps.len() - 1]];
        let stubs = [UPPER, LOWER].map(|end| {
            self.stub(
                edge,
                upper_end ^ end,
                headings[end],
                self.starts[outer[end].0 as usize][end].of(outer[end].1),
            )
        });
        let bow = if scratch.steps.len() == 1 {
            self.bow(outer[UPPER], headings[UPPER].toward)
        } else {
            0.0
        };
        let avoids =
            !matches!(input.rules.splines, Splines::Line | Splines::Curved | Splines::None);

        scratch.gates.clear();
        skip.filter(|_| avoids)
            .into_iter()
            .for_each(|skip| self.add_spine_gates(skip, &mut scratch.gates));
        scratch.line.extend(stubs[UPPER].points());
        stubs.iter().filter_map(|stub| stub.rounds).for_each(|bounds| scratch.fence(bounds));
        let (mut curve, mut label) = (Vec::new(), None);
        for index in 0..scratch.steps.len() {
            let (link, strand) = scratch.steps[index];
            let ends = layers.links[link as usize].ends;
            for end in [UPPER, LOWER].into_iter().filter(|_| avoids) {
                let is_node = (ends[end] as usize) < input.nodes.len();
                let x =
                    if is_node { stubs[end].last().x } else { self.strand_x(link, strand, end) };
                self.walls.add_gates(
                    input,
                    placed,
                    Passage { edge, link, strand, end, x },
                    &mut scratch.gates,
                );
                if is_node {
                    self.add_loop_gate(ends[end], end, &stubs[end], &mut scratch.gates);
                }
            }
            let lower = ends[LOWER];
            match layers.vertices[lower as usize].kind {
                Kind::Label(_) => {
                    label = Some((lower, self.add_label_gates(lower, &mut scratch.gates)))
                }
                Kind::Dummy
                    if input.rules.concentrate
                        && avoids
                        && placed.ordered.links_at.iter().any(|links| links[lower].len() > 1) =>
                {
                    self.draw_to_junction(lower, &mut curve, scratch);
                }
                _ => {}
            }
        }
        let (start, end) = (scratch.line[scratch.line.len() - 1], stubs[LOWER].last());
        if bow != 0.0 {
            let Point { x, y } = self.channel_middle(scratch.steps[0].0, start, end);
            scratch.gates.push(Gate {
                y,
                left: x + bow,
                right: x + bow,
                give: Vec2::new(bow.abs(), 0.0),
            });
        }
        pull_taut(end, scratch);
        scratch.line.extend(stubs[LOWER].points().iter().rev());
        if input.rules.splines == Splines::Curved
            && scratch.line.iter().all(|&point| point == start || point == end)
        {
            let bulge = (end - start).turn_90()
                * if (end.x < start.x) == (start.y < end.y) { BULGE } else { -BULGE };
            scratch.line.splice(.., [start, start.midpoint(end) + bulge, end]);
        }
        let label =
            label.map(|(vertex, slide)| self.label_beside(edge, vertex, slide, &scratch.line));
        append(&mut curve, scratch.draw(input.rules.splines));
        Trace { curve, label }
    }

    /// Where a strand passes a vertex that is not a node.
    pub(super) fn strand_x(&self, link: u32, strand: u32, end: usize) -> f64 {
        let link = self.placed.link(link);
        self.placed.xs[link.ends[end] as usize]
            + link.offsets[end]
            + link.place_of(strand) * strand_gap(self.input)
    }

    /// How far the middle of one of several short parallel edges bows, where its nodes are too small to part them.
    fn bow(&self, (link, strand): (u32, u32), toward: Vec2) -> f64 {
        let wanted = strand_gap(self.input) * slant(toward);
        let step =
            self.starts[link as usize].iter().map(|start| f64::from(start.step)).sum::<f64>() / 2.0;
        let place = self.placed.link(link).place_of(strand);
        if step < LEAST_SPACING.min(wanted) { 1.6 * place * (wanted - step) } else { 0.0 }
    }

    /// The point of the line from `start` to `end` that is midway between the rows of `link`.
    fn channel_middle(&self, link: u32, start: Point, end: Point) -> Point {
        let band = self.placed.band(self.placed.link(link).ends[UPPER]);
        let y = band.y + band.inner[1] + band.gaps[1] / 2.0;
        start.lerp(end, (y - start.y) / (end.y - start.y).max(1e-3))
    }

    /// Keeps an edge off the loops that stand beside its own node.
    fn add_loop_gate(&self, node: u32, end: usize, stub: &PortStub, gates: &mut Vec<Gate>) {
        let (half, extent) = (
            self.input.nodes[node as usize].half,
            self.placed.ordered.layers.vertices[node as usize].extent,
        );
        if stub.rounds.is_some() || extent.x_value() < 2.0 * half.x + 16.0 {
            return;
        }
        let (centre, x) = (self.placed.centre(node), stub.last().x);
        let left = if extent.x0 > half.x { x - half.x } else { f64::NEG_INFINITY };
        let right = if extent.x1 > half.x { x + half.x } else { f64::INFINITY };
        // A loop's label may stand taller than the node.
        let reach = if end == UPPER { extent.y1 } else { extent.y0 };
        let label = (reach > half.y).then_some((reach + LOOP_CLEARANCE, LOOP_CLEARANCE));
        for (depth, leeway) in [(half.y.min(LOOP_DEPTH), 0.0)].into_iter().chain(label) {
            gates.push(Gate {
                y: centre.y + if end == UPPER { depth } else { -depth },
                left: left - leeway,
                right: right + leeway,
                give: Vec2::new(LOOP_CLEARANCE, 0.0),
            });
        }
    }

    /// Keeps an edge off its label, and near it. Returns how far the label can follow the edge, with the sign of x.
    fn add_label_gates(&self, vertex: u32, gates: &mut Vec<Gate>) -> f64 {
        let (centre, bounds) = (self.placed.centre(vertex), self.placed.extent(vertex));
        let (away, free_side) = if bounds.x1 > centre.x { (-1.0, LEFT) } else { (1.0, RIGHT) };
        let slack = self.placed.ordered.neighbour(vertex, free_side).map_or(1e4, |other| {
            let other = self.placed.extent(other);
            if free_side == LEFT { bounds.x0 - other.x1 } else { other.x0 - bounds.x1 }
        });
        let slide = away * (slack - self.input.edge_gap()).max(0.0) / 2.0;
        let gate = |y: f64, far: f64, give: f64| Gate {
            y,
            left: centre.x.min(centre.x + far),
            right: centre.x.max(centre.x + far),
            give: Vec2::new(give, 0.0),
        };
        let open = away * f64::INFINITY;
        gates.extend([
            gate(bounds.y0 + 2.0, open, 3.0),
            gate(centre.y, slide + away * (LABEL_LEEWAY + bounds.height()), 6.0),
            gate(bounds.y1 - 2.0, open, 3.0),
        ]);
        slide
    }

    /// The centre of a label that has followed `line` as far as `slide` allows.
    fn label_beside(&self, edge: u32, vertex: u32, slide: f64, line: &[Point]) -> Point {
        let (x, bounds) = (self.placed.xs[vertex as usize], self.placed.extent(vertex));
        let corners = line
            .iter()
            .filter(|point| (bounds.y0..bounds.y1).contains(&point.y))
            .map(|point| point.x);
        let passes = [bounds.y0 + 2.0, bounds.y1 - 2.0].into_iter().filter_map(|y| {
            let leg = line.windows(2).find(|leg| leg[0].y <= y && y < leg[1].y)?;
            Some(leg[0].lerp(leg[1], (y - leg[0].y) / (leg[1].y - leg[0].y)).x)
        });
        let followed = corners
            .chain(passes)
            .map(|at| ((at - x) * slide.signum()).max(0.0))
            .fold(slide.abs(), f64::min);
        self.label_in(edge, x, bounds) + Vec2::new(followed * slide.signum(), 0.0)
    }

    /// The centre of a label in the room kept for it beside `x`.
    pub(super) fn label_in(&self, edge: u32, x: f64, room: Rect) -> Point {
        let half_width =
            self.input.edges[edge as usize].label().map_or(0.0, |label| label.width / 2.0);
        Point::new(
            if room.x1 > x { room.x1 - half_width } else { room.x0 + half_width },
            room.center().y,
        )
    }

    /// Concentrated edges run straight down through the dummy where they part, so that all of them agree.
    fn draw_to_junction(&self, dummy: u32, curve: &mut Vec<Point>, scratch: &mut Scratch) {
        let centre = self.placed.centre(dummy);
        let band = self.placed.band(dummy);
        let [above, below] = [0, 1].map(|side| {
            Vec2::new(
                0.0,
                if band.is_solid {
                    (band.inner[side] + band.gaps[side] / 6.0).min(band.limit[side])
                } else {
                    0.1
                },
            )
        });
        pull_taut(centre - above, scratch);
        scratch.line.extend([centre - above, centre]);
        append(curve, scratch.draw(self.input.rules.splines));
        scratch.line.splice(.., [centre, centre + below]);
        scratch.gates.clear();
        scratch.posts.clear();
    }
}

/// Goes on from the end of the line through the gates, up to `end` and without it.
fn pull_taut(end: Point, scratch: &mut Scratch) {
    scratch.gates.sort_by(|a, b| a.y.total_cmp(&b.y));
    let path = shortest_path(scratch.line[scratch.line.len() - 1], &scratch.gates, end);
    scratch.line.extend(path.iter().take(path.len() - 1).skip(1));
    scratch.posts.extend(posts(&scratch.gates));
}

fn append(curve: &mut Vec<Point>, more: Vec<Point>) {
    if curve.is_empty() {
        *curve = more;
    } else {
        curve.extend(&more[1..]);
    }
}
