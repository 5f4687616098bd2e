//! Hands a scene to the writer of a picture format.

use std::io;

use crate::scene::Scene;
use crate::{Error, Format, Options, Resources, Warning, svg};

pub(crate) fn write(
    scene: &Scene<'_>,
    format: Format,
    resources: &Resources,
    options: &Options,
    out: &mut dyn io::Write,
) -> Result<Vec<Warning>, Error> {
    match format {
        Format::Svg => svg::write(scene, resources, options, out)?,
        Format::Svgz => svg::write_gzipped(scene, resources, options, out)?,
        _ => return Err(io::Error::other(format!("{format} is not written yet")).into()),
    }
    Ok(Vec::new())
}
