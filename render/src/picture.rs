//! Hands a scene to the writer of a picture format.

use std::io;

use crate::device_map::DeviceMap;
use crate::images::Images;
use crate::raster::{self, Raster};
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
        Format::Svg => svg::write(scene, resources, options, out)?,
        Format::Svgz => svg::write_gzipped(scene, resources, options, out)?,
        Format::Png | Format::Gif | Format::Jpeg => {
            let frame = DeviceMap::screen(scene, format, options, &mut warnings);
            let images =
                Images::load(std::slice::from_ref(scene), frame.scale, resources, &mut warnings);
            let raster = Raster::new(scene, frame, resources, &images);
            match format {
                Format::Png => raster::png::write(&raster, out)?,
                Format::Gif => raster::gif::write(&raster, out)?,
                _ => raster::jpeg::write(&raster, out)?,
            }
        }
        Format::Fig => fig::write(scene, resources, &mut warnings, out)?,
        _ => return Err(io::Error::other(format!("{format} is not a picture format")).into()),
    }
    Ok(warnings)
}
