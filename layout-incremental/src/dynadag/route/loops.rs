//! Self-loops. They lie on the side that a node's label leaves free, each outside the one before.

use kurbo::{Affine, Insets, Point, Rect, Size};
use layout_core::{LoopNest, Port, SelfLoop, corners};

use super::{End, Path, Router, ports};
use crate::dynadag::ticks::{TickSpace, tame};
use crate::{EdgeGeometry, EdgeKey, NodeGeometry};

/// The last of a node's `loops`, the room for them all, and the way from their units to ticks from the node's position.
fn nest<'a>(
    space: &TickSpace,
    node: &NodeGeometry,
    loops: impl Iterator<Item = &'a EdgeGeometry>,
) -> Option<(SelfLoop, Rect, Affine)> {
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
    let add =
        |_, edge: &EdgeGeometry| {
            Some(nest.add(
                [edge.tail_port, edge.head_port].map(port),
                space.label_size(edge).map(scaled),
            ))
        };
    let last = loops.fold(None, add)?;
    Some((last, to_ticks.transform_rect_bbox(Rect::ZERO + nest.room()), to_ticks))
}

/// The room that a node takes with its loops.
pub(in crate::dynadag) fn with_loops<'a>(
    space: &TickSpace,
    node: &NodeGeometry,
    loops: impl Iterator<Item = &'a EdgeGeometry>,
) -> Rect {
    match nest(space, node, loops) {
        Some((_, Rect { x0, y0, x1, y1 }, _)) => Rect::new(tame(x0), tame(y0), tame(x1), tame(y1)),
        None => space.extent(node),
    }
}

impl Router<'_> {
    /// If the edge is a loop, its shape and the way from that to ticks.
    fn loop_shape(&self, edge: EdgeKey) -> Option<(SelfLoop, Affine)> {
        let node = self.model.edges[edge].ends[0];
        let loops = &self.model.nodes.get(node)?.loops;
        let inner = &loops[..=loops.iter().position(|&other| other == edge)?];
        let (shape, _, to_ticks) =
            nest(self.space, &self.queue[node], inner.iter().map(|&edge| &self.queue[edge]))?;
        Some((shape, to_ticks.then_translate(self.model.position_of(node)?.to_vec2())))
    }

    pub(super) fn self_loop(&self, edge: EdgeKey, ends: [End; 2]) -> Vec<Point> {
        let Some((shape, to_ticks)) = self.loop_shape(edge) else { return Vec::new() };
        let turns = shape.line[1..shape.line.len() - 1].iter().map(|&point| to_ticks * point);
        let line = [ends[0].aim].into_iter().chain(turns).chain([ends[1].aim]).collect();
        let posts = corners(shape.encloses).map(|corner| to_ticks * corner).to_vec();
        self.finish(Path { line, posts }, ends, None)
    }

    pub(super) fn loop_label(&self, edge: EdgeKey) -> Option<Point> {
        let (shape, to_ticks) = self.loop_shape(edge)?;
        Some(to_ticks * shape.label?)
    }
}
