//! Removes crossings near a change, where that is worth moving nodes for.
//!
//! Each task lifts an edge, a node or a few nodes out of the drawing and finds the cheapest way
//! to put them back. Tasks spread outward from the change until the step's budget is spent.

mod search;
mod trial;
mod window;

use std::collections::VecDeque;

use self::trial::Trial;
use super::config::{Config, ItemId};
use super::rank::Hold;
use super::tuning::{Deadline, Prices};
use crate::keyed::{IndexMap, IndexSet};
use crate::{EdgeKey, Tally};

/// A node with more edges than this stays where it is, and its neighbours come to it.
const HUB: usize = 48;
/// The elementary steps that a small change may spend on finding better places.
const BUDGET: usize = 200_000;
/// How many neighbouring nodes are lifted together.
const GROUP: usize = 4;
/// The most nodes that a new edge brings over to its other end.
const SIDE: usize = 16;
/// The least gain, in crossings, for which anything is moved.
const WORTHWHILE: f64 = 0.02;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Task {
    Edge(EdgeKey),
    /// In the order in which they are put back.
    Nodes(Vec<ItemId>),
}

pub(super) struct Context<'a> {
    pub prices: &'a Prices,
    /// The usual distance between neighbouring nodes.
    pub pitch: f64,
    /// The edges whose order below a node must be kept.
    pub frozen: &'a IndexMap<ItemId, IndexSet<EdgeKey>>,
    pub deadline: Deadline,
}

/// What a step has done to the config.
#[derive(Default)]
pub(super) struct Change {
    /// Nodes that are new in their row.
    pub arrivals: Vec<ItemId>,
    /// Edges that have been threaded, and whose dummies are only a guess.
    pub threaded: Vec<EdgeKey>,
    /// Those among them that are new.
    pub inserted: Vec<EdgeKey>,
    /// Nodes that have lost an edge.
    pub bereft: Vec<ItemId>,
    /// How many changes the client asked for.
    pub size: usize,
    /// The edges whose order below a node must be kept.
    pub frozen: IndexMap<ItemId, IndexSet<EdgeKey>>,
}

pub(super) fn improve(config: &mut Config, change: &Change, context: &Context, tally: &mut Tally) {
    let mut search = Search {
        config,
        context,
        tally,
        queue: VecDeque::new(),
        seen: IndexMap::default(),
        work: 0,
    };
    // What has only a guess for a place comes first, and may take as long again as the rest.
    let nodes = change.arrivals.iter().map(|&node| Task::Nodes(vec![node]));
    let first: Vec<Task> =
        nodes.chain(change.threaded.iter().map(|&edge| Task::Edge(edge))).collect();
    let allowance = 4 * BUDGET + BUDGET / 4 * change.size;
    for task in &first {
        if search.work < allowance && !context.deadline.has_passed() {
            search.run(task);
        }
    }
    for &edge in &change.inserted {
        search.enqueue_sides(edge);
    }
    let ends = change.threaded.iter().map(|&edge| &search.config.chains[edge]);
    let ends: Vec<ItemId> = ends.flat_map(|chain| [chain.lower, chain.upper]).collect();
    for &node in ends.iter().chain(&change.bereft) {
        search.enqueue(node);
    }
    let allowance = search.work / 2 + BUDGET + BUDGET / 16 * change.size;
    while let Some(task) = search.queue.pop_front() {
        if search.work >= allowance || context.deadline.has_passed() {
            break;
        }
        let has_moved = search.run(&task);
        search.spread(&task, has_moved);
    }
}

#[derive(PartialEq, Eq)]
enum Turn {
    Waiting,
    Taken,
}

struct Search<'a> {
    config: &'a mut Config,
    context: &'a Context<'a>,
    tally: &'a mut Tally,
    queue: VecDeque<Task>,
    /// Nodes that have been queued since a neighbour last moved.
    seen: IndexMap<ItemId, Turn>,
    work: usize,
}

impl Search<'_> {
    fn may_lift(&self, node: ItemId) -> bool {
        let item = &self.config.items[node];
        let is_settled = self.context.prices.frozen && item.home.is_some();
        item.hold == Hold::Free && !is_settled && item.degree() <= HUB
    }

    /// Returns whether anything moved.
    fn run(&mut self, task: &Task) -> bool {
        let is_possible = match task {
            Task::Edge(edge) => !self.config.chains[*edge].dummies.is_empty(),
            Task::Nodes(nodes) => nodes.iter().all(|&node| self.may_lift(node)),
        };
        if !is_possible {
            return false;
        }
        let mut trial = Trial::new(self.config, self.context, task);
        let before = trial.price_as_is();
        trial.rearrange();
        let mut gain = before.total() - trial.bill.total();
        if gain > WORTHWHILE {
            gain -= trial.price_of_jostling();
        }
        let Trial { placed, bill, work, .. } = trial;
        self.work += work;
        self.tally.orders_tried += 1;
        if gain <= WORTHWHILE {
            return false;
        }
        self.tally.orders_taken += 1;
        self.tally.crossings_removed += (before.crossings - bill.crossings) as i64;
        placed.into_iter().for_each(|(item, x)| self.config.jump(item, x));
        true
    }

    fn enqueue(&mut self, node: ItemId) {
        if !self.seen.contains_key(&node) {
            self.seen.insert(node, Turn::Waiting);
            self.queue.push_back(Task::Nodes(vec![node]));
        }
    }

    /// Queues the neighbours of a task's nodes: again if those have moved.
    fn spread(&mut self, task: &Task, has_moved: bool) {
        let (Task::Nodes(nodes), false) = (task, self.context.prices.frozen) else { return };
        for &node in nodes {
            for other in self.adjacent(node).take(HUB).collect::<Vec<_>>() {
                if has_moved && self.seen.get(&other) == Some(&Turn::Taken) {
                    self.seen.swap_remove(&other);
                }
                self.enqueue(other);
            }
        }
        if let [node] = nodes[..] {
            self.seen.insert(node, Turn::Taken);
            let group = self.ball(node, None, GROUP);
            if group.len() > 1 {
                self.queue.push_back(Task::Nodes(group));
            }
        }
    }

    /// Queues what hangs from each end of a new edge, to be brought over to the other end.
    fn enqueue_sides(&mut self, edge: EdgeKey) {
        let chain = &self.config.chains[edge];
        for (end, other) in [(chain.lower, chain.upper), (chain.upper, chain.lower)] {
            let side = self.ball(end, Some(other), SIDE + 1);
            if (2..=SIDE).contains(&side.len()) {
                self.queue.push_back(Task::Nodes(side));
            }
        }
    }

    /// Up to `most` nodes that can be lifted, outward from `start` but not through `barred`.
    fn ball(&self, start: ItemId, barred: Option<ItemId>, most: usize) -> Vec<ItemId> {
        let mut ball: IndexSet<ItemId> =
            self.may_lift(start).then_some(start).into_iter().collect();
        let mut next = 0;
        while let Some(&node) = ball.get_index(next).filter(|_| ball.len() < most) {
            ball.extend(
                self.adjacent(node).filter(|&other| Some(other) != barred && self.may_lift(other)),
            );
            next += 1;
        }
        ball.into_iter().take(most).collect()
    }

    fn adjacent(&self, node: ItemId) -> impl Iterator<Item = ItemId> {
        self.config.items[node].links().map(move |link| self.config.chains[link.edge].other(node))
    }
}
