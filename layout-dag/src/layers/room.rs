//! The room that a node needs around it: for edges that leave by its side or its back, and for loops.

use kurbo::{Point, Vec2};
use layout_core::{LoopNest, Port, STUB};

use super::{Course, LEFT, LOWER, Ordered, RIGHT, UPPER, is_ortho};
use crate::input::Input;

/// How much further out each next one runs.
pub(crate) const STUB_STEP: f64 = 6.0;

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
pub(crate) fn exit_of(port: Port, down: f64) -> Exit {
    if let Some(at) = port.exit(Vec2::new(0.0, down)) {
        return Exit::Ahead(at);
    }
    match [-1.0, 1.0].map(|x| port.exit(Vec2::new(x, 0.0))) {
        [None, None] => Exit::Behind(port.exit(Vec2::new(0.0, -down)).unwrap_or(port.anchor())),
        sides => Exit::Beside(sides),
    }
}

impl Exit {
    /// Whether the edge goes round its node, and could do so on either side.
    pub fn has_two_ways(self) -> bool {
        matches!(self, Self::Behind(_) | Self::Beside([Some(_), Some(_)]))
    }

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

/// Widens each node by its stubs and loops.
pub(super) fn reserve(input: &Input, ordered: &mut Ordered) {
    let (mut loops, mut steps) = (Vec::new(), Vec::new());
    // For each node, how many edges leave it on each side, in the order of `AXES`.
    let mut traffic = vec![[0u32; 4]; input.nodes.len()];
    for (index, edge) in input.edges.iter().enumerate() {
        let (rows, course) = (ordered.layers.rows_of(edge), ordered.layers.courses[index]);
        let downs = match course {
            Course::Chain { .. } if rows[0] < rows[1] => [1.0, -1.0],
            Course::Chain { .. } => [-1.0, 1.0],
            Course::Arch { is_below } => [if is_below { 1.0 } else { -1.0 }; 2],
            Course::Level { .. } => {
                let [tail, head] = edge.nodes.map(|node| ordered.places[node as usize]);
                for (node, is_left) in edge.nodes.into_iter().zip([tail < head, head < tail]) {
                    traffic[node as usize][if is_left { 0 } else { 2 }] +=
                        u32::from(edge.is_visible);
                }
                continue;
            }
            Course::Loop(_) => {
                loops.push((edge.nodes[0], index));
                continue;
            }
        };
        let links = (edge.has_port()).then(|| ordered.end_links(course, &mut steps));
        for ((node, port), down) in edge.nodes.into_iter().zip(edge.ports()).zip(downs) {
            let half = input.nodes[node as usize].half;
            let end = if down > 0.0 { UPPER } else { LOWER };
            let link = links.flatten().map(|links| &ordered.layers.links[links[end]]);
            let chosen = link.and_then(|link| link.chosen_side(end, half.x));
            let exit = exit_of(port, down);
            let sides = match exit {
                _ if exit.has_two_ways() => [chosen != Some(1.0), chosen != Some(-1.0)],
                Exit::Beside(sides) => sides.map(|side| side.is_some()),
                _ => [false; 2],
            };
            let extent = &mut ordered.layers.vertices[node as usize].extent;
            let widen = |side: &mut f64, from: f64| *side = (*side + STUB_STEP).max(from + STUB);
            if sides[LEFT] {
                widen(&mut extent.x0, half.x);
            }
            if sides[RIGHT] {
                widen(&mut extent.x1, half.x);
            }
            if matches!(exit, Exit::Behind(_)) {
                widen(if down > 0.0 { &mut extent.y0 } else { &mut extent.y1 }, half.y);
            }
            let used = [sides[RIGHT], down > 0.0, sides[LEFT], down < 0.0];
            for (count, is_used) in traffic[node as usize].iter_mut().zip(used) {
                *count += u32::from(is_used && edge.is_visible);
            }
        }
    }
    loops.sort_unstable();
    let layers = &mut ordered.layers;
    for run in loops.chunk_by(|a, b| a.0 == b.0) {
        let node = run[0].0 as usize;
        let extent = &mut layers.vertices[node].extent;
        let mut nest = LoopNest::new(
            input.nodes[node].half,
            *extent,
            input.frame.label_side(),
            is_ortho(input),
        )
        .avoiding(traffic[node]);
        for &(_, edge) in run {
            layers.courses[edge] = Course::Loop(layers.loops.len() as u32);
            layers.loops.push(nest.add(input.edges[edge].ports(), input.edges[edge].label()));
        }
        *extent = nest.room();
    }
}
