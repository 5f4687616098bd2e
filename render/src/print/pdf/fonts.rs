//! Embeds the glyphs of a face that the page uses, with the text that each stands for.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::Arc;

use indexmap::IndexMap;
use pdf_writer::types::{CidFontType, FontFlags, GlyphId as Code, SystemInfo, UnicodeCmap};
use pdf_writer::{Name, Rect, Ref, Str};
use skrifa::raw::types::NameId;
use skrifa::{GlyphId, Tag};

use super::objects::{Objects, Resource};
use crate::buffer::Buffer;
use crate::fonts::Face;

const IDENTITY: SystemInfo<'_> =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

pub(super) struct EmbeddedFont {
    pub face: Arc<Face>,
    pub resource: Resource,
    /// By code. A glyph that stands for no text of its own has `None`.
    glyphs: IndexMap<GlyphId, Option<String>>,
}

impl EmbeddedFont {
    pub fn new(face: Arc<Face>, resource: Resource) -> Self {
        Self { face, resource, glyphs: IndexMap::from([(GlyphId::NOTDEF, None)]) }
    }

    /// Whether a reader will take `glyph` for `text`, as it does for the first text offered.
    pub fn claim(&mut self, glyph: GlyphId, text: &str) -> bool {
        glyph != GlyphId::NOTDEF
            && self.glyphs.entry(glyph).or_default().get_or_insert_with(|| text.to_owned()) == text
    }

    /// Writes the code of `glyph` in hexadecimal.
    pub fn code(&mut self, glyph: GlyphId, out: &mut Buffer) {
        let entry = self.glyphs.entry(glyph);
        let [high, low] = (entry.index() as u16).to_be_bytes();
        entry.or_default();
        if !self.face.is_bare() {
            out.hex(high);
        }
        out.hex(low);
    }

    /// Gives `None` if the font file does not allow it.
    pub fn embed(&self, objects: &mut Objects) -> Option<()> {
        let name = self.name();
        let name = Name(name.as_bytes());
        let widths = self.glyphs.keys().map(|glyph| (self.face.advance(*glyph) * 1000.0) as f32);
        if self.face.is_bare() {
            let last = u8::try_from(self.glyphs.len() - 1).ok()?;
            let glyph_name = |glyph: &GlyphId| Some(self.face.font.glyph_name(*glyph)?.to_string());
            let names: Vec<_> = self.glyphs.keys().map(glyph_name).collect::<Option<_>>()?;
            let descriptor = self.descriptor(objects, name, &self.face.data, Some(b"Type1C"));
            let texts = self.texts(objects, |code| code as u8);
            let mut font = objects.pdf.type1_font(self.resource.0);
            font.base_font(name).first_char(0).last_char(last).widths(widths);
            font.font_descriptor(descriptor).to_unicode(texts);
            font.encoding_custom()
                .differences()
                .consecutive(0, names.iter().map(|name| Name(name.as_bytes())));
            return Some(());
        }
        let mut order = subsetter::GlyphRemapper::new();
        for glyph in self.glyphs.keys() {
            order.remap(u16::try_from(glyph.to_u32()).ok()?);
        }
        let subset = subsetter::subset(&self.face.data, self.face.index, &order).ok()?;
        let cff = skrifa::FontRef::new(&subset).ok()?.table_data(Tag::new(b"CFF "));
        let descriptor = match &cff {
            Some(cff) => self.descriptor(objects, name, cff.as_bytes(), Some(b"CIDFontType0C")),
            None => self.descriptor(objects, name, &subset, None),
        };
        let (texts, descendant) = (self.texts(objects, |code| code as u16), objects.next());
        let mut font = objects.pdf.cid_font(descendant);
        font.base_font(name).system_info(IDENTITY).font_descriptor(descriptor);
        match cff {
            Some(_) => font.subtype(CidFontType::Type0),
            None => font.subtype(CidFontType::Type2).cid_to_gid_map_predefined(Name(b"Identity")),
        };
        font.widths().consecutive(0, widths);
        drop(font);
        let mut font = objects.pdf.type0_font(self.resource.0);
        font.base_font(name).encoding_predefined(Name(b"Identity-H"));
        font.descendant_font(descendant).to_unicode(texts);
        Some(())
    }

    /// Starts with six letters that differ between subsets, so that merged files keep them apart.
    fn name(&self) -> String {
        let own = self.face.name(NameId::POSTSCRIPT_NAME).unwrap_or_else(|| "Font".into());
        let glyphs: Vec<_> = self.glyphs.keys().map(|glyph| glyph.to_u32()).collect();
        let hash = BuildHasherDefault::<DefaultHasher>::default()
            .hash_one((self.resource.0.get(), glyphs));
        let tag: String =
            hash.to_le_bytes()[..6].iter().map(|byte| char::from(b'A' + byte % 26)).collect();
        format!("{tag}+{}", own.replace(|c: char| !c.is_ascii_alphanumeric() && c != '-', ""))
    }

    /// `cff` is the subtype of a `file` that is not TrueType.
    fn descriptor(
        &self,
        objects: &mut Objects,
        name: Name<'_>,
        file: &[u8],
        cff: Option<&[u8]>,
    ) -> Ref {
        let stream = objects.stream(file, |stream| match cff {
            Some(subtype) => _ = stream.pair(Name(b"Subtype"), Name(subtype)),
            None => _ = stream.pair(Name(b"Length1"), file.len() as i32),
        });
        let (id, (ascent, descent)) = (objects.next(), self.face.ascent_and_descent());
        let (top, bottom) = (ascent as f32 * 1000.0, descent as f32 * -1000.0);
        let mut descriptor = objects.pdf.font_descriptor(id);
        descriptor.name(name).flags(if self.face.is_bare() {
            FontFlags::NON_SYMBOLIC
        } else {
            FontFlags::SYMBOLIC
        });
        descriptor.bbox(Rect::new(-1000.0, -1000.0, 3000.0, 2000.0)).ascent(top).descent(bottom);
        descriptor.italic_angle(0.0).cap_height(700.0).stem_v(80.0);
        match cff {
            Some(_) => descriptor.font_file3(stream),
            None => descriptor.font_file2(stream),
        };
        id
    }

    /// The `ToUnicode` map.
    fn texts<C: Code>(&self, objects: &mut Objects, code: fn(usize) -> C) -> Ref {
        let mut map = UnicodeCmap::new(Name(b"Custom"), IDENTITY);
        for (index, text) in self.glyphs.values().enumerate() {
            if let Some(text) = text {
                map.pair_with_multiple(code(index), text.chars());
            }
        }
        objects.stream(&map.finish(), |_| {})
    }
}
