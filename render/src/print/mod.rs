//! PDF and PostScript. Our PostScript prolog defines PDF's operators, so one painter serves both.

mod content;
#[cfg(feature = "print")]
mod pdf;
mod ps;

use std::io::Write;

use dot_model::Curve;
use kurbo::{Affine, ParamCurve, Rect, Size};

use crate::device_map::DeviceMap;
use crate::scene::{Area, Gradient, Group, Item, Scene};
use crate::{Error, Format, Resources, Warning};

/// Half an inch, as `dot` leaves on paper.
const DEFAULT_MARGIN: Size = Size::new(36.0, 36.0);
/// Images keep at most this many pixels to a point: 432 to the inch.
const IMAGE_RESOLUTION: f64 = 6.0;
/// A gradient is written as this many colours.
const GRADIENT_SAMPLES: usize = 256;
/// How far from an edge a click still follows its link.
const LINK_REACH: f64 = 3.0;

/// Writes one document, in which each of `scenes` starts a page. There is at least one.
pub(crate) fn write(
    scenes: &[Scene<'_>],
    format: Format,
    resources: &Resources,
    out: &mut dyn Write,
) -> Result<Vec<Warning>, Error> {
    let mut warnings = resources.font_warnings(scenes);
    match format {
        #[cfg(feature = "print")]
        Format::Pdf => {
            pdf::write(scenes, resources, &images(scenes, resources, &mut warnings), out)?
        }
        _ => ps::write(scenes, format, resources, &mut warnings, out)?,
    }
    Ok(warnings)
}

#[cfg(feature = "print")]
fn images(
    scenes: &[Scene<'_>],
    resources: &Resources,
    warnings: &mut Vec<Warning>,
) -> crate::images::Images {
    let scale = scenes.iter().map(|scene| View::new(scene).frame.scale).fold(0.0, f64::max);
    crate::images::Images::load(scenes, scale * IMAGE_RESOLUTION, resources, warnings)
}

/// The graph's own address, against which a reader resolves the others.
fn base_url(scene: &Scene<'_>, untrusted: bool) -> Option<String> {
    scene.root.items.iter().find_map(|item| match item {
        Item::Anchor(anchor) if anchor.link.id_suffix.is_empty() => {
            anchor.link.url(untrusted).map(percent_encoded)
        }
        _ => None,
    })
}

/// The drawing on paper, in points from its lower left corner, without margins.
struct View {
    frame: DeviceMap,
    margin: Size,
    /// From the scene to the view, where y grows upward.
    transform: Affine,
}

impl View {
    fn new(scene: &Scene<'_>) -> Self {
        let frame = DeviceMap::new(scene, 1.0, Size::ZERO);
        let flip = Affine::new([1.0, 0.0, 0.0, -1.0, 0.0, frame.size.height]);
        let margin = scene.page.margin.unwrap_or(DEFAULT_MARGIN).max(Size::ZERO);
        Self { frame, margin, transform: flip * frame.transform }
    }
}

/// The links of `group`, inner ones last, as rectangles in the scene.
fn links<'a>(group: &'a Group<'_>, untrusted: bool) -> Vec<(Rect, &'a str)> {
    let mut links = Vec::new();
    for item in group.walk() {
        let Item::Anchor(anchor) = item else { continue };
        let Some(url) = anchor.link.url(untrusted) else { continue };
        match &anchor.area {
            Area::Rect(rect) => links.push((*rect, url)),
            Area::Inside(geometry) => links.push((geometry.bounds(), url)),
            Area::Along(points) => {
                for cubic in Curve::new(points).cubics() {
                    let at = |step: u8| cubic.eval(f64::from(step) / 4.0);
                    let piece = |step| Rect::from_points(at(step), at(step + 1));
                    links.extend(
                        (0..4).map(|step| (piece(step).inflate(LINK_REACH, LINK_REACH), url)),
                    );
                }
            }
        }
    }
    links
}

/// A PDF address is ASCII.
fn percent_encoded(url: &str) -> String {
    let encode = |byte: u8| {
        if byte.is_ascii_graphic() { char::from(byte).to_string() } else { format!("%{byte:02X}") }
    };
    url.bytes().map(encode).collect()
}

fn gradient_samples(gradient: &Gradient) -> impl Iterator<Item = dot_model::Color> {
    (0..GRADIENT_SAMPLES)
        .map(|index| gradient.color_at(index as f64 / (GRADIENT_SAMPLES - 1) as f64))
}

/// The `Coords` of a shading.
fn gradient_coordinates(Gradient { from, to, radii, .. }: &Gradient, radial: bool) -> Vec<f64> {
    if radial {
        vec![from.x, from.y, radii.0, to.x, to.y, radii.1]
    } else {
        vec![from.x, from.y, to.x, to.y]
    }
}

/// Takes an image's unit square, whose first row is at y = 1, to `bounds`, where y grows downward.
fn image_placement(bounds: Rect) -> Affine {
    Affine::new([bounds.width(), 0.0, 0.0, -bounds.height(), bounds.x0, bounds.y1])
}

#[cfg(feature = "print")]
fn deflated(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::new(2));
    encoder.write_all(bytes).and_then(|()| encoder.finish()).expect("a vector takes any bytes")
}
