//! Ends a step: routes the edges that it has disturbed, and reports what differs.

use kurbo::{Point, Rect};

use super::config::{Home, Owner};
use super::intake::Request;
use super::model::Model;
use super::order::Change;
use super::route::{Router, Siblings};
use crate::keyed::IndexSet;
use crate::{ChangeQueue, Conflict, EdgeKey, NodeKey, Outcome, Update, curve};

impl Model {
    pub fn draw(
        &mut self,
        queue: &mut ChangeQueue,
        mut request: Request,
        change: &Change,
        outcome: &mut Outcome,
    ) {
        let mut nodes = request.nodes.clone();
        let mut stale = request.edges.clone();
        stale.extend(&change.threaded);
        for item in std::mem::take(&mut self.config.touched) {
            match self.config.items.get(item).map(|item| item.owner) {
                Some(Owner::Node(node)) => _ = nodes.insert(node),
                Some(Owner::Edge(edge)) => _ = stale.insert(edge),
                None => {}
            }
        }
        let mut areas = std::mem::take(&mut request.vacated);
        for node in nodes {
            let has_moved = self.report_node(queue, node, &mut areas);
            if has_moved || request.nodes.contains(&node) {
                let record = &self.nodes[node];
                let extras = record.loops.iter().chain(&record.stubs).copied();
                for edge in self.chains_at(node).chain(extras).collect::<Vec<_>>() {
                    stale.insert(edge);
                    self.edges[edge].is_manual &= !has_moved;
                }
            }
        }
        if std::mem::replace(&mut self.spline_level, queue.geometry().spline_level)
            != self.spline_level
        {
            stale.extend(self.edges.keys());
        }
        for &edge in &stale {
            let (old, new) =
                (self.edges.get(edge).and_then(|record| record.label), self.config.label_of(edge));
            if old.map(|old| old.center().round()) != new.map(|(_, new)| new.center().round()) {
                areas.extend(old.into_iter().chain(new.map(|(_, new)| new)));
            }
        }
        if stale.len() < self.edges.len() {
            self.add_bystanders(queue, &request, &areas, &mut stale);
        }
        let siblings = Siblings::default();
        for &edge in &stale {
            self.report_edge(queue, edge, request.drawn.contains(&edge), &siblings, outcome);
        }
        let space = &self.config.space;
        queue.set_bounds(self.atlas.bounds().map(|bounds| space.page_rect(bounds)));
        outcome.tally.routed = stale.len();
    }

    /// Notes in `areas` the room that the node has left and taken. Returns whether it has moved.
    fn report_node(
        &mut self,
        queue: &mut ChangeQueue,
        key: NodeKey,
        areas: &mut Vec<Rect>,
    ) -> bool {
        let (Some(at), Some(id)) = (self.position_of(key), self.item(key)) else { return false };
        let space = self.config.space;
        let position = space.page(at);
        let label = space.label_box(&queue[key]).map(|label| position + label.center().to_vec2());
        let label = label.map(|centre| space.page(space.ticks(centre).round()));
        if (queue[key].position, queue[key].label_position) != (Some(position), label)
            && let Ok(node) = queue.modify_node(key, Update::MOVE)
        {
            (node.position, node.label_position) = (Some(position), label);
        }
        let [across, along] = space.holds(&queue[key], false);
        let item = &mut self.config.items[id];
        (item.hold, item.home) = (across, Some(Home { x: at.x, top: item.top }));
        self.ranking.set_hold(key, along);

        let area = self.config.body(id).inflate(-1e-6, 0.0).abs().expand();
        let old = self.atlas.set(Owner::Node(key), Some(area));
        if old != Some(area) {
            areas.extend(old.into_iter().chain([area]));
        }
        self.nodes[key].drawn.replace(at) != Some(at)
    }

    /// Adds the edges whose routes depend on what has changed, though they have not themselves.
    fn add_bystanders(
        &mut self,
        queue: &ChangeQueue,
        request: &Request,
        areas: &[Rect],
        stale: &mut IndexSet<EdgeKey>,
    ) {
        let space = self.config.space;
        for area in areas {
            let surroundings = area.inflate(space.node_gap, space.rank_gap / 4.0);
            let margin = area.inflate(space.node_gap / 8.0, 0.0);
            for edge in self.atlas.edges_near(surroundings) {
                let record = &mut self.edges[edge];
                if record.is_manual {
                    record.is_manual = !curve::meets(&record.route, *area);
                }
                // An edge that bends near the node may have been bending round it.
                let bends_near = || {
                    record.route.len() > 4
                        && record.route.iter().any(|&point| surroundings.contains(point))
                };
                if curve::meets(&record.route, margin) || bends_near() {
                    stale.insert(edge);
                }
            }
        }
        let joined = request.edges.iter().map(|&edge| self.edges[edge].ends);
        let pairs: IndexSet<[NodeKey; 2]> = joined.chain(request.parted.iter().copied()).collect();
        stale.extend(pairs.iter().flat_map(|&ends| self.chains_between(ends)));
        let ends =
            stale.iter().flat_map(|&edge| self.edges[edge].ends).chain(pairs.into_iter().flatten());
        let flowing: IndexSet<NodeKey> =
            ends.filter(|&end| queue.node(end).is_some_and(|node| node.flow)).collect();
        stale.extend(flowing.into_iter().flat_map(|node| self.chains_at(node)));
    }

    fn report_edge(
        &mut self,
        queue: &mut ChangeQueue,
        key: EdgeKey,
        is_given: bool,
        siblings: &Siblings,
        outcome: &mut Outcome,
    ) {
        let space = self.config.space;
        if is_given {
            let route = queue[key].route.iter().map(|&point| space.ticks(point).round()).collect();
            (self.edges[key].route, self.edges[key].is_manual) = (route, true);
        } else if !self.edges[key].is_manual {
            let router = Router::new(self, queue, siblings);
            let route = router.route(key);
            if let Some(Owner::Node(node)) =
                router.obstacle.get().map(|item| self.config.items[item].owner)
            {
                outcome.conflicts.push(Conflict::Crossing { edge: key, node });
            }
            self.edges[key].route = route;
        }
        let label = Router::new(self, queue, siblings).label(key);
        self.edges[key].label = label;
        let route = &self.edges[key].route;
        self.atlas.set(
            Owner::Edge(key),
            curve::hull(route).map(|hull| hull.union(label.unwrap_or(hull))),
        );
        let page = || route.iter().map(|&point: &Point| space.page(point));
        let label = label.map(|label| space.page(label.center().round()));
        if (label != queue[key].label_position || !page().eq(queue[key].route.iter().copied()))
            && let Ok(edge) = queue.modify_edge(key, Update::MOVE)
        {
            (edge.route, edge.label_position) = (page().collect(), label);
        }
    }
}
