//! Makes room round items, by pushing their neighbours aside.

use std::collections::VecDeque;

use layout_core::RowFitter;

use super::{Config, Item, ItemId, Owner, Row};
use crate::Conflict;
use crate::dynadag::rank::Hold;
use crate::keyed::IndexMap;

/// With this many newcomers in a row, fitting the whole row is quicker than a push for each.
const CROWD: usize = 24;
/// With this many newcomers, and at least one item in this many, the whole drawing is spread.
const THRONG: usize = 128;
/// What moving a dummy or a new node costs, beside moving a node that has been drawn.
const UNSEEN: f64 = 0.3;

/// The items that must move aside in one direction.
#[derive(Default)]
struct Push {
    moves: IndexMap<ItemId, f64>,
    block: Option<Block>,
    /// How much too close the nearest of them are.
    intrusion: f64,
}

/// A held node in the way.
#[derive(Clone, Copy)]
struct Block {
    held: ItemId,
    pusher: ItemId,
    depth: f64,
}

impl Config {
    /// Parts all items that are too close. Only a held node in the way changes their order.
    pub fn settle(&mut self, conflicts: &mut Vec<Conflict>) {
        self.fit_crowded_rows();
        self.round_off();
        if self.unsettled.len() >= THRONG.max(self.items.len() / THRONG) {
            self.spread();
        }
        while let Some(item) = self.unsettled.pop() {
            if self.items.contains_key(item) {
                self.settle_one(item, conflicts);
            }
        }
    }

    fn fit_crowded_rows(&mut self) {
        let mut tops: Vec<i64> =
            self.unsettled.iter().filter_map(|&i| Some(self.items.get(i)?.top)).collect();
        tops.sort_unstable();
        let mut fitter = RowFitter::default();
        for top in tops.chunk_by(i64::eq).filter(|run| run.len() >= CROWD).map(|run| run[0]) {
            let row = self.rows[&top].items.clone();
            let next = self.next_top(top).unwrap_or(i64::MAX);
            let is_plain =
                |item: &Item| item.hold == Hold::Free && item.top == top && item.end <= next;
            if !row.iter().all(|&item| is_plain(&self.items[item])) {
                continue;
            }
            let wishes = row.iter().enumerate().map(|(index, &item)| {
                let gap = index.checked_sub(1).map_or(0.0, |before| self.gap(row[before], item));
                (self.items[item].x, if self.items[item].home.is_some() { 100.0 } else { 1.0 }, gap)
            });
            let mut places = vec![0.0; row.len()];
            fitter.fit(wishes, &mut places);
            let moves = row.into_iter().zip(places).map(|(item, x)| (item, (x + 0.499).floor()));
            for (item, x) in moves {
                if std::mem::replace(&mut self.items[item].x, x) != x {
                    self.unsettle(item);
                }
            }
        }
    }

    /// Every other x is whole already, so the rows stay sorted.
    fn round_off(&mut self) {
        for &item in &self.unsettled {
            if let Some(item) = self.items.get_mut(item) {
                item.x = item.x.round();
            }
        }
    }

    fn settle_one(&mut self, item: ItemId, conflicts: &mut Vec<Conflict>) {
        loop {
            let Item { x, hold, .. } = self.items[item];
            let mut pushes = self.plan_pushes(item, x);
            let depths = [0, 1].map(|side| pushes[side].block.map_or(0.0, |block| block.depth));
            let aside = x + depths[0] - depths[1];
            if hold == Hold::Free {
                // Standing clear of one side may spare a long tight run there.
                let clear = [0, 1].map(|side| x + [1.0, -1.0][side] * pushes[side].intrusion);
                for place in [aside].into_iter().chain(clear).filter(|&place| place != x) {
                    let mut others = self.plan_pushes(item, place);
                    others[0].moves.insert(item, place);
                    if self.upheaval(&others) < self.upheaval(&pushes) {
                        pushes = others;
                    }
                }
            }
            let blocked =
                pushes.iter().zip([-1.0, 1.0]).find_map(|(push, sign)| Some((push.block?, sign)));
            let Some((Block { held, pusher, .. }, sign)) = blocked else {
                return self.slide(pushes.into_iter().flat_map(|push| push.moves));
            };
            if pusher != item {
                self.evict(pusher, self.items[held].x, &[sign]);
                continue;
            }
            let claim = |item: &Item| (item.hold, item.home.is_some_and(|home| home.x == item.x));
            let wins = claim(&self.items[item]) > claim(&self.items[held]);
            let (kept, moved) = if wins { (item, held) } else { (held, item) };
            if let (Owner::Node(kept), Owner::Node(node)) =
                (self.items[kept].owner, self.items[moved].owner)
                && self.items[moved].hold >= Hold::Nailed
            {
                conflicts.push(Conflict::Overlap { moved: node, kept });
            }
            self.evict(moved, self.items[moved].x, &[1.0, -1.0]);
        }
    }

    /// How far the pushes move what the reader has seen; infinite if they cannot be made.
    fn upheaval(&self, pushes: &[Push; 2]) -> f64 {
        if pushes.iter().any(|push| push.block.is_some()) {
            return f64::INFINITY;
        }
        let moves =
            pushes.iter().flat_map(|push| &push.moves).map(|(&item, x)| (&self.items[item], x));
        moves
            .map(|(item, x)| (x - item.x).abs() * if item.home.is_some() { 1.0 } else { UNSEEN })
            .sum()
    }

    /// How many nodes of its first row would have to make way if an item stood at `x`, and those that
    /// are `lifted` were not there. The count stops at `most`.
    pub fn jostled(
        &self,
        item: ItemId,
        x: f64,
        lifted: impl Fn(ItemId) -> bool,
        most: usize,
    ) -> usize {
        let Some(Row { items: row, .. }) = self.rows.get(&self.items[item].top) else { return 0 };
        let (before, after) = row.split_at(row.partition_point(|&other| self.items[other].x <= x));
        let nearest = [before.iter().rfind(|&&i| !lifted(i)), after.iter().find(|&&i| !lifted(i))];
        let [Some(&left), Some(&right)] = nearest else { return 0 };
        let lack = self.gap(left, item) + self.gap(item, right)
            - (self.items[right].x - self.items[left].x);
        let run = |others: &mut dyn Iterator<Item = &ItemId>, sign: f64| {
            let (mut lack, mut count, mut last) = (lack, 0, None);
            for &other in others.filter(|&&other| !lifted(other)) {
                if let Some(last) = last.replace(other) {
                    let gap =
                        if sign > 0.0 { self.gap(last, other) } else { self.gap(other, last) };
                    lack -= sign * (self.items[other].x - self.items[last].x) - gap;
                }
                if lack <= 0.0 || count == most {
                    break;
                }
                count += usize::from(self.items[other].girth.is_node);
            }
            count
        };
        run(&mut before.iter().rev(), -1.0).min(run(&mut after.iter(), 1.0))
    }

    fn plan_pushes(&self, item: ItemId, x: f64) -> [Push; 2] {
        [(0, -1.0), (1, 1.0)].map(|(side, sign)| {
            let mut push = Push::default();
            let mut queue = VecDeque::from([(item, x)]);
            while let Some((pusher, x)) = queue.pop_front() {
                if push.moves.get(&pusher).is_some_and(|&further| further != x) {
                    continue;
                }
                for next in self.neighbours(pusher).filter_map(|beside| beside[side]) {
                    let gap =
                        if side == 0 { self.gap(next, pusher) } else { self.gap(pusher, next) };
                    let clear = x + sign * gap;
                    let depth =
                        sign * (clear - push.moves.get(&next).unwrap_or(&self.items[next].x));
                    if depth <= 0.0 {
                        continue;
                    }
                    if pusher == item {
                        push.intrusion = push.intrusion.max(depth);
                    }
                    if self.items[next].hold == Hold::Free {
                        push.moves.insert(next, clear);
                        queue.push_back((next, clear));
                    } else if push.block.is_none_or(|block| block.depth < depth) {
                        push.block = Some(Block { held: next, pusher, depth });
                    }
                }
            }
            push
        })
    }

    /// Moves an item to the nearest place that is free already, looking from `x` in each direction.
    fn evict(&mut self, item: ItemId, x: f64, signs: &[f64]) {
        self.leave(item);
        let places = signs.iter().map(|&sign| self.free_place(item, x, sign));
        self.items[item].x =
            places.min_by(|a, b| (a - x).abs().total_cmp(&(b - x).abs())).unwrap_or(x);
        self.enter(item);
    }

    /// The first x from `x` on at which an item that is in no row would be clear of all others.
    pub fn free_place(&self, item: ItemId, mut x: f64, sign: f64) -> f64 {
        let Item { top, end, girth, .. } = self.items[item];
        let space = &self.space;
        let reach = girth.left + girth.right + space.node_gap + space.edge_gap + 1.0;
        loop {
            let near = self.rows.range(top..end).flat_map(|(_, row)| {
                self.between(&row.items, x - reach - row.widest, x + reach + row.widest)
            });
            let barred = near.map(|&other| &self.items[other]).map(|other| {
                (other.x - girth.gap(other.girth, space), other.x + other.girth.gap(girth, space))
            });
            let exits = barred.filter(|&(low, high)| low < x && x < high);
            let exits =
                exits.map(|(low, high)| if sign > 0.0 { high.ceil() } else { -low.floor() });
            match exits.reduce(f64::max) {
                Some(exit) => x = sign * exit,
                None => return x,
            }
        }
    }
}
