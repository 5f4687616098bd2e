//! A rough drawing from which an empty model starts.

use std::time::Duration;

use kurbo::{Affine, Point, Size, Vec2};
use layout_dag::boxes;

use super::intake::{Request, weight};
use super::model::Model;
use super::rank::Hold;
use super::ticks::{TickSpace, tame, tame_point};
use super::tuning::Deadline;
use crate::keyed::IndexMap;
use crate::{ChangeQueue, EdgeKey, NodeKey, curve};

/// The default gaps of batch layout, in points.
const NODE_GAP: f64 = 18.0;
const RANK_GAP: f64 = 36.0;
/// The largest side, in points, that batch layout is given.
const LARGEST_BOX: f64 = 1e6;
/// Longer edges get their length from the engine's own ranking.
const MOST_RANKS: f64 = 8.0;
/// With this many edges, clear lanes between the ranks are worth more than the shortest edges.
const MANY_EDGES: usize = 64;
/// A generous guess. Batch layout cannot be stopped, so it is not started without this much time.
const BATCH_TIME_PER_EDGE: Duration = Duration::from_micros(150);

/// In ticks. Nothing here need be exact, or even valid.
#[derive(Debug, Default)]
pub(super) struct InitialLayout {
    pub nodes: IndexMap<NodeKey, Point>,
    /// Lines from the top down.
    pub courses: IndexMap<EdgeKey, Vec<Point>>,
    /// Its ranks stay level, though some edges could be shorter.
    pub keeps_ranks: bool,
}

impl InitialLayout {
    pub fn is_empty(&self) -> bool {
        self.nodes.is_empty()
    }

    /// The drawing that a model holds, in the ticks of another space.
    pub fn of_model(model: &Model, space: &TickSpace) -> Self {
        let old = model.config.space.unit;
        let scale = Affine::scale_non_uniform(old.x / space.unit.x, old.y / space.unit.y);
        let scaled = |point: Point| tame_point(scale * point);
        let nodes = model.nodes.keys().filter_map(|n| Some((n, scaled(model.position_of(n)?))));
        let courses = model
            .edges
            .keys()
            .filter_map(|edge| Some((edge, model.course(edge)?.into_iter().map(scaled).collect())));
        Self { nodes: nodes.collect(), courses: courses.collect(), keeps_ranks: false }
    }

    /// What batch layout makes of a model that has its arcs, but no positions yet. Empty if there
    /// is no time for that, or a size is beyond it.
    pub fn by_batch_layout(
        model: &Model,
        queue: &ChangeQueue,
        request: &Request,
        deadline: Deadline,
    ) -> Self {
        let space = &model.config.space;
        let edges: Vec<EdgeKey> =
            request.edges.iter().copied().filter(|&e| model.ranking.ends(e).is_some()).collect();
        if request.nodes.len() < 2
            || !deadline.leaves(BATCH_TIME_PER_EDGE.mul_f64(edges.len() as f64))
        {
            return Self::default();
        }
        let scale = Vec2::new(NODE_GAP / space.node_gap, RANK_GAP / space.rank_gap);
        let sizes = request.nodes.iter().map(|&node| {
            let size = model.nodes[node].extent.size();
            Size::new(size.width * scale.x, size.height * scale.y)
        });
        let sizes: Vec<Size> = sizes.collect();
        let arcs = edges.iter().map(|&edge| {
            let [upper, lower] =
                model.ranking.ends(edge)?.map(|end| request.nodes.get_index_of(&end));
            let min_len = tame(queue[edge].length_hint).ceil().clamp(0.0, MOST_RANKS) as u32;
            Some(boxes::Edge {
                ends: [upper? as u32, lower? as u32],
                min_len,
                weight: weight(&queue[edge]),
            })
        });
        let fits = sizes.iter().all(|size| size.max_side() <= LARGEST_BOX);
        let Some(arcs) = arcs.collect::<Option<Vec<_>>>().filter(|_| fits) else {
            return Self::default();
        };
        let (centres, curves) = boxes::layout(&sizes, &arcs);

        let unscale = Affine::scale_non_uniform(1.0 / scale.x, 1.0 / scale.y);
        let positions = request.nodes.iter().zip(centres).map(|(&node, centre)| {
            (node, unscale * centre - model.nodes[node].extent.center().to_vec2())
        });
        let mut nodes: IndexMap<NodeKey, Point> = positions.collect();
        // The drawing goes to a node that may not come to it.
        let held = nodes.iter().find_map(|(node, &at)| {
            let holds = space.holds(&queue[*node], request.moved.contains(node));
            let given = queue[*node].position.filter(|_| holds != [Hold::Free; 2])?;
            Some(space.ticks(given) - at)
        });
        let shift = held.unwrap_or_default();
        nodes.values_mut().for_each(|at| *at = tame_point(*at + shift));
        let keeps_ranks =
            edges.len() >= MANY_EDGES && edges.iter().all(|&e| queue[e].length_hint.fract() == 0.0);
        let courses = edges.into_iter().zip(curves).filter_map(|(edge, route)| {
            let [from, to] = model
                .ranking
                .ends(edge)?
                .map(|end| nodes[&end] + Vec2::new(0.0, model.nodes[end].extent.y0));
            let line = curve::flatten(&route).into_iter().map(|p| tame_point(unscale * p + shift));
            let line = [from].into_iter().chain(line.filter(|p| p.y < to.y)).chain([to]);
            Some((edge, curve::downward(line.collect())))
        });
        Self { courses: courses.collect(), nodes, keeps_ranks }
    }
}
