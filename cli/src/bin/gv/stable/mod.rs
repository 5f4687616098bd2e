//! `--stable`: starts from the layout in a file, and saves the new one there.

mod conflict;

use std::path::{Path, PathBuf};

use dot_model::{Graph, Layout};
use gv::{Diagnostic, Format, Options};
use gv_core::steady::origin;
use layout_incremental::stable::{Method, StableOptions, relayout_with_method};
use same_file::Handle;

use crate::input::Input;
use crate::messages;
use crate::output::Output;

const MEND: &str = "mend it, or delete it to lay out afresh";

/// The file of `--stable`, and the graphs that it held.
pub struct Memory {
    path: PathBuf,
    bytes: Vec<u8>,
    graphs: Vec<Graph>,
    /// Without the flags that change a graph or its coordinates, which are not the file's concern.
    plain: Options,
    options: StableOptions,
    /// What was wrong with the file, short of an error.
    pub warning: Option<Diagnostic>,
}

impl Memory {
    /// `outputs` are the other files that will be written.
    pub fn open(
        path: &Path,
        inputs: &[Input],
        outputs: &[PathBuf],
        plain: Options,
        options: StableOptions,
    ) -> Result<Self, Diagnostic> {
        refuse_clashes(path, outputs, inputs)?;
        let is_new = matches!(path.try_exists(), Ok(false));
        let bytes =
            if is_new { Vec::new() } else { Input::File(path.to_owned()).read(&plain.limits())? };
        let (graphs, warning) = crate::stack::sized_for(&plain.limits(), || {
            let Some(sides) = conflict::sides(&bytes) else {
                return Ok((read(path, &bytes, &plain)?, None));
            };
            let cause = format!("{} holds the markers of a merge conflict", path.display());
            let help =
                "the layout starts from one side, and is saved without them; commit it again";
            let mut sides = sides.iter().map(|side| gv::read(side, &plain).graphs().to_vec());
            let graphs = sides.find(|graphs| !graphs.is_empty()).unwrap_or_default();
            Ok((laid_out(path, graphs)?, Some(Diagnostic::warning(cause).with_help(help))))
        })?;
        Ok(Self { path: path.to_owned(), bytes, graphs, plain, options, warning })
    }

    /// The saved version of the graph at `index` of the input: the one of its name, or in its place.
    fn earlier(&self, index: usize, graph: &Graph) -> Option<&Graph> {
        let in_place = self.graphs.get(index);
        let named = in_place.into_iter().chain(&self.graphs).find(|old| old.name() == graph.name());
        named.or(in_place)
    }

    pub fn lay_out(&self, index: usize, graph: &Graph) -> (Layout, Method) {
        match self.earlier(index, graph) {
            Some(old) => relayout_with_method((old, &old.given_layout()), graph, &self.options),
            None => relayout_with_method((graph, &Default::default()), graph, &self.options),
        }
    }

    /// Leaves the saved layouts of the input's other graphs as they are.
    pub fn save_first(&self, graph: &Graph, layout: &Layout) -> Result<(), Diagnostic> {
        let (mut graphs, mut layouts) = (vec![graph.clone()], vec![layout.clone()]);
        for (index, other) in self.graphs.iter().enumerate().skip(1) {
            graphs.push(other.clone());
            layouts.push(self.lay_out(index, other).0);
        }
        self.save(&graphs, &layouts)
    }

    pub fn save(&self, graphs: &[Graph], layouts: &[Layout]) -> Result<(), Diagnostic> {
        let mut bytes = Vec::new();
        for (index, (graph, layout)) in graphs.iter().zip(layouts).enumerate() {
            let origin = origin::steady(
                self.earlier(index, graph).into_iter().flat_map(origin::given),
                graph,
                layout,
            );
            let options = self.plain.rendering().with_origin(origin);
            gv_render::render(
                graph,
                layout,
                Format::Dot,
                self.plain.resources(),
                &options,
                &mut bytes,
            )
            .map_err(|error| Diagnostic::error(error.to_string()))?;
        }
        // An untouched file keeps its time, so that `make` has nothing more to do.
        if graphs.is_empty() || bytes == self.bytes {
            Ok(())
        } else {
            Output::to(&self.path).save(&bytes)
        }
    }
}

fn refuse_clashes(path: &Path, outputs: &[PathBuf], inputs: &[Input]) -> Result<(), Diagnostic> {
    // Opening a pipe to compare it would block, or lose what it holds.
    let handle = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
    let own = handle(path);
    let is_same = |other: &Path| {
        own.is_some() && own == handle(other)
            || std::path::absolute(other).ok() == std::path::absolute(path).ok()
    };
    let cause = match inputs {
        _ if path.as_os_str() == "-" => "is not a file",
        [Input::File(input)] if is_same(input) => "is also the input",
        [Input::Stdin] if own.is_some() && own == Handle::stdin().ok() => "is also the input",
        _ if outputs.iter().any(|output| is_same(output)) => "is also an output",
        [_] => return Ok(()),
        _ => {
            let error = Diagnostic::error("`--stable` takes one input");
            return Err(error.with_help("run gv once for each, with a FILE of its own"));
        }
    };
    Err(Diagnostic::error(format!("the `--stable` file {} {cause}", path.display()))
        .with_help("give the layout a file of its own, as in `--stable graph.layout.gv`"))
}

fn read(path: &Path, bytes: &[u8], options: &Options) -> Result<Vec<Graph>, Diagnostic> {
    let (document, name) = (gv::read(bytes, options), path.display().to_string());
    if document.has_errors() {
        let errors = messages::count(document.diagnostics().iter().filter(|one| one.is_error()));
        messages::print_text(&messages::show(&name, document.text(), errors, 1));
        return Err(Diagnostic::error(format!("cannot read the layout in {name}")).with_help(MEND));
    }
    laid_out(path, document.graphs().to_vec())
}

fn laid_out(path: &Path, graphs: Vec<Graph>) -> Result<Vec<Graph>, Diagnostic> {
    let is_laid_out = |graph: &Graph| {
        let given = graph.given_layout();
        given.size.is_some() || given.nodes.iter().any(Option::is_some)
    };
    if !graphs.iter().all(is_laid_out) {
        let error = Diagnostic::error(format!("{} holds a graph with no layout", path.display()));
        return Err(error.with_help("`--stable` would overwrite it; name a new file"));
    }
    Ok(graphs)
}
