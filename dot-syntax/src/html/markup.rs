//! The grammar of tags and text. Nesting is left to the builder, so that nothing recurses.

use std::borrow::Cow;

use chumsky::error::Cheap;
use chumsky::prelude::{IterParser, Parser, SimpleSpan, any, choice, extra, group, just};

use super::{Attribute, Tag, decode_entities};
use crate::{Diagnostic, Span};

#[derive(Clone)]
pub(super) enum Piece<'a> {
    /// Characters, with their entities not yet decoded.
    Text(&'a str, Span),
    /// A CDATA section.
    Literal(&'a str, Span),
    Open {
        name: &'a str,
        tag: Tag<'a>,
        /// Whether it ends with `/>`.
        is_empty: bool,
    },
    Close(&'a str, Span),
    Comment,
}

trait Rule<'a, T>: Parser<'a, &'a str, T, extra::Err<Cheap>> + Copy {}
impl<'a, T, P: Parser<'a, &'a str, T, extra::Err<Cheap>> + Copy> Rule<'a, T> for P {}

fn spanned<'a, T>(rule: impl Rule<'a, T>) -> impl Rule<'a, (T, Span)> {
    rule.map_with(|value, extra| (value, Span::from(SimpleSpan::into_range(extra.span()))))
}

fn run<'a>(least: usize, keep: impl Fn(char) -> bool + Copy) -> impl Rule<'a, &'a str> {
    any().filter(move |&c| keep(c)).repeated().at_least(least).to_slice()
}

fn between<'a>(open: &'static str, close: &'static str) -> impl Rule<'a, &'a str> {
    any().and_is(just(close).not()).repeated().to_slice().delimited_by(just(open), just(close))
}

fn pieces<'a>() -> impl Rule<'a, Vec<Piece<'a>>> {
    let space = run(0, char::is_whitespace);
    let name = run(1, |c| c.is_alphanumeric() || matches!(c, '-' | '_' | ':' | '.'));
    let quoted = |quote| run(0, move |c| c != quote).delimited_by(just(quote), just(quote));
    let bare = run(1, |c| c.is_alphanumeric() || matches!(c, '#' | '.' | '-' | '_'));
    let value = choice((quoted('"'), quoted('\''), bare));
    let attribute = spanned(name.then_ignore(just('=').padded_by(space)).then(value)).map(
        |((name, value), span)| Attribute {
            name: lower(name),
            value: decode_entities(value),
            span,
        },
    );
    let attributes = attribute.then_ignore(space).repeated().collect();
    // `dot` drops control characters from a record before it reads the tags.
    let opening = just('<').then(run(0, char::is_control));
    let inside = group((name.then_ignore(space), attributes, just('/').or_not()));
    let open = spanned(inside.delimited_by(opening, just('>'))).map(
        |((name, attributes, slash), span)| Piece::Open {
            name,
            tag: Tag { attributes, span },
            is_empty: slash.is_some(),
        },
    );
    let close = spanned(name.then_ignore(space).delimited_by(opening.then(just('/')), just('>')));
    choice((
        spanned(run(1, |c| c != '<')).map(|(text, span)| Piece::Text(text, span)),
        open,
        close.map(|(name, span)| Piece::Close(name, span)),
        between("<!--", "-->").or(between("<?", "?>")).map(|_| Piece::Comment),
        spanned(between("<![CDATA[", "]]>")).map(|(text, span)| Piece::Literal(text, span)),
    ))
    .repeated()
    .collect()
}

fn lower(name: &str) -> Cow<'_, str> {
    if name.bytes().any(|byte| byte.is_ascii_uppercase()) {
        Cow::Owned(name.to_ascii_lowercase())
    } else {
        Cow::Borrowed(name)
    }
}

pub(super) fn split(label: &str) -> Result<Vec<Piece<'_>>, Diagnostic> {
    pieces().parse(label).into_result().map_err(|errors| {
        let end =
            label.ceil_char_boundary(errors.first().map_or(0, |error| error.span().start) + 1);
        let start = label[..end].rfind('<').unwrap_or(0);
        Diagnostic::error("this tag is malformed")
            .at(Span::new(start, end))
            .with_help("write a tag as `<name attribute=\"value\">`, and a plain `<` as `&lt;`")
    })
}
