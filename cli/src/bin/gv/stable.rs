//! `--stable`: starts from the layout in a file, and saves the new one there.

use std::path::Path;

use dot_model::{Graph, Layout};
use gv::{Diagnostic, Format, Options};
use layout_incremental::stable::{StableOptions, relayout};
use same_file::Handle;

use crate::args::DrawArgs;
use crate::input::Input;
use crate::messages;
use crate::output::Output;

const MEND: &str = "mend it, or delete it to lay out afresh";

/// The file of `--stable`, and the graphs that it held.
pub struct Memory<'a> {
    path: &'a Path,
    bytes: Vec<u8>,
    graphs: Vec<Graph>,
    /// Without the flags that change a graph or its coordinates, which are not the file's concern.
    plain: Options,
    options: StableOptions,
}

impl<'a> Memory<'a> {
    pub fn open(args: &'a DrawArgs, inputs: &[Input]) -> Result<Option<Self>, Diagnostic> {
        let Some(path) = &args.stable.file else { return Ok(None) };
        refuse_clashes(path, args, inputs)?;
        let plain = args.graph.limits.options();
        let is_new = matches!(path.try_exists(), Ok(false));
        let bytes =
            if is_new { Vec::new() } else { Input::File(path.clone()).read(&plain.limits())? };
        let graphs = crate::stack::sized_for(&plain.limits(), || read(path, &bytes, &plain))?;
        let mut options = StableOptions::default().with_layout(args.graph.options().layout());
        if let Some(stability) = args.stable.stability {
            options = options.with_stability(stability);
        }
        Ok(Some(Self { path, bytes, graphs, plain, options }))
    }

    /// Lays out the graph at `index` of the input, from the saved one of its name or in its place.
    pub fn lay_out(&self, index: usize, graph: &Graph) -> Layout {
        let in_place = self.graphs.get(index);
        let named = in_place.into_iter().chain(&self.graphs).find(|old| old.name() == graph.name());
        match named.or(in_place) {
            Some(old) => relayout((old, &old.given_layout()), graph, &self.options),
            None => relayout((graph, &Default::default()), graph, &self.options),
        }
    }

    pub fn save(&self, graphs: &[Graph], layouts: &[Layout]) -> Result<(), Diagnostic> {
        let mut bytes = Vec::new();
        for (graph, layout) in graphs.iter().zip(layouts) {
            let written = self.plain.render(graph, layout, Format::Dot, &mut bytes);
            written.map_err(|error| Diagnostic::error(error.to_string()))?;
        }
        // An untouched file keeps its time, so that `make` has nothing more to do.
        if graphs.is_empty() || bytes == self.bytes {
            Ok(())
        } else {
            Output::to(self.path).save(&bytes)
        }
    }
}

fn refuse_clashes(path: &Path, args: &DrawArgs, inputs: &[Input]) -> Result<(), Diagnostic> {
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
        _ if args.outputs.iter().any(|output| is_same(output)) => "is also an output",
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
    let is_laid_out = |graph: &Graph| {
        let given = graph.given_layout();
        given.size.is_some() || given.nodes.iter().any(Option::is_some)
    };
    if !document.graphs().iter().all(is_laid_out) {
        let error = Diagnostic::error(format!("{name} holds a graph with no layout"));
        return Err(error.with_help("`--stable` would overwrite it; name a new file"));
    }
    Ok(document.graphs().to_vec())
}
