//! PostScript and EPS, language level 3, with the document structuring comments.

mod device;
mod sheets;

use std::io;
use std::ops::Range;

use dot_model::Color;
use kurbo::{Affine, Rect, Size};

use super::content::Content;
use super::{IMAGE_RESOLUTION, View, links, percent_encoded};
use crate::buffer::Buffer;
use crate::images::Images;
use crate::scene::{Fill, Group, Scene};
use crate::{Error, Format, Resources, Warning};
use device::Painter;

/// The operators of a group, which every sheet that it reaches repeats.
struct Painted<'a> {
    operators: Range<usize>,
    bounds: Rect,
    links: Vec<(Rect, &'a str)>,
}

/// PostScript has a page for each layer and sheet; EPS has one page.
pub(crate) fn write(
    scene: &Scene<'_>,
    format: Format,
    resources: &Resources,
    warnings: &mut Vec<Warning>,
    sink: &mut dyn io::Write,
) -> Result<(), Error> {
    let (view, encapsulated) = (View::new(scene), format == Format::Eps);
    let layers: Vec<Vec<usize>> = if encapsulated || scene.layers.is_empty() {
        vec![scene.shown_indices().collect()]
    } else {
        scene.layers.iter().map(|layer| layer.groups.clone()).collect()
    };
    let (paper, sheets) =
        sheets::cut(&view, &scene.page, scene.page.sheet.filter(|_| !encapsulated), layers.len())?;

    let images = Images::load(
        std::slice::from_ref(scene),
        view.frame.scale * IMAGE_RESOLUTION,
        resources,
        warnings,
    );
    let backdrop = scene.background().map(Fill::middle_color).filter(|color| color.is_opaque());
    let mut content =
        Content::new(Painter::new(resources, &images, backdrop.unwrap_or(Color::WHITE)));
    content.background(scene, &view);
    let background = ..content.out.as_bytes().len();
    let root = paint(&mut content, &scene.root, resources);
    let groups: Vec<_> =
        scene.groups.iter().map(|group| paint(&mut content, group, resources)).collect();
    let operators = content.out.as_bytes();

    let mut out = Buffer::default();
    let inked = sheets.iter().map(|sheet| sheet.window).reduce(|a, b| a.union(b));
    header(&mut out, scene, encapsulated, layers.len() * sheets.len(), inked.unwrap_or_default());
    setup(&mut out, &content.device, (!encapsulated).then_some(paper));
    let pages = layers.iter().flat_map(|layer| sheets.iter().map(move |sheet| (layer, sheet)));
    for (index, (layer, sheet)) in pages.enumerate() {
        out.str("%%Page: ").count(index + 1).byte(b' ').count(index + 1);
        bounding_box(out.str("\n%%PageBoundingBox:"), sheet.window);
        out.str("%%PageOrientation: ").str(if scene.page.rotated {
            "Landscape\n"
        } else {
            "Portrait\n"
        });
        let transform = Affine::translate(sheet.shift) * view.transform;
        out.str("gv begin q\n").enter_scene(sheet.window, transform).bytes(&operators[background]);
        let seen = transform.inverse().transform_rect_bbox(sheet.window);
        let shown = std::iter::once(&root).chain(layer.iter().map(|&group| &groups[group]));
        for group in shown.filter(|group| sheets.len() == 1 || group.bounds.overlaps(seen)) {
            out.bytes(&operators[group.operators.clone()]);
            for (Rect { x0, y0, x1, y1 }, url) in &group.links {
                out.byte(b'[').operands([*x0, *y0, *x1, *y1]).str("] ");
                out.ps_string(percent_encoded(url).bytes()).str(" link\n");
            }
            out.spill(sink)?;
        }
        out.str("Q end showpage\n%%PageTrailer\n");
    }
    Ok(out.str("%%Trailer\n%%EOF\n").flush(sink)?)
}

fn paint<'a>(
    content: &mut Content<Painter<'_>>,
    group: &'a Group<'_>,
    resources: &Resources,
) -> Painted<'a> {
    let start = content.out.as_bytes().len();
    content.forget_state();
    content.group(group);
    Painted {
        operators: start..content.out.as_bytes().len(),
        bounds: group.bounds().unwrap_or_default(),
        links: links(group, resources.is_untrusted()),
    }
}

fn header(out: &mut Buffer, scene: &Scene<'_>, encapsulated: bool, pages: usize, inked: Rect) {
    out.str(if encapsulated { "%!PS-Adobe-3.0 EPSF-3.0\n" } else { "%!PS-Adobe-3.0\n" });
    out.str(concat!("%%Creator: gv ", env!("CARGO_PKG_VERSION"), "\n%%Title: "));
    out.ps_string(scene.root.title.bytes().take(48));
    out.str("\n%%LanguageLevel: 3\n%%Pages: ").count(pages);
    bounding_box(out.str("\n%%BoundingBox:"), inked);
    out.str("%%EndComments\n%%BeginProlog\n").str(include_str!("prolog.ps")).str("%%EndProlog\n");
}

fn setup(out: &mut Buffer, painter: &Painter<'_>, paper: Option<Size>) {
    out.str("%%BeginSetup\n");
    if let Some(paper) = paper {
        // A printer that has no such paper carries on with its own.
        out.str("mark { << /PageSize [").operands([paper.width, paper.height]);
        out.str("] >> setpagedevice } stopped cleartomark\n");
    }
    painter.definitions(out.str("gv begin\n"));
    out.str("end\n%%EndSetup\n");
}

fn bounding_box(out: &mut Buffer, bounds: Rect) {
    let Rect { x0, y0, x1, y1 } = bounds.expand();
    [x0, y0, x1, y1].into_iter().fold(out, |out, value| out.byte(b' ').int(value)).byte(b'\n');
}
