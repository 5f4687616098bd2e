//! Why there is no drawing.

use std::fmt;

use dot_syntax::{Diagnostic, Source};

/// Why a graph was not drawn. It displays as each mistake with its line, its cause and its fix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    diagnostics: Vec<Diagnostic>,
    shown: String,
}

impl Error {
    /// Diagnostics that hold no error mean that the text holds no graph.
    pub(crate) fn new(text: &str, mut diagnostics: Vec<Diagnostic>) -> Self {
        const MOST_SHOWN: usize = 20;
        if !diagnostics.iter().any(Diagnostic::is_error) {
            let error = Diagnostic::error("the text holds no graph");
            diagnostics.push(error.with_help("write one as `digraph { a -> b }`"));
        }
        let source = Source::new("<dot>", text);
        let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
        let shown: Vec<String> = errors.take(MOST_SHOWN).map(|error| source.show(error)).collect();
        Self { diagnostics, shown: shown.join("\n") }
    }

    /// At least one error, and any warnings.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.shown)
    }
}

impl std::error::Error for Error {}
