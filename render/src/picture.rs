//! Hands a scene to the writer of a picture format.

use std::io;

use crate::scene::Scene;
use crate::{Error, Format, Options, Resources, Warning, fig, print, svg};

pub(crate) fn write(
    scene: &Scene<'_>,
    format: Format,
    resources: &Resources,
    options: &Options,
    out: &mut dyn io::Write,
) -> Result<Vec<Warning>, Error> {
    let resources = &resources.under(options);
    if matches!(format, Format::Ps | Format::Eps | Format::Pdf) {
        return print::write(std::slice::from_ref(scene), format, resources, out);
    }
    let mut warnings = resources.font_warnings(std::slice::from_ref(scene));
    match format {
        Format::Svg | Format::SvgInline => svg::write(scene, format, resources, options, out)?,
        #[cfg(feature = "svgz")]
        Format::Svgz => svg::write_gzipped(scene, resources, options, out)?,
        #[cfg(feature = "raster")]
        Format::Png | Format::Gif | Format::Jpeg => {
            warnings.extend(crate::raster::write(scene, format, resources, options, out)?);
        }
        Format::Fig => fig::write(scene, resources, &mut warnings, out)?,
        _ => return Err(io::Error::other(format!("{format} is not a picture format")).into()),
    }
    Ok(warnings)
}
