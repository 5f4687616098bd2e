//! The phases that place nodes: ranks, rows, order and x.

use std::collections::VecDeque;

use kurbo::Point;

use super::config::{Girth, Item, ItemId, Owner};
use super::initial::InitialLayout;
use super::intake::{Request, weight};
use super::model::Model;
use super::order::{self, Change, Context};
use super::position;
use super::rank::Hold;
use super::ticks::{tame, whole};
use super::tuning::{Deadline, Prices};
use crate::keyed::{IndexMap, IndexSet};
use crate::{ChangeQueue, EdgeKey, NodeKey, Outcome, Tally, curve};

/// How many regions a small step straightens, and how many changes earn one more.
const REGIONS: usize = 3;
const CHANGES_PER_REGION: usize = 16;
/// How far above a node its first row may be, as a share of the gap between ranks.
const ROW_REACH: f64 = 0.75;

impl Model {
    /// Returns the edges that nails have newly kept too short.
    pub fn rank(
        &mut self,
        initial: &InitialLayout,
        prices: &Prices,
        deadline: Deadline,
    ) -> Vec<EdgeKey> {
        for (&node, at) in &initial.nodes {
            self.ranking.suggest(node, at.y.round() as i64);
        }
        self.ranking.start_newcomers(self.config.first_top().unwrap_or_default());
        let strained = self.ranking.enforce();
        if !deadline.has_passed() && !initial.keeps_ranks {
            self.ranking.tighten(prices);
        }
        strained
    }

    /// Brings the rows in line with the ranks. Whatever is new gets a first guess for its x.
    pub fn arrange(
        &mut self,
        queue: &ChangeQueue,
        request: &Request,
        initial: &InitialLayout,
        tally: &mut Tally,
    ) -> Change {
        let mut arrivals = IndexMap::default();
        let mut courses: IndexMap<EdgeKey, Option<Vec<Point>>> = IndexMap::default();
        for node in self.ranking.finish() {
            let (mut item, x) = self.item_for(queue, node, request.moved.contains(&node));
            if let Some(id) = self.item(node) {
                let old = &mut self.config.items[id];
                old.hold = item.hold;
                let is_same = (old.roof, old.end, old.girth, Some(old.x))
                    == (item.roof, item.end, item.girth, x);
                if is_same && (item.hold == Hold::Free || old.top == old.roof) {
                    continue;
                }
                item.home = old.home.filter(|_| x.is_some());
                for edge in self.chains_at(node).collect::<Vec<_>>().into_iter().rev() {
                    courses.insert(edge, self.course(edge));
                    self.config.unthread(edge);
                }
                self.config.remove_node(id);
            }
            arrivals.insert(node, (item, x.or(initial.nodes.get(&node).map(|at| at.x))));
        }
        for &edge in request.edges.iter().filter(|&&edge| self.ranking.ends(edge).is_some()) {
            let old = self.course(edge);
            courses.entry(edge).or_insert(old);
            self.config.unthread(edge);
        }
        tally.ranked = arrivals.len();
        let is_guess = |node: &&NodeKey| !initial.nodes.contains_key(*node);
        let guessed: Vec<NodeKey> = arrivals.keys().filter(is_guess).copied().collect();
        self.share_rows(arrivals.iter_mut().map(|(&node, (item, _))| (node, item)).collect());
        self.seat(queue, arrivals);
        self.config.prune();

        let mut change = Change { size: request.size(), ..Change::default() };
        for (edge, old) in courses {
            let given = request.drawn.contains(&edge).then(|| self.given_course(queue, edge));
            let sketched = initial.courses.get(&edge);
            self.thread(queue, edge, given.as_ref().or(sketched).or(old.as_ref()));
            // An initial layout's order is as good as any, where its ranks have held.
            let has_held = |end: &NodeKey| {
                initial
                    .nodes
                    .get(end)
                    .is_some_and(|at| (self.ranking.y(*end) as f64 - at.y).abs() <= 1.0)
            };
            let is_placed =
                given.is_some() || sketched.is_some() && self.edges[edge].ends.iter().all(has_held);
            change.threaded.extend((!is_placed).then_some(edge));
        }
        change.arrivals = guessed.into_iter().filter_map(|node| self.item(node)).collect();
        change
            .inserted
            .extend(request.inserted.iter().filter(|&e| !initial.courses.contains_key(e)));
        change.bereft = request.parted.iter().flatten().filter_map(|&end| self.item(end)).collect();
        change.frozen.clone_from(&request.frozen);
        change
    }

    /// What a node should be in the rows, and its x if it has one.
    fn item_for(&self, queue: &ChangeQueue, key: NodeKey, is_moved: bool) -> (Item, Option<f64>) {
        let (node, space, extent) = (&queue[key], &self.config.space, self.nodes[key].extent);
        let girth = Girth { left: -extent.x0, right: extent.x1, is_node: true };
        let y = self.ranking.y(key);
        let (top, end) = (y - whole(-extent.y0) as i64, y + whole(extent.y1) as i64 + space.pad);
        let mut item = Item::new(Owner::Node(key), 0.0, girth, top, end);
        [item.hold, _] = space.holds(node, is_moved);
        let x = node.position.and_then(|at| match item.hold {
            Hold::Free => Some(self.position_of(key)?.x),
            _ => Some(space.ticks(at).x.round()),
        });
        (item, x)
    }

    /// Starts each node in a row just above it, if there is one. Nodes of many heights would otherwise
    /// make a row for each, and every edge needs a dummy in every row that it passes.
    fn share_rows(&self, mut nodes: Vec<(NodeKey, &mut Item)>) {
        nodes.sort_by_key(|(_, item)| item.roof);
        let (reach, mut last) = ((ROW_REACH * self.config.space.rank_gap) as i64, None);
        for (node, item) in nodes {
            let highest = item.roof - reach.min(self.ranking.headroom(node));
            let existing = self.config.rows(highest, item.roof + 1).next_back().map(|(top, _)| top);
            let near = existing.max(last).filter(|&top| top >= highest && item.hold == Hold::Free);
            item.top = near.unwrap_or(item.roof);
            last = last.max(Some(item.top));
        }
    }

    /// Puts nodes into their rows. One without an x goes beside its neighbours, or in a free place.
    fn seat(&mut self, queue: &ChangeQueue, arrivals: IndexMap<NodeKey, (Item, Option<f64>)>) {
        let mut waiting = IndexSet::default();
        for (node, (mut item, x)) in arrivals {
            item.x = x.unwrap_or_default().round();
            let id = match self.item(node) {
                Some(id) => {
                    self.config.items[id] = item;
                    id
                }
                None => *self.nodes[node].item.insert(self.config.items.insert(item)),
            };
            if x.is_some() {
                self.config.add_node(id);
            } else {
                waiting.insert(node);
            }
        }
        let neighbours = |node: NodeKey| {
            let ends = queue.edges_at(node).filter_map(|edge| queue.ends(edge)).flatten();
            ends.filter(move |&other| other != node && !queue[other].suppressed)
        };
        let mut roots: Vec<NodeKey> = waiting.iter().copied().collect();
        roots.sort_by_cached_key(|&node| neighbours(node).all(|other| waiting.contains(&other)));
        for root in roots {
            let mut next = VecDeque::from([root]);
            while let Some(node) = next.pop_front() {
                let Some(id) = self.item(node).filter(|_| waiting.swap_remove(&node)) else {
                    continue;
                };
                let seated = neighbours(node).filter(|other| !waiting.contains(other));
                let xs: Vec<f64> =
                    seated.filter_map(|other| Some(self.position_of(other)?.x)).collect();
                let mean = (!xs.is_empty()).then(|| xs.iter().sum::<f64>() / xs.len() as f64);
                self.config.items[id].x = mean.map_or_else(|| self.lone_place(id), f64::round);
                self.config.add_node(id);
                next.extend(neighbours(node).filter(|other| waiting.contains(other)));
            }
        }
    }

    /// The free place nearest to the middle of the drawing.
    fn lone_place(&self, item: ItemId) -> f64 {
        let middle = self.atlas.bounds().map_or(0.0, |bounds| bounds.center().x.round());
        let [left, right] = [-1.0, 1.0].map(|sign| self.config.free_place(item, middle, sign));
        if middle - left < right - middle { left } else { right }
    }

    fn given_course(&self, queue: &ChangeQueue, edge: EdgeKey) -> Vec<Point> {
        let route: Vec<Point> =
            queue[edge].route.iter().map(|&p| self.config.space.ticks(p)).collect();
        curve::downward(curve::flatten(&route))
    }

    /// Runs an edge through the rows, along `course` as far as its ends allow.
    fn thread(&mut self, queue: &ChangeQueue, edge: EdgeKey, course: Option<&Vec<Point>>) {
        let [Some(a), Some(b)] = self.edges[edge].ends.map(|end| self.item(end)) else { return };
        let ends =
            if self.config.items[a].top <= self.config.items[b].top { [a, b] } else { [b, a] };
        let [from, to] = ends.map(|end| self.config.items[end].x);
        let half = tame(queue[edge].width / self.config.space.unit.x).max(0.0) / 2.0;
        let girth = Girth { left: half, right: half, is_node: false };
        let label = self.config.space.label_size(&queue[edge]);
        self.config.thread(edge, ends, (girth, weight(&queue[edge]), label), |share| {
            let along = course.and_then(|course| curve::x_at(course, share));
            along.unwrap_or(from + share * (to - from)).round()
        });
    }

    pub fn order(
        &mut self,
        change: &Change,
        prices: &Prices,
        deadline: Deadline,
        out: &mut Outcome,
    ) {
        let context =
            Context { prices, pitch: self.pitch(change), frozen: &change.frozen, deadline };
        order::improve(&mut self.config, change, &context, &mut out.tally);
        self.config.settle(&mut out.conflicts);
    }

    /// The usual distance between neighbouring nodes, near the change.
    fn pitch(&self, change: &Change) -> f64 {
        let ends = change.threaded.iter().map(|&edge| &self.config.chains[edge].upper);
        let items = change.arrivals.iter().chain(&change.bereft).chain(ends);
        let girths = items.map(|&item| self.config.items[item].girth);
        let (sum, count) = girths.fold((0.0, 0), |(sum, n), g| (sum + g.left + g.right, n + 1));
        let gap = self.config.space.node_gap;
        gap + (sum / f64::from(count.max(1))).max(gap)
    }

    /// Returns how many items were looked at.
    pub fn position(&mut self, change: &Change, prices: &Prices, deadline: Deadline) -> usize {
        let config = &mut self.config;
        let ends =
            change.inserted.iter().flat_map(|&e| [config.chains[e].upper, config.chains[e].lower]);
        let mut seeds: IndexSet<ItemId> = ends.chain(change.bereft.iter().copied()).collect();
        seeds.extend(&config.touched);
        seeds.extend(std::mem::take(&mut config.relieved));
        let seeds: Vec<ItemId> =
            seeds.into_iter().filter(|&i| config.items.contains_key(i)).collect();
        let regions = REGIONS + change.size / CHANGES_PER_REGION;
        position::improve(config, &seeds, regions, prices, deadline)
    }
}
