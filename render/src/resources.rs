//! The fonts and image files that a drawing may use.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use dot_model::{Font, ImageMeasurer, StandardFamily, TextExtent, TextMeasurer};
use kurbo::Size;

use crate::fonts::{self, Fonts, Line, Trust};
use crate::scene::{Item, Scene, Text};
use crate::{Options, Warning, images};

/// How many of the missing characters a warning shows.
const SAMPLE_LENGTH: usize = 8;

/// The fonts and image files that a drawing may use.
///
/// Give it to `dot-model` to measure with, and then to [`render`](crate::render). It costs
/// nothing to make, and reads files only when they are needed. Clones share what has been read,
/// and may be used from many threads.
#[derive(Clone)]
pub struct Resources {
    fonts: Arc<Fonts>,
    trust: Trust,
}

impl Resources {
    /// The machine's fonts, and the built-in ones.
    pub fn system() -> Self {
        Self { fonts: Arc::new(Fonts::system()), trust: Trust::Files }
    }

    /// The built-in fonts only, which give the same drawing on every machine.
    pub fn builtin() -> Self {
        Self::from_font_folders(Vec::new())
    }

    /// The fonts in `folders` and below, and the built-in ones.
    pub fn from_font_folders(folders: Vec<PathBuf>) -> Self {
        Self { fonts: Arc::new(Fonts::new(move || folders.clone())), trust: Trust::Files }
    }

    /// For other people's graphs: no image or font file that a graph names is read.
    #[must_use]
    pub fn with_untrusted(self, untrusted: bool) -> Self {
        Self { trust: if untrusted { Trust::NoFiles } else { Trust::Files }, ..self }
    }

    /// The same, but untrusted if `options` are.
    pub(crate) fn under(&self, options: &Options) -> Self {
        self.clone().with_untrusted(options.untrusted || self.is_untrusted())
    }

    pub(crate) fn is_untrusted(&self) -> bool {
        self.trust == Trust::NoFiles
    }

    pub(crate) fn line(&self, text: &Text<'_>) -> Arc<Line> {
        self.fonts.line(&text.text, text.font, self.trust)
    }

    pub(crate) fn standard_face(&self, family: StandardFamily) -> Arc<fonts::Face> {
        self.fonts.standard_face(family)
    }

    pub(crate) fn resolver(&self) -> fonts::Resolver<'_> {
        fonts::Resolver::new(&self.fonts)
    }

    pub(crate) fn css_families(&self, font: &Font) -> String {
        self.fonts.css_families(font, self.trust)
    }

    /// What the text of `scenes` lacks.
    pub(crate) fn font_warnings(&self, scenes: &[Scene<'_>]) -> Vec<Warning> {
        let mut warnings = Vec::new();
        let (mut sample, mut packages) = (Vec::new(), Vec::new());
        let mut last_font = None;
        for item in scenes.iter().flat_map(Scene::shown).flat_map(|group| group.walk()) {
            let Item::Text(text) = item else { continue };
            if !needs_a_font(text) {
                continue;
            }
            if last_font.replace(text.font) != Some(text.font) {
                for (name, reason) in self.fonts.family(text.font, self.trust).unusable.clone() {
                    push_new(&mut warnings, Warning::FontFile { name, reason });
                }
            }
            if !text.text.is_ascii() {
                for &character in &self.line(text).missing {
                    push_new(&mut packages, fonts::package(character));
                    if sample.len() < SAMPLE_LENGTH {
                        push_new(&mut sample, character);
                    }
                }
            }
        }
        if !sample.is_empty() {
            warnings.push(Warning::MissingCharacters {
                sample: sample.into_iter().collect(),
                packages: packages.join(" "),
            });
        }
        warnings
    }
}

/// Whether the built-in fonts may not do.
pub(crate) fn needs_a_font(text: &Text<'_>) -> bool {
    text.font.standard().is_none() || !fonts::is_latin(&text.text)
}

fn push_new<T: PartialEq>(list: &mut Vec<T>, item: T) {
    if !list.contains(&item) {
        list.push(item);
    }
}

impl fmt::Debug for Resources {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Resources").field("untrusted", &self.is_untrusted()).finish_non_exhaustive()
    }
}

impl TextMeasurer for Resources {
    /// Gives `None` if some character is in no font: a viewer of SVG may yet have one for it.
    fn measure(&self, text: &str, font: &Font) -> Option<TextExtent> {
        let line = self.fonts.line(text, font, self.trust);
        let size = font.size();
        (line.missing.is_empty() && line.ascent > 0.0).then(|| TextExtent {
            width: line.width * size,
            ascent: line.ascent * size,
            descent: line.descent * size,
        })
    }

    fn locate(&self, name: &str, fontpath: &str) -> Option<String> {
        let files = ["", ".ttf", ".otf", ".ttc"].map(|extension| format!("{name}{extension}"));
        let folders = std::env::split_paths(fontpath).filter(|_| !self.is_untrusted());
        let mut paths = folders.flat_map(|folder| files.each_ref().map(|file| folder.join(file)));
        paths.find(|path| path.is_file())?.to_str().map(str::to_owned)
    }
}

impl ImageMeasurer for Resources {
    fn measure(&self, name: &str, imagepath: &str) -> Result<(String, Size), String> {
        if self.is_untrusted() {
            Err(images::UNTRUSTED.to_owned())
        } else {
            images::measure(name, imagepath)
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicBool, Ordering};

    use super::*;
    use crate::Format;

    fn looks_for_fonts(dot: &str) -> bool {
        let has_looked = Arc::new(AtomicBool::new(false));
        let witness = has_looked.clone();
        let fonts = Arc::new(Fonts::new(move || {
            witness.store(true, Ordering::Relaxed);
            Vec::new()
        }));
        let resources = Resources { fonts, trust: Trust::Files };
        let options = dot_model::Options::default().with_text_measurer(&resources);
        let graph = dot_model::parse_with(dot, &options).value.unwrap().remove(0);
        let layout = layout_dag::layout(&graph, &layout_dag::Options::default());
        for &format in Format::ALL {
            crate::render(
                &graph,
                &layout,
                format,
                &resources,
                &Options::default(),
                &mut Vec::new(),
            )
            .unwrap();
        }
        has_looked.load(Ordering::Relaxed)
    }

    #[test]
    fn latin_text_in_the_standard_families_needs_no_search() {
        assert!(!looks_for_fonts(
            "graph { café -- Łódź [fontname=Arial label=\"“x” – €\"] b [fontname=\"Courier-Bold\"] }"
        ));
        assert!(looks_for_fonts("graph { Ж }") && looks_for_fonts("graph { a [fontname=Lato] }"));
    }
}
