//! The sizes of shapes, records and tables, and the places of what is in them.

use dot_model::*;
use kurbo::{Point, Rect, Size};

/// Every image is 100 by 50 points.
struct Pictures;

impl ImageMeasurer for Pictures {
    fn measure(&self, name: &str, _: &str) -> Result<(String, Size), String> {
        Ok((name.to_owned(), Size::new(100.0, 50.0)))
    }
}

fn graph(body: &str) -> Graph {
    let options = Options::default().with_image_measurer(&Pictures);
    let parsed = parse_with(&format!("digraph G {{ {body} }}"), &options);
    assert_eq!(parsed.diagnostics, []);
    parsed.value.unwrap().remove(0)
}

fn node(attributes: &str) -> Node {
    graph(&format!("n [{attributes}]")).nodes()[0].clone()
}

fn runs(label: Option<&Label>) -> Vec<&TextRun> {
    let marks = label.unwrap().marks().iter();
    marks.filter_map(|mark| if let Mark::Text(run) = mark { Some(run) } else { None }).collect()
}

fn texts(label: Option<&Label>) -> Vec<&str> {
    runs(label).into_iter().map(|run| &*run.text).collect()
}

#[test]
fn plain_shapes_have_their_known_sizes() {
    for (attributes, width, height) in [
        ("", 54.0, 36.0),
        ("shape=circle", 36.0, 36.0),
        ("shape=point", 3.6, 3.6),
        ("shape=doublecircle", 44.0, 44.0),
        ("shape=square, width=1", 72.0, 72.0),
        ("shape=box, peripheries=3", 70.0, 52.0),
        ("shape=box, fontname=Courier, fontsize=10, label=abcdefghij", 76.0, 36.0),
        (
            "shape=box, fontname=Courier, fontsize=10, label=abcdefghij, margin=\"0.5,0\"",
            132.0,
            36.0,
        ),
        ("fixedsize=true, width=0.25, label=\"far too long\"", 18.0, 36.0),
        ("shape=none, image=x", 102.0, 52.0),
    ] {
        let size = node(attributes).size();
        assert!((size - Size::new(width, height)).to_vec2().length() < 0.1, "{attributes}: {size}");
    }
}

#[test]
fn every_shape_holds_its_label_and_is_drawn() {
    for name in Shape::names().filter(|&name| name != "point") {
        let node = node(&format!(r#"shape={name}, label="a fairly long line\nand another""#));
        assert!(!node.figure().bodies.is_empty(), "{name}");
        for run in runs(node.label()) {
            for side in [-0.49, 0.49] {
                let end = Point::new(run.at.x + side * run.width, run.at.y - 4.0);
                assert!(node.outline().contains(end), "{name}: {end} is outside");
            }
        }
    }
}

#[test]
fn escapes_name_the_object_and_end_lines() {
    let graph = graph(
        r#"a [label="\N of \G\lb\\n &amp; \"c\"\r"]; a:s -> b [label="\E\n\T\H", headlabel="<\L>"]"#,
    );
    let lines = runs(graph.nodes()[0].label());
    assert_eq!(texts(graph.nodes()[0].label()), ["a of G", r#"b\n & "c""#]);
    assert_eq!((lines[0].align, lines[1].align), (HAlign::Left, HAlign::Right));
    assert_eq!(texts(graph.edges()[0].label()), ["a:s->b", "ab"]);
    assert_eq!(texts(graph.edges()[0].head().label()), ["<a:s->b", "ab>"]);
}

#[test]
fn lines_are_justified_to_the_shape_unless_nojustify() {
    let left =
        |more| runs(node(&format!(r#"shape=box, width=2, label="a\l", {more}"#)).label())[0].at.x;
    assert_eq!(left("nojustify=false"), -64.0);
    assert!(left("nojustify=true") > -4.0);
}

#[test]
fn labelloc_moves_a_label_within_a_tall_node() {
    let y = |side| runs(node(&format!("shape=box, height=2, labelloc={side}")).label())[0].at.y;
    assert!(y("t") < -50.0 && y("c").abs() < 8.0 && y("b") > 60.0);
}

#[test]
fn record_fields_tile_the_node_and_name_their_ports() {
    let graph = graph(r#"r [shape=record, width=3, label="a|{<p> b|c}|d"]; r:p:e -> x"#);
    let (record, end) = (&graph.nodes()[0], graph.edges()[0].tail());
    let area: f64 = record.fields().iter().map(Rect::area).sum();
    assert!((area - record.size().area()).abs() < 1e-6);
    assert_eq!(record.figure().lines.len(), 3);
    assert_eq!((end.port_area(), end.compass()), (Some(record.fields()[1]), Some(Compass::E)));
}

#[test]
fn a_fixed_table_has_exactly_its_size() {
    let table = r#"<table fixedsize="true" width="83" height="17"><tr><td>far too long to fit</td></tr></table>"#;
    assert_eq!(node(&format!("shape=plain, label=<{table}>")).size(), Size::new(83.0, 17.0));
}

#[test]
fn cells_span_rows_and_columns() {
    let graph = graph(
        r#"t [shape=plain, label=<<table border="0" cellspacing="0" cellpadding="0">
             <tr><td rowspan="2" port="tall" width="10"></td><td width="20" height="10"></td><td width="30"></td></tr>
             <tr><td colspan="2" port="Wide" height="30"></td></tr></table>>]
           t:tall -> t:wide"#,
    );
    let edge = &graph.edges()[0];
    assert_eq!(edge.tail().port_area(), Some(Rect::new(-30.0, -20.0, -20.0, 20.0)));
    assert_eq!(edge.head().port_area(), Some(Rect::new(-20.0, -10.0, 30.0, 20.0)));
}

#[test]
fn font_tags_nest() {
    let node = node(
        r#"label=<<b>a<font face="Courier" point-size="20" color="red"><u>b</u></font></b><sub>c</sub>>"#,
    );
    let [a, b, c] = runs(node.label())[..] else { panic!("not three runs") };
    assert!(a.font.is_bold() && b.font.is_bold() && b.decoration.underline && !c.font.is_bold());
    assert_eq!((b.width, b.color), (12.0, Color::rgb(255, 0, 0)));
    assert!(a.at.y == b.at.y && c.at.y > a.at.y && (b.at.x - a.at.x - a.width).abs() < 1e-9);
}

#[test]
fn an_image_is_scaled_and_placed_as_asked() {
    for (asked, expected) in [
        ("imagepos=tl", Rect::new(-144.0, -144.0, -44.0, -94.0)),
        ("imagescale=true", Rect::new(-144.0, -72.0, 144.0, 72.0)),
        ("imagescale=height, imagepos=mr", Rect::new(44.0, -144.0, 144.0, 144.0)),
    ] {
        let node = node(&format!("shape=box, width=4, height=4, image=x, {asked}"));
        assert_eq!(node.label().unwrap().marks()[0], Mark::Image("x".into(), expected), "{asked}");
    }
}

#[test]
fn arrows_stack_from_the_node_outward_and_none_takes_room() {
    let graph = graph(
        "a -> b; a -> b [arrowhead=nonenormal]; a -> b [arrowhead=odotbox, dir=both, arrowtail=none]",
    );
    let [plain, spaced, stacked] = graph.edges() else { panic!("not three edges") };
    assert!((spaced.head().arrow_length() - plain.head().arrow_length() - 5.0).abs() < 1e-9);
    assert_eq!((plain.tail().arrow(), stacked.tail().arrow()), (None, None));
    let (arrow, mut figures) = (stacked.head().arrow().unwrap(), Vec::new());
    arrow.draw(Point::new(arrow.length(), 0.0), Point::ZERO, |figure, fill| {
        figures.push((figure, fill))
    });
    assert!(matches!(figures[0], (Geometry::Ellipse { .. }, None)) && figures[1].1.is_some());
    assert!(figures[0].0.bounds().x1 <= figures[1].0.bounds().x0);
}

#[test]
fn colours_are_read_in_every_notation() {
    for (attributes, expected) in [
        ("color=\"#ff000080\"", Color::rgba(255, 0, 0, 128)),
        ("color=\"0.5,1,1\"", Color::rgb(0, 255, 255)),
        ("color=green", Color::rgb(0, 255, 0)),
        ("color=green, colorscheme=svg", Color::rgb(0, 128, 0)),
        ("color=2, colorscheme=set13", Color::rgb(0x37, 0x7e, 0xb8)),
        ("color=red, fillcolor=Gray50", Color::rgb(127, 127, 127)),
        ("", Color::LIGHT_GREY),
    ] {
        let node = node(&format!("style=filled, {attributes}"));
        assert_eq!(node.look().fill, Some(Paint::Solid(expected)), "{attributes}");
    }
}

#[test]
fn colours_without_a_share_divide_what_is_left() {
    let node = node(r#"shape=box, style=striped, fillcolor="red:blue;0.5:green""#);
    let Some(Paint::Stripes(bands)) = &node.look().fill else { panic!("not striped") };
    assert_eq!(bands.iter().map(|band| band.share).collect::<Vec<_>>(), [0.25, 0.5, 0.25]);
}
