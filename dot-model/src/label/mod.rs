//! Labels: measured first, and then set in the room that they are given.

mod escape;
mod html;
mod image;
mod lines;
pub(crate) mod record;

use std::sync::Arc;

use kurbo::{Point, Rect, Size};

pub(crate) use escape::{EdgeNames, Names};
pub(crate) use image::Fitting;

use crate::context::Context;
use crate::{Attribute, Color, Font, HAlign, Mark, VAlign};

/// Text, tables and images, ready to paint about their centre.
#[derive(Clone, Debug)]
pub struct Label {
    pub(crate) size: Size,
    pub(crate) text: Arc<str>,
    pub(crate) html: bool,
    pub(crate) marks: Box<[Mark]>,
}

impl Label {
    /// The room that it takes, with no margin.
    #[inline]
    pub fn size(&self) -> Size {
        self.size
    }

    /// The label as written, with `\N` and its kin replaced.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether it was written between angle brackets.
    pub fn is_html(&self) -> bool {
        self.html
    }

    /// What to paint, relative to the label's centre, or for a node's own label to the node's.
    pub fn marks(&self) -> &[Mark] {
        &self.marks
    }

    /// A label that stands by itself.
    pub(crate) fn free(source: &Attribute, setting: Setting<'_>) -> Self {
        let block = Block::read(source, setting);
        let (size, mut ink) = (block.size(), Ink::default());
        block.set(crate::shape::centred(size), &mut ink);
        Self::new(source, setting.names, size, ink.marks)
    }

    pub(crate) fn new(source: &Attribute, names: &Names<'_>, size: Size, marks: Vec<Mark>) -> Self {
        let text = match names.replace(source.value()) {
            std::borrow::Cow::Borrowed(_) => source.value.clone(),
            std::borrow::Cow::Owned(text) => text.into(),
        };
        Self { size, text, html: source.html, marks: marks.into() }
    }
}

/// How an object's labels look unless they say otherwise.
#[derive(Clone, Debug)]
pub(crate) struct TextStyle {
    pub font: Font,
    pub color: Color,
    /// The borders of tables.
    pub border: Color,
    pub scheme: Option<Arc<str>>,
    pub fitting: Fitting,
}

/// The object that a label belongs to.
#[derive(Clone, Copy)]
pub(crate) struct Setting<'a> {
    pub cx: &'a Context<'a>,
    pub style: &'a TextStyle,
    pub names: &'a Names<'a>,
}

/// What setting a label gives.
#[derive(Debug, Default)]
pub(crate) struct Ink {
    pub marks: Vec<Mark>,
    pub ports: Vec<(Box<str>, Rect)>,
    /// The box round the fields and cells that show something.
    pub cells: Option<Rect>,
}

impl Ink {
    fn add_cell(&mut self, bounds: Rect) {
        self.cells = Some(self.cells.map_or(bounds, |cells| cells.union(bounds)));
    }
}

/// A label that is measured but has no place yet.
#[derive(Debug)]
pub(crate) enum Block {
    Lines(lines::Lines),
    Table(Box<html::Table>),
}

impl Block {
    pub fn read(source: &Attribute, setting: Setting<'_>) -> Self {
        if source.html {
            html::read(source, source.value(), 0, setting)
        } else {
            Self::Lines(lines::Lines::plain(source.value(), setting))
        }
    }

    pub fn size(&self) -> Size {
        match self {
            Self::Lines(lines) => lines.size(),
            Self::Table(table) => table.size(),
        }
    }

    /// Lines are justified across `room`. A table keeps its size, in the middle.
    pub fn set(self, room: Rect, ink: &mut Ink) {
        match self {
            Self::Lines(lines) => lines.set(room, HAlign::Centre, &mut ink.marks),
            Self::Table(table) => {
                let bounds = Rect::from_center_size(room.center(), table.size());
                table.set(bounds, ink);
            }
        }
    }
}

/// A box of `size` that stands so in `room`.
pub(crate) fn aligned(size: Size, room: Rect, (across, down): (HAlign, VAlign)) -> Rect {
    let spare = room.size() - size;
    let (x, y) = (spare.width * across.fraction(), spare.height * down.fraction());
    Rect::from_origin_size(Point::new(room.x0 + x, room.y0 + y), size)
}
