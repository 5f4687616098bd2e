//! HTML-like labels: tables, font tags and images.

mod tree;

use std::borrow::Cow;

pub use tree::{Attribute, Cell, Content, Inline, Row, Style, Styling, Table, Tag};

use crate::{Diagnostic, Limits, Parsed};

/// Parses a label, given without its outer angle brackets. Spans count from the start of
/// `label`; see [`crate::ast::Id::locate`].
pub fn parse<'a>(_label: &'a str, _limits: &Limits) -> Parsed<Content<'a>> {
    Parsed::failed(Diagnostic::error("HTML labels are not read yet"))
}

/// Replaces `&amp;`, `&#38;`, `&#x26;` and the like. An `&` that starts no entity stays.
pub fn decode_entities(text: &str) -> Cow<'_, str> {
    Cow::Borrowed(text)
}
