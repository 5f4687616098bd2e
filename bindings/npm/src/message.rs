//! Diagnostics as the `RenderError`s of `package/index.d.ts`.

use std::collections::HashSet;

use dot_syntax::{Diagnostic, Source};
use serde::Serialize;

/// Of each severity.
const MOST_LISTED: usize = 100;

#[derive(Serialize)]
struct Message<'a> {
    level: String,
    message: String,
    cause: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    help: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    place: Option<Place>,
}

#[derive(Clone, Copy, Serialize)]
struct Place {
    line: usize,
    column: usize,
    /// In UTF-16 units, as JavaScript counts.
    start: usize,
    end: usize,
}

pub fn to_json(diagnostics: &[Diagnostic], text: &str) -> String {
    if diagnostics.is_empty() {
        return "[]".into();
    }
    let (mut seen, mut counts) = (HashSet::new(), [0, 0]);
    let mut listed: Vec<&Diagnostic> = diagnostics.iter().filter(|one| seen.insert(*one)).collect();
    listed.retain(|one| {
        counts[usize::from(one.is_error())] += 1;
        counts[usize::from(one.is_error())] <= MOST_LISTED
    });
    let left_out = seen.len() - listed.len();
    let rest = Diagnostic::warning(format!("{left_out} more messages are not listed"));
    listed.extend((left_out > 0).then_some(&rest));
    let source = Source::new("", text);
    let messages: Vec<_> = listed.into_iter().map(|one| message(one, &source, text)).collect();
    serde_json::to_string(&messages).expect("strings and numbers are valid JSON")
}

fn message<'a>(diagnostic: &'a Diagnostic, source: &Source<'_>, text: &str) -> Message<'a> {
    let units = |offset| text[..text.floor_char_boundary(offset)].encode_utf16().count();
    let place = diagnostic.span().map(|span| {
        let (line, column) = source.line_and_column(span.start());
        Place { line, column, start: units(span.start()), end: units(span.end()) }
    });
    let (cause, help) = (diagnostic.message(), diagnostic.help());
    let at = place.map(|Place { line, column, .. }| format!("line {line}, column {column}: "));
    let fix = help.map(|help| format!("; {help}"));
    let message = format!("{}{cause}{}", at.unwrap_or_default(), fix.unwrap_or_default());
    Message { level: diagnostic.severity().to_string(), message, cause, help, place }
}
