//! Draws one edge, given where everything stands.

mod corridor;
mod loops;
mod ports;
mod siblings;
mod special;

use std::cell::Cell;

use dot_model::Curve;
use kurbo::{Affine, Point, Rect, Vec2};
use layout_core::detour::{self, Obstacles, Path};
use layout_core::{cubic_meets, round_corners, straight_pieces, sweep, trim_end, trim_start};

use self::corridor::Corridor;
pub(super) use self::loops::{Loop, nest};
pub(super) use self::siblings::Siblings;
use super::config::{Chain, Config, ItemId, Owner};
use super::model::Model;
use super::ticks::TickSpace;
use crate::{ChangeQueue, EdgeKey, NodeKey, Port, SplineLevel, curve};

/// How many nodes in its way an edge tries to pass within its corridor.
const MOST_OBSTACLES: usize = 8;
/// By how many ticks rounding may bring a route into a node's box.
const GRAZE: f64 = 0.5;

/// The longest tick, in the shared router's points, at which edges are drawn as sweeps.
const COARSEST_TICK: f64 = 1.5;

/// One end of an edge.
#[derive(Clone, Copy, Debug)]
struct End {
    node: NodeKey,
    centre: Point,
    aim: Point,
    is_clipped: bool,
    /// The way out from a compass port. Its parts are -1, 0 or 1.
    heading: Option<Vec2>,
}

/// The nodes that are not a chain's own.
struct Strangers<'a>(&'a Config, &'a Chain);

impl Obstacles for Strangers<'_> {
    type Id = ItemId;
    const MOST_LEGS: usize = 20_000;

    fn bounds(&self, node: ItemId) -> Rect {
        self.0.body(node)
    }

    fn near(&self, area: Rect) -> impl Iterator<Item = ItemId> {
        self.0.nodes_near(area).filter(|&node| node != self.1.upper && node != self.1.lower)
    }
}

pub(super) struct Router<'a> {
    model: &'a Model,
    config: &'a Config,
    space: &'a TickSpace,
    queue: &'a ChangeQueue,
    siblings: &'a Siblings,
    /// A node that a route crosses, as no way round it was found.
    pub obstacle: Cell<Option<ItemId>>,
}

impl<'a> Router<'a> {
    pub fn new(model: &'a Model, queue: &'a ChangeQueue, siblings: &'a Siblings) -> Self {
        Self {
            model,
            config: &model.config,
            space: &model.config.space,
            queue,
            siblings,
            obstacle: Cell::default(),
        }
    }

    /// Whole control points from tail to head.
    pub fn route(&self, edge: EdgeKey) -> Vec<Point> {
        let ([tail, head], geometry) = (self.model.edges[edge].ends, &self.queue[edge]);
        let ends = [self.end(tail, geometry.tail_port), self.end(head, geometry.head_port)];
        match (ends, self.config.chains.get(edge)) {
            ([Some(tail), Some(head)], Some(chain)) => {
                let is_upward = self.config.items[chain.upper].owner == Owner::Node(head.node);
                let ends = if is_upward { [head, tail] } else { [tail, head] };
                let mut route = self.between(edge, chain, ends, is_upward);
                if is_upward {
                    route.reverse();
                }
                route
            }
            ([Some(tail), Some(head)], None) => self.self_loop(edge, [tail, head]),
            ([Some(tail), None], _) => self.stub(edge, tail, 0),
            ([None, Some(head)], _) => self.stub(edge, head, 1),
            ([None, None], _) => Vec::new(),
        }
    }

    /// The box of the label of an edge that has its route.
    pub fn label(&self, edge: EdgeKey) -> Option<Rect> {
        let (record, size) = (&self.model.edges[edge], self.space.label_size(&self.queue[edge])?);
        let kept = self.config.label_of(edge).map(|(_, label)| label.center());
        let is_beside = |&centre: &Point| {
            let label = Rect::from_center_size(centre, size);
            let near = label.inflate(self.space.node_gap, self.space.rank_gap / 2.0);
            curve::meets(&record.route, near)
                && !curve::meets(&record.route, label.inflate(-1.0, -1.0))
        };
        // A route that is the client's own, or that had to go round a node, may not pass the room that was kept.
        let centre = self
            .loop_label(edge)
            .filter(|_| !record.is_manual)
            .or(kept.filter(is_beside))
            .or_else(|| {
                let line = curve::flatten(&record.route);
                let &[before, middle, ..] = line.get((line.len() / 2).checked_sub(1)?..)? else {
                    return None;
                };
                let across = (middle - before).turn_90() / middle.distance(before).max(1.0);
                let across = if across.x > across.y { across } else { -across };
                let reach = (across.x.abs() * size.width + across.y.abs() * size.height) / 2.0;
                Some(middle + across * (reach + self.config.label_gap()))
            })?;
        Some(Rect::from_center_size(super::ticks::tame_point(centre).round(), size))
    }

    fn end(&self, node: NodeKey, port: Port) -> Option<End> {
        let centre = self.model.position_of(node)?;
        let (offset, heading) = ports::locate(self.space, &self.queue[node], port);
        Some(End {
            node,
            centre,
            aim: centre + offset,
            is_clipped: port.clipped && heading.is_none(),
            heading,
        })
    }

    /// From the chain's upper end to its lower.
    fn between(
        &self,
        edge: EdgeKey,
        chain: &Chain,
        mut ends: [End; 2],
        is_upward: bool,
    ) -> Vec<Point> {
        let bow = self.part_from_siblings(edge, chain, &mut ends);
        let [start, end] = ends.map(|end| end.aim);
        let mut corridor = Corridor::new(self.config, edge, start, end);
        match self.queue.geometry().spline_level {
            SplineLevel::VirtualNodes => {
                return self.clip(straight_pieces(&corridor.spine()), ends);
            }
            SplineLevel::Bounds => return whole_points(straight_pieces(&corridor.outline())),
            SplineLevel::Shortest | SplineLevel::Spline => {}
        }
        let is_clear = |route: &[Point]| self.pierced(route, chain).next().is_none();
        for attempt in 0..if chain.is_flat { 1 } else { MOST_OBSTACLES } {
            let path = corridor.path(attempt == 0);
            if let Some(fancy) = self.with_end_turns(edge, &path, ends, bow, is_upward) {
                let route = self.finish(fancy, ends, None);
                if is_clear(&route) {
                    return route;
                }
            }
            let route = self.finish(path, ends, Some(chain));
            let Some(obstacle) = self.pierced(&route, chain).next() else { return route };
            if !corridor.avoid(obstacle) && attempt > 0 {
                break;
            }
        }
        let margin = Vec2::new(self.space.node_gap / 2.0, self.space.rank_gap / 3.0);
        let path = detour::search(&Strangers(self.config, chain), margin, [start, end]);
        let path = path.unwrap_or_else(|| {
            let line = vec![start, end];
            self.obstacle.set(self.pierced(&straight_pieces(&line), chain).next());
            Path { line, posts: Vec::new() }
        });
        let route = self.finish(path.clone(), ends, None);
        if is_clear(&route) { route } else { self.clip(straight_pieces(&path.line), ends) }
    }

    /// The curve for a path. Given its chain, it is one wide sweep if that pierces nothing.
    fn finish(&self, mut path: Path, ends: [End; 2], chain: Option<&Chain>) -> Vec<Point> {
        if path.line.len() < 3 || self.queue.geometry().spline_level != SplineLevel::Spline {
            return self.clip(straight_pieces(&path.line), ends);
        }
        let Vec2 { x, y } = self.space.router_scale();
        let (there, back) =
            (Affine::scale_non_uniform(x, y), Affine::scale_non_uniform(1.0 / x, 1.0 / y));
        path.line.iter_mut().chain(&mut path.posts).for_each(|point| *point = there * *point);
        let in_ticks = |route: Vec<Point>| {
            self.clip(route.into_iter().map(|point| back * point).collect(), ends)
        };
        // Coarse ticks would make the many pieces of a sweep jagged.
        let wide = chain.filter(|_| x.max(y) <= COARSEST_TICK).and_then(|chain| {
            let route = in_ticks(sweep(&path.line, &path.posts)?);
            let is_clear = self.pierced(&route, chain).next().is_none();
            is_clear.then_some(route)
        });
        wide.unwrap_or_else(|| in_ticks(round_corners(&path.line, &mut path.posts)))
    }

    fn clip(&self, mut route: Vec<Point>, [first, last]: [End; 2]) -> Vec<Point> {
        if route.len() < 4 {
            route = straight_pieces(&[first.aim, last.aim]);
        }
        if first.is_clipped {
            trim_start(&mut route, |point| self.is_inside(&first, point));
        }
        if last.is_clipped {
            trim_end(&mut route, |point| self.is_inside(&last, point));
        }
        whole_points(route)
    }

    fn is_inside(&self, end: &End, point: Point) -> bool {
        self.queue[end.node].region.contains(self.space.page((point - end.centre).to_point()))
    }

    /// The nodes, other than its own, through which a route passes.
    fn pierced(&self, route: &[Point], chain: &Chain) -> impl Iterator<Item = ItemId> {
        Curve::new(route).cubics().flat_map(move |cubic| {
            let near = self.config.nodes_near(
                curve::hull(&[cubic.p0, cubic.p1, cubic.p2, cubic.p3]).unwrap_or_default(),
            );
            near.filter(move |&node| {
                let body = self.config.body(node).inflate(-GRAZE, -GRAZE);
                node != chain.upper && node != chain.lower && cubic_meets(cubic, body)
            })
        })
    }
}

fn whole_points(mut route: Vec<Point>) -> Vec<Point> {
    route.iter_mut().for_each(|point| *point = super::ticks::tame_point(*point).round());
    route
}
