//! The labels of `record` and `Mrecord` nodes, such as `<in> a | {b | c}`.

use std::borrow::Cow;

use crate::{Diagnostic, Limits, Parsed, Span};

/// One field of a record.
#[derive(Clone, Debug, PartialEq)]
pub enum Field<'a> {
    /// `<port> text`
    Text {
        /// The name between angle brackets.
        port: Option<Cow<'a, str>>,
        /// The text, trimmed, with each run of spaces made one. `\{ \} \| \< \>` and an escaped
        /// space have lost their backslash; other escapes and entities stay. It may be empty.
        text: Cow<'a, str>,
        /// Where the field is in the label.
        span: Span,
    },
    /// `{ fields }`, which run across the fields around them.
    Group {
        /// The fields; at least one.
        fields: Vec<Field<'a>>,
        /// Where the group is in the label.
        span: Span,
    },
}

/// Parses a record label into its top-level fields, of which there is at least one. Spans count
/// from the start of `label`; see [`crate::ast::Id::locate`].
pub fn parse<'a>(_label: &'a str, _limits: &Limits) -> Parsed<Vec<Field<'a>>> {
    Parsed::failed(Diagnostic::error("record labels are not read yet"))
}
