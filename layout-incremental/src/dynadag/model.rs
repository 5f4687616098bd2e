//! All that the engine keeps between steps.

use kurbo::{Point, Rect};
use slotmap::SecondaryMap;

use super::atlas::Atlas;
use super::config::{Config, ItemId};
use super::rank::Ranking;
use super::route::Loop;
use super::ticks::TickSpace;
use crate::keyed::IndexSet;
use crate::{EdgeKey, NodeKey, SplineLevel};

/// A node that is not suppressed.
#[derive(Clone, Debug, Default)]
pub(super) struct NodeRecord {
    /// `None` until it has been ranked.
    pub item: Option<ItemId>,
    /// The room for it, its label and its loops, relative to its position.
    pub extent: Rect,
    /// The position last reported.
    pub drawn: Option<Point>,
    pub loops: Vec<EdgeKey>,
    /// Edges to suppressed nodes.
    pub stubs: Vec<EdgeKey>,
}

#[derive(Clone, Debug)]
pub(super) struct EdgeRecord {
    pub ends: [NodeKey; 2],
    /// The route last reported.
    pub route: Vec<Point>,
    /// The box of its label, as last reported.
    pub label: Option<Rect>,
    /// The route is the client's own.
    pub is_manual: bool,
}

/// Everything here is in ticks.
#[derive(Debug)]
pub(super) struct Model {
    pub nodes: SecondaryMap<NodeKey, NodeRecord>,
    pub edges: SecondaryMap<EdgeKey, EdgeRecord>,
    pub loops: SecondaryMap<EdgeKey, Loop>,
    pub ranking: Ranking,
    pub config: Config,
    pub atlas: Atlas,
    /// Nodes whose outgoing edges keep their order.
    pub frozen: IndexSet<NodeKey>,
    pub spline_level: SplineLevel,
}

impl Model {
    pub fn new(space: TickSpace) -> Self {
        Self {
            nodes: SecondaryMap::new(),
            edges: SecondaryMap::new(),
            loops: SecondaryMap::new(),
            ranking: Ranking::new(space.pad),
            config: Config::new(space),
            atlas: Atlas::default(),
            frozen: IndexSet::default(),
            spline_level: SplineLevel::default(),
        }
    }

    pub fn item(&self, node: NodeKey) -> Option<ItemId> {
        self.nodes.get(node)?.item
    }

    /// Where a node stands now.
    pub fn position_of(&self, node: NodeKey) -> Option<Point> {
        Some(Point::new(self.config.items[self.item(node)?].x, self.ranking.y(node) as f64))
    }

    /// The edges at a node that lead to another.
    pub fn chains_at(&self, node: NodeKey) -> impl Iterator<Item = EdgeKey> {
        let links = self.item(node).into_iter().flat_map(|item| self.config.items[item].links());
        links.map(|link| link.edge)
    }

    /// The edges that join two nodes, either way round.
    pub fn chains_between(&self, ends: [NodeKey; 2]) -> Vec<EdgeKey> {
        let [Some(a), Some(b)] = ends.map(|end| self.item(end)) else { return Vec::new() };
        let degree = |item: ItemId| self.config.items[item].degree();
        let (near, far) = if degree(a) <= degree(b) { (a, b) } else { (b, a) };
        let edges = self.config.items[near].links().map(|link| link.edge);
        edges.filter(|&edge| self.config.chains[edge].other(near) == far).collect()
    }

    /// The line through an edge's places in the rows, from the top down.
    pub fn course(&self, edge: EdgeKey) -> Option<Vec<Point>> {
        let chain = self.config.chains.get(edge)?;
        let items = [&chain.upper].into_iter().chain(&chain.dummies).chain([&chain.lower]);
        let items = items.map(|&item| &self.config.items[item]);
        Some(items.map(|item| Point::new(item.x, item.top as f64)).collect())
    }
}
