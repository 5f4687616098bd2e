//! The fonts and image files that a drawing may use.

use dot_model::{Font, ImageMeasurer, TextExtent, TextMeasurer};
use kurbo::Size;

/// The fonts and image files that a drawing may use.
///
/// Give it to `dot-model` to measure with, and then to [`render`](crate::render). It costs
/// nothing to make, reads files only when they are needed, and may be shared between threads.
#[derive(Clone, Debug)]
pub struct Resources {
    untrusted: bool,
}

impl Resources {
    /// The machine's fonts, and the built-in ones.
    pub fn system() -> Self {
        Self { untrusted: false }
    }

    /// The built-in fonts only, which give the same drawing on every machine.
    pub fn builtin() -> Self {
        Self { untrusted: false }
    }

    /// For other people's graphs: no image or font file that a graph names is read.
    #[must_use]
    pub fn with_untrusted(self, untrusted: bool) -> Self {
        Self { untrusted }
    }

    pub(crate) fn css_families(&self, font: &Font) -> String {
        font.name().to_owned()
    }
}

impl TextMeasurer for Resources {
    fn measure(&self, _: &str, _: &Font) -> Option<TextExtent> {
        None
    }
}

impl ImageMeasurer for Resources {
    fn measure(&self, _: &str, _: &str) -> Result<(String, Size), String> {
        Err("images are not read yet".into())
    }
}
