//! Shows a diagnostic in its text: the line, and a caret under the place.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use crate::{Diagnostic, Span};

/// How much of a long line is kept on each side of the place, in bytes.
const CONTEXT: usize = 60;

/// A named text, with its lines indexed, to show diagnostics in.
///
/// ```
/// use dot_syntax::{Limits, Source, parse};
///
/// let text = "graph { a -> b }";
/// let error = &parse(text, &Limits::default()).diagnostics[0];
/// let shown = Source::new("g.gv", text).show(error);
/// assert!(shown.contains("g.gv:1:11") && shown.contains("^^"));
/// ```
#[derive(Clone, Debug)]
pub struct Source<'a> {
    name: &'a str,
    text: &'a str,
    line_starts: Vec<usize>,
    colour: bool,
}

impl<'a> Source<'a> {
    /// Indexes `text`, whose lines may end with LF, CRLF or CR.
    pub fn new(name: &'a str, text: &'a str) -> Self {
        let bytes = text.as_bytes();
        let endings = memchr::memchr2_iter(b'\n', b'\r', bytes);
        let starts = endings.filter(|&at| !bytes[at..].starts_with(b"\r\n")).map(|at| at + 1);
        Self { name, text, line_starts: std::iter::once(0).chain(starts).collect(), colour: false }
    }

    /// Sets whether [`Source::show`] uses a terminal's colours.
    #[must_use]
    pub fn with_colour(self, colour: bool) -> Self {
        Self { colour, ..self }
    }

    /// The line and the column of a byte offset. Both count from 1, and columns count characters.
    pub fn line_and_column(&self, offset: usize) -> (usize, usize) {
        let offset = self.text.floor_char_boundary(offset);
        let line = self.line_starts.partition_point(|&start| start <= offset);
        (line, self.text[self.line_starts[line - 1]..offset].chars().count() + 1)
    }

    /// The diagnostic over several lines, with no line ending after the last.
    pub fn show(&self, diagnostic: &Diagnostic) -> String {
        self.show_repeated(diagnostic, 1)
    }

    /// As [`Source::show`], for a diagnostic that stands for `count` that say the same.
    pub fn show_repeated(&self, diagnostic: &Diagnostic, count: usize) -> String {
        let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
        let times = if count > 1 { format!(" ({count} times)") } else { String::new() };
        let mut group =
            Group::with_title(level.primary_title(printable(diagnostic.message()) + &times));
        if diagnostic.span().is_none() && !self.name.is_empty() {
            group = group.element(Origin::path(self.name));
        }
        let primary = diagnostic.span().map(|span| (span, None));
        let related = diagnostic.related().map(|(span, note)| (span, Some(note)));
        for (span, note) in primary.into_iter().chain(related) {
            let (line, excerpt, range) = self.excerpt(span);
            let kind =
                if note.is_some() { AnnotationKind::Context } else { AnnotationKind::Primary };
            // The renderer counts columns in the excerpt, which is wrong once its start is cut off.
            let (_, column) = self.line_and_column(span.start());
            let is_whole = column == excerpt[..range.start].chars().count() + 1;
            if !is_whole {
                group = group.element(Origin::path(self.name).line(line).char_column(column));
            }
            let snippet =
                Snippet::source(excerpt).line_start(line).path(is_whole.then_some(self.name));
            group = group.element(snippet.annotation(kind.span(range).label(note)));
        }
        let help = diagnostic.help().map(|help| Level::HELP.message(printable(help)));
        let renderer = if self.colour { Renderer::styled() } else { Renderer::plain() };
        renderer.term_width(8 * CONTEXT).render(&[group.elements(help)])
    }

    /// The number of the line where `span` starts, the part of it to show, and the span in that.
    fn excerpt(&self, span: Span) -> (usize, String, Range<usize>) {
        let floor = |offset| self.text.floor_char_boundary(offset);
        let start = floor(span.start());
        let line = self.line_starts.partition_point(|&line_start| line_start <= start);
        let line_start = self.line_starts[line - 1];
        let next_line = self.line_starts.get(line).copied().unwrap_or(self.text.len());
        let length = self.text[line_start..next_line].trim_end_matches(['\n', '\r']).len();
        let line_end = start.max(line_start + length);
        let end = floor(span.end().min(line_end).min(start + CONTEXT));
        let from = floor(start.saturating_sub(CONTEXT)).max(line_start);
        let to = floor(end + CONTEXT).min(line_end);
        let dots = |is_cut| if is_cut { "..." } else { "" };
        let before = printable(&format!("{}{}", dots(from > line_start), &self.text[from..start]));
        let marked = printable(&self.text[start..end]);
        let after = printable(&self.text[end..to]);
        let range = before.len()..before.len() + marked.len();
        (line, format!("{before}{marked}{after}{}", dots(to < line_end)), range)
    }
}

/// Keeps a file's control characters away from the terminal.
fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\t', "\u{fffd}")
}
