//! Steady drawings of DOT graphs.

use dot_model::{Graph, Layout, parse};
use layout_incremental::metrics::{Picture, Stability};
use layout_incremental::stable::{StableOptions, relayout_from};

const BODY: &str = r#"subgraph cluster_x { label=X; a -> b [label=go] }
    r [shape=record, label="<p> one | <q> two"]; h [shape=plain, label=<<b>h</b>>]
    a -> r:q; r:p -> h; b -> c; b -> d; {rank=same; c; d}"#;

fn draw(previous: Option<&(Graph, Layout)>, body: &str) -> (Graph, Layout) {
    let (graph, none) = (parse(&format!("digraph {{ {body} }}")).unwrap(), Layout::default());
    let previous = previous.map_or((&graph, &none), |(graph, layout)| (graph, layout));
    let layout = relayout_from(previous, &graph, &StableOptions::default());
    (graph, layout)
}

#[test]
fn only_a_change_of_geometry_changes_the_layout() {
    let first = draw(None, BODY);
    for same in ["", "a [color=red, URL=x]; bgcolor=grey", "c [label=e, style=filled]"] {
        assert_eq!(draw(Some(&first), &format!("{BODY}; {same}")).1, first.1, "{same}");
    }
    for other in
        ["a [label=\"much longer\"]", "c [shape=box]", "ranksep=1", "label=T", "{rank=same; h; r}"]
    {
        assert_ne!(draw(Some(&first), &format!("{BODY}; {other}")).1, first.1, "{other}");
    }
    for (old, new) in [
        ("r:q", "r:p"),
        ("label=go", "label=onward"),
        ("label=X;", "label=X; h;"),
        ("b -> c", "c -> b"),
    ] {
        assert_ne!(draw(Some(&first), &BODY.replace(old, new)).1, first.1, "{new}");
    }
}

#[test]
fn statements_in_another_order_move_nothing() {
    let [first, second] = ["a -> b; a -> c; c -> d", "c -> d; a -> c; a -> b"];
    let before = draw(None, first);
    let moved = |(graph, layout): (Graph, Layout)| {
        let pictures =
            [Picture::of_layout(&before.0, &before.1), Picture::of_layout(&graph, &layout)];
        Stability::between(&pictures[0], &pictures[1]).greatest_distance
    };
    assert_eq!(moved(draw(Some(&before), second)), 0.0);
    assert!(moved(draw(None, second)) > 50.0);
}

#[test]
fn a_new_rankdir_keeps_the_order() {
    let before = draw(None, "a -> b; a -> c; a -> d");
    let (_, layout) = draw(Some(&before), "rankdir=LR; d; c; b; a -> b; a -> c; a -> d");
    let [d, c, b, a] = [0, 1, 2, 3].map(|index| layout.nodes[index].centre);
    assert!(a.x < b.x && b.x == d.x && b.y < c.y && c.y < d.y);
}

#[test]
fn a_drawing_that_would_be_far_more_tangled_than_a_fresh_one_gives_way() {
    let pairs =
        |head: fn(u32) -> u32| (0..8).map(|n| format!("t{n} -> h{};", head(n))).collect::<String>();
    let (before, after) = (draw(None, &pairs(|n| n)), draw(None, &pairs(|n| 7 - n)).0);
    let [usual, rigid] = [0.5, 1.0].map(|stability| {
        let options = StableOptions::default().with_stability(stability);
        let layout = relayout_from((&before.0, &before.1), &after, &options);
        Picture::of_layout(&after, &layout).readability().crossings
    });
    assert!(usual <= 3 && rigid == 28, "{usual} {rigid}");
}
