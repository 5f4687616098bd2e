//! DOT that is wrong: each message has the place, the cause and the fix.

use dot_syntax::{Diagnostic, Limit, Limits, Severity, Source, parse};

fn diagnostics(text: &str) -> Vec<Diagnostic> {
    parse(text, &Limits::default()).diagnostics
}

/// `marked` has `$` before the place of its one mistake.
#[track_caller]
fn check(severity: Severity, marked: &str, cause: &str, fix: &str) {
    let found = diagnostics(&marked.replace('$', ""));
    let [only] = &found[..] else { panic!("{marked}: {found:#?}") };
    assert_eq!(only.severity(), severity, "{marked}: {only}");
    assert_eq!(only.span().map(|span| span.start()), marked.find('$'), "{marked}: {only}");
    assert!(only.message().contains(cause), "{marked}: {only}");
    assert!(only.help().unwrap().contains(fix), "{marked}: {only}");
}

#[track_caller]
fn error(marked: &str, cause: &str, fix: &str) {
    check(Severity::Error, marked, cause, fix);
}

#[test]
fn names_that_need_quotes() {
    error("digraph { a -> $user-service }", "holds `-`", r#""user-service""#);
    error("digraph { $main.rs -> b }", "holds `.`", r#""main.rs""#);
    error("digraph { $/usr/bin -> b }", "starts with `/`", r#""/usr/bin""#);
    error("digraph { a -> $node }", "keyword", r#""node""#);
    error("digraph { $edge -> a }", "keyword", r#""edge""#);
    error("digraph { a [color=$#ff0000] }", "starts with `#`", r##""#ff0000""##);
    error("digraph { a [width=$2in] }", "neither a number nor a word", r#""2in""#);
    check(Severity::Warning, "digraph { $2nd }", "splits after `2`", r#""2nd""#);
}

#[test]
fn wrong_edge_operators() {
    error("graph { a $-> b }", "undirected", "`--`");
    error("digraph { a $-- b }", "directed", "`->`");
    error("digraph { a $<- b }", "never closed", "dir=back");
    error("digraph { a $–> b }", "typographic dash", "`->`");
    error("digraph { a $-> }", "expected a node", "other end");
}

#[test]
fn things_left_open() {
    error("digraph ${ a", "brace opened here", "add `}`");
    error("digraph {\n  subgraph ${\n    a\n  b\n}", "brace opened here", "subgraph ends");
    error("digraph { a $[x=1 }", "bracket opened here", "add `]`");
    error("digraph { a $/* b }", "`/*` opened here", "*/");
    error("digraph { a [label=$<b] }", "`<` opened here", "`>`");
    error("digraph { a } $}", "closes nothing", "remove it");
}

#[test]
fn a_missing_quote_is_blamed_on_its_own_line() {
    let text = "digraph {\n a [label=$\"one]\n b [label=\"two\"]\n c [label=\"three\"]\n}";
    error(text, "quote opened here", "end the string");
}

#[test]
fn foreign_punctuation() {
    error("digraph { a [label=$“x y”] }", "typographic quote", "straight quotes");
    error("digraph { a [label=$'x y'] }", "unexpected `'`", r#""x y""#);
    check(Severity::Warning, "digraph { a -> b$； }", "typographic punctuation", "`;`");
}

#[test]
fn broken_attributes() {
    error("digraph { a [label=two $words] }", "`words` has no value", "quote the whole value");
    error("digraph { a [label=$] }", "expected a value", "empty");
    error("digraph { a [color=red$:blue] }", "expected `,` or `]`", "quote a value");
    error("digraph { node $a }", "expected `[`", "needs no keyword");
}

#[test]
fn broken_headings() {
    error("$diagraph { a }", "expected `graph` or `digraph`", "did you mean `digraph`?");
    error("$a -> b", "expected `graph` or `digraph`", "inside `digraph");
    error("digraph my $name { a }", "expected `{`", "quote a name with spaces");
    error("digraph { $digraph { a } }", "inside another", "`subgraph`");
}

#[test]
fn several_mistakes_are_reported_at_once() {
    let text = "digraph {\n a -> node\n b [x]\n {c -- d}\n e-f\n}";
    let source = Source::new("g", text);
    let line = |error: &Diagnostic| source.line_and_column(error.span().unwrap().start()).0;
    assert_eq!(diagnostics(text).iter().map(line).collect::<Vec<_>>(), [2, 3, 4, 5]);
}

#[test]
fn the_caret_stands_under_the_place_with_any_line_ending() {
    for ending in ["\n", "\r\n", "\r"] {
        let text = ["graph {", "  北京 -> b", "}"].join(ending);
        let shown = Source::new("g.gv", &text).show(&diagnostics(&text)[0]);
        assert!(shown.contains("g.gv:2:6"), "{shown}");
        assert!(shown.contains("2 |   北京 -> b\n  |        ^^\n"), "{shown}");
    }
}

#[test]
fn a_long_line_is_cut_and_control_characters_stay_off_the_terminal() {
    let text = format!("graph {{ {} \"\x1b[2J\" -> b {} }}", "a ".repeat(5000), "c ".repeat(5000));
    let shown = Source::new("g.gv", &text).show(&diagnostics(&text)[0]);
    assert!(
        shown.len() < 600 && shown.contains("g.gv:1:10017") && !shown.contains('\x1b'),
        "{shown}"
    );
}

#[test]
fn limits_name_themselves() {
    let nested = |depth| format!("graph {{{}{}}}", "{".repeat(depth), "}".repeat(depth));
    assert_eq!(diagnostics(&nested(256)), []);
    assert!(diagnostics(&nested(257))[0].to_string().contains("--limit nesting=N"));
    assert!(diagnostics(&nested(1_000_000))[0].is_error());
    let errors = parse("graph {}", &Limits::default().with(Limit::Input, 7)).diagnostics;
    assert!(errors[0].to_string().contains("--limit input=N"));
}

#[test]
fn a_flood_of_mistakes_gives_a_bounded_list() {
    for slip in ["a-b ", "] ", "a -- b\n", "? ", "2a ", "} "] {
        let count = diagnostics(&format!("digraph {{ {} }}", slip.repeat(20_000))).len();
        assert!((1..=300).contains(&count), "{slip}: {count}");
    }
}

#[test]
fn what_dot_reads_gets_at_most_a_warning() {
    let warning = |marked, cause, fix| check(Severity::Warning, marked, cause, fix);
    warning("digraph { a }\n$@enddot", "left out", "remove it");
    warning("digraph { a } $\"b", "left out", "remove it");
    warning("digraph { node $x=[shape=box] a }", "no name", "remove");
    warning("digraph { $“a b” -> c }", "typographic quote", "straight quotes");
    warning("digraph { a [label=x$\u{a0}y] }", "part of a name", "plain space");
    let record = dot_syntax::record::parse("a|b}c{d", &Limits::default());
    assert!(record.diagnostics[0].message().contains("left out"));
    assert_eq!(record.value.map(|fields| fields.len()), Some(2));
}
