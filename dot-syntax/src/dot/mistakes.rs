//! Works out what was meant where the grammar fails, and where to go on from.

use crate::diagnostic::brief;
use crate::lexer::{Kind, Token, is_space};
use crate::{Diagnostic, Severity, Span, closest};

pub(super) fn wrong_operator(operator: Token) -> Diagnostic {
    let (cause, help) = if operator.kind == Kind::Arrow {
        ("`->` in an undirected graph", "write `--`, or start the graph with `digraph`")
    } else {
        ("`--` in a directed graph", "write `->`, with `[dir=none]` for an edge with no arrow")
    };
    Diagnostic::error(cause).at(operator.span).with_help(help)
}

pub(super) fn unopened_brace(brace: Span) -> Diagnostic {
    let error = Diagnostic::error("this `}` closes nothing").at(brace);
    error.with_help("remove it, or add the `{` that is missing before it")
}

pub(super) fn text_after_the_graph(first: Token) -> Diagnostic {
    let start = first.span.start();
    let warning = Diagnostic::warning("the text from here on is left out");
    warning.at(Span::new(start, start + 1)).with_help("remove it, or put it in a comment")
}

pub(super) fn macro_name(name: Token) -> Diagnostic {
    let warning = Diagnostic::warning("a list of defaults has no name");
    warning.at(name.span).with_help("remove the name and its `=`")
}

/// The warnings for a text that parses only if all beyond ASCII is letters, from what was `found` otherwise.
pub(super) fn as_letters(text: &str, found: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let is_typographic =
        |one: &Diagnostic| one.span().is_some_and(|at| !text[at.range()].is_ascii());
    let mut warnings: Vec<_> = found.into_iter().filter(is_typographic).collect();
    if let Some((at, space)) = text.char_indices().find(|&(_, c)| !c.is_ascii() && is_space(c)) {
        let cause = format!("the space {} is read as part of a name", space.escape_unicode());
        let warning = Diagnostic::warning(cause).at(Span::new(at, at + space.len_utf8()));
        warnings.push(warning.with_help("remove it, or write a plain space"));
    }
    warnings.into_iter().map(|one| one.with_severity(Severity::Warning)).collect()
}

/// The width of the space that starts the line holding `at`.
fn indentation(text: &str, at: usize) -> usize {
    let window = &text.as_bytes()[at.saturating_sub(200)..at];
    let line = window.rsplit(|byte| matches!(byte, b'\n' | b'\r')).next().unwrap_or_default();
    line.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count()
}

/// `brace` is left open at the end, but indentation may show that an inner one took its partner.
pub(super) fn unclosed_brace(
    text: &str,
    brace: Span,
    closed: impl Iterator<Item = Span>,
) -> Diagnostic {
    let error = Diagnostic::error("the brace opened here is never closed");
    let mut inner = closed.filter(|block| block.start() > brace.start());
    match inner.find(|block| indentation(text, block.end() - 1) < indentation(text, block.start()))
    {
        Some(block) => error
            .at(Span::new(block.start(), block.start() + 1))
            .with_related(
                Span::new(block.end() - 1, block.end()),
                "by its indentation, this one closes an outer brace",
            )
            .with_help("add `}` where the subgraph ends"),
        None => error.at(brace).with_help("add `}` where the graph or subgraph ends"),
    }
}

/// The place where the grammar failed, with the tokens around it.
struct Failure<'t> {
    text: &'t str,
    tokens: &'t [Token],
    at: usize,
}

impl Failure<'_> {
    fn before(&self, distance: usize) -> Option<Token> {
        self.at.checked_sub(distance).map(|index| self.tokens[index])
    }

    fn found(&self) -> Option<Token> {
        self.tokens.get(self.at).copied()
    }

    fn quote(&self, token: Token) -> String {
        if token.kind == Kind::Block { "{".to_owned() } else { brief(token.source(self.text)) }
    }

    fn starts_line(&self, index: usize) -> bool {
        let gap = self.tokens[index - 1].span.end()..self.tokens[index].span.start();
        self.text[gap].contains(['\n', '\r'])
    }

    fn expected(&self, what: &str) -> Diagnostic {
        match (self.found(), self.before(1)) {
            (Some(found), _) => {
                let end = if found.kind == Kind::Block {
                    found.span.start() + 1
                } else {
                    found.span.end()
                };
                Diagnostic::error(format!("expected {what}, found `{}`", self.quote(found)))
                    .at(Span::new(found.span.start(), end))
            }
            (None, Some(last)) => {
                Diagnostic::error(format!("expected {what} after `{}`", self.quote(last)))
                    .at(last.span)
            }
            (None, None) => Diagnostic::error(format!("expected {what}")),
        }
    }

    fn keyword_as_name(&self, keyword: Token) -> Diagnostic {
        let word = self.quote(keyword);
        Diagnostic::error(format!("`{word}` is a keyword, so it cannot be a name"))
            .at(keyword.span)
            .with_help(format!("quote this name: \"{word}\""))
    }

    /// The `[` that the failure is inside, and the index of its `]` if it has one.
    fn brackets(&self) -> Option<(Token, Option<usize>)> {
        let is_bracket =
            |token: &Token| matches!(token.kind, Kind::OpenBracket | Kind::CloseBracket);
        let open = self.tokens[..self.at].iter().copied().rfind(is_bracket)?;
        let next = (self.at..self.tokens.len()).find(|&index| is_bracket(&self.tokens[index]));
        let close = next.filter(|&index| self.tokens[index].kind == Kind::CloseBracket);
        (open.kind == Kind::OpenBracket).then_some((open, close))
    }

    fn in_attributes(&self) -> Diagnostic {
        let kind_before = |distance| self.before(distance).map(|token| token.kind);
        match (self.before(1), self.found()) {
            (_, Some(found)) if found.kind.is_keyword() => self.keyword_as_name(found),
            (Some(last), _) if last.kind == Kind::Equals => self
                .expected("a value")
                .with_help("write the value in quotes, or `\"\"` for an empty one"),
            (Some(_), Some(found))
                if found.kind == Kind::Colon && kind_before(2) == Some(Kind::Equals) =>
            {
                self.expected("`,` or `]`").with_help("quote a value that holds `:`")
            }
            (Some(last), _) if last.kind.is_id() && kind_before(2) != Some(Kind::Equals) => {
                let name = self.quote(last);
                let follows_value =
                    [3, 4].into_iter().any(|n| kind_before(n) == Some(Kind::Equals));
                let help = if follows_value {
                    format!(
                        "if `{name}` is part of the value before it, quote the whole value; if not, write `{name}=...`"
                    )
                } else {
                    format!("write `{name}=...`")
                };
                let error = Diagnostic::error(format!("the attribute `{name}` has no value"));
                error.at(last.span).with_help(help)
            }
            _ => self.expected("an attribute or `]`").with_help("write each as `name=value`"),
        }
    }

    fn in_statement(&self) -> Diagnostic {
        let last = self.before(1);
        let found = self.found();
        let wants_name = last.is_some_and(|token| {
            token.kind.is_edge_operator()
                || matches!(token.kind, Kind::Equals | Kind::Colon | Kind::Comma)
        });
        match (last, found) {
            (Some(last), _) if last.kind.is_keyword() => match (last.kind, found) {
                (Kind::Graph, Some(found)) if found.kind == Kind::Block => self.nested_graph(last),
                (Kind::Subgraph, Some(found)) if found.kind.is_keyword() => {
                    self.keyword_as_name(found)
                }
                (_, Some(found)) if found.kind == Kind::Plain && !self.starts_line(self.at) => {
                    let word = self.quote(last);
                    let help = format!(
                        "write `{word} [name=value]` for defaults; a node needs no keyword, and a group starts with `subgraph`"
                    );
                    self.expected("`[`").with_help(help)
                }
                _ => self.keyword_as_name(last),
            },
            (_, Some(found)) if found.kind == Kind::Digraph && !wants_name => {
                self.nested_graph(found)
            }
            (_, Some(found)) if found.kind.is_keyword() => self.keyword_as_name(found),
            (Some(last), _) if wants_name => {
                let (what, help) = match last.kind {
                    Kind::Equals => ("a value", "write the value, or `\"\"` for an empty one"),
                    Kind::Colon => ("a port", "name a port, or quote a name that holds `:`"),
                    Kind::Comma => {
                        ("a node", "remove the comma; statements end with `;` or a new line")
                    }
                    _ => ("a node or a subgraph", "give the edge its other end"),
                };
                self.expected(what).with_help(help)
            }
            (Some(last), _) if last.kind == Kind::Plus => {
                self.expected("a quoted string").with_help("`+` joins only quoted strings")
            }
            _ if self.before(2).is_some_and(|token| token.kind == Kind::Subgraph) => self
                .expected("`{`")
                .with_help("put the subgraph's statements in braces, and quote a name with spaces"),
            _ => self.expected("a statement").with_help(match found.map(|token| token.kind) {
                Some(Kind::Comma) => "statements end with `;` or a new line",
                Some(Kind::OpenBracket) => "attributes follow a node or an edge, before any `;`",
                Some(Kind::CloseBracket) => "remove it, or add the `[` that is missing before it",
                Some(Kind::Equals) => "put a node's or edge's attributes in `[ ]`",
                Some(Kind::Colon) => "quote a name or value that holds `:`",
                Some(Kind::Plus) => "`+` joins only quoted strings",
                _ => "an edge needs a node at each end, and its attributes come last",
            }),
        }
    }

    fn nested_graph(&self, keyword: Token) -> Diagnostic {
        let error = Diagnostic::error("a graph cannot start inside another").at(keyword.span);
        error.with_help("write `subgraph`, or close the graph before it with `}`")
    }

    /// The first token after the statement that failed.
    fn next_statement(&self) -> usize {
        let mut in_brackets = false;
        let mut after = self.at + 1..self.tokens.len();
        let next = after.find(|&index| {
            let kind = self.tokens[index - 1].kind;
            in_brackets = kind == Kind::OpenBracket || in_brackets && kind != Kind::CloseBracket;
            !in_brackets && (kind == Kind::Semicolon || self.starts_line(index))
        });
        next.unwrap_or(self.tokens.len())
    }
}

/// The error for a body that fails at `tokens[at]`, unless the lexer has given one, and the index
/// of the token to go on from, which is past the first.
pub(super) fn in_body(text: &str, tokens: &[Token], at: usize) -> (Option<Diagnostic>, usize) {
    let failure = Failure { text, tokens, at: at.min(tokens.len()) };
    let (error, resume) = match failure.brackets() {
        Some((_, Some(close))) => (failure.in_attributes(), close + 1),
        Some((open, None)) => {
            let error = Diagnostic::error("the bracket opened here is never closed").at(open.span);
            (error.with_help("add `]` after the last attribute"), failure.next_statement())
        }
        None => (failure.in_statement(), failure.next_statement()),
    };
    let reported = tokens[failure.at..resume].iter().any(|token| token.kind == Kind::Broken);
    ((!reported).then_some(error), resume)
}

/// The error for a file that fails at `tokens[at]`, outside all braces.
pub(super) fn in_file(text: &str, tokens: &[Token], at: usize) -> Option<Diagnostic> {
    let failure = Failure { text, tokens, at: at.min(tokens.len()) };
    let found = failure.found();
    let is_heading = |token: Token| matches!(token.kind, Kind::Graph | Kind::Digraph);
    Some(match (failure.before(1), found) {
        (_, Some(found)) if found.kind == Kind::Broken => return None,
        (Some(last), Some(found)) if is_heading(last) && found.kind.is_keyword() => {
            failure.keyword_as_name(found)
        }
        (Some(last), _) if !matches!(last.kind, Kind::Block | Kind::Semicolon | Kind::Strict) => {
            failure
                .expected("`{`")
                .with_help("put the graph's statements in braces, and quote a name with spaces")
        }
        (last, _) => {
            let word = found.map_or("", |token| token.source(text));
            let help = match (closest(word, ["digraph", "graph", "strict"]), last) {
                (Some(keyword), _) => format!("did you mean `{keyword}`?"),
                (None, Some(last)) if last.kind != Kind::Strict => {
                    "the graph has ended here; look for a `}` too many above".to_owned()
                }
                _ => "put the statements inside `digraph { ... }`".to_owned(),
            };
            failure.expected("`graph` or `digraph`").with_help(help)
        }
    })
}
