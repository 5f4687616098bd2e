//! Lifts some nodes and edges out of the drawing, and prices ways of putting them back.

use std::ops::Range;

use super::window::{self, Cell, Segment, Strip};
use super::{Context, Task};
use crate::EdgeKey;
use crate::dynadag::config::{Config, Item, ItemId, Owner};
use crate::keyed::{IndexMap, IndexSet};
use dot_model::math;

/// How far to each side of the lifted items a trial looks, in pitches.
const MARGIN: f64 = 5.0;
const MOST_JOSTLED: usize = 256;
/// In crossings, for each pair of frozen edges that swap.
const FROZEN_SWAP: f64 = 1e4;

/// What an arrangement of the lifted items costs, in crossings.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Bill {
    pub crossings: f64,
    pub rest: f64,
}

impl Bill {
    pub fn total(self) -> f64 {
        self.crossings + self.rest
    }
}

pub(super) struct Trial<'a> {
    pub config: &'a Config,
    pub context: &'a Context<'a>,
    pub nodes: IndexSet<ItemId>,
    pub edges: IndexSet<EdgeKey>,
    pub strips: Vec<Strip>,
    pub span: (f64, f64),
    /// The lifted items that have been put back, and where.
    pub placed: IndexMap<ItemId, f64>,
    pub bill: Bill,
    /// Elementary steps taken.
    pub work: usize,
}

impl<'a> Trial<'a> {
    pub fn new(config: &'a Config, context: &'a Context<'a>, task: &Task) -> Self {
        let (nodes, edges): (IndexSet<ItemId>, IndexSet<EdgeKey>) = match task {
            Task::Edge(edge) => (IndexSet::default(), IndexSet::from_iter([*edge])),
            Task::Nodes(nodes) => {
                let links = nodes.iter().flat_map(|&node| config.items[node].links());
                (nodes.iter().copied().collect(), links.map(|link| link.edge).collect())
            }
        };
        let chains = edges.iter().map(|&edge| &config.chains[edge]);
        let items =
            chains.flat_map(|chain| chain.dummies.iter().chain([&chain.upper, &chain.lower]));
        let (mut heights, mut span) = ((i64::MAX, i64::MIN), (f64::INFINITY, f64::NEG_INFINITY));
        for item in items.chain(&nodes).map(|&item| &config.items[item]) {
            let margin = MARGIN * context.pitch;
            heights = (heights.0.min(item.top), heights.1.max(item.end));
            span = (span.0.min(item.x - margin), span.1.max(item.x + margin));
        }
        let (strips, placed, bill) = Default::default();
        let mut trial = Self { config, context, nodes, edges, strips, span, placed, bill, work: 0 };
        trial.strips =
            window::strips(config, heights, span, |item| trial.is_lifted(item), &trial.edges);
        trial.work = trial.strips.iter().map(|s| 16 * (4 + s.cells.len() + s.segments.len())).sum();
        trial
    }

    fn is_lifted(&self, item: ItemId) -> bool {
        match self.config.items[item].owner {
            Owner::Node(_) => self.nodes.contains(&item),
            Owner::Edge(edge) => self.edges.contains(&edge),
        }
    }

    /// Where an item is, unless it is still lifted.
    pub fn x(&self, item: ItemId) -> Option<f64> {
        if self.is_lifted(item) {
            self.placed.get(&item).copied()
        } else {
            Some(self.config.items[item].x)
        }
    }

    /// The strips in which an item stands.
    pub fn strips_of(&self, item: ItemId) -> Range<usize> {
        let index = |y: i64| self.strips.partition_point(|strip| strip.top < y);
        index(self.config.items[item].top)..index(self.config.items[item].end)
    }

    /// The price of leaving everything where it is.
    pub fn price_as_is(&mut self) -> Bill {
        let config = self.config;
        for node in self.nodes.clone() {
            self.put(node, config.items[node].x);
        }
        for edge in self.edges.clone() {
            let course: Vec<f64> =
                config.chains[edge].dummies.iter().map(|&dummy| config.items[dummy].x).collect();
            self.put_edge(edge, &course);
        }
        self.strips.iter_mut().for_each(Strip::reset);
        self.placed.clear();
        std::mem::take(&mut self.bill)
    }

    pub fn put(&mut self, id: ItemId, x: f64) {
        self.bill.rest += self.price_of_place(id, x) + self.price_of_jump(id, x);
        let (Item { girth, home, .. }, strips) = (&self.config.items[id], self.strips_of(id));
        for index in strips.clone() {
            self.strips[index].add(Cell { x, girth: *girth, home: *home, is_lifted: true });
            if index + 1 < strips.end {
                self.strips[index].segments.push(Segment::of_node(x));
            }
        }
        self.placed.insert(id, x);
    }

    /// Puts back an edge whose ends are in place, with its dummies at `course`.
    pub fn put_edge(&mut self, edge: EdgeKey, course: &[f64]) {
        let chain = &self.config.chains[edge];
        let (Some(mut from), Some(end)) = (self.x(chain.upper), self.x(chain.lower)) else {
            return;
        };
        if chain.is_flat {
            self.bill.rest += self.price_of_flat(edge, from, end);
            return;
        }
        for (&dummy, &x) in chain.dummies.iter().zip(course) {
            self.put(dummy, x);
        }
        let first = self.strips_of(chain.upper).end - 1;
        for (index, &to) in (first..).zip(course.iter().chain([&end])) {
            self.bill.rest += self.length_price(edge) * math::hypot(to - from, self.drop(index));
            let strip = &mut self.strips[index];
            self.work += strip.segments.len();
            self.bill.crossings += f64::from(strip.crossings(from, to));
            strip.segments.push(Segment::of_edge(from, to));
            from = to;
        }
    }

    /// The height from a strip to the next, in ticks of x.
    pub fn drop(&self, index: usize) -> f64 {
        (self.strips[index + 1].top - self.strips[index].top) as f64 * self.config.space.aspect()
    }

    /// For each tick of an edge.
    pub fn length_price(&self, edge: EdgeKey) -> f64 {
        self.context.prices.length * self.config.chains[edge].weight / self.context.pitch
    }

    /// Whatever stands between the ends of a flat edge is in its way.
    pub fn price_of_flat(&self, edge: EdgeKey, a: f64, b: f64) -> f64 {
        let cells = &self.strips[self.strips_of(self.config.chains[edge].lower).start].cells;
        let after = cells.partition_point(|cell| cell.x <= a.min(b));
        let between = cells[after..].partition_point(|cell| cell.x < a.max(b));
        between as f64 + self.length_price(edge) * (a - b).abs()
    }

    /// What it costs the others if an item stands at `x`.
    pub fn price_of_place(&self, id: ItemId, x: f64) -> f64 {
        let (girth, space) = (self.config.items[id].girth, &self.config.space);
        let (strips, mut price) = (self.strips_of(id), self.price_of_frozen_swaps(id, x));
        for index in strips.clone() {
            let strip = &self.strips[index];
            let (before, after) =
                strip.cells.split_at(strip.cells.partition_point(|cell| cell.x <= x));
            let left = before.last().map(|cell| cell.x + cell.girth.gap(girth, space) - x);
            let right = after.first().map(|cell| x + girth.gap(cell.girth, space) - cell.x);
            let overlap: f64 = left.into_iter().chain(right).map(|depth| depth.max(0.0)).sum();
            price += self.context.prices.crowding * overlap / self.context.pitch;
            if index + 1 < strips.end {
                price += f64::from(Segment::of_node(x).weight * strip.crossings(x, x));
            }
        }
        price
    }

    /// What it costs the reader if a node that stood elsewhere stands at `x`.
    pub fn price_of_jump(&self, id: ItemId, x: f64) -> f64 {
        let (item, prices) = (&self.config.items[id], self.context.prices);
        let Some(home) = item.home else { return 0.0 };
        let flips = self.strips[self.strips_of(id).start].cells.iter().filter(|cell| {
            cell.home.is_some_and(|other| {
                other.top == home.top && (other.x - home.x) * (cell.x - x) < 0.0
            })
        });
        prices.flip * flips.count() as f64 + prices.jump * (x - home.x).abs() / self.context.pitch
    }

    /// What the new places cost beyond the old, in nodes that must make way. The window cannot tell,
    /// since a push may run along a whole row.
    pub fn price_of_jostling(&self) -> f64 {
        let count = |item, x| {
            self.config.jostled(item, x, |other| self.is_lifted(other), MOST_JOSTLED) as f64
        };
        let more = self
            .placed
            .iter()
            .map(|(&item, &x)| count(item, x) - count(item, self.config.items[item].x));
        self.context.prices.jostle * more.sum::<f64>().max(0.0)
    }

    fn price_of_frozen_swaps(&self, id: ItemId, x: f64) -> f64 {
        let mut swaps = 0;
        for link in &self.config.items[id].ups {
            let Some(order) = self.context.frozen.get(&link.to) else { continue };
            let Some(own) = order.get_index_of(&link.edge) else { continue };
            let siblings = self.config.items[link.to].downs.iter().filter(|other| other.to != id);
            let siblings =
                siblings.filter_map(|other| order.get_index_of(&other.edge).zip(self.x(other.to)));
            swaps += siblings
                .filter(|&(place, other)| if place < own { other >= x } else { other <= x })
                .count();
        }
        FROZEN_SWAP * swaps as f64
    }
}
