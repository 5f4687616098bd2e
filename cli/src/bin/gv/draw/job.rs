//! Draws one input in every format asked for.

use std::fmt::Display;
use std::io::Write;

use dot_model::{Graph, Layout};
use gv::{Diagnostic, Options};
use layout_dag::Keep;

use super::clock::Clock;
use super::targets::{Target, Targets};
use crate::args::DrawArgs;
use crate::input::Input;
use crate::messages;
use crate::output::Output;
use crate::progress::Progress;
use crate::stable::Memory;
use crate::status::Status;

/// Of each severity, in one file.
const MOST_SHOWN: usize = 20;

/// What is the same for every input.
pub struct Plan<'a> {
    pub args: &'a DrawArgs,
    pub memory: Option<Memory<'a>>,
    pub options: Options,
    pub targets: Targets,
    pub keep: Option<Keep>,
    pub is_quiet: bool,
}

/// What became of one input.
pub struct Outcome {
    pub status: Status,
    /// The text for standard error.
    pub messages: String,
    /// How many graphs it held.
    pub graphs: usize,
}

pub struct Job<'a> {
    plan: &'a Plan<'a>,
    input: &'a Input,
    progress: &'a Progress,
    clock: Clock,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Job<'a> {
    pub fn new(plan: &'a Plan<'a>, input: &'a Input, progress: &'a Progress) -> Self {
        let clock = Clock::new(plan.args.verbose);
        Self { plan, input, progress, clock, diagnostics: Vec::new() }
    }

    /// `shared` has a writer for each of [`Targets::shared`].
    pub fn run(mut self, shared: &mut [impl Write]) -> Outcome {
        let name = self.input.name();
        let bytes = match self.input.read(&self.plan.options.limits()) {
            Ok(bytes) => bytes,
            Err(error) => {
                let messages = messages::show_alone(&error);
                return Outcome { status: Status::Failure, messages, graphs: 0 };
            }
        };
        self.begin("parse");
        let document = gv::read(&bytes, &self.plan.options);
        let graphs = document.graphs();
        if graphs.is_empty() && !document.has_errors() {
            self.diagnostics.push(super::no_graph());
        }
        // Nothing is written unless every graph can be.
        match graphs
            .iter()
            .enumerate()
            .map(|(at, graph)| self.lay_out(at, graph))
            .collect::<Result<Vec<_>, _>>()
        {
            Ok(layouts) => {
                let drawings = graphs.iter().zip(&layouts);
                self.diagnostics
                    .extend(drawings.flat_map(|(graph, layout)| layout.warnings(graph)));
                self.write(graphs, &layouts, shared);
                let saved = self.plan.memory.as_ref().map(|memory| memory.save(graphs, &layouts));
                self.diagnostics.extend(saved.and_then(Result::err));
            }
            Err(error) => self.diagnostics.push(error),
        }

        let all = document.diagnostics().iter().chain(&self.diagnostics);
        let counted = messages::count(all.filter(|one| self.is_worth_saying(one)));
        let has_failed = counted.iter().any(|one| one.first.is_error());
        let mut messages = messages::show(&name, document.text(), counted, MOST_SHOWN);
        messages += &self.clock.report(&name);
        let status = if has_failed { Status::Failure } else { Status::Success };
        let outcome = Outcome { status, messages, graphs: graphs.len() };
        if self.plan.args.inputs.len() <= 1 {
            // The process is about to end, which frees a large graph much faster.
            std::mem::forget(document);
        }
        outcome
    }

    fn is_worth_saying(&self, diagnostic: &Diagnostic) -> bool {
        // With `-n` no engine runs, so `layout=neato` is honoured after all.
        let is_moot = self.plan.keep.is_some() && diagnostic.message().contains(" engine");
        diagnostic.is_error() || !(self.plan.is_quiet || is_moot)
    }

    fn begin(&self, phase: impl Display) {
        self.progress.set(format_args!("{phase}"));
        self.clock.begin(phase);
    }

    fn lay_out(&self, index: usize, graph: &Graph) -> Result<Layout, Diagnostic> {
        let Plan { options, targets, keep, memory, .. } = self.plan;
        if !targets.needs_layout() && memory.is_none() {
            return Ok(Layout::default());
        }
        match (keep, memory) {
            (Some(keep), _) => self.keep_positions(graph, *keep),
            (None, Some(memory)) => {
                self.begin("layout");
                Ok(memory.lay_out(index, graph))
            }
            (None, None) => {
                Ok(layout_dag::layout_observed(graph, &options.layout(), &|p| self.begin(p)))
            }
        }
    }

    fn keep_positions(&self, graph: &Graph, keep: Keep) -> Result<Layout, Diagnostic> {
        self.begin(layout_dag::Phase::Route);
        let given = graph.given_layout();
        layout_dag::keep_positions(graph, &given, keep).map_err(|missing| {
            let name = graph.nodes()[missing.node().index()].name();
            Diagnostic::error(format!("the node `{name}` has no `pos`, which `-n` needs"))
                .with_help("give every node a `pos=\"x,y\"`, or leave `-n` out")
        })
    }

    fn write(&mut self, graphs: &[Graph], layouts: &[Layout], shared: &mut [impl Write]) {
        for (index, drawing) in graphs.iter().zip(layouts).enumerate() {
            for target in &self.plan.targets.each {
                self.begin(target.format.format);
                match target.shared {
                    Some(place) => {
                        if self.plan.targets.shared[place].as_os_str() == "-" {
                            self.progress.hide();
                        }
                        self.render(drawing, target, &mut shared[place]);
                    }
                    None => {
                        let mut output = Output::to(&target.format.file_beside(self.input, index));
                        self.render(drawing, target, &mut output);
                        self.diagnostics.extend(output.finish().err());
                    }
                }
            }
        }
    }

    fn render(&mut self, (graph, layout): (&Graph, &Layout), target: &Target, out: &mut dyn Write) {
        match self.plan.options.render(graph, layout, target.format.format, out) {
            Ok(warnings) => self.diagnostics.extend(warnings),
            Err(error) => self.diagnostics.push(Diagnostic::error(error.to_string())),
        }
    }
}
