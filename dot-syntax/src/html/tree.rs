//! The tree of an HTML label.

use std::borrow::Cow;

use crate::Span;

/// A whole label, or what a cell holds.
#[derive(Clone, Debug, PartialEq)]
pub enum Content<'a> {
    /// Lines of text; empty for an empty label or cell.
    Text(Vec<Inline<'a>>),
    /// `<table>`
    Table(Box<Table<'a>>),
    /// `<img/>`, which only a cell can hold.
    Image(Tag<'a>),
}

/// A piece of text.
#[derive(Clone, Debug, PartialEq)]
pub enum Inline<'a> {
    /// Characters, with entities decoded, and tabs and line endings dropped. Spaces stay.
    Text(Cow<'a, str>, Span),
    /// `<br/>`
    Break(Tag<'a>),
    /// A font tag and the text inside it.
    Styled(Styling<'a>, Vec<Inline<'a>>),
}

/// A tag that changes how text looks.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Styling<'a> {
    /// Which tag it is.
    pub style: Style,
    /// Its attributes, which only `<font>` uses.
    pub tag: Tag<'a>,
}

/// The tags that change how text looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Style {
    /// `<font>`
    Font,
    /// `<b>`
    Bold,
    /// `<i>`
    Italic,
    /// `<u>`
    Underline,
    /// `<o>`
    Overline,
    /// `<s>`
    Strike,
    /// `<sub>`
    Subscript,
    /// `<sup>`
    Superscript,
}

/// `<table>`
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Table<'a> {
    /// The font tags around the table, outermost first.
    pub stylings: Vec<Styling<'a>>,
    /// The opening tag.
    pub tag: Tag<'a>,
    /// The rows; there may be none.
    pub rows: Vec<Row<'a>>,
}

/// `<tr>`
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row<'a> {
    /// The cells; there may be none.
    pub cells: Vec<Cell<'a>>,
    /// Whether `<hr/>` follows the row.
    pub rule_after: bool,
    /// Where the opening tag is.
    pub span: Span,
}

/// `<td>`
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cell<'a> {
    /// The opening tag.
    pub tag: Tag<'a>,
    /// What the cell holds.
    pub content: Content<'a>,
    /// Whether `<vr/>` follows the cell.
    pub rule_after: bool,
}

/// The attributes and place of an opening tag.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Tag<'a> {
    /// The attributes, in order and unchecked.
    pub attributes: Vec<Attribute<'a>>,
    /// From `<` to `>`.
    pub span: Span,
}

impl<'a> Tag<'a> {
    /// The last attribute with this lower-case name.
    pub fn get(&self, name: &str) -> Option<&Attribute<'a>> {
        self.attributes.iter().rfind(|attribute| attribute.name == name)
    }
}

/// `name="value"`
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Attribute<'a> {
    /// The name, in lower case.
    pub name: Cow<'a, str>,
    /// The value, with entities decoded.
    pub value: Cow<'a, str>,
    /// From the name to the closing quote.
    pub span: Span,
}
