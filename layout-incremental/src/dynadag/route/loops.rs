//! Self-loops. They lie on the side that a node's label leaves free, each outside the one before.

use kurbo::{Affine, Insets, Point, Rect, Size};
use layout_core::{LoopNest, Port, SelfLoop, corners};

use super::{End, Path, Router, ports};
use crate::dynadag::ticks::{TickSpace, tame};
use crate::{EdgeGeometry, EdgeKey, NodeGeometry};

/// A loop, in ticks from its node's position.
#[derive(Clone, Debug)]
pub(in crate::dynadag) struct Loop {
    turns: Vec<Point>,
    encloses: Rect,
    label: Option<Point>,
}

/// The room that a node takes with its `loops`, and their shapes.
pub(in crate::dynadag) fn nest<'a>(
    space: &TickSpace,
    node: &NodeGeometry,
    loops: impl ExactSizeIterator<Item = &'a EdgeGeometry>,
) -> (Rect, Vec<Loop>) {
    if loops.len() == 0 {
        return (space.extent(node), Vec::new());
    }
    let (extent, scale) = (space.extent(node), space.router_scale());
    let scaled = |size: Size| Size::new(scale.x * size.width, scale.y * size.height);
    let half = scaled(extent.size()).to_vec2() / 2.0;
    let side = if node.label_size.is_some() { -1.0 } else { 1.0 };
    let to_ticks = Affine::scale_non_uniform(1.0 / scale.x, 1.0 / scale.y)
        .then_translate(extent.center().to_vec2());
    let port = |port| match ports::locate(space, node, port) {
        (at, Some(heading)) => Port::Point(to_ticks.inverse() * at.to_point(), heading),
        _ => Port::Free,
    };
    let mut nest = LoopNest::new(half, Insets::uniform_xy(half.x, half.y), side, false);
    let add = |edge: &EdgeGeometry| {
        let SelfLoop { line, encloses, label } = nest
            .add([edge.tail_port, edge.head_port].map(port), space.label_size(edge).map(scaled));
        Loop {
            turns: line[1..line.len() - 1].iter().map(|&point| to_ticks * point).collect(),
            encloses: to_ticks.transform_rect_bbox(encloses),
            label: label.map(|centre| to_ticks * centre),
        }
    };
    let loops = loops.map(add).collect();
    let Rect { x0, y0, x1, y1 } = to_ticks.transform_rect_bbox(Rect::ZERO + nest.room());
    (Rect::new(tame(x0), tame(y0), tame(x1), tame(y1)), loops)
}

impl Router<'_> {
    pub(super) fn self_loop(&self, edge: EdgeKey, ends: [End; 2]) -> Vec<Point> {
        let (Some(shape), centre) = (self.model.loops.get(edge), ends[0].centre.to_vec2()) else {
            return Vec::new();
        };
        let turns = shape.turns.iter().map(|&point| point + centre);
        let line = [ends[0].aim].into_iter().chain(turns).chain([ends[1].aim]).collect();
        self.finish(Path { line, posts: corners(shape.encloses + centre).to_vec() }, ends, None)
    }

    pub(super) fn loop_label(&self, edge: EdgeKey) -> Option<Point> {
        Some(
            self.model.loops.get(edge)?.label?
                + self.model.position_of(self.model.edges[edge].ends[0])?.to_vec2(),
        )
    }
}
