//! What `fontname` and `fontsize` ask for.

use std::sync::Arc;

/// The families whose widths are built in, so that Latin text in them needs no font file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum StandardFamily {
    /// Times, Times New Roman, Liberation Serif, `serif`.
    Times,
    /// Helvetica, Arial, Liberation Sans, `sans-serif`.
    Helvetica,
    /// Courier, Courier New, Liberation Mono, `monospace`.
    Courier,
}

/// A font at a size. Cheap to clone.
#[derive(Clone, Debug, PartialEq)]
pub struct Font {
    name: Arc<str>,
    size: f64,
    standard: Option<StandardFamily>,
    bold: bool,
    italic: bool,
}

impl Font {
    /// The font called `name` (a family, a PostScript name, a list of them or a file), at `size`
    /// points. Words such as `Bold` and `Oblique` at the end of the name set the style.
    pub fn new(name: &str, size: f64) -> Self {
        let first = name.split(',').next().unwrap_or(name).to_ascii_lowercase();
        let mut family: String = first.chars().filter(|c| c.is_alphanumeric()).collect();
        let (mut bold, mut italic) = (false, false);
        while let Some(word) = STYLE_WORDS.iter().find(|word| family.ends_with(**word)) {
            bold |= matches!(*word, "bold" | "demi");
            italic |= matches!(*word, "italic" | "oblique");
            family.truncate(family.len() - word.len());
        }
        Self { name: name.into(), size, standard: standard_family(&family), bold, italic }
    }

    /// The name as written.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The size in points.
    pub fn size(&self) -> f64 {
        self.size
    }

    /// The built-in family that the name (or the first of a list) means, if any.
    pub fn standard(&self) -> Option<StandardFamily> {
        self.standard
    }

    /// Whether the name or a `<B>` tag asks for bold.
    pub fn is_bold(&self) -> bool {
        self.bold
    }

    /// Whether the name or an `<I>` tag asks for italic.
    pub fn is_italic(&self) -> bool {
        self.italic
    }

    /// The same font at another size.
    #[must_use]
    pub fn with_size(self, size: f64) -> Self {
        Self { size, ..self }
    }

    /// `face`, with the bold and italic that tags have added to this font.
    pub(crate) fn with_face(self, face: Self) -> Self {
        let named = Self::new(&self.name, self.size);
        let (bold, italic) = (self.bold && !named.bold, self.italic && !named.italic);
        Self { bold: face.bold || bold, italic: face.italic || italic, ..face }
    }

    /// The same font in bold.
    #[must_use]
    pub fn bold(self) -> Self {
        Self { bold: true, ..self }
    }

    /// The same font in italic.
    #[must_use]
    pub fn italic(self) -> Self {
        Self { italic: true, ..self }
    }
}

impl Default for Font {
    fn default() -> Self {
        Self::new("Times-Roman", 14.0)
    }
}

const STYLE_WORDS: [&str; 9] =
    ["bold", "demi", "italic", "oblique", "outline", "roman", "regular", "normal", "mt"];

/// `family` is in lower case, without spaces, punctuation or style words.
fn standard_family(family: &str) -> Option<StandardFamily> {
    match family {
        "" | "times" | "timesnew" | "timesnewromanps" | "liberationserif" | "tinos" | "serif"
        | "nimbus" => Some(StandardFamily::Times),
        "helvetica" | "arial" | "liberationsans" | "arimo" | "sans" | "sansserif"
        | "nimbussans" => Some(StandardFamily::Helvetica),
        "courier" | "couriernew" | "couriernewps" | "liberationmono" | "cousine" | "mono"
        | "monospace" | "nimbusmonops" => Some(StandardFamily::Courier),
        _ => None,
    }
}
