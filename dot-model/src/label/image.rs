//! How an image fills its room.

use kurbo::Size;

/// `imagescale`, or `SCALE` in an HTML label.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Fitting {
    #[default]
    Natural,
    Uniform,
    Width,
    Height,
    Both,
}

impl Fitting {
    pub fn named(word: &str) -> Self {
        match &*word.to_ascii_lowercase() {
            "true" => Self::Uniform,
            "width" => Self::Width,
            "height" => Self::Height,
            "both" => Self::Both,
            _ => Self::Natural,
        }
    }

    /// The size at which an image is drawn, which is never more than `room`.
    pub fn apply(self, natural: Size, room: Size) -> Size {
        let natural = natural.max(Size::new(1e-3, 1e-3));
        let fit = (room.width / natural.width).min(room.height / natural.height);
        let size = match self {
            Self::Natural => natural * fit.min(1.0),
            Self::Uniform => natural * fit,
            Self::Width => Size::new(room.width, natural.height),
            Self::Height => Size::new(natural.width, room.height),
            Self::Both => room,
        };
        size.min(room).max(Size::ZERO)
    }
}
