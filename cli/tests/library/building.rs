//! Each call does what the matching DOT does.

use gv::{
    Arrow, Color, Compass, Direction, Format, Graph, Limit, RankDir, RankKind, Shape, Splines,
    Style, Target,
};

use crate::{laid_out, options, shown, text};

#[track_caller]
fn draws_as(graph: &Graph, dot: &str) {
    let written = gv::lay_out(dot, &options()).unwrap();
    assert_eq!(text(&laid_out(graph), Format::Svg), text(&written, Format::Svg));
}

#[test]
fn a_node_has_the_attributes_of_its_setters() {
    let mut graph = Graph::directed("g");
    let node = graph.node("a").label("A").xlabel("x").shape(Shape::Box).group("main");
    let node = node.width(144.0).height(18.0).fixed_size(true).pen_width(2.0);
    let node = node.style([Style::Filled, Style::Rounded]).color("red").font_color("blue");
    let node = node.fill_color(Color { r: 1, g: 2, b: 3, a: 128 }).font_name("Courier");
    node.font_size(9.0).url("a.html").tooltip("tip").class("hot");
    draws_as(
        &graph,
        r##"digraph g { a [label=A xlabel=x shape=box group=main width=2 height=0.25 fixedsize=true
            penwidth=2 style="filled,rounded" color=red fontcolor=blue fillcolor="#01020380"
            fontname=Courier fontsize=9 URL="a.html" tooltip=tip class=hot] }"##,
    );
}

#[test]
fn an_edge_has_the_attributes_of_its_setters() {
    let mut graph = Graph::directed("g");
    let edge = graph.edge("a", "b").direction(Direction::Both).min_len(2).weight(3);
    let edge = edge.arrow_head(Arrow::Vee).arrow_tail(Arrow::OpenDot).head_label("h");
    edge.tail_label("t").head_side(Compass::W).tail_side(Compass::SE);
    graph.edge("b", "c").constraint(false);
    draws_as(
        &graph,
        "digraph g { a -> b [dir=both minlen=2 weight=3 arrowhead=vee arrowtail=odot headlabel=h
            taillabel=t headport=w tailport=se]; b -> c [constraint=false] }",
    );
}

#[test]
fn a_graph_has_the_attributes_of_its_setters() {
    let mut graph = Graph::undirected("g");
    let own = graph.attributes().rank_dir(RankDir::RightToLeft).splines(Splines::Ortho);
    own.node_sep(72.0).rank_sep(108.0).background("ivory").dpi(144.0).label("title");
    for head in ["b", "c", "d"] {
        graph.edge("a", head);
    }
    graph.subgraph(|level| {
        level.attributes().rank(RankKind::Same);
        level.node("a");
        level.node("d");
    });
    draws_as(
        &graph,
        "graph g { rankdir=RL splines=ortho nodesep=1 ranksep=1.5 bgcolor=ivory dpi=144 label=title
            a -- b; a -- c; a -- d; { rank=same a d } }",
    );
}

#[test]
fn defaults_hold_for_what_follows_until_the_cluster_ends() {
    let mut graph = Graph::directed("g");
    graph.node("early");
    graph.node_defaults().shape(Shape::Box);
    graph.cluster("outer", |outer| {
        outer.attributes().label("Outer");
        outer.edge_defaults().color("red");
        outer.cluster("inner", |inner| _ = inner.edge("a", "b"));
    });
    graph.edge("b", "early");
    graph.cluster("outer", |outer| _ = outer.node("late"));
    draws_as(
        &graph,
        "digraph g { early; node [shape=box]
            subgraph cluster_outer { label=Outer edge [color=red] subgraph cluster_inner { a -> b } }
            b -> early; subgraph cluster_outer { late } }",
    );
}

#[test]
fn a_strict_graph_merges_edges_and_their_attributes() {
    let mut graph = Graph::undirected("g").strict();
    let first = graph.edge("a", "b").label("both").id();
    assert_eq!(graph.edge("b", "a").color("red").id(), first);
    draws_as(&graph, "strict graph g { a -- b [label=both color=red] }");
}

#[test]
fn the_options_give_defaults_that_the_graph_overrides() {
    let mut graph = Graph::directed("");
    graph.node("round").shape(Shape::Ellipse);
    graph.node("square");
    let options = options().with_default(Target::Node, "shape", "box");
    let dot = gv::lay_out("digraph { round [shape=ellipse]; square }", &options).unwrap();
    assert_eq!(graph.lay_out(&options).unwrap().svg().unwrap(), dot.svg().unwrap());
}

#[test]
fn a_label_is_shown_as_it_is() {
    let label = r#"C:\new\N "a" &amp; <b>\"#;
    let mut graph = Graph::directed("");
    graph.node("a").label(format!("{label}\nsecond"));
    assert_eq!(shown(&graph), [label, "second"]);
}

#[test]
fn set_takes_the_escapes_of_dot_and_set_html_its_markup() {
    let mut graph = Graph::directed("");
    graph.node("a").set("label", r"\N\nb");
    graph.node("c").set_html("label", "<b>bold</b>");
    assert_eq!(shown(&graph), ["a", "b", "bold"]);
}

#[test]
fn what_is_written_as_dot_reads_back_the_same() {
    let mut graph = Graph::directed("a graph");
    graph.cluster("x y", |cluster| _ = cluster.node("node").label("say \"so\" \\"));
    graph.edge("node", "b-c").label("&");
    draws_as(&graph, &text(&laid_out(&graph), Format::Canon));
}

#[test]
fn a_bad_value_warns_and_a_broken_label_fails() {
    let mut graph = Graph::directed("");
    graph.node("a").color("rde").width(f64::NAN);
    assert_eq!(graph.lay_out(&options()).unwrap().warnings().len(), 2);
    graph.node("a").set_html("label", "<b>open");
    let error = graph.lay_out(&options()).unwrap_err().to_string();
    assert!(error.contains("<b>"), "{error}");
}

#[test]
fn the_limits_hold() {
    let mut graph = Graph::directed("");
    graph.edge("a", "b");
    assert!(graph.lay_out(&options().with_limit(Limit::Nodes, 2)).is_ok());
    let error = graph.lay_out(&options().with_limit(Limit::Nodes, 1)).unwrap_err().to_string();
    assert!(error.contains("`nodes` limit"), "{error}");
}
