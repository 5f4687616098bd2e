//! Fonts and the measuring of text.

mod font;

pub use font::{Font, StandardFamily};

/// Measures text with real fonts.
///
/// It is asked only about text that the built-in width tables do not cover: other families than
/// the [`StandardFamily`] ones, and other scripts than Latin.
pub trait TextMeasurer: Sync {
    /// The room that one line of `text` takes, or `None` to have it estimated.
    fn measure(&self, text: &str, font: &Font) -> Option<TextExtent>;
}

/// The room that a line of text takes, in points.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct TextExtent {
    /// The sum of its advances.
    pub width: f64,
    /// From the top of the line to the baseline.
    pub ascent: f64,
    /// From the baseline to the bottom of the line.
    pub descent: f64,
}

/// Finds the sizes of the pictures that a graph names.
pub trait ImageMeasurer: Sync {
    /// Looks for `name`, in the folders of `imagepath` if it is relative. Gives the path at which
    /// it was found and its natural size in points, or else the reason why it cannot be used.
    fn measure(&self, name: &str, imagepath: &str) -> Result<(String, kurbo::Size), String>;
}
