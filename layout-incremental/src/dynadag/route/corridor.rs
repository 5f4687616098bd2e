//! The room in which an edge may run: between the nodes on its left and those on its right.

use kurbo::{Point, Rect, Vec2};
use layout_core::{Gate, shortest_path};

use super::Path;
use crate::EdgeKey;
use crate::dynadag::config::{Chain, Config, ItemId, Link};

/// The gap between an edge and a node that it passes, as a share of the gap between nodes.
const MARGIN: f64 = 0.6;
/// The same above and below the node, as a share of the gap between ranks.
const HEADROOM: f64 = 0.2;
/// How far an edge may stray from its label, as a share of the gap between nodes.
const LABEL_PLAY: f64 = 0.25;
/// The most edges that are looked past for a node, or fanned out at one.
const MOST_EDGES: usize = 64;

/// A node or a label beside the edge.
#[derive(Clone, Copy, Debug)]
struct Wall {
    node: ItemId,
    body: Rect,
    /// 0 if the node is on the left, 1 if it is on the right.
    side: usize,
    /// How near the edge may come.
    x: f64,
    /// How far a rounded corner may cut past that.
    give: f64,
}

pub(super) struct Corridor<'a> {
    config: &'a Config,
    chain: &'a Chain,
    start: Point,
    end: Point,
    walls: Vec<Wall>,
    /// The x at which the edge passes its own label, and the label's box.
    label: Option<(f64, Rect)>,
}

impl<'a> Corridor<'a> {
    pub fn new(config: &'a Config, edge: EdgeKey, start: Point, end: Point) -> Self {
        let (chain, label) = (&config.chains[edge], config.label_of(edge));
        let mut corridor = Self { config, chain, start, end, walls: Vec::new(), label };
        if !chain.is_flat {
            let (upper, lower) = (&config.items[chain.upper], &config.items[chain.lower]);
            let (second, last) = (chain.dummies.first(), chain.dummies.last());
            corridor.add_walls(chain.upper, &upper.downs, *second.unwrap_or(&chain.lower));
            chain.dummies.iter().for_each(|&dummy| corridor.add_walls(dummy, &[], dummy));
            corridor.add_walls(chain.lower, &lower.ups, *last.unwrap_or(&chain.upper));
        }
        corridor
    }

    /// The nearest nodes beside `item`. Room is left for the edges between, and for those of the
    /// `fan` that lead further out than `toward`.
    fn add_walls(&mut self, item: ItemId, fan: &[Link], toward: ItemId) {
        let config = self.config;
        let (own, gap) = (&config.items[item], config.space.edge_gap);
        for (_, row) in config.rows(own.top, own.end) {
            let index = config.index_in(row, item);
            for (side, sign) in [(0, -1.0), (1, 1.0)] {
                let mut room = 0.0;
                for step in 1..=MOST_EDGES {
                    let place = if side == 0 { index.wrapping_sub(step) } else { index + step };
                    let Some(&other) = row.get(place) else { break };
                    let girth = config.items[other].girth;
                    if config.obstacle(other).is_some() {
                        room += self.room_for_fan(item, fan, toward, sign);
                        self.add_wall(other, side, room, own.x);
                        break;
                    }
                    room += girth.left + girth.right + gap;
                }
            }
        }
    }

    fn room_for_fan(&self, node: ItemId, fan: &[Link], toward: ItemId, sign: f64) -> f64 {
        if !(2..=MOST_EDGES).contains(&fan.len()) {
            return 0.0;
        }
        let x = |item: ItemId| sign * self.config.items[item].x;
        let outer = fan.iter().filter(|link| x(link.to) > x(toward)).count();
        let step = self.config.items[node].girth.left / fan.len() as f64;
        outer as f64 * step.min(self.config.space.edge_gap)
    }

    /// The wall never reaches past `own_x`, the edge's place in the row.
    fn add_wall(&mut self, node: ItemId, side: usize, room: f64, own_x: f64) {
        let (body, margin) =
            (self.config.obstacle(node).unwrap_or_default(), MARGIN * self.config.space.node_gap);
        let (face, inward) = if side == 0 { (body.x1, 1.0) } else { (body.x0, -1.0) };
        let free = (inward * (own_x - face)).max(margin.min(1.0));
        let distance = (margin + room + self.chain.girth.left).min(free);
        let give = 0.75 * margin.min(distance);
        self.walls.push(Wall { node, body, side, x: face + inward * distance, give });
    }

    /// Makes a node a wall. Returns false if it is one already.
    pub fn avoid(&mut self, node: ItemId) -> bool {
        if self.walls.iter().any(|wall| wall.node == node) {
            return false;
        }
        let (items, chain) = (&self.config.items, self.chain);
        let mut places = [&chain.upper].into_iter().chain(&chain.dummies);
        let level = places.find(|&&item| items[item].end > items[node].top).unwrap_or(&chain.lower);
        let x = items[*level].x;
        self.add_wall(node, usize::from(items[node].x > x), 0.0, x);
        true
    }

    /// The shortest way through. A `generous` one keeps clear above and below the nodes too.
    pub fn path(&self, generous: bool) -> Path {
        if self.chain.is_flat || self.start.y >= self.end.y {
            return Path { line: vec![self.start, self.end], posts: Vec::new() };
        }
        let headroom = if generous { HEADROOM * self.config.space.rank_gap } else { 0.0 };
        let line = shortest_path(self.start, &self.gates(headroom), self.end);
        let posts = self.walls.iter().filter(|_| line.len() > 2).flat_map(|wall| {
            let x = if wall.side == 0 { wall.x - wall.give } else { wall.x + wall.give };
            [Point::new(x, wall.body.y0), Point::new(x, wall.body.y1)]
        });
        let label = self
            .label
            .iter()
            .flat_map(|(_, label)| [label.y0, label.y1].map(|y| Point::new(label.x0, y)));
        Path { posts: posts.chain(label).collect(), line }
    }

    fn gates(&self, headroom: f64) -> Vec<Gate> {
        let gates = self.walls.iter().flat_map(|wall| {
            let mut sides = [f64::NEG_INFINITY, f64::INFINITY];
            sides[wall.side] = wall.x;
            [wall.body.y0 - headroom, wall.body.y1 + headroom].map(|y| Gate {
                y,
                left: sides[0],
                right: sides[1],
                give: Vec2::ZERO,
            })
        });
        let beside_label = self.label.iter().flat_map(|&(x, label)| {
            let left = x - LABEL_PLAY * self.config.space.node_gap;
            [label.y0, label.y1].map(|y| Gate { y, left, right: x, give: Vec2::ZERO })
        });
        let mut gates: Vec<Gate> =
            gates.chain(beside_label).filter(|g| self.start.y < g.y && g.y < self.end.y).collect();
        gates.sort_by(|a, b| a.y.total_cmp(&b.y));
        gates.dedup_by(|next, gate| {
            if next.y == gate.y {
                (gate.left, gate.right) = (gate.left.max(next.left), gate.right.min(next.right));
                gate.left = gate.left.min(gate.right);
            }
            next.y == gate.y
        });
        gates
    }

    /// The line through the edge's places in the rows.
    pub fn spine(&self) -> Vec<Point> {
        let upper = self.config.body(self.chain.upper);
        let dummies =
            self.chain.dummies.iter().map(|&dummy| &self.config.items[dummy]).map(|dummy| {
                let depth =
                    self.config.next_top(dummy.top).map_or(0, |next| next - dummy.top) as f64;
                Point::new(dummy.x, dummy.top as f64 + upper.height().min(depth) / 2.0)
            });
        [self.start].into_iter().chain(dummies).chain([self.end]).collect()
    }

    /// Down the left side and up the right. Where no node bounds it, it is drawn near the path.
    pub fn outline(&self) -> Vec<Point> {
        let hull = crate::curve::hull(&self.path(false).line).unwrap_or_default();
        let Rect { x0, x1, .. } = hull.inflate(self.config.space.node_gap, 0.0);
        let open = |y| Gate { y, left: x0, right: x1, give: Vec2::ZERO };
        let mut gates = self.gates(0.0);
        gates.insert(0, open(self.start.y));
        gates.push(open(self.end.y));
        let left = gates.iter().map(|gate| Point::new(gate.left.max(x0), gate.y));
        let right = gates.iter().rev().map(|gate| Point::new(gate.right.min(x1), gate.y));
        [self.start].into_iter().chain(left).chain(right).chain([self.start]).collect()
    }
}
