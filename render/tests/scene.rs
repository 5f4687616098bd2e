//! What a graph's attributes put into its scene.

use dot_model::{Color, Graph, Layout};
use gv_render::scene::{Fill, Geometry, Item, Role, Scene, Shape};
use kurbo::{Point, Rect};

/// Every node stands at the origin, and every edge runs 90 points to the right.
fn draw(body: &str, check: impl FnOnce(Scene<'_>)) {
    let graph: Graph = dot_model::parse(&format!("digraph {{ {body} }}")).unwrap();
    let (mut layout, mut edge) = (Layout::default(), dot_model::EdgeLayout::default());
    edge.curve = [0.0, 30.0, 60.0, 90.0].map(|x| Point::new(x, 0.0)).to_vec();
    (edge.head_tip, edge.label) = (Some(Point::new(101.0, 0.0)), Some(Point::new(45.0, -30.0)));
    layout.nodes.resize(graph.nodes().len(), Default::default());
    layout.clusters.resize(graph.clusters().len(), Default::default());
    layout.edges.resize(graph.edges().len(), edge);
    check(Scene::new(&graph, &layout));
}

/// The shapes of the last object that is painted.
fn shapes(body: &str, role: Role) -> Vec<Shape> {
    let mut shapes = Vec::new();
    draw(body, |mut scene| {
        for item in scene.groups.pop().unwrap().items {
            if let Item::Shape(shape) = item {
                shapes.extend((shape.role == role).then_some(shape));
            }
        }
    });
    shapes
}

fn extents(shapes: &[Shape]) -> Vec<Rect> {
    shapes.iter().map(|shape| shape.geometry.bounds().round()).collect()
}

#[test]
fn outputorder_sets_the_order_of_painting() {
    for (order, expected) in [
        ("breadthfirst", ["cluster", "a", "b", "a->b", "c"]),
        ("nodesfirst", ["cluster", "a", "c", "b", "a->b"]),
        ("edgesfirst", ["cluster", "a->b", "a", "c", "b"]),
    ] {
        draw(
            &format!("outputorder={order}; a; subgraph cluster {{ c }} a -> b; d [style=invis]"),
            |scene| {
                assert_eq!(
                    scene.groups.iter().map(|group| &group.title).collect::<Vec<_>>(),
                    expected
                );
            },
        );
    }
}

#[test]
fn layers_show_what_names_them_and_what_that_is_joined_to() {
    let body =
        r#"layers="x:y:z"; layerselect="x,3"; a [layer="x:y"]; b [layer=all]; c -> d [layer=z]"#;
    draw(body, |scene| {
        let titles = |at: usize| {
            scene.layers[at].groups.iter().map(|&g| &scene.groups[g].title).collect::<Vec<_>>()
        };
        assert_eq!(scene.layers.iter().map(|layer| &layer.name).collect::<Vec<_>>(), ["x", "z"]);
        assert_eq!(titles(0), ["a", "b"]);
        assert_eq!(titles(1), ["b", "c", "d", "c->d"]);
    });
}

#[test]
fn a_list_of_colours_gives_parallel_lines_or_stretches() {
    let parallel = shapes(r#"a -> b [color="red:blue"]"#, Role::Body);
    assert_eq!(
        extents(&parallel),
        [Rect::new(0.0, 1.0, 90.0, 1.0), Rect::new(0.0, -1.0, 90.0, -1.0)]
    );
    let body = r#"a -> b [color="red;0.2:blue"]"#;
    assert_eq!(
        extents(&shapes(body, Role::Body)),
        [Rect::new(0.0, 0.0, 18.0, 0.0), Rect::new(18.0, 0.0, 90.0, 0.0)]
    );
    assert_eq!(shapes(body, Role::HeadArrow)[0].fill, Some(Fill::Solid(Color::rgb(0, 0, 255))));
}

#[test]
fn a_tapered_edge_narrows_towards_its_head() {
    let shapes = shapes("a -> b [style=tapered, penwidth=8]", Role::Body);
    let Geometry::Polygon(outline) = &shapes[0].geometry else { panic!("not a band") };
    assert!(outline.iter().all(|p| (p.y.abs() - 4.0 * (1.0 - p.x / 90.0)).abs() < 1e-6));
}

#[test]
fn wedges_go_anticlockwise_from_the_right() {
    let shapes = shapes(r#"a [style=wedged, fillcolor="red;0.25:blue;0.25:green"]"#, Role::Body);
    assert_eq!(
        extents(&shapes)[..2],
        [Rect::new(0.0, -18.0, 27.0, 0.0), Rect::new(-27.0, -18.0, 0.0, 0.0)]
    );
    assert!(shapes[3].fill.is_none() && shapes[3].stroke.is_some());
}

#[test]
fn decorate_joins_the_label_to_the_line() {
    assert!(shapes("a -> b [label=x]", Role::Label).is_empty());
    let shapes = shapes("a -> b [label=x, decorate=true]", Role::Label);
    assert!(matches!(&shapes[0].geometry, Geometry::Polyline(points) if points[2].y == 0.0));
}

#[test]
fn a_cells_link_lies_inside_its_nodes() {
    draw(r#"a [URL="\N.html", label=<<table><tr><td href="cell">x</td></tr></table>>]"#, |scene| {
        let [Item::Anchor(node)] = &scene.groups[0].items[..] else { panic!("no link") };
        assert_eq!(node.link.url.as_deref(), Some("a.html"));
        let is_cell = |item: &Item<'_>| matches!(item, Item::Anchor(a) if a.link.url.as_deref() == Some("cell"));
        assert!(node.items.iter().any(is_cell));
    });
}

#[test]
fn the_backdrop_is_painted_with_y_upward() {
    draw(r#"_background="c 3 -red p 3 0 0 10 0 10 20""#, |scene| {
        let [Item::Shape(shape)] = &scene.root.items[..] else { panic!("no shape") };
        assert_eq!(shape.geometry.bounds(), Rect::new(0.0, -20.0, 10.0, 0.0));
    });
}
