//! Why there is no drawing.

use std::fmt;

use dot_syntax::{Diagnostic, Source};

/// Why a graph was not drawn. It displays as each mistake with its line, its cause and its fix.
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    diagnostics: Vec<Diagnostic>,
    /// In which their spans count.
    text: String,
}

impl Error {
    /// Diagnostics that hold no error mean that the text holds no graph.
    pub(crate) fn new(text: &str, mut diagnostics: Vec<Diagnostic>) -> Self {
        if !diagnostics.iter().any(Diagnostic::is_error) {
            let error = Diagnostic::error("the text holds no graph");
            diagnostics.push(error.with_help("write one as `digraph { a -> b }`"));
        }
        Self { diagnostics, text: text.to_owned() }
    }

    /// An error that has no place in a text.
    pub(crate) fn of(error: Diagnostic) -> Self {
        Self::new("", vec![error])
    }

    /// At least one error, and any warnings.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST_SHOWN: usize = 20;
        let has_place = self.diagnostics.iter().any(|diagnostic| diagnostic.span().is_some());
        let source = Source::new(if has_place { "<dot>" } else { "" }, &self.text);
        let errors = self.diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
        let shown: Vec<String> = errors.take(MOST_SHOWN).map(|error| source.show(error)).collect();
        f.write_str(&shown.join("\n"))
    }
}

/// `main` and `unwrap` print this, so it shows the mistakes, and not the whole text.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
