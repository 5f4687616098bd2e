//! The image files that a graph names: finding, measuring and decoding them.

mod bitmap;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{env, fs};

use base64::prelude::{BASE64_STANDARD, Engine as _};
use imagesize::ImageType;
use kurbo::Size;
use resvg::usvg;

pub(crate) use bitmap::Bitmap;

use crate::fonts::Resolver;
use crate::resources::{UNTRUSTED, require_regular_file};
use crate::scene::{Item, Scene};
use crate::{Resources, Warning};

const POINTS_PER_PIXEL: f64 = 0.75;
/// SVG images are drawn at no more than this many pixels a side.
const LONGEST_DRAWN_SIDE: f64 = 4096.0;

/// The first of the places where `name` may be that has it, and its size in points.
pub(crate) fn measure(name: &str, imagepath: &str) -> Result<(String, Size), String> {
    let folders = env::split_paths(imagepath).filter(|folder| !folder.as_os_str().is_empty());
    let path = folders
        .map(|folder| folder.join(name))
        .find(|path| path.is_file())
        .unwrap_or_else(|| PathBuf::from(name));
    let file = File::read(&path)?;
    let pixels = match file.kind {
        Kind::Svg => {
            let size = file.svg(&path, None)?.size();
            Size::new(size.width().into(), size.height().into())
        }
        _ => {
            let size = imagesize::blob_size(&file.bytes).map_err(|error| error.to_string())?;
            Size::new(size.width as f64, size.height as f64)
        }
    };
    Ok((path.to_string_lossy().into_owned(), pixels * POINTS_PER_PIXEL))
}

/// The whole file as a `data:` address.
pub(crate) fn data_url(path: &str) -> Option<String> {
    File::read(Path::new(path)).ok().map(|file| file.data_url())
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Png,
    Jpeg,
    Gif,
    Svg,
}

struct File {
    bytes: Vec<u8>,
    kind: Kind,
}

impl File {
    fn read(path: &Path) -> Result<Self, String> {
        let bytes = require_regular_file(path)
            .and_then(|()| fs::read(path))
            .map_err(|error| error.to_string())?;
        let kind = match imagesize::image_type(&bytes) {
            Ok(ImageType::Png) => Kind::Png,
            Ok(ImageType::Jpeg) => Kind::Jpeg,
            Ok(ImageType::Gif) => Kind::Gif,
            _ if contains(&bytes, b"<svg") => Kind::Svg,
            _ => return Err("it is not PNG, JPEG, GIF or SVG; convert it to one of them".into()),
        };
        Ok(Self { bytes, kind })
    }

    fn data_url(&self) -> String {
        let media_type = match self.kind {
            Kind::Png => "image/png",
            Kind::Jpeg => "image/jpeg",
            Kind::Gif => "image/gif",
            Kind::Svg => "image/svg+xml",
        };
        format!("data:{media_type};base64,{}", BASE64_STANDARD.encode(&self.bytes))
    }

    /// Without `fonts`, text is left out.
    fn svg(&self, path: &Path, fonts: Option<&Resolver<'_>>) -> Result<usvg::Tree, String> {
        let resources_dir = path.parent().map(Path::to_owned);
        let options = usvg::Options { resources_dir, ..usvg::Options::default() };
        let mut resolvers = usvg::Resolvers::default();
        if let Some(fonts) = fonts {
            resolvers.font = fonts;
        }
        usvg::Tree::from_data(&self.bytes, &options, &resolvers).map_err(|error| error.to_string())
    }

    /// An SVG image is drawn at the size `wanted`; the others come as they are.
    fn decode(&self, path: &Path, wanted: Size, resources: &Resources) -> Result<Bitmap, String> {
        match self.kind {
            Kind::Png => Bitmap::from_png(&self.bytes),
            Kind::Jpeg => Bitmap::from_jpeg(&self.bytes),
            Kind::Gif => Bitmap::from_gif(&self.bytes),
            Kind::Svg => {
                let size = wanted
                    .round()
                    .clamp(Size::new(1.0, 1.0), Size::new(LONGEST_DRAWN_SIDE, LONGEST_DRAWN_SIDE));
                Bitmap::from_svg(&self.svg(path, Some(&resources.resolver()))?, size)
            }
        }
    }
}

fn contains(bytes: &[u8], part: &[u8]) -> bool {
    bytes.windows(part.len()).any(|window| window == part)
}

/// A scene's images, each decoded once.
#[derive(Default)]
pub(crate) struct Images(HashMap<String, Arc<Bitmap>>);

impl Images {
    /// Decodes them at no more than `resolution` pixels to a scene point, if they are much finer.
    pub fn load(
        scenes: &[Scene<'_>],
        resolution: f64,
        resources: &Resources,
        warnings: &mut Vec<Warning>,
    ) -> Self {
        let mut wanted: Vec<(&str, Size)> = Vec::new();
        let mut places = HashMap::new();
        for item in scenes.iter().flat_map(Scene::shown).flat_map(|group| group.walk()) {
            if let Item::Image(image) = item {
                let place = *places.entry(&*image.path).or_insert_with(|| {
                    wanted.push((&image.path, Size::ZERO));
                    wanted.len() - 1
                });
                wanted[place].1 = wanted[place].1.max(image.bounds.size() * resolution);
            }
        }
        let mut images = Self::default();
        for (path, size) in wanted {
            let file = if resources.is_untrusted() {
                Err(UNTRUSTED.to_owned())
            } else {
                File::read(Path::new(path))
            };
            match file.and_then(|file| file.decode(Path::new(path), size, resources)) {
                Ok(bitmap) => {
                    _ = images.0.insert(path.to_owned(), Arc::new(bitmap.shrunk_to(size)))
                }
                Err(reason) => warnings.push(Warning::Image { path: path.to_owned(), reason }),
            }
        }
        images
    }

    pub fn get(&self, path: &str) -> Option<&Arc<Bitmap>> {
        self.0.get(path)
    }
}
