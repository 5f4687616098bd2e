//! A short way round nodes, in any direction: for edges that no corridor can hold.
//!
//! A best-first search tries straight legs. A leg that is blocked gives way to legs to the corners
//! of what blocks it, so only the nodes that matter are ever looked at.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use kurbo::{Point, Rect};

use super::{GRAZE, Path, Router};
use crate::dynadag::config::{Chain, ItemId};
use crate::keyed::{IndexMap, IndexSet};

/// The most legs that one detour tries.
const MOST_LEGS: usize = 20_000;
/// How much more the way ahead counts than the way behind. Above 1, it trades length for speed.
const HASTE: f64 = 1.6;
/// A leg is searched for nodes in pieces of this many gaps between ranks, and at most this many.
const PIECE: f64 = 6.0;
const MOST_PIECES: f64 = 256.0;

/// A place where a leg may end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Stop {
    End,
    /// A node's corner: 0 to 3 at a generous distance, and 4 to 7 at one that always fits.
    Corner(ItemId, u8),
    Start,
}

struct Search<'a> {
    router: &'a Router<'a>,
    chain: &'a Chain,
    ends: [Point; 2],
    /// Each stop's distance from the start, and the stop before it.
    reached: IndexMap<Stop, (f64, Stop)>,
    /// The stops from which the corners of a node have been tried.
    tried: IndexSet<(Stop, ItemId)>,
    /// The estimated length of the whole way, and a leg's two ends.
    legs: BinaryHeap<Reverse<(u64, Stop, Stop)>>,
}

impl Router<'_> {
    /// The straight line, if no way is found.
    pub(super) fn detour(&self, chain: &Chain, start: Point, end: Point) -> Path {
        let (reached, tried, legs) = Default::default();
        let mut search = Search { router: self, chain, ends: [start, end], reached, tried, legs };
        let stops = search.run().unwrap_or_else(|| vec![Stop::Start, Stop::End]);
        let passed = stops.iter().filter_map(|stop| match stop {
            Stop::Corner(node, _) => Some(self.config.body(*node).inflate(1.0, 1.0)),
            _ => None,
        });
        let line = stops.iter().map(|&stop| search.place(stop)).collect();
        Path { line, posts: passed.flat_map(corners).collect() }
    }
}

impl Search<'_> {
    fn run(&mut self) -> Option<Vec<Stop>> {
        self.reached.insert(Stop::Start, (0.0, Stop::Start));
        self.propose(Stop::Start, Stop::End);
        for _ in 0..MOST_LEGS {
            let Reverse((_, to, from)) = self.legs.pop()?;
            if self.reached.contains_key(&to) {
                continue;
            }
            if let Some(node) = self.blocker(from, to) {
                self.propose_corners(from, node);
                continue;
            }
            self.reached.insert(to, (self.distance(from, to), from));
            let Stop::Corner(node, _) = to else { return Some(self.way_back()) };
            self.propose(to, Stop::End);
            self.propose_corners(to, node);
        }
        None
    }

    /// The stops from start to end, without those that can be cut out.
    fn way_back(&self) -> Vec<Stop> {
        let mut stops = vec![Stop::End];
        while let Some(&last) = stops.last().filter(|&&stop| stop != Stop::Start) {
            let before = self.reached[&last].1;
            if stops.len() > 1 && self.blocker(before, stops[stops.len() - 2]).is_none() {
                stops.pop();
            }
            stops.push(before);
        }
        stops.reverse();
        stops
    }

    fn propose_corners(&mut self, from: Stop, node: ItemId) {
        if self.tried.insert((from, node)) {
            (0..8).for_each(|corner| self.propose(from, Stop::Corner(node, corner)));
        }
    }

    fn propose(&mut self, from: Stop, to: Stop) {
        if !self.reached.contains_key(&to) {
            let estimate = self.distance(from, to) + HASTE * self.place(to).distance(self.ends[1]);
            // The bits of positive numbers sort as the numbers do.
            self.legs.push(Reverse((estimate.to_bits(), to, from)));
        }
    }

    /// From the start, by way of `from`. A tight corner costs extra.
    fn distance(&self, from: Stop, to: Stop) -> f64 {
        let toll =
            if matches!(to, Stop::Corner(_, 4..)) { self.router.space.rank_gap } else { 0.0 };
        self.reached[&from].0 + self.place(from).distance(self.place(to)) + toll
    }

    fn place(&self, stop: Stop) -> Point {
        let Stop::Corner(node, corner) = stop else {
            return self.ends[usize::from(stop == Stop::End)];
        };
        let (body, space) = (self.router.config.body(node), self.router.space);
        let room = if corner < 4 {
            body.inflate(space.node_gap / 2.0, space.rank_gap / 3.0)
        } else {
            body
        };
        corners(room.expand())[usize::from(corner % 4)]
    }

    /// The first node in the way of a leg.
    fn blocker(&self, from: Stop, to: Stop) -> Option<ItemId> {
        let (config, from, to) = (self.router.config, self.place(from), self.place(to));
        let pieces =
            (from.distance(to) / (PIECE * config.space.rank_gap)).ceil().clamp(1.0, MOST_PIECES);
        (0..pieces as u32).map(f64::from).find_map(|piece| {
            let [a, b] = [piece, piece + 1.0].map(|end| from.lerp(to, end / pieces));
            let blocks = |&node: &ItemId| {
                let body = config.body(node).inflate(-GRAZE / 2.0, -GRAZE / 2.0);
                node != self.chain.upper
                    && node != self.chain.lower
                    && layout_core::cuts(kurbo::Line::new(a, b), body)
            };
            let distance = |&node: &ItemId| config.body(node).center().distance(from);
            let near = config.nodes_near(Rect::from_points(a, b)).filter(blocks);
            near.min_by(|p, q| distance(p).total_cmp(&distance(q)))
        })
    }
}

fn corners(Rect { x0, y0, x1, y1 }: Rect) -> [Point; 4] {
    [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(Point::from)
}
