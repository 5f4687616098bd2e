//! Draws laid-out graphs as SVG, PNG, PDF, PostScript and more.
#![expect(dead_code, reason = "the writers that use the rest are on their way")]

mod animation;
mod buffer;
mod data;
mod draw;
mod error;
mod fig;
mod fonts;
mod format;
mod frame;
mod images;
mod options;
mod picture;
mod print;
mod raster;
mod resources;
pub mod scene;
mod svg;

use std::io;

use dot_model::{Graph, Layout};

pub use animation::Timing;
pub use error::{Error, Warning};
pub use format::{Format, UnknownFormat};
pub use options::Options;
pub use resources::Resources;
use scene::Scene;

/// Writes `graph`, as placed by `layout`, to `out`, and returns what the drawing lacks.
///
/// Output is written in large pieces, so `out` needs no buffer.
///
/// # Errors
///
/// If `out` fails, or the picture is over a limit. A limit is met before anything is written.
pub fn render(
    graph: &Graph,
    layout: &Layout,
    format: Format,
    resources: &Resources,
    options: &Options,
    out: &mut dyn io::Write,
) -> Result<Vec<Warning>, Error> {
    let counts = (graph.nodes().len(), graph.edges().len(), graph.clusters().len());
    if format.needs_layout()
        && counts != (layout.nodes.len(), layout.edges.len(), layout.clusters.len())
    {
        let message = "the layout is not this graph's; lay the graph out again";
        return Err(io::Error::new(io::ErrorKind::InvalidInput, message).into());
    }
    if let Some(written) = data::write(graph, layout, format, options, out) {
        return Ok(written.map(|()| Vec::new())?);
    }
    picture::write(&Scene::new(graph, layout), format, resources, options, out)
}
