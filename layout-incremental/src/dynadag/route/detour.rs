//! The shortest way round nodes, in any direction: for edges that no corridor can hold.

use kurbo::{Point, Rect};
use layout_dag::kernel::straight_pieces;

use super::{GRAZE, Path, Router};
use crate::curve;
use crate::dynadag::grid::{Chain, ItemId};
use crate::keyed::IndexSet;

/// The most nodes that one detour steers round.
const MOST_OBSTACLES: usize = 96;

/// A place where a path may turn, and what that costs beyond its length.
#[derive(Clone, Copy)]
struct Turn {
    at: Point,
    toll: f64,
}

impl Router<'_> {
    /// Only the nodes that have been in the way of an earlier try are taken into account.
    pub(super) fn detour(&self, chain: &Chain, start: Point, end: Point) -> Path {
        let mut obstacles: IndexSet<ItemId> = IndexSet::default();
        let mut path = Path { line: vec![start, end], posts: Vec::new() };
        while obstacles.len() < MOST_OBSTACLES {
            let (pieces, known) = (straight_pieces(&path.line), obstacles.len());
            let new: Vec<_> =
                self.pierced(&pieces, chain).filter(|n| !obstacles.contains(n)).collect();
            // A way round the outermost two usually clears all between them.
            obstacles.extend(new.first().into_iter().chain(new.last()));
            if obstacles.len() == known {
                break;
            }
            let bodies: Vec<Rect> = obstacles.iter().map(|&node| self.grid.body(node)).collect();
            let Some(line) = self.shortest_round(&bodies, start, end) else { break };
            let posts = bodies.iter().flat_map(|body| corners(body.inflate(1.0, 1.0)));
            path = Path { line, posts: posts.collect() };
        }
        path
    }

    /// A* over the corners, each at a generous distance and at one that always fits.
    fn shortest_round(&self, bodies: &[Rect], start: Point, end: Point) -> Option<Vec<Point>> {
        let (across, along) = (self.frame.node_gap, self.frame.rank_gap);
        let margins = [(across / 2.0, along / 3.0, 0.0), (0.0, 0.0, along)];
        let mut turns = vec![Turn { at: start, toll: 0.0 }, Turn { at: end, toll: 0.0 }];
        for (x, y, toll) in margins {
            let places = bodies.iter().flat_map(|body| corners(body.inflate(x, y).expand()));
            turns.extend(places.map(|at| Turn { at, toll }));
        }
        let mut best = vec![(f64::INFINITY, 0); turns.len()];
        best[0].0 = 0.0;
        let mut open: Vec<usize> = (0..turns.len()).collect();
        loop {
            let estimate = |turn: usize| best[turn].0 + turns[turn].at.distance(end);
            let nearest =
                (0..open.len()).min_by(|&a, &b| estimate(open[a]).total_cmp(&estimate(open[b])));
            let from = open.swap_remove(nearest?);
            if best[from].0.is_infinite() {
                return None;
            }
            if from == 1 {
                break;
            }
            for &to in &open {
                let (a, b) = (turns[from].at, turns[to].at);
                let cost = best[from].0 + a.distance(b) + turns[to].toll;
                let blocks =
                    |body: &Rect| curve::enters(a, b, body.inflate(-GRAZE / 2.0, -GRAZE / 2.0));
                if cost < best[to].0 && !bodies.iter().any(blocks) {
                    best[to] = (cost, from);
                }
            }
        }
        let back = std::iter::successors(Some(1), |&turn| (turn != 0).then_some(best[turn].1));
        let mut line: Vec<Point> = back.map(|turn| turns[turn].at).collect();
        line.reverse();
        Some(line)
    }
}

fn corners(Rect { x0, y0, x1, y1 }: Rect) -> [Point; 4] {
    [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(Point::from)
}
