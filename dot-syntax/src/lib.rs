//! Parsers for DOT, its labels and the incrface protocol.

pub mod arrow;
pub mod ast;
mod diagnostic;
mod dot;
pub mod html;
mod limits;
pub mod record;
mod span;
mod spelling;

pub use ast::Ast;
pub use diagnostic::{Diagnostic, Parsed, Severity};
pub use dot::parse;
pub use limits::{Limit, Limits, UnknownLimit};
pub use span::Span;
pub use spelling::closest;
