//! Which layout the flags ask for.

use gv::Diagnostic;
use layout_dag::Keep;

use crate::args::DrawArgs;

const OTHER_ENGINES: [&str; 7] = ["circo", "fdp", "neato", "osage", "patchwork", "sfdp", "twopi"];

/// The positions to keep from the file, or `None` for a layout of our own.
pub fn positions_to_keep(
    program: &str,
    args: &DrawArgs,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Option<Keep>, Diagnostic> {
    let implied = if OTHER_ENGINES.contains(&program) { program } else { "dot" };
    match (args.engine.as_deref().unwrap_or(implied), args.keep.unwrap_or(0)) {
        ("nop2", _) | (_, 2..) => Ok(Some(Keep::NodesAndEdges)),
        ("nop" | "nop1", _) | (_, 1) => Ok(Some(Keep::Nodes)),
        ("dot", 0) => Ok(None),
        (engine, 0) if OTHER_ENGINES.contains(&engine) => {
            let cause = format!("gv has no `{engine}` engine, so the drawing is layered");
            let help = format!("use Graphviz for `{engine}`, or `-n` to keep the file's positions");
            warnings.push(Diagnostic::warning(cause).with_help(help));
            Ok(None)
        }
        (unknown, 0) => Err(Diagnostic::error(format!("there is no layout engine `{unknown}`"))
            .with_help("Use one of: dot nop nop1 nop2")),
    }
}
