//! A rough drawing from which an empty model starts.

use indexmap::IndexMap;
use kurbo::{Affine, Point};

use super::frame::Frame;
use super::intake::Request;
use super::model::Model;
use super::tuning::Deadline;
use crate::{ChangeQueue, EdgeKey, NodeKey};

/// In ticks. Nothing here need be exact, or even valid.
#[derive(Debug, Default)]
pub(super) struct Sketch {
    pub nodes: IndexMap<NodeKey, Point>,
    /// Lines from the top down.
    pub courses: IndexMap<EdgeKey, Vec<Point>>,
}

impl Sketch {
    pub fn is_empty(&self) -> bool {
        self.nodes.is_empty()
    }

    /// The drawing that a model holds, in the ticks of another frame.
    pub fn of_model(model: &Model, frame: &Frame) -> Self {
        let old = model.grid.frame.unit;
        let scale = Affine::scale_non_uniform(old.x / frame.unit.x, old.y / frame.unit.y);
        let scaled = |point: Point| super::frame::tame_point(scale * point);
        let nodes = model.nodes.keys().filter_map(|n| Some((n, scaled(model.position_of(n)?))));
        let courses = model
            .edges
            .keys()
            .filter_map(|edge| Some((edge, model.course(edge)?.into_iter().map(scaled).collect())));
        Self { nodes: nodes.collect(), courses: courses.collect() }
    }

    pub fn by_batch_layout(_: &Model, _: &ChangeQueue, _: &Request, _: Deadline) -> Self {
        Self::default()
    }
}
