//! Diagnostics, as `package/messages.js` reads them.

use std::collections::HashSet;

use dot_syntax::{Diagnostic, Source};

use crate::fields;

/// Of each severity.
const MOST_LISTED: usize = 100;

/// For each its level, cause, help and place. The last two may be empty.
pub fn to_fields(diagnostics: &[Diagnostic], text: &str) -> String {
    let mut all = String::new();
    if diagnostics.is_empty() {
        return all;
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
    // JavaScript counts in UTF-16.
    let units = |offset| text[..text.floor_char_boundary(offset)].encode_utf16().count();
    for one in listed {
        let place = one.span().map_or(String::new(), |span| {
            let (line, column) = source.line_and_column(span.start());
            format!("{line} {column} {} {}", units(span.start()), units(span.end()))
        });
        let level = one.severity().to_string();
        for field in [&level, one.message(), one.help().unwrap_or_default(), &place] {
            fields::push(&mut all, field);
        }
    }
    all
}
