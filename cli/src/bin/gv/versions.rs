//! What `watch` and `animate` share: reading one version of a graph, and laying it out after another.

use clap::Args;
use dot_model::{Graph, Layout};
use gv::{Diagnostic, Document, Engine, Options};
use layout_incremental::stable::{self, StableOptions};

use crate::args::{GraphArgs, stability};

#[derive(Debug, Args)]
pub struct SeriesArgs {
    /// From 0, the most readable drawing, to 1, the least movement
    #[arg(long, value_name = "0..1", default_value_t = 0.5, value_parser = stability)]
    stability: f64,
    #[command(flatten)]
    pub graph: GraphArgs,
}

impl SeriesArgs {
    pub fn steadiness(&self, options: &Options) -> StableOptions {
        StableOptions::default().with_stability(self.stability).with_layout(options.layout())
    }
}

pub struct Version {
    pub graph: Graph,
    pub layout: Layout,
}

impl Version {
    /// Keeps close to `previous`, if there is one.
    pub fn new(
        graph: Graph,
        previous: Option<&Self>,
        args: &SeriesArgs,
        options: &Options,
    ) -> Self {
        // While a node has no `pos` yet, the graph is laid out.
        if let Some(Ok(layout)) = gv::Kept::of(&graph, None).map(|kept| kept.lay_out(&graph)) {
            return Self { graph, layout };
        }
        let layout = match previous {
            Some(Self { graph: before, layout }) => {
                stable::relayout_from((before, layout), &graph, &args.steadiness(options))
            }
            None if graph.rules().engine.is_some_and(Engine::is_free) => {
                stable::relayout((&graph, &Default::default()), &graph, &args.steadiness(options))
            }
            None => layout_dag::layout(&graph, &options.layout()),
        };
        Self { graph, layout }
    }
}

/// The document's diagnostics, and an error if it holds no graph.
pub fn diagnostics(document: &Document<'_>) -> Vec<Diagnostic> {
    let mut diagnostics = document.diagnostics().to_vec();
    if document.graphs().is_empty() && !document.has_errors() {
        diagnostics.push(crate::draw::no_graph().with_severity(gv::Severity::Error));
    }
    diagnostics
}
