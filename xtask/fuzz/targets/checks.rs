//! What holds for every parser, whatever its input.

use dot_syntax::{Diagnostic, Parsed, Source};

/// Every place lies in `text`, and the first few messages can be shown.
pub fn diagnostics(text: &str, diagnostics: &[Diagnostic]) {
    let places = diagnostics.iter().filter_map(Diagnostic::span);
    places.for_each(|span| assert!(text.get(span.range()).is_some()));
    let source = Source::new("fuzz", text);
    diagnostics.iter().take(2).for_each(|one| assert!(!source.show(one).is_empty()));
}

/// There is a value or an error, and never both.
pub fn parsed<T>(text: &str, parsed: &Parsed<T>) {
    assert_eq!(parsed.value.is_none(), parsed.diagnostics.iter().any(Diagnostic::is_error));
    diagnostics(text, &parsed.diagnostics);
}
