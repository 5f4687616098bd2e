//! Finds a face for characters that the named font lacks.

use std::sync::Arc;

use dot_model::StandardFamily;
use skrifa::raw::types::NameId;
use unicode_script::{Script, UnicodeScript};

use super::Fonts;
use super::catalog::FontFile;
use super::face::Face;
use crate::font_names::{self as names, Style};

// Keys of file names on Linux, macOS and Windows.
const EMOJI: &[&str] = &["notocoloremoji", "notocolrv1", "applecoloremoji", "seguiemj", "twemoji"];
const CJK: &[&str] = &[
    "notosanscjk",
    "notoserifcjk",
    "sourcehansans",
    "pingfang",
    "hiraginosansgb",
    "applesdgothicneo",
    "msyh",
    "yugothr",
    "malgun",
    "wqymicrohei",
    "wqyzenhei",
    "droidsansfallbackfull",
];
const SYMBOLS: &[&str] = &[
    "notosansmath",
    "notosanssymbols",
    "notosanssymbols2",
    "notosans",
    "seguisym",
    "applesymbols",
];

/// What a face is wanted for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Need {
    pub class: StandardFamily,
    pub style: Style,
    /// How the family name of a CJK face ends: Han characters differ between the languages.
    pub region: &'static str,
}

/// The region whose forms suit `text`: simplified Chinese, unless it has kana or hangul.
pub(super) fn region(text: &str) -> &'static str {
    let mark = |character: char| match character.script() {
        Script::Hiragana | Script::Katakana => Some(" JP"),
        Script::Hangul => Some(" KR"),
        _ => None,
    };
    text.chars().filter(|character| *character >= '\u{1100}').find_map(mark).unwrap_or(" SC")
}

/// Whether `cluster` is meant to be seen in colour.
pub(super) fn is_emoji(cluster: &str) -> bool {
    !cluster.contains('\u{fe0e}')
        && cluster.chars().any(|character| {
            matches!(u32::from(character),
                0xfe0f | 0x20e3 | 0x1f004 | 0x1f0cf | 0x1f18e | 0x1f191..=0x1f19a | 0x1f1e6..=0x1f6ff | 0x1f7e0..=0x1f7f0
                | 0x1f900..=0x1faff | 0x231a | 0x231b | 0x23e9..=0x23ec | 0x23f0 | 0x23f3 | 0x2614 | 0x2615 | 0x2648..=0x2653
                | 0x267f | 0x2693 | 0x26a1 | 0x26aa | 0x26ab | 0x26bd | 0x26be | 0x26c4 | 0x26c5 | 0x26ce | 0x26d4 | 0x26ea
                | 0x26f2 | 0x26f3 | 0x26f5 | 0x26fa | 0x26fd | 0x2705 | 0x270a | 0x270b | 0x2728 | 0x274c | 0x274e
                | 0x2753..=0x2755 | 0x2757 | 0x2795..=0x2797 | 0x27b0 | 0x27bf | 0x2b1b | 0x2b1c | 0x2b50 | 0x2b55)
        })
}

fn is_cjk(character: char) -> bool {
    matches!(character, '\u{2e80}'..='\u{33ff}' | '\u{ff00}'..='\u{ffef}')
        || matches!(
            character.script(),
            Script::Han | Script::Hiragana | Script::Katakana | Script::Hangul | Script::Bopomofo
        )
}

/// The Debian package that has `character`.
pub(super) fn package(character: char) -> &'static str {
    if is_emoji(character.encode_utf8(&mut [0; 4])) {
        "fonts-noto-color-emoji"
    } else if is_cjk(character) {
        "fonts-noto-cjk"
    } else {
        "fonts-noto-core"
    }
}

impl Fonts {
    pub(super) fn emoji_face(&self, cluster: &str, need: Need) -> Option<Arc<Face>> {
        self.in_files_named(EMOJI, cluster, need)
    }

    /// The likely files first, then the built-in faces, and at last every file.
    pub(super) fn search(&self, cluster: &str, need: Need) -> Option<Arc<Face>> {
        let first = cluster.chars().next()?;
        let script = names::key(first.script().full_name());
        let serif = need.class == StandardFamily::Times;
        let own = ["notoserif", "notonaskh", "notosans"].map(|family| format!("{family}{script}"));
        let own: Vec<&str> =
            own.iter().map(String::as_str).skip(if serif { 0 } else { 2 }).collect();
        let likely = if is_cjk(first) { CJK } else { &own };
        let builtin = |class| {
            Some(self.builtin.dejavu(class, need.style))
                .filter(|face| face.covers(cluster))
                .cloned()
        };
        self.in_files_named(likely, cluster, need)
            .or_else(|| builtin(need.class))
            .or_else(|| builtin(StandardFamily::Helvetica))
            .or_else(|| self.in_files_named(SYMBOLS, cluster, need))
            .or_else(|| {
                self.catalog().all(need.style).iter().find_map(|file| in_file(file, cluster, need))
            })
    }

    fn in_files_named(&self, keys: &[&str], cluster: &str, need: Need) -> Option<Arc<Face>> {
        keys.iter()
            .flat_map(|key| self.catalog().named(key, need.style))
            .find_map(|file| in_file(file, cluster, need))
    }
}

fn in_file(file: &FontFile, cluster: &str, need: Need) -> Option<Arc<Face>> {
    let mut faces: Vec<_> = file.faces().iter().collect();
    if faces.len() > 1 {
        let in_region = |face: &Face| {
            face.name(NameId::FAMILY_NAME).is_some_and(|name| name.ends_with(need.region))
        };
        faces.sort_by_cached_key(|face| (!in_region(face), face.distance(need.style)));
    }
    faces.into_iter().find(|face| face.covers(cluster)).cloned()
}
