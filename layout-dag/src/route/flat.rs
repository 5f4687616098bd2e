//! Edges that stay on one rank: loops, level edges and arches.

use kurbo::{Point, Vec2};
use layout_core::{Port, STUB, SelfLoop};

use super::ortho::straighten;
use super::stubs::headings;
use super::{Router, Scratch, Trace};
use crate::layers::is_ortho;

impl Router<'_> {
    pub(super) fn self_loop(&self, edge: u32, shape: &SelfLoop, scratch: &mut Scratch) -> Trace {
        let centre = self.placed.centre(self.input.edges[edge as usize].nodes[0]).to_vec2();
        scratch.line.extend(shape.line.iter().map(|&point| point + centre));
        scratch.fence(shape.encloses + centre);
        let splines =
            if is_ortho(self.input) { self.input.rules.splines } else { Default::default() };
        Trace { curve: scratch.draw(splines), label: shape.label.map(|label| label + centre) }
    }

    /// The centre of a level edge's label.
    pub(super) fn level_label(
        &self,
        edge: u32,
        y: f64,
        spacer: u32,
        is_below: bool,
    ) -> Option<Point> {
        let size = self.input.edges[edge as usize].label()?;
        // Text has its own space above and below, and none at its ends.
        let gap = if self.input.frame.0.is_sideways() { 4.0 } else { 1.0 };
        let aside = (size.height / 2.0 + gap) * if is_below { 1.0 } else { -1.0 };
        Some(self.placed.centre(spacer) + Vec2::new(0.0, y + aside))
    }

    pub(super) fn level(
        &self,
        index: u32,
        y: f64,
        alone: bool,
        scratch: &mut Scratch,
    ) -> Vec<Point> {
        let (input, placed) = (self.input, self.placed);
        let edge = &input.edges[index as usize];
        let centres = edge.nodes.map(|node| placed.centre(node));
        let halves = edge.nodes.map(|node| input.nodes[node as usize].half);
        let left = usize::from(centres[1].x < centres[0].x);
        let facing = |end: usize| Vec2::new(if end == left { 1.0 } else { -1.0 }, 0.0);
        let ends = [0, 1].map(|end| match edge.ports()[end] {
            Port::Free => {
                centres[end]
                    + Vec2::new(
                        0.0,
                        (if alone { 2.0 * y } else { y })
                            .clamp(-0.7 * halves[end].y, 0.7 * halves[end].y),
                    )
            }
            port => centres[end] + port.exit(facing(end)).unwrap_or_default().to_vec2(),
        });
        let sides = [0, 1].map(|end| centres[end].x + facing(end).x * halves[end].x);
        let middle = (sides[0] + sides[1]) / 2.0;
        let is_free = !edge.has_port();
        let bows = is_free && ends.iter().any(|end| (end.y - centres[0].y - y).abs() > 0.01);
        scratch.line.push(ends[0]);
        if bows || (ends[0].y - ends[1].y).abs() > if is_ortho(input) { 0.01 } else { 0.5 } {
            let reach = ((sides[1] - sides[0]).abs() / 2.0).min(if bows { 4.0 } else { STUB });
            let turns = [0, 1].map(|end| sides[end] + facing(end).x * reach);
            let height = centres[0].y + y;
            if bows && is_ortho(input) {
                scratch.line.extend(
                    [
                        (turns[0], ends[0].y),
                        (turns[0], height),
                        (turns[1], height),
                        (turns[1], ends[1].y),
                    ]
                    .map(Point::from),
                );
            } else if bows {
                scratch.line.extend(turns.map(|x| Point::new(x, height)));
            } else if is_ortho(input) {
                // Edges that fall the same way turn one after another, each on its own upright.
                let slope = (ends[1 - left].y - ends[left].y).signum();
                let x = middle
                    - (slope * (ends[0].y + ends[1].y - 2.0 * centres[0].y) / 8.0)
                        .clamp(-0.8 * reach, 0.8 * reach);
                scratch.line.extend(ends.map(|end| Point::new(x, end.y)));
            } else {
                let is_aimed = |end: &usize| matches!(edge.ports()[*end], Port::Point(..));
                scratch.line.extend(
                    (0..2)
                        .filter(is_aimed)
                        .map(|end| Point::new(turns[end].midpoint(sides[end]), ends[end].y)),
                );
            }
        }
        scratch.line.push(ends[1]);
        scratch.draw(input.rules.splines)
    }

    pub(super) fn arch(&self, index: u32, scratch: &mut Scratch) -> Trace {
        let (input, placed) = (self.input, self.placed);
        let (edge, arch) = (&input.edges[index as usize], placed.arch(index));
        let headings =
            headings(input, placed, index as usize, &mut scratch.steps).unwrap_or_default();
        let y = |height: f64| placed.bands[arch.row as usize].y + headings[0].down * height;
        // Inner arches start nearer to each other than outer ones, so that they nest.
        let nearness = 0.8f64.powi(arch.level.min(60) as i32);
        let stubs = [0, 1].map(|end| {
            let heading = headings[end];
            let inward =
                heading.toward.x.signum() * input.nodes[edge.nodes[end] as usize].half.x * nearness;

            self.stub(index, end, heading, inward * if is_ortho(input) { 0.9 } else { 0.4 })
        });
        let inward = (stubs[1].last().x - stubs[0].last().x).signum();
        let apart = (stubs[1].last().x - stubs[0].last().x).abs();
        let corners = [(0, inward), (1, -inward)].map(|(end, inward): (usize, f64)| {
            let (from, bounds) = (stubs[end].last(), placed.extent(edge.nodes[end]));
            let side = if inward > 0.0 { bounds.x1 } else { bounds.x0 };
            let free = (inward * (side - from.x) + 0.8 * input.rules.node_sep).max(0.0);
            let has_port = edge.ports()[end] != Port::Free;
            let slant = if is_ortho(input) || has_port {
                0.0
            } else {
                (free * nearness).min(apart / 3.0).min(arch.height)
            };
            if free < apart / 2.0 || !has_port {
                scratch.posts.push(Point::new(
                    from.x + inward * free.min(apart / 2.0),
                    y(arch.base + if arch.level == 0 { 1.0 } else { -2.0 }),
                ));
            }
            Point::new(from.x + inward * slant, y(arch.height))
        });
        stubs.iter().filter_map(|stub| stub.rounds).for_each(|bounds| scratch.fence(bounds));
        let is_under = |point: &&Point| headings[0].down * (point.y - y(arch.height)) < 0.0;
        scratch.line.extend(
            stubs[0]
                .points()
                .iter()
                .filter(is_under)
                .chain(&corners)
                .chain(stubs[1].points().iter().rev().filter(is_under)),
        );
        if is_ortho(input) {
            straighten(&mut scratch.line);
        }
        let label =
            edge.label().map(|size| Point::new(arch.label_x, y(arch.reach - size.height / 2.0)));
        Trace { curve: scratch.draw(input.rules.splines), label }
    }
}
