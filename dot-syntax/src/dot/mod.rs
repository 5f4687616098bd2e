//! The DOT language.

use crate::{Ast, Limits, Parsed};

/// Parses the text of a DOT file.
pub fn parse<'a>(_text: &'a str, _limits: &Limits) -> Parsed<Ast<'a>> {
    let _ = crate::diagnostic::brief("");
    Parsed::new(Ast::default(), Vec::new())
}
