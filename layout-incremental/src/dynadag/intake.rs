//! Reads the client's changes into the model.

use kurbo::{Point, Rect};

use super::config::{ItemId, Owner};
use super::model::{EdgeRecord, Model};
use super::rank::{Demand, Hold};
use super::ticks::tame;
use super::{remove_last, route};
use crate::keyed::{IndexMap, IndexSet};
use crate::{ChangeQueue, EdgeGeometry, EdgeKey, NodeKey};

/// The greatest `cost` that counts. With it, the simplex's sums fit in 64 bits.
const MOST_COST: f64 = 1e3;

/// What a step must see to.
#[derive(Debug, Default)]
pub(super) struct Request {
    /// Inserted or modified.
    pub nodes: IndexSet<NodeKey>,
    pub edges: IndexSet<EdgeKey>,
    gone_nodes: Vec<NodeKey>,
    gone_edges: Vec<EdgeKey>,
    /// Nodes whose position the client has set.
    pub moved: IndexSet<NodeKey>,
    /// Edges whose route the client has set.
    pub drawn: IndexSet<EdgeKey>,
    /// Edges that the model did not have.
    pub inserted: Vec<EdgeKey>,
    /// The ends of the edges that have left the model.
    pub parted: Vec<[NodeKey; 2]>,
    /// Where nodes and labels stood that have left the model.
    pub vacated: Vec<Rect>,
    /// The order of the edges below each frozen node, before the step.
    pub frozen: IndexMap<ItemId, IndexSet<EdgeKey>>,
}

impl Request {
    pub fn read(queue: &ChangeQueue, model: &Model) -> Self {
        let (nodes, edges) = (&queue.changes().nodes, &queue.changes().edges);
        let mut request = Self {
            nodes: nodes.reshaped().collect(),
            edges: edges.reshaped().collect(),
            gone_nodes: nodes.deleted().collect(),
            gone_edges: edges.deleted().collect(),
            ..Self::default()
        };
        let page = |&point: &Point| model.config.space.page(point);
        request.moved.extend(request.nodes.iter().filter(|&&key| {
            let (node, record) = (&queue[key], model.nodes.get(key));
            let drawn = record.and_then(|record| record.drawn.as_ref()).map(page);
            !node.suppressed && node.position.is_some() && node.position != drawn
        }));
        request.drawn.extend(request.edges.iter().filter(|&&key| {
            let EdgeGeometry { route, manual_route, .. } = &queue[key];
            let is_old = |old: &EdgeRecord| old.route.iter().map(page).eq(route.iter().copied());
            let is_curve = route.len() >= 4 && route.len() % 3 == 1;
            *manual_route && is_curve && !model.edges.get(key).is_some_and(is_old)
        }));
        request
    }

    /// How many objects have changed.
    pub fn size(&self) -> usize {
        self.nodes.len() + self.edges.len() + self.gone_nodes.len() + self.gone_edges.len()
    }

    /// Asks for the whole graph, for a model that starts empty.
    pub fn take_everything(&mut self, queue: &ChangeQueue) {
        self.nodes.extend(queue.nodes().map(|(key, _)| key));
        self.edges.extend(queue.edges().map(|(key, _)| key));
    }
}

impl Model {
    pub fn take_in(&mut self, queue: &ChangeQueue, request: &mut Request) {
        let toggled = |node: &NodeKey| queue[*node].suppressed == self.nodes.contains_key(*node);
        let toggled: Vec<NodeKey> = request.nodes.iter().copied().filter(toggled).collect();
        let at_toggled: Vec<EdgeKey> = toggled.iter().flat_map(|&n| queue.edges_at(n)).collect();
        for edge in request.gone_edges.clone().into_iter().chain(at_toggled.iter().copied()).rev() {
            self.drop_edge(edge, request);
        }
        request.edges.extend(at_toggled);
        for node in request.gone_nodes.clone().into_iter().chain(toggled) {
            self.drop_node(node, request);
        }
        request.nodes.retain(|&node| queue.has_node(node) && !queue[node].suppressed);
        for &node in &request.nodes {
            if !self.nodes.contains_key(node) {
                self.nodes.insert(node, Default::default());
                self.ranking.edit(node, |_| ());
            }
        }
        for edge in request.edges.clone() {
            self.take_edge(queue, edge, request);
        }
        for &node in &request.nodes {
            self.take_node(queue, node, request.moved.contains(&node));
        }
        request.frozen = self.frozen.iter().filter_map(|&node| self.out_order(node)).collect();
    }

    fn out_order(&self, node: NodeKey) -> Option<(ItemId, IndexSet<EdgeKey>)> {
        let item = self.item(node)?;
        let mut links = self.config.items[item].downs.clone();
        links.sort_by(|a, b| self.config.items[a.to].x.total_cmp(&self.config.items[b.to].x));
        Some((item, links.into_iter().map(|link| link.edge).collect()))
    }

    fn drop_edge(&mut self, edge: EdgeKey, request: &mut Request) {
        let Some(EdgeRecord { ends, label, .. }) = self.edges.remove(edge) else { return };
        request.vacated.extend(label);
        self.loops.remove(edge);
        self.ranking.remove_arc(edge);
        self.config.unthread(edge);
        self.atlas.set(Owner::Edge(edge), None);
        request.parted.push(ends);
        for end in ends {
            let Some(record) = self.nodes.get_mut(end) else { continue };
            let extras = record.loops.len() + record.stubs.len();
            remove_last(&mut record.loops, |&other| other == edge);
            remove_last(&mut record.stubs, |&other| other == edge);
            if extras != record.loops.len() + record.stubs.len() {
                request.nodes.insert(end);
            }
        }
    }

    fn drop_node(&mut self, node: NodeKey, request: &mut Request) {
        let Some(record) = self.nodes.remove(node) else { return };
        self.ranking.remove_vertex(node);
        self.frozen.swap_remove(&node);
        request.vacated.extend(self.atlas.set(Owner::Node(node), None));
        if let Some(item) = record.item {
            self.config.remove_node(item);
            self.config.items.remove(item);
        }
    }

    fn take_edge(&mut self, queue: &ChangeQueue, edge: EdgeKey, request: &mut Request) {
        let Some(ends @ [tail, head]) = queue.ends(edge) else { return };
        let (geometry, is_new) = (&queue[edge], !self.edges.contains_key(edge));
        if is_new {
            self.edges.insert(
                edge,
                EdgeRecord { ends, route: Vec::new(), label: None, is_manual: false },
            );
        }
        self.edges[edge].is_manual &= geometry.manual_route;
        let shown = ends.map(|end| self.nodes.contains_key(end));
        if shown == [true, true] && tail != head {
            let label =
                self.config.space.label_size(geometry).filter(|_| geometry.length_hint > 0.0);
            let demand = Demand {
                ends: if geometry.backward { [head, tail] } else { ends },
                gap: tame(
                    geometry.length_hint * self.config.space.rank_gap
                        + label.unwrap_or_default().height,
                ),
                is_labelled: label.is_some(),
                weight: weight(geometry),
                strong: geometry.constraint,
            };
            self.ranking.set_arc(edge, demand);
            request.inserted.extend(is_new.then_some(edge));
        } else if shown != [false, false] {
            let node = if shown[0] { tail } else { head };
            let record = &mut self.nodes[node];
            if tail == head { &mut record.loops } else { &mut record.stubs }
                .extend(is_new.then_some(edge));
            request.nodes.insert(node);
        }
    }

    fn take_node(&mut self, queue: &ChangeQueue, key: NodeKey, is_moved: bool) {
        let (node, space, record) = (&queue[key], &self.config.space, &mut self.nodes[key]);
        let (extent, loops) =
            route::nest(space, node, record.loops.iter().map(|&edge| &queue[edge]));
        self.loops.extend(record.loops.iter().copied().zip(loops));
        record.extent = extent;
        let [_, hold] = space.holds(node, is_moved);
        self.ranking.edit(key, |vertex| {
            (vertex.above, vertex.below, vertex.hold) = (-extent.y0, extent.y1, hold);
            match node.position {
                Some(at) if hold > Hold::Free => vertex.y = Some(space.ticks(at).y.round() as i64),
                Some(_) => {}
                None => vertex.y = None,
            }
        });
        if node.freeze_out_order {
            self.frozen.insert(key);
        } else {
            self.frozen.swap_remove(&key);
        }
    }
}

/// An edge's cost, made usable.
pub(super) fn weight(edge: &EdgeGeometry) -> f64 {
    tame(edge.cost).clamp(0.0, MOST_COST)
}
