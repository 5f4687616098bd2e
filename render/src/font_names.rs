//! What font names mean.

use dot_model::{Font, StandardFamily};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Style {
    pub bold: bool,
    pub italic: bool,
}

impl Style {
    pub fn of(font: &Font) -> Self {
        Self { bold: font.is_bold(), italic: font.is_italic() }
    }
}

const STYLE_WORDS: [&str; 11] = [
    "bold", "demi", "italic", "oblique", "roman", "regular", "normal", "book", "bdita", "mt", "vf",
];

/// A name in lower case, without spaces, punctuation or closing style words.
pub(crate) fn key(name: &str) -> String {
    let mut key: String = name.chars().filter(|c| c.is_alphanumeric()).collect();
    key.make_ascii_lowercase();
    while let Some(word) =
        STYLE_WORDS.iter().find(|word| key.len() > word.len() && key.ends_with(**word))
    {
        key.truncate(key.len() - word.len());
    }
    key
}

/// The names in a list such as `"Fira Sans", Arial`.
pub(crate) fn list(names: &str) -> impl Iterator<Item = &str> {
    names
        .split(',')
        .map(|name| name.trim().trim_matches(['"', '\'']))
        .filter(|name| !name.is_empty())
}

pub(crate) fn is_file(name: &str) -> bool {
    name.rsplit_once('.').is_some_and(|(_, extension)| {
        ["ttf", "otf", "ttc", "otc"].iter().any(|known| extension.eq_ignore_ascii_case(known))
    })
}

/// A well-known family, and others with the same widths.
pub(crate) struct Kin {
    /// The keys that ask for it start with this.
    prefix: &'static str,
    /// In order of preference.
    pub families: &'static [&'static str],
    pub class: StandardFamily,
}

const fn kin(
    prefix: &'static str,
    families: &'static [&'static str],
    class: StandardFamily,
) -> Kin {
    Kin { prefix, families, class }
}

const KIN: [Kin; 11] = {
    use StandardFamily::{Helvetica as Sans, Times as Serif};
    [
        kin("palatino", &["Palatino", "Palatino Linotype", "P052", "URW Palladio L"], Serif),
        kin("bookman", &["Bookman", "URW Bookman", "Bookman Old Style"], Serif),
        kin("newcenturysch", &["New Century Schoolbook", "C059", "Century Schoolbook"], Serif),
        kin("zapfchancery", &["Zapf Chancery", "Z003", "Apple Chancery"], Serif),
        kin("avantgarde", &["Avant Garde", "URW Gothic", "Century Gothic"], Sans),
        kin("helveticanarrow", &["Helvetica Narrow", "Nimbus Sans Narrow", "Arial Narrow"], Sans),
        kin("arialnarrow", &["Arial Narrow", "Liberation Sans Narrow"], Sans),
        kin("symbol", &["Symbol", "Standard Symbols PS"], Serif),
        kin("zapfdingbats", &["Zapf Dingbats", "D050000L"], Serif),
        kin("calibri", &["Calibri", "Carlito"], Sans),
        kin("cambria", &["Cambria", "Caladea"], Serif),
    ]
};

pub(crate) fn kin_of(name: &str) -> Option<&'static Kin> {
    let key = key(name);
    KIN.iter().find(|kin| {
        key.strip_prefix(kin.prefix)
            .is_some_and(|rest| matches!(rest, "" | "light" | "medium" | "lbk" | "oolbook"))
    })
}

/// Installed families that match a built-in one, and have more characters.
pub(crate) fn wider(family: StandardFamily) -> [&'static str; 3] {
    match family {
        StandardFamily::Times => ["Liberation Serif", "Times New Roman", "Nimbus Roman"],
        StandardFamily::Helvetica => ["Liberation Sans", "Arial", "Nimbus Sans"],
        StandardFamily::Courier => ["Liberation Mono", "Courier New", "Nimbus Mono PS"],
    }
}

/// The standard family that `font` is most like, going by its name.
pub(crate) fn class(font: &Font) -> StandardFamily {
    if let Some(known) = font.standard().or_else(|| Some(kin_of(list(font.name()).next()?)?.class))
    {
        return known;
    }
    let name = font.name().to_ascii_lowercase();
    let has = |words: &[&str]| words.iter().any(|word| name.contains(word));
    if has(&["mono", "courier", "consol", "menlo", "monaco", "code", "fixed", "typewriter"]) {
        StandardFamily::Courier
    } else if !has(&["sans"])
        && has(&["serif", "times", "georgia", "garamond", "mincho", "song", "simsun", "宋"])
    {
        StandardFamily::Times
    } else {
        StandardFamily::Helvetica
    }
}

/// The one of PostScript's twelve text fonts that `font` is most like.
pub(crate) fn postscript_name(font: &Font) -> &'static str {
    let styles = match class(font) {
        StandardFamily::Times => ["Times-Roman", "Times-Bold", "Times-Italic", "Times-BoldItalic"],
        StandardFamily::Helvetica => {
            ["Helvetica", "Helvetica-Bold", "Helvetica-Oblique", "Helvetica-BoldOblique"]
        }
        StandardFamily::Courier => {
            ["Courier", "Courier-Bold", "Courier-Oblique", "Courier-BoldOblique"]
        }
    };
    styles[usize::from(font.is_bold()) + 2 * usize::from(font.is_italic())]
}

/// `families`, and then the generic one for `class`.
fn css(families: impl Iterator<Item = String>, class: StandardFamily) -> String {
    let generic = match class {
        StandardFamily::Times => "serif",
        StandardFamily::Helvetica => "sans-serif",
        StandardFamily::Courier => "monospace",
    };
    let is_word = |word: &str| {
        word.starts_with(char::is_alphabetic)
            && word.chars().all(|c| c.is_alphanumeric() || c == '-')
    };
    let mut css = String::new();
    for family in families.filter(|family| !family.eq_ignore_ascii_case(generic)) {
        if family.split(' ').all(is_word) {
            css += &family;
        } else {
            css += &format!(
                "'{}'",
                family.replace(|c: char| c == '\'' || c == '\\' || c.is_control(), "")
            );
        }
        css.push(',');
    }
    css + generic
}

/// `name` less the style words of a PostScript name or a font description.
fn without_style(mut name: &str) -> &str {
    while let Some((family, word)) = name.rsplit_once(['-', ' ', ':']) {
        let is_style =
            key(&format!("x{word}")) == "x" && !family.to_ascii_lowercase().ends_with("new");
        if !is_style {
            break;
        }
        name = family;
    }
    name
}

/// A value for CSS's `font-family`. `in_file` gives the families inside a font file that is named.
pub(crate) fn css_families(font: &Font, in_file: impl Fn(&str) -> Vec<String>) -> String {
    let families = list(font.name()).flat_map(|name| {
        if is_file(name) {
            in_file(name)
        } else if let Some(kin) = kin_of(name) {
            kin.families.iter().map(|family| (*family).to_owned()).collect()
        } else {
            vec![without_style(name).to_owned()]
        }
    });
    css(families, class(font))
}

/// Whether the built-in faces draw all of `text`, with no shaping.
pub(crate) fn is_latin(text: &str) -> bool {
    text.is_ascii()
        || text
            .chars()
            .all(|character| character < '\u{180}' || "–—‘’‚“”„†‡•…‰‹›€™−".contains(character))
}
