//! DOT text in, a drawing out: the stages of gv joined in one call.
//!
//! ```
//! let svg = gv::svg("digraph { idea -> code -> picture }")?;
//! assert!(svg.contains("<title>picture</title>"));
//! # Ok::<(), gv::Error>(())
//! ```
//!
//! [`draw`] takes any [`Format`] and [`Options`], and returns the warnings too. [`read`] stops
//! before layout. To run one stage alone, use its crate: `dot-syntax`, `dot-model`, `layout-dag`,
//! `layout-free`, `layout-incremental` or `gv-render`.
//!
//! # Guarantees
//! - The same input gives the same bytes, at any number of threads.
//! - Nothing is printed. No file is read but fonts, and the images that the graph names.
//!
//! # Limits
//! - Input past a [`Limit`] is refused. Use [`Options::with_untrusted`] for other people's graphs.

mod document;
mod error;
mod keep;
mod options;

pub use document::{Document, read};
pub use dot_model::Engine;
pub use dot_syntax::ast::Target;
pub use dot_syntax::{Diagnostic, Limit, Severity};
pub use error::Error;
pub use gv_render::Format;
#[doc(hidden)]
pub use keep::Kept;
pub use layout_dag::Effort;
pub use options::Options;

/// A finished drawing.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Drawing {
    /// The file's content.
    pub bytes: Vec<u8>,
    /// What could not be drawn as asked.
    pub warnings: Vec<Diagnostic>,
}

/// Draws DOT as SVG with the default options, and drops any warnings.
///
/// # Errors
///
/// As for [`draw`].
pub fn svg(dot: impl AsRef<[u8]>) -> Result<String, Error> {
    let drawing = draw(dot, Format::Svg, &Options::default())?;
    Ok(String::from_utf8_lossy(&drawing.bytes).into_owned())
}

/// Draws the first graph of `dot`, which may be in any encoding.
///
/// ```
/// use gv::{Format, Options};
///
/// let options = Options::default().with_untrusted(true);
/// let drawing = gv::draw("graph { a [shape=boxx] }", Format::Png, &options)?;
/// assert!(drawing.bytes.starts_with(b"\x89PNG"));
/// assert_eq!(drawing.warnings[0].help(), Some("did you mean `box`?"));
/// # Ok::<(), gv::Error>(())
/// ```
///
/// # Errors
///
/// If `dot` has a mistake, holds no graph, or is over a limit.
pub fn draw(dot: impl AsRef<[u8]>, format: Format, options: &Options) -> Result<Drawing, Error> {
    let document = read(dot.as_ref(), &options.clone().with_colors_for(format));
    let mut warnings = document.diagnostics().to_vec();
    let Some((graph, others)) = document.graphs().split_first() else {
        return Err(Error::new(document.text(), warnings));
    };
    if !others.is_empty() {
        let warning = Diagnostic::warning("only the first graph of the text is drawn");
        warnings.push(warning.with_help("draw each graph with a call of its own"));
    }
    let layout = match Kept::of(graph, None) {
        _ if !format.needs_layout() => dot_model::Layout::default(),
        Some(kept) => kept.lay_out(graph).map_err(|error| Error::new("", vec![error]))?,
        None => options
            .lay_out(graph, &layout_dag::Budget::new(options.limits()), &|_| {})
            .map_err(|error| Error::new("", vec![error]))?,
    };
    warnings.extend(layout.warnings(graph));
    let mut bytes = Vec::new();
    let lacks = options
        .render(graph, &layout, format, &mut bytes)
        .map_err(|error| Error::new("", vec![Diagnostic::error(error.to_string())]))?;
    warnings.extend(lacks);
    Ok(Drawing { bytes, warnings })
}
