//! The layered engine, after North and Woodhull, *Online Hierarchical Graph Drawing* (2001).
//!
//! The model lives from step to step. Each phase repairs it outward from the change, and weighs
//! what the reader gains against how far things move.

mod arrange;
mod atlas;
mod config;
mod draw;
mod initial;
mod intake;
mod model;
mod order;
mod position;
mod rank;
mod route;
mod springs;
mod ticks;
mod tuning;

use std::time::Instant;

use self::initial::InitialLayout;
use self::intake::Request;
use self::model::Model;
use self::ticks::TickSpace;
use self::tuning::{Deadline, Prices};
use crate::{ChangeQueue, Conflict, Engine, Outcome, Update};

/// An engine that keeps edges pointing one way, and the drawing steady.
#[derive(Debug, Default)]
pub struct DynaDag {
    model: Option<Model>,
}

impl DynaDag {
    /// An engine that has drawn nothing yet.
    pub fn new() -> Self {
        Self::default()
    }
}

impl Engine for DynaDag {
    fn process(&mut self, queue: &mut ChangeQueue) -> Outcome {
        let mut clock = Clock { last: Instant::now(), outcome: Outcome::default() };
        let deadline =
            Deadline(queue.geometry().time_limit.and_then(|t| clock.last.checked_add(t)));
        let (space, prices) = (
            TickSpace::new(queue.geometry()),
            Prices::new(queue.geometry(), self.model.as_ref().map_or(0, |model| model.nodes.len())),
        );
        queue.update_current();

        let is_first = self.model.is_none();
        let model = self.model.get_or_insert_with(|| Model::new(space));
        let mut request = Request::read(queue, model);
        let is_afresh = prices.afresh && request.size() > 0;
        let mut initial = InitialLayout::default();
        if is_first || is_afresh || space != model.config.space {
            if !is_afresh {
                initial = InitialLayout::of_model(model, &space);
            }
            request.take_everything(queue);
            *model = Model::new(space);
        }
        model.take_in(queue, &mut request);
        clock.lap("intake");

        for edge in model.ranking.orient() {
            if let Ok(edge) = queue.modify_edge(edge, Update::CONSTRAINT) {
                edge.constraint = false;
            }
        }
        if initial.is_empty() && model.config.is_blank() {
            initial = InitialLayout::by_batch_layout(model, queue, &request, deadline);
        }
        clock.lap("sketch");

        let strained = model.rank(&initial, &prices, deadline);
        clock.outcome.conflicts.extend(strained.into_iter().map(Conflict::Edge));
        let change = model.arrange(queue, &request, &initial, &mut clock.outcome.tally);
        clock.lap("rank");
        model.order(&change, &prices, deadline, &mut clock.outcome);
        clock.lap("order");
        clock.outcome.tally.placed = model.position(&change, &prices, deadline);
        clock.lap("position");
        clock.outcome.timed_out = deadline.has_passed();
        model.draw(queue, request, &change, &mut clock.outcome);
        clock.lap("route");

        clock.outcome.tally.ranks = model.config.row_count();
        clock.outcome.tally.model_nodes = model.config.items.len();
        clock.outcome
    }
}

/// Times the phases of a step.
struct Clock {
    last: Instant,
    outcome: Outcome,
}

impl Clock {
    fn lap(&mut self, phase: &'static str) {
        let start = std::mem::replace(&mut self.last, Instant::now());
        self.outcome.times.push((phase, self.last - start));
    }
}

/// Removes the last element that matches. Taking a list apart from its end is then linear.
fn remove_last<T>(list: &mut Vec<T>, matches: impl Fn(&T) -> bool) {
    if let Some(index) = list.iter().rposition(matches) {
        list.remove(index);
    }
}
