//! Laying a graph out close to an earlier version of it.

pub mod origin;

use dot_model::{Engine, Graph};
use dot_syntax::Diagnostic;
use kurbo::Vec2;
use layout_dag::Budget;
use layout_incremental::stable::{self, StableOptions};

use crate::{Diagram, Effort, Error, Kept, Options, Resolved};

/// A steady layout takes no budget, so a fresh one stands in for it where there is any doubt.
pub fn check_work(graph: &Graph, options: &Options, budget: &Budget) -> Result<(), Diagnostic> {
    if graph.rules().engine.is_some_and(Engine::is_free) {
        return budget.spend_without_ranks(graph);
    }
    if budget.surely_covers(graph)
        || Kept::of(graph, None).is_some_and(|kept| kept.lay_out(graph).is_ok())
    {
        return Ok(());
    }
    let hasty = options.layout().with_effort(Effort::Fast);
    layout_dag::layout_within(graph, &hasty, budget, &|_| {}).map(drop)
}

impl Resolved {
    /// Keeps close to the positions that `previous` carries, and to their coordinates.
    pub fn lay_out_after(self, previous: &Graph, stability: Option<f64>) -> Result<Diagram, Error> {
        let Self { graph, options, .. } = &self;
        if Kept::of(graph, None).is_some() {
            return self.lay_out();
        }
        check_work(graph, options, &Budget::new(options.limits())).map_err(Error::of)?;
        let steadiness = StableOptions::default().with_layout(options.layout());
        let steadiness = stability.into_iter().fold(steadiness, StableOptions::with_stability);
        let geometry = stable::relayout((previous, &previous.given_layout()), graph, &steadiness);
        // An origin is that of the lower left corner, from which y runs upward.
        let origin = if options.y_down {
            Vec2::ZERO
        } else {
            origin::steady(origin::given(previous), graph, &geometry)
        };
        Ok(Diagram::new(self, geometry, origin))
    }
}
