//! What statements mean: defaults, merging, subgraphs and the rules for layout.

use dot_model::*;
use kurbo::{Point, Rect, Size};

fn graph(body: &str) -> Graph {
    parse(&format!("digraph {{ {body} }}")).unwrap()
}

fn value<'a>(attributes: &'a Attributes, name: &str) -> &'a str {
    attributes.get(name).map_or("", Attribute::value)
}

fn homes(graph: &Graph) -> Vec<&str> {
    let name = |id: ClusterId| graph.clusters()[id.index()].name();
    graph.nodes().iter().map(|node| node.cluster().map_or("", name)).collect()
}

#[test]
fn a_default_reaches_only_what_follows_in_its_own_subgraph() {
    let graph = graph("a; node [x=1]; b; subgraph s { node [x=2]; a; c } d; subgraph s { e }");
    let seen: Vec<_> = graph.nodes().iter().map(|node| value(node.attributes(), "x")).collect();
    assert_eq!(seen, ["", "1", "2", "1", "2"]);
}

#[test]
fn a_label_reaches_later_subgraphs_only() {
    let graph = graph(r#"subgraph cluster_a { a } label="\G"; subgraph cluster_b { b }"#);
    let labels: Vec<_> = graph.clusters().iter().map(|c| c.label().map(Label::text)).collect();
    assert_eq!(labels, [None, Some("cluster_b")]);
}

#[test]
fn flags_override_top_level_defaults_but_not_an_objects_own() {
    let options = Options::default().with_default(Target::Node, "x", "flag");
    let graphs = parse_with("digraph { node [x=file]; a; b [x=own] }", &options).value.unwrap();
    let seen: Vec<_> = graphs[0].nodes().iter().map(|n| value(n.attributes(), "x")).collect();
    assert_eq!(seen, ["flag", "own"]);
}

#[test]
fn strict_merges_edges_and_keeps_each_port_at_its_node() {
    let graph = parse("strict graph { a -- b [x=1]; b:n -- a [y=2] }").unwrap();
    let [edge] = graph.edges() else { panic!("not merged") };
    assert_eq!(["x", "y"].map(|name| value(edge.attributes(), name)), ["1", "2"]);
    assert_eq!((edge.tail().compass(), edge.head().compass()), (None, Some(Compass::N)));
}

#[test]
fn subgraphs_at_the_ends_of_an_edge_join_every_pair() {
    let graph = graph("{a b} -> {c {d}} -> e");
    let ends = |edge: &Edge| (edge.tail().node().index(), edge.head().node().index());
    let pairs: Vec<_> = graph.edges().iter().map(ends).collect();
    assert_eq!(pairs, [(0, 2), (0, 3), (1, 2), (1, 3), (2, 4), (3, 4)]);
}

#[test]
fn a_node_belongs_to_the_innermost_of_the_first_clusters_to_name_it() {
    let graph = graph(
        "subgraph cluster_a { a; b; subgraph cluster_in { b } } subgraph cluster_late { a }
         subgraph s { cluster=true; a -> c } d",
    );
    assert_eq!(homes(&graph), ["cluster_a", "cluster_in", "s", ""]);
    assert_eq!(graph.clusters().len(), 3);
    assert_eq!(graph.clusters()[1].parent(), Some(ClusterId::new(0)));
}

#[test]
fn clusterrank_none_leaves_no_clusters() {
    assert_eq!(homes(&graph("clusterrank=none; subgraph cluster_a { a }")), [""]);
}

#[test]
fn a_rank_group_knows_its_cluster() {
    let graph = graph("subgraph cluster_a { {rank=same; a; b} } {rank=sink; c} {rank=min}");
    let groups = graph.rank_groups().iter().map(|g| (g.kind, g.nodes.len(), g.cluster));
    let expected = [(RankKind::Same, 2, Some(ClusterId::new(0))), (RankKind::Sink, 1, None)];
    assert_eq!(groups.collect::<Vec<_>>(), expected);
}

#[test]
fn only_clusterdir_turns_a_cluster_and_its_records() {
    let graph = graph(
        r#"node [shape=record, label="a|b"]
           subgraph cluster_a { rankdir=LR; a } subgraph cluster_b { clusterdir=LR; b }"#,
    );
    let directions: Vec<_> = graph.clusters().iter().map(|c| c.rules().direction).collect();
    assert_eq!(directions, [None, Some(RankDir::LeftToRight)]);
    let stacked = |node: &Node| node.fields()[0].x0 == node.fields()[1].x0;
    assert_eq!(graph.nodes().iter().map(stacked).collect::<Vec<_>>(), [false, true]);
}

#[test]
fn layout_attributes_become_typed_rules() {
    let graph = graph(
        r#"rankdir=RL; ranksep="1 equally"; nodesep=0; splines=ortho; ratio=fill; size="2,1!";
           pack=20; packmode=array_cu3; TBbalance=max; compound=true
           subgraph cluster_b { b } a -> b [minlen=2, weight=0.5, constraint=no, lhead=cluster_b]"#,
    );
    let rules = graph.rules();
    assert_eq!((rules.rank_dir, rules.splines), (RankDir::RightToLeft, Splines::Ortho));
    assert_eq!((rules.rank_sep, rules.equal_ranks, rules.node_sep), (72.0, true, 1.44));
    assert_eq!((rules.ratio, rules.size), (Some(Ratio::Fill), Some(Size::new(144.0, 72.0))));
    assert_eq!((rules.balance, graph.page().enlarge), (Some(Balance::Max), true));
    let pack = rules.pack.unwrap();
    assert_eq!((pack.margin, pack.mode, pack.columns), (20.0, PackMode::Array, Some(3)));
    assert!(pack.column_major && pack.by_sortv);
    let edge = &graph.edges()[0];
    assert_eq!((edge.rules().min_len, edge.rules().weight), (2, 0.5));
    assert_eq!((edge.rules().constraint, edge.head().cluster()), (false, Some(ClusterId::new(0))));
}

#[test]
fn given_positions_are_scaled_and_turned_to_run_downward() {
    let text = r#"digraph { bb="1,1,3,4"; subgraph cluster_a { bb="1,1,2,2"; a [pos="2,3!"] }
        a -> a [pos="e,1,1 1,4 2,4 2,4 3,4"] }"#;
    let graphs = parse_with(text, &Options::default().with_input_scale(1.0)).value.unwrap();
    let given = graphs[0].given_layout();
    assert_eq!(given.size, Some(Size::new(144.0, 216.0)));
    assert_eq!(given.nodes[0].unwrap().centre, Point::new(72.0, 72.0));
    assert_eq!(given.clusters[0].unwrap().bounds, Rect::new(0.0, 144.0, 72.0, 216.0));
    let edge = given.edges[0].as_ref().unwrap();
    assert_eq!((edge.curve[0], edge.head_tip), (Point::ZERO, Some(Point::new(0.0, 216.0))));
}

#[test]
fn a_long_chain_resolves_on_a_small_stack() {
    let links: Vec<_> = (0..100_000).map(|at| format!("n{at}")).collect();
    let count = move || graph(&links.join("->")).edges().len();
    let thread = std::thread::Builder::new().stack_size(256 << 10).spawn(count).unwrap();
    assert_eq!(thread.join().unwrap(), 99_999);
}
