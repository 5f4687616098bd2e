//! PDF: one page, as large as the drawing and its margins.

mod fonts;
mod objects;
mod text;

use std::collections::{BTreeSet, HashMap};
use std::io;

use dot_model::Color;
use kurbo::{Affine, Rect};
use pdf_writer::types::{ActionType, AnnotationType};
use pdf_writer::{Name, Str, TextStr};

use super::content::{Content, Device, Ink};
use super::{IMAGE_RESOLUTION, View, image_placement, links, percent_encoded};
use crate::buffer::Buffer;
use crate::images::Images;
use crate::scene::{Gradient, Image, Scene, Text};
use crate::{Resources, Warning};
use objects::{Kind, Objects, Resource, rectangle};
use text::Typesetter;

pub(crate) fn write(
    scene: &Scene<'_>,
    resources: &Resources,
    warnings: &mut Vec<Warning>,
    out: &mut dyn io::Write,
) -> io::Result<()> {
    let view = View::new(scene);
    let images = Images::load(
        std::slice::from_ref(scene),
        view.frame.scale * IMAGE_RESOLUTION,
        resources,
        warnings,
    );
    let transform = Affine::translate(view.margin.to_vec2()) * view.transform;
    let mut typesetter = Typesetter::new(resources);
    // A font shows that it cannot be embedded only when its glyphs are known. Then we start again.
    loop {
        let mut content = Content::new(Painter {
            objects: Objects::new(),
            typesetter: &mut typesetter,
            images: &images,
            written_images: HashMap::new(),
            opacities: [255; 2],
            used_opacities: BTreeSet::new(),
        });
        let window = view.frame.size.to_rect() + view.margin.to_vec2();
        content.out.enter_scene(window, transform);
        content.background(scene, &view);
        scene.shown().for_each(|group| content.group(group));
        let Content { out: operators, device: Painter { mut objects, used_opacities, .. }, .. } =
            content;
        if typesetter.embed_fonts(&mut objects) {
            objects.opacities(used_opacities);
            let links = scene.shown().flat_map(|group| links(group, resources.is_untrusted()));
            let links = links.map(|(area, url)| (transform.transform_rect_bbox(area), url));
            let paper = (view.frame.size + view.margin * 2.0).to_rect();
            return out.write_all(&document(objects, &operators, paper, &scene.root.title, links));
        }
    }
}

fn document<'a>(
    mut objects: Objects,
    operators: &Buffer,
    paper: Rect,
    title: &str,
    links: impl Iterator<Item = (Rect, &'a str)>,
) -> Vec<u8> {
    let [catalog, pages, page_id, information] = std::array::from_fn(|_| objects.next());
    let contents = objects.stream(operators.as_bytes(), |_| {});
    let annotations: Vec<_> = links
        .map(|(area, url)| {
            let id = objects.next();
            let mut annotation = objects.pdf.annotation(id);
            annotation
                .subtype(AnnotationType::Link)
                .rect(rectangle(area))
                .border(0.0, 0.0, 0.0, None);
            annotation
                .action()
                .action_type(ActionType::Uri)
                .uri(Str(percent_encoded(url).as_bytes()));
            id
        })
        .collect();
    let Objects { mut pdf, named, .. } = objects;
    pdf.catalog(catalog).pages(pages);
    pdf.pages(pages).kids([page_id]).count(1);
    let mut page = pdf.page(page_id);
    page.parent(pages).media_box(rectangle(paper)).contents(contents);
    if !annotations.is_empty() {
        page.annotations(annotations);
    }
    let mut resources = page.resources();
    for (kind, key) in Kind::KEYS {
        let mut dictionary = resources.insert(Name(key.as_bytes())).dict();
        for (_, name, id) in named.iter().filter(|entry| entry.0 == kind) {
            dictionary.pair(Name(name.as_bytes()), *id);
        }
    }
    drop(resources);
    drop(page);
    let mut about = pdf.document_info(information);
    about.producer(TextStr(concat!("gv ", env!("CARGO_PKG_VERSION"))));
    if !title.is_empty() && !title.starts_with('%') {
        about.title(TextStr(title));
    }
    drop(about);
    pdf.finish()
}

struct Painter<'a, 'r> {
    objects: Objects,
    typesetter: &'a mut Typesetter<'r>,
    images: &'a Images,
    written_images: HashMap<String, Resource>,
    /// In force, by [`Ink`].
    opacities: [u8; 2],
    used_opacities: BTreeSet<(Ink, u8)>,
}

impl Device for Painter<'_, '_> {
    fn opacity(&mut self, out: &mut Buffer, ink: Ink, Color { r, g, b, a }: Color) -> [u8; 3] {
        if std::mem::replace(&mut self.opacities[ink as usize], a) != a {
            self.used_opacities.insert((ink, a));
            out.byte(b'/').str(&objects::opacity_name(ink, a)).str(" gs ");
        }
        [r, g, b]
    }

    fn shade(&mut self, out: &mut Buffer, gradient: &Gradient, radial: bool, bounds: Rect) {
        if !gradient.stops.iter().all(|stop| stop.color.is_opaque()) {
            self.objects.gradient_mask(gradient, radial, bounds).apply(out, "gs");
        }
        self.objects.gradient(gradient, radial).apply(out, "sh");
    }

    fn text(&mut self, out: &mut Buffer, text: &Text<'_>) {
        self.typesetter.show(out, &mut self.objects, text);
    }

    fn image(&mut self, out: &mut Buffer, image: &Image<'_>) {
        let Some(bitmap) = self.images.get(&image.path) else { return };
        let entry = self.written_images.entry(image.path.to_string());
        let resource = entry.or_insert_with(|| self.objects.image(bitmap));
        resource.apply(out.str("q ").concatenate(image_placement(image.bounds)), "Do Q");
    }
}
