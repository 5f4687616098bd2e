//! Engines, positions and formats.

use gv::kurbo::{ParamCurve, Point};
use gv::{Engine, Format, Graph, Layout, Shape};

use crate::{laid_out, options, text};

#[test]
fn names_and_ids_find_the_same_things() {
    let mut graph = Graph::directed("");
    let top = graph.cluster("box", |cluster| cluster.node("top").shape(Shape::Box).id());
    let down = graph.edge(top, "bottom").label("down").id();
    graph.edge("top", "bottom");
    let diagram = laid_out(&graph);
    let layout = diagram.layout();

    let (top, bottom) = (layout.node(top).unwrap(), layout.node("bottom").unwrap());
    assert_eq!(layout.node("top"), Some(top));
    assert_eq!(layout.node("other"), None);
    assert!(layout.cluster("box").unwrap().bounds.contains_rect(top.bounds()));
    assert_eq!(layout.edges_between("top", "bottom").count(), 2);
    assert_eq!(layout.edges_between("bottom", "top").count(), 0);

    let edge = layout.edge(down).unwrap();
    assert!((edge.cubics().next().unwrap().start().y - top.bounds().y1).abs() < 1.0);
    assert!(bottom.bounds().inflate(1.0, 1.0).contains(edge.head_tip.unwrap()));
    assert!((top.centre.y..bottom.centre.y).contains(&edge.label.unwrap().y));
}

#[test]
fn each_engine_lays_out_as_it_does_for_text() {
    let mut graph = Graph::undirected("");
    for [tail, head] in [["a", "b"], ["b", "c"], ["c", "a"], ["c", "d"]] {
        graph.edge(tail, head);
    }
    let mut seen: Vec<Layout> = Vec::new();
    for engine in [Engine::Dot, Engine::Neato, Engine::Circo, Engine::Osage, Engine::Patchwork] {
        let options = options().with_engine(engine);
        let written = gv::lay_out("graph { a -- b -- c -- a; c -- d }", &options).unwrap();
        assert_eq!(graph.lay_out(&options).unwrap().layout(), written.layout());
        assert!(!seen.contains(written.layout()), "{engine:?}");
        seen.push(written.layout().clone());
    }
}

#[test]
fn pins_have_the_units_of_the_layout() {
    let mut graph = Graph::undirected("");
    graph.node("a").pin((0.0, 0.0));
    graph.node("b").pin(Point::new(90.0, 200.0));
    let diagram = graph.lay_out(&options().with_engine(Engine::Neato)).unwrap();
    let [a, b] = ["a", "b"].map(|name| diagram.layout().node(name).unwrap().centre);
    assert!((a + (90.0, 200.0)).distance(b) < 0.01, "{a} {b}");
}

#[test]
fn one_layout_gives_what_a_drawing_in_each_format_would() {
    // Green is darker in SVG than in the other formats.
    let dot = "digraph { a [color=green]; a -> b }";
    let mut graph = Graph::directed("");
    graph.node("a").color("green");
    graph.edge("a", "b");
    for diagram in [laid_out(&graph), gv::lay_out(dot, &options()).unwrap()] {
        for format in [Format::Svg, Format::Png, Format::Pdf, Format::Plain] {
            let alone = gv::draw(dot, format, &options()).unwrap();
            assert!(diagram.draw(format).unwrap() == alone, "{format:?}");
        }
        assert!(text(&diagram, Format::Xdot).contains("#00ff00"));
    }
}

/// Programs store this form, so its names stay.
#[test]
fn a_layout_is_stored_with_serde() {
    let stored = r#"{"size":{"width":54.0,"height":36.0},"label":null,
        "nodes":[{"name":"a","centre":{"x":27.0,"y":18.0},"size":{"width":54.0,"height":36.0},"xlabel":null}],
        "edges":[{"tail":"a","head":"a","curve":[{"x":1.0,"y":2.0}],"tail_tip":null,"head_tip":{"x":3.0,"y":4.0},
            "label":null,"xlabel":null,"tail_label":null,"head_label":null}],
        "clusters":[{"name":"cluster_c","bounds":{"x0":0.0,"y0":0.0,"x1":54.0,"y1":36.0},"label":null}]}"#;
    let layout: Layout = serde_json::from_str(stored).unwrap();
    assert_eq!(layout.node("a").unwrap().bounds(), layout.cluster("c").unwrap().bounds);
    assert_eq!(
        serde_json::to_string(&layout).unwrap(),
        String::from_iter(stored.split_whitespace())
    );
}
