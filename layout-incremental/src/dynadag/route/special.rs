//! What sets some edges apart from the shortest way: stubs, siblings and flow.

use dot_model::math;
use kurbo::{Point, Vec2};
use layout_core::{multi_edge, straight_pieces};

use super::siblings::Place;
use super::{End, Path, Router};
use crate::dynadag::config::Chain;
use crate::{EdgeKey, NodeKey};

/// A stub's length, as a share of the gap between ranks.
const STUB: f64 = 0.4;
/// Above this many edges, a node is too busy for them to share a slope.
const MOST_FLOWING: usize = 64;

impl Router<'_> {
    /// The short end of an edge to a suppressed node. `side` is 0 at a tail and 1 at a head.
    pub(super) fn stub(&self, edge: EdgeKey, end: End, side: usize) -> Vec<Point> {
        let record = &self.model.nodes[end.node];
        let is_below = |edge: EdgeKey| {
            (self.model.edges[edge].ends[0] == end.node) != self.queue[edge].backward
        };
        let Place { index, count, .. } = self.siblings.place(edge, || {
            let fan = record.stubs.iter().filter(|&&other| is_below(other) == is_below(edge));
            fan.map(|&other| (other, 0.0)).collect()
        });
        let share = (index + 1) as f64 / (count + 1) as f64;
        let (own, length) = (self.space.extent(&self.queue[end.node]), STUB * self.space.rank_gap);
        let x = (share - 0.5) * (own.width() + self.space.node_gap);
        let y = if is_below(edge) { own.y1 + length } else { own.y0 - length };
        let tip = End { aim: end.centre + Vec2::new(x, y), is_clipped: false, ..end };
        let ends = if side == 0 { [end, tip] } else { [tip, end] };
        self.clip(straight_pieces(&ends.map(|end| end.aim)), ends)
    }

    /// Moves an edge's aims aside from those of others between the same nodes. Where a node is too
    /// small for that, returns a point through which the edge should bow instead.
    pub(super) fn part_from_siblings(
        &self,
        edge: EdgeKey,
        chain: &Chain,
        ends: &mut [End; 2],
    ) -> Option<Point> {
        let Place { index, count, width } = self.siblings.place(edge, || {
            let mut group = self.model.chains_between(ends.map(|end| end.node));
            let x = |edge: EdgeKey| {
                self.config.chains[edge]
                    .dummies
                    .first()
                    .map_or(0.0, |&dummy| self.config.items[dummy].x)
            };
            group.sort_by(|&a, &b| x(a).total_cmp(&x(b)).then(a.cmp(&b)));
            group
                .into_iter()
                .map(|edge| (edge, 2.0 * self.config.chains[edge].girth.left))
                .collect()
        });
        if count < 2 || ends.iter().all(|end| end.aim != end.centre) {
            return None;
        }
        let middle = (count - 1) as f64 / 2.0;
        let pitch = self.space.edge_gap + width;
        let along = self.unit(ends[1].centre - ends[0].centre);
        let across = Vec2::new(along.y * self.space.aspect(), -along.x / self.space.aspect());
        let offset = across * (pitch * multi_edge::place(index, count));
        let bow = multi_edge::bow(ends.map(|end| end.aim), offset);
        let mut fits = true;
        for end in ends.iter_mut().filter(|end| end.aim == end.centre) {
            let outermost = [-1.2, 1.2].map(|sign| end.aim + across * (sign * pitch * middle));
            if end.is_clipped && outermost.iter().all(|&point| self.is_inside(end, point)) {
                end.aim += offset;
            } else {
                fits = false;
            }
        }
        (!fits && chain.dummies.is_empty()).then_some(bow)
    }

    /// A direction, scaled to look as long as one tick of x.
    fn unit(&self, direction: Vec2) -> Vec2 {
        let length = math::hypot(direction.x, direction.y * self.space.aspect());
        if length > 1e-9 { direction / length } else { Vec2::ZERO }
    }

    /// The path with its bow, and the turns that its ends ask for; `None` if there are none.
    pub(super) fn with_end_turns(
        &self,
        edge: EdgeKey,
        path: &Path,
        ends: [End; 2],
        bow: Option<Point>,
        is_upward: bool,
    ) -> Option<Path> {
        let is_hooked = is_upward && self.queue[edge].emphasize_flow;
        if bow.is_none()
            && !is_hooked
            && !ends.iter().any(|end| self.queue[end.node].flow || end.heading.is_some())
        {
            return None;
        }
        let mut path = path.clone();
        if let (Some(bow), 2) = (bow, path.line.len()) {
            path.line.insert(1, bow);
        }
        let lean = (ends[1].centre.x - ends[0].centre.x).signum();
        // Each end in turn is at the front of the line. `outward` is -1 if the edge arrives there.
        for (end, up, outward) in [(ends[0], -1.0, 1.0), (ends[1], 1.0, -1.0)] {
            let (here, next) = (path.line[0], *path.line.get(1)?);
            let own = self.model.nodes[end.node].extent + end.centre.to_vec2();
            if let Some(heading) = end.heading {
                path.line.insert(1, self.exit(&end, heading));
            } else if let Some(slope) = self.slope(end.node) {
                let reach =
                    (0.4 * here.distance(next)).min(own.height() / 2.0 + self.space.rank_gap);
                path.line
                    .insert(1, here + slope * reach * if is_upward { -outward } else { outward });
            } else if is_hooked {
                let is_clear = |x: f64| !(own.x0..=own.x1).contains(&x);
                let goal = if path.line.len() > 2 && up < 0.0 { next.x } else { here.x + lean };
                let is_right = if is_clear(next.x) { next.x > here.x } else { goal >= here.x };
                let room = own.inflate(self.space.node_gap / 2.0, self.space.rank_gap / 2.0);
                let x = if is_right { room.x1 } else { room.x0 };
                let (y, back) = if up < 0.0 { (room.y0, own.y1) } else { (room.y1, own.y0) };
                path.line.splice(1..1, [(here.x, y), (x, y), (x, back)].map(Point::from));
            }
            path.line.reverse();
        }
        for end in ends {
            if end.heading.is_some() {
                self.go_round(&end, &mut path);
            }
            path.line.reverse();
        }
        Some(path)
    }

    /// The one direction in which edges pass through a node with `flow`.
    fn slope(&self, node: NodeKey) -> Option<Vec2> {
        if !self.queue[node].flow || self.model.chains_at(node).nth(MOST_FLOWING).is_some() {
            return None;
        }
        let mut sums = [Vec2::ZERO; 2];
        let here = self.model.position_of(node)?;
        for link in self.config.items[self.model.item(node)?].links() {
            let next = &self.config.items[link.to];
            let outward = self.unit(Point::new(next.x, next.top.midpoint(next.end) as f64) - here);
            let is_leaving = self.model.edges[link.edge].ends[0] == node;
            sums[usize::from(is_leaving)] += if is_leaving { outward } else { -outward };
        }
        let slope = self.unit(self.unit(sums[0]) + self.unit(sums[1]));
        Some(if slope == Vec2::ZERO { Vec2::new(1.0, 0.0) } else { slope })
    }
}
