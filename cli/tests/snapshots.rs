//! Snapshots of our own graphs. Review changes with `cargo xtask snapshots`.
//!
//! They pin what must not change when the layout is tuned: the ranks, the elements of the SVG
//! without their coordinates, and every byte of a graph that brings its own positions.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use gv::{Format, Options};
use layout_dag::Keep;

fn each_graph(check: impl Fn(&str, &str)) {
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/graphs")).unwrap() {
        let path = entry.unwrap().path();
        check(path.file_stem().unwrap().to_str().unwrap(), &fs::read_to_string(&path).unwrap());
    }
}

fn options() -> Options {
    Options::default().with_builtin_fonts_only()
}

fn draw(text: &str, format: Format) -> String {
    let drawing = gv::draw(text, format, &options()).unwrap();
    assert_eq!(drawing.warnings, []);
    String::from_utf8(drawing.bytes).unwrap()
}

#[test]
fn canonical_dot() {
    each_graph(|name, text| {
        insta::assert_snapshot!(format!("{name}.canon"), draw(text, Format::Canon))
    });
}

#[test]
fn svg_without_coordinates() {
    const COORDINATES: &str = "d points x y cx cy rx ry x1 y1 x2 y2 width height viewBox transform textLength lengthAdjust";
    each_graph(|name, text| {
        let svg = draw(text, Format::Svg);
        let mut outline = String::new();
        for element in roxmltree::Document::parse(&svg).unwrap().descendants() {
            if element.is_element() {
                outline += &" ".repeat(element.ancestors().count() - 2);
                outline += element.tag_name().name();
                for attribute in element.attributes() {
                    if !COORDINATES.split(' ').any(|name| name == attribute.name()) {
                        outline += &format!(" {}={}", attribute.name(), attribute.value());
                    }
                }
                outline += format!(" {}", element.text().unwrap_or_default().trim()).trim_end();
                outline += "\n";
            }
        }
        insta::assert_snapshot!(format!("{name}.svg"), outline);
    });
}

#[test]
fn ranks_and_sizes() {
    each_graph(|name, text| {
        let graph = dot_model::parse(text).unwrap();
        let layout = layout_dag::layout(&graph, &Default::default());
        // Packed components have no ranks in common.
        let is_packed = graph.attributes().get("pack").is_some();
        let is_sideways = graph.rules().rank_dir == dot_model::RankDir::LeftToRight;
        let mut ranks: BTreeMap<i64, Vec<String>> = BTreeMap::new();
        for (node, place) in graph.nodes().iter().zip(&layout.nodes) {
            let depth = if is_sideways { place.centre.x } else { place.centre.y };
            let rank = ranks.entry(if is_packed { 0 } else { depth.round() as i64 }).or_default();
            rank.push(format!(
                "{} {:.0}x{:.0}",
                node.name(),
                node.size().width,
                node.size().height
            ));
        }
        let lines: Vec<String> = ranks.values().map(|rank| rank.join(", ")).collect();
        insta::assert_snapshot!(format!("{name}.ranks"), lines.join("\n"));
    });
}

#[test]
fn a_placed_graph_in_each_text_format() {
    let graph = dot_model::parse(
        r#"digraph placed {
            bb="0,0,86,148"
            subgraph cluster_top { bb="0,88,70,148"; a [pos="35,118", shape=box, URL="a.html"] }
            b [pos="35,18", style=filled, fillcolor=gold]
            a -> b [label=go, lp="50,66", pos="e,35,36 35,100 35,84 35,62 35,46", style=dashed]
        }"#,
    )
    .unwrap();
    let layout = layout_dag::keep_positions(&graph, &graph.given_layout(), Keep::NodesAndEdges);
    let layout = layout.unwrap();
    for name in ["svg", "xdot", "json0", "plain", "cmapx", "fig"] {
        let mut bytes = Vec::new();
        options().render(&graph, &layout, name.parse().unwrap(), &mut bytes).unwrap();
        let text = String::from_utf8(bytes).unwrap();
        let text = text.replace(concat!("gv ", env!("CARGO_PKG_VERSION")), "gv VERSION");
        insta::assert_snapshot!(format!("placed.{name}"), text);
    }
}
