//! DOT that is right, and the tree that it gives.

use dot_syntax::ast::{Attribute, End, Id, IdKind, Node, Statement, Subgraph, Target};
use dot_syntax::{Limits, Span, parse};

fn join<T>(items: &[T], separator: &str, show: impl Fn(&T) -> String) -> String {
    items.iter().map(show).collect::<Vec<_>>().join(separator)
}

fn id(id: &Id<'_>) -> String {
    match id.kind {
        IdKind::Plain => id.text.to_string(),
        IdKind::Quoted => format!("'{}'", id.text),
        IdKind::Html => format!("<{}>", id.text),
    }
}

fn node(node: &Node<'_>) -> String {
    let port = node.port.iter().flat_map(|port| [Some(&port.name), port.compass.as_ref()]);
    port.flatten().fold(id(&node.name), |text, part| format!("{text}:{}", id(part)))
}

fn list(attributes: &[Attribute<'_>]) -> String {
    let pairs = join(attributes, " ", |pair| format!("{}={}", id(&pair.name), id(&pair.value)));
    if pairs.is_empty() { pairs } else { format!("[{pairs}]") }
}

fn subgraph(subgraph: &Subgraph<'_>) -> String {
    let name = subgraph.name.as_ref().map(id).unwrap_or_default();
    format!("{name}{{{}}}", join(&subgraph.statements, "; ", statement))
}

fn statement(statement: &Statement<'_>) -> String {
    let end = |end: &End<'_>| match end {
        End::Node(one) => node(one),
        End::Nodes(nodes) => join(nodes, ",", node),
        End::Subgraph(inner) => subgraph(inner),
    };
    match statement {
        Statement::Nodes { nodes, attributes } => join(nodes, ",", node) + &list(attributes),
        Statement::Edges { ends, attributes, .. } => join(ends, " > ", end) + &list(attributes),
        Statement::Subgraph(inner) => subgraph(inner),
        Statement::Defaults { target, attributes } => {
            let keyword = match target {
                Target::Graph => "GRAPH",
                Target::Node => "NODE",
                Target::Edge => "EDGE",
            };
            format!("{keyword}{}", list(attributes))
        }
    }
}

/// Parses the body of a digraph, and compares its tree in a short notation.
#[track_caller]
fn check(body: &str, tree: &str) {
    let text = format!("digraph {{{body}}}");
    let parsed = parse(&text, &Limits::default());
    assert_eq!(parsed.diagnostics, []);
    assert_eq!(join(&parsed.value.unwrap().graphs[0].statements, "; ", statement), tree);
}

#[test]
fn statements_need_no_separator() {
    check("a b;c\nd;;e", "a; b; c; d; e");
    check("a->b c->d", "a > b; c > d");
    check("", "");
}

#[test]
fn keywords_take_any_case() {
    check(
        "NODE [a=1] Edge [b=2] gRaPh [c=3] SubGraph s {}",
        "NODE[a=1]; EDGE[b=2]; GRAPH[c=3]; s{}",
    );
    check(r#""node" nodes edge_1"#, "'node'; nodes; edge_1");
}

#[test]
fn an_assignment_is_a_graph_attribute() {
    check("rankdir = LR a", "GRAPH[rankdir=LR]; a");
}

#[test]
fn attribute_lists_join() {
    check("a [x=1, y=2; z=3 w=4,][][v=5]", "a[x=1 y=2 z=3 w=4 v=5]");
}

#[test]
fn numerals_are_names() {
    check("1 -> -2 -> .5 -> -.5 -> 3. -> 1.25", "1 > -2 > .5 > -.5 > 3. > 1.25");
    check("1->-2", "1 > -2");
}

#[test]
fn names_take_any_letters() {
    check("größe -> 北京 -> _1 -> 🙂", "größe > 北京 > _1 > 🙂");
}

#[test]
fn only_the_quote_escape_is_resolved() {
    check(r#""a\"b" "c\\" "d\ne\N""#, r#"'a"b'; 'c\\'; 'd\ne\N'"#);
}

#[test]
fn strings_join_and_continue() {
    check("\"a\" + \"b\"\n+\"c\"", "'abc'");
    check("\"a\\\nb\" \"c\\\r\nd\" \"e\r\nf\rg\"", "'ab'; 'cd'; 'e\nf\ng'");
}

#[test]
fn html_strings_nest() {
    check(r#"a [label=<<b x="1">y</b> "z>]"#, r#"a[label=<<b x="1">y</b> "z>]"#);
}

#[test]
fn comments_have_three_forms() {
    check("a // b\n/* c\n} */ d\n# e\nf", "a; d; f");
    check(r##""// a" "/* b */" "#c""##, "'// a'; '/* b */'; '#c'");
}

#[test]
fn spaces_beyond_ascii_separate_tokens() {
    check("a\u{a0}->\u{a0}b\u{2003}1\u{a0}[x\u{a0}=\u{feff}y]", "a > b; 1[x=y]");
    check("\"a\u{a0}b\"", "'a\u{a0}b'");
}

#[test]
fn edges_join_lists_and_subgraphs() {
    check("a, b -> c -> {d e} [x=1]", "a,b > c > {d; e}[x=1]");
    check("subgraph s {a -> b} -> subgraph {c}", "s{a > b} > {c}");
    check("a, b [x=1]", "a,b[x=1]");
}

#[test]
fn subgraphs_keep_their_own_statements() {
    check("{a {b} {{c} d}} {} {e}", "{a; {b}; {{c}; d}}; {}; {e}");
}

#[test]
fn ports_may_have_spaces_and_compass_points() {
    check("table1: head -> table2: head", "table1:head > table2:head");
    check(r#"a:"x y":ne -> b:_ -> c:0"#, "a:'x y':ne > b:_ > c:0");
}

#[test]
fn a_file_holds_any_number_of_graphs() {
    let text = r#"strict graph { a -- b }; DIGRAPH "two" {} graph 3 {}"#;
    let graphs = parse(text, &Limits::default()).into_result().unwrap().graphs;
    let headings: Vec<_> =
        graphs.iter().map(|one| (one.strict, one.directed, one.name.as_ref().map(id))).collect();
    let name = |text: &str| Some(text.to_owned());
    assert_eq!(
        headings,
        [(true, false, None), (false, true, name("'two'")), (false, false, name("3"))]
    );
    assert_eq!(parse(" // nothing", &Limits::default()).value.unwrap().graphs, []);
}

#[test]
fn every_part_knows_its_place() {
    let text = r#" digraph { é:p:n -> {b} [label="x|y"] } "#;
    let ast = parse(text, &Limits::default()).value.unwrap();
    let at = |span: Span| &text[span.range()];
    let Statement::Edges { ends, attributes, span } = &ast.graphs[0].statements[0] else {
        panic!("not an edge");
    };
    assert_eq!(at(ast.graphs[0].span), text.trim());
    assert_eq!(
        [at(*span), at(ends[0].span()), at(ends[1].span())],
        ["é:p:n -> {b}", "é:p:n", "{b}"]
    );
    assert_eq!(at(attributes[0].value.span), r#""x|y""#);
    assert_eq!(at(attributes[0].value.locate(Span::new(2, 3))), "y");
}

#[test]
fn names_have_no_small_limit() {
    let long = "n".repeat(100_000);
    check(&format!("{long} \"{long}\""), &format!("{long}; '{long}'"));
}
