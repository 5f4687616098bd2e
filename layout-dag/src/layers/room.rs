//! The room that a node needs around it: for edges that leave by its side or its back, and for loops.

use kurbo::{Insets, Point, Rect, Size, Vec2};

use super::{Course, Layers, is_ortho};
use crate::sketch::{AXES, Port, Sketch, SketchEdge};

/// How far from its node the first edge that goes round it runs; enough for an arrow.
pub(crate) const STUB: f64 = 15.0;
/// How much further out each next one runs.
pub(crate) const STUB_STEP: f64 = 6.0;
const FIRST_LOOP: f64 = 18.0;
const NEXT_LOOP: f64 = 12.0;
const LOOP_LABEL_GAP: f64 = 3.0;

/// How an edge gets from its port to the side of the node that faces its way.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Exit {
    /// The port faces that way, at this point.
    Ahead(Point),
    /// Out to the left or the right, where there is a point for it, and then along the node.
    Beside([Option<Point>; 2]),
    /// Out at the back, at this point, and then round the left or the right.
    Behind(Point),
}

/// The exit for an edge that leaves downward if `down` is 1, and upward if it is -1.
pub(crate) fn exit_of(port: Port, half: Vec2, down: f64) -> Exit {
    if let Some(at) = port.exit(Vec2::new(0.0, down), half) {
        return Exit::Ahead(at);
    }
    match [-1.0, 1.0].map(|x| port.exit(Vec2::new(x, 0.0), half)) {
        [None, None] => {
            Exit::Behind(port.exit(Vec2::new(0.0, -down), half).unwrap_or(port.anchor()))
        }
        sides => Exit::Beside(sides),
    }
}

impl Exit {
    /// Where the edge clears its node, as far as is known before anything has a position.
    pub fn expected_x(self, half: Vec2) -> f64 {
        match self {
            Self::Ahead(at) | Self::Behind(at) => at.x,
            Self::Beside([Some(_), None]) => -half.x - STUB,
            Self::Beside([None, Some(_)]) => half.x + STUB,
            Self::Beside(_) => 0.0,
        }
    }
}

/// A loop as a polyline around its node's centre.
pub(crate) struct LoopShape {
    pub line: Vec<Point>,
    /// What its rounded corners must stay outside of.
    pub encloses: Rect,
    pub label: Option<Point>,
}

pub(super) fn reserve(sketch: &Sketch, layers: &mut Layers) {
    let mut loops = Vec::new();
    for (index, edge) in sketch.edges.iter().enumerate() {
        let rows = layers.rows_of(edge);
        let downs = match layers.courses[index] {
            Course::Chain { .. } => {
                if rows[0] < rows[1] {
                    [1.0, -1.0]
                } else {
                    [-1.0, 1.0]
                }
            }
            Course::Arch { is_below, .. } => [if is_below { 1.0 } else { -1.0 }; 2],
            _ => {
                loops.push((edge.nodes[0], index));
                continue;
            }
        };
        for ((node, port), down) in edge.nodes.into_iter().zip(edge.ports).zip(downs) {
            let half = sketch.nodes[node as usize].half;
            let extent = &mut layers.vertices[node as usize].extent;
            let widen = |side: &mut f64, from: f64| *side = (*side + STUB_STEP).max(from + STUB);
            let exit = exit_of(port, half, down);
            if matches!(exit, Exit::Beside([Some(_), _]) | Exit::Behind(_)) {
                widen(&mut extent.x0, half.x);
            }
            if matches!(exit, Exit::Beside([_, Some(_)]) | Exit::Behind(_)) {
                widen(&mut extent.x1, half.x);
            }
            if matches!(exit, Exit::Behind(_)) {
                widen(if down > 0.0 { &mut extent.y0 } else { &mut extent.y1 }, half.y);
            }
        }
    }
    loops.sort_unstable();
    for run in loops.chunk_by(|a, b| a.0 == b.0) {
        let node = run[0].0 as usize;
        let extent = &mut layers.vertices[node].extent;
        let mut nest = Nest {
            half: sketch.nodes[node].half,
            reach: [extent.x1, extent.y1, extent.x0, extent.y0],
            spread: [0.0; 4],
            favoured: if sketch.frame.label_side() > 0.0 { 0 } else { 2 },
            is_ortho: is_ortho(sketch),
            overhang: Rect::ZERO,
        };
        for &(_, edge) in run {
            layers.courses[edge] = Course::Loop(layers.loops.len() as u32);
            layers.loops.push(nest.add(&sketch.edges[edge]));
        }
        let bounds = nest.bounds().union(nest.overhang);
        *extent = Insets::new(-bounds.x0, -bounds.y0, bounds.x1, bounds.y1);
    }
}

/// The loops of one node, each outside the one before. Sides are numbered as in [`AXES`].
struct Nest {
    half: Vec2,
    /// How far out each side is taken.
    reach: [f64; 4],
    /// Half the breadth of what stands on each side.
    spread: [f64; 4],
    favoured: usize,
    is_ortho: bool,
    overhang: Rect,
}

impl Nest {
    fn bounds(&self) -> Rect {
        Rect::new(-self.reach[2], -self.reach[3], self.reach[0], self.reach[1])
    }

    fn add(&mut self, edge: &SketchEdge) -> LoopShape {
        let [(first, start), (last, end)] = edge.ports.map(|port| {
            let exits = [0, 2, 3, 1]
                .map(|turn| (self.favoured + turn) % 4)
                .map(|side| Some((side, port.exit(AXES[side], self.half)?)));
            exits.into_iter().flatten().next().unwrap_or((self.favoured, port.anchor()))
        });
        let clockwise = (last + 4 - first) % 4;
        let turn = if clockwise == 1
            || (clockwise == 2 && [self.favoured, 3].contains(&((first + 1) % 4)))
        {
            1
        } else {
            3
        };
        let sides: Vec<usize> =
            (0..=clockwise.min(4 - clockwise)).map(|step| (first + step * turn) % 4).collect();
        let mut encloses = self.bounds();
        for &side in &sides {
            let is_first = self.reach[side] <= self.half.dot(AXES[side]).abs();
            self.reach[side] += if is_first { FIRST_LOOP } else { NEXT_LOOP };
        }
        let on_ring = |side: usize, at: Point| {
            at + AXES[side] * (self.reach[side] - at.to_vec2().dot(AXES[side]))
        };
        let mut line = vec![start, on_ring(first, start)];
        line.extend(sides.windows(2).map(|pair| on_ring(pair[1], on_ring(pair[0], Point::ZERO))));
        line.extend([on_ring(last, end), end]);
        if first == last {
            encloses = self.open_up(&mut line, first, edge, encloses);
        }
        let side =
            if sides.contains(&self.favoured) { self.favoured } else { sides[sides.len() / 2] };
        let label = edge.label.map(|size| self.add_label(side, &line, size));
        self.overhang = line.iter().fold(self.overhang, |bounds, &point| bounds.union_pt(point));
        LoopShape { line, encloses, label }
    }

    /// Parts the two legs of a loop that leaves and returns on one side. Returns what it goes round.
    fn open_up(&mut self, line: &mut [Point], side: usize, edge: &SketchEdge, inner: Rect) -> Rect {
        let out = AXES[side];
        let along = Vec2::new(out.y.abs(), out.x.abs());
        let (depth, breadth) = (self.half.dot(out).abs(), self.half.dot(along));
        let apart = (line[2] - line[1]).dot(along);
        let is_one_spot = apart.abs() < 2.0 && !edge.ports.contains(&Port::Free);
        let inner_spread = self.spread[side];
        let spread =
            if inner_spread > 0.0 { inner_spread + 4.0 } else { (0.6 * breadth).clamp(6.0, 12.0) };
        self.spread[side] = spread;
        let widening =
            along * (spread - apart.abs() / 2.0).max(0.0) * if apart < 0.0 { -1.0 } else { 1.0 };
        line[1] -= widening;
        line[2] += widening;
        for (end, corner, port) in [(0, 1, edge.ports[0]), (3, 2, edge.ports[1])] {
            if port == Port::Free {
                let across = line[corner].to_vec2().dot(along);
                let across = if self.is_ortho { across } else { across / 3.0 }
                    .clamp(-0.8 * breadth, 0.8 * breadth);
                line[end] = (along * across
                    + out * if self.is_ortho { 0.0 } else { 0.5 * (depth - breadth).max(0.0) })
                .to_point();
            }
            if self.is_ortho {
                // Two legs at one port stand a little to each side of it.
                let apart = (line[corner] - line[end]).dot(along);
                let at = line[end].to_vec2().dot(along);
                let aside = if is_one_spot {
                    (at + apart.clamp(-3.0, 3.0)).clamp(-breadth, breadth) - at
                } else {
                    0.0
                };
                line[end] += along * aside;
                line[corner] -= along * (apart - aside);
            }
        }
        let far =
            if inner_spread > 0.0 { [inner.x1, inner.y1, -inner.x0, -inner.y0][side] } else { 0.0 };
        let middle = along * line[1].midpoint(line[2]).to_vec2().dot(along) + out * far;
        Rect::from_points(
            (middle - along * 0.7 * inner_spread).to_point(),
            (middle + along * 0.7 * inner_spread).to_point(),
        )
    }

    fn add_label(&mut self, side: usize, line: &[Point], size: Size) -> Point {
        let out = AXES[side];
        let along = Vec2::new(out.y.abs(), out.x.abs());
        let (depth, breadth) = (size.to_vec2().dot(out).abs(), size.to_vec2().dot(along));
        let outermost = line
            .iter()
            .map(|point| point.to_vec2())
            .filter(|point| point.dot(out) > self.reach[side] - 0.1);
        let (low, high) = outermost.fold((f64::MAX, f64::MIN), |(low, high), point| {
            (low.min(point.dot(along)), high.max(point.dot(along)))
        });
        // A wide label on another side may stick out further than this loop does.
        let taken = [self.overhang.x1, self.overhang.y1, -self.overhang.x0, -self.overhang.y0]
            [side]
            .max(self.reach[side]);
        let centre =
            (along * (low + high) / 2.0 + out * (taken + LOOP_LABEL_GAP + depth / 2.0)).to_point();
        self.reach[side] = centre.to_vec2().dot(out) + depth / 2.0;
        self.spread[side] = self.spread[side].max(breadth / 2.0);
        self.overhang = self.overhang.union(Rect::from_center_size(centre, size));
        centre
    }
}
