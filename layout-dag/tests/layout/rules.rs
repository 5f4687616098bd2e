//! Each layout attribute does what it says.

use dot_model::Curve;
use kurbo::{Point, Rect};

use crate::drawing::{Drawing, distance_to, draw, points};

fn xs<const N: usize>(drawing: &Drawing, names: [&str; N]) -> [f64; N] {
    names.map(|name| drawing.centre(name).x)
}

/// With nodes of the default height.
fn ranks<const N: usize>(text: &str, names: [&str; N]) -> [u32; N] {
    let drawing = draw(text);
    names.map(|name| (drawing.centre(name).y / 72.0) as u32)
}

#[test]
fn an_empty_graph_has_no_size() {
    assert_eq!(draw("digraph { subgraph cluster_a {} }").layout.size.area(), 0.0);
}

#[test]
fn ranks_follow_minlen_weight_and_constraint() {
    assert_eq!(
        ranks(
            "digraph { 0 -> 1 -> 2 -> 3; a -> b [minlen=3]; b -> c [constraint=false] }",
            ["a", "b", "c"]
        ),
        [0, 3, 0]
    );
    assert_eq!(ranks("digraph { a -> 1 -> 2 -> 3 -> z; a -> m; m -> z [weight=2] }", ["m"]), [3]);
    assert_eq!(ranks("digraph { a -> b -> c -> a }", ["a", "b", "c"]), [0, 1, 2]);
}

#[test]
fn extreme_ranks_are_first_and_last() {
    assert_eq!(
        ranks("digraph { a -> b -> c; {rank=source s} {rank=max t} }", ["s", "a", "c", "t"]),
        [0, 1, 3, 3]
    );
    assert_eq!(ranks("digraph { a -> b -> c; {rank=min c} {rank=sink t} }", ["c", "t"]), [0, 2]);
}

#[test]
fn balance_moves_nodes_that_are_free_to_move() {
    let text =
        |balance| format!("digraph {{ TBbalance={balance}; a -> b -> c -> d -> e; a -> m -> e }}");
    assert_eq!([ranks(&text("min"), ["m"]), ranks(&text("max"), ["m"])], [[1], [3]]);
}

#[test]
fn separations_are_exact_where_nothing_pushes() {
    let drawing = draw("digraph { nodesep=1; ranksep=2; a -> b; a -> c }");
    assert_eq!(drawing.centre("c") - drawing.centre("a"), (63.0, 180.0).into());
}

#[test]
fn ranks_can_be_equally_spaced() {
    let drawing = draw("digraph { ranksep=equally; a [height=2]; a -> b -> c }");
    assert_eq!(
        drawing.centre("b") - drawing.centre("a"),
        drawing.centre("c") - drawing.centre("b")
    );
}

#[test]
fn a_parent_and_its_line_stand_midway_over_its_children() {
    let [top, parent, left, right] = xs(
        &draw("digraph { top -> parent -> {left right}; left -> {1 2 3} }"),
        ["top", "parent", "left", "right"],
    );
    assert!(top == parent && (parent - (left + right) / 2.0).abs() < 0.1);
}

#[test]
fn a_group_is_straight() {
    let [a, b, c] = xs(
        &draw("digraph { {node [group=g] a b c} a -> {b x y}; b -> {c z}; x -> z }"),
        ["a", "b", "c"],
    );
    assert!(a == b && b == c);
}

#[test]
fn nodes_stand_in_the_order_written() {
    assert!(xs(&draw("digraph { z; r -> {m k q}; a }"), ["z", "r", "a"]).is_sorted());
    assert!(xs(&draw("digraph { r -> m; r -> k; r -> q }"), ["m", "k", "q"]).is_sorted());
}

#[test]
fn ordering_holds_at_the_price_of_a_crossing() {
    assert!(
        xs(
            &draw("digraph { ordering=out; r -> a; r -> b; r -> c; a -> x; c -> x; b -> y }"),
            ["a", "b", "c"]
        )
        .is_sorted()
    );
}

#[test]
fn flat_edges_point_right() {
    assert!(xs(&draw("digraph { {rank=same c b a} a -> b -> c }"), ["a", "b", "c"]).is_sorted());
}

#[test]
fn an_edge_stops_at_the_cluster_that_lhead_names() {
    let drawing =
        draw("digraph { compound=true; subgraph cluster_c { b } a -> b [lhead=cluster_c] }");
    assert!(
        (drawing.layout.edges[0].head_tip.unwrap().y - drawing.layout.clusters[0].bounds.y0).abs()
            < 0.1
    );
}

#[test]
fn shared_heads_meet() {
    let tips: Vec<Point> = draw("digraph { {a b c} -> d [samehead=x] }")
        .layout
        .edges
        .iter()
        .filter_map(|edge| edge.head_tip)
        .collect();
    assert!(tips.len() == 3 && tips.iter().all(|tip| tip.distance(tips[0]) < 0.1));
}

#[test]
fn concentrated_edges_share_their_trunk() {
    let drawing = draw("digraph { concentrate=true; a -> b -> c -> d -> e; a -> e; b -> e }");
    assert_eq!(drawing.layout.edges[4].head_tip, drawing.layout.edges[5].head_tip);
}

#[test]
fn parallel_edges_keep_apart() {
    let drawing = draw("digraph { a -> b; a -> b; b -> a; a -> b }");
    let middles: Vec<f64> =
        drawing.layout.edges.iter().map(points).map(|line| line[line.len() / 2].x).collect();
    assert!(middles.windows(2).all(|pair| pair[1] - pair[0] > 5.0), "{middles:?}");
}

#[test]
fn each_right_angled_edge_has_its_own_track() {
    let drawing = draw("digraph { splines=ortho; node [shape=box]; {a b c} -> {x y z} }");
    let pieces = |edge: usize| {
        Curve::new(&drawing.layout.edges[edge].curve)
            .cubics()
            .map(|piece| Rect::from_points(piece.p0, piece.p3).inflate(0.5, 0.5))
            .collect::<Vec<_>>()
    };
    for (edge, other) in (0..9).flat_map(|edge| (0..edge).map(move |other| (edge, other))) {
        assert!(
            pieces(edge).iter().all(|a| pieces(other).iter().all(|b| a.intersect(*b).area() < 1.1)),
            "{edge} runs along {other}"
        );
    }
}

#[test]
fn an_array_is_filled_in_the_order_of_sortv() {
    let drawing =
        draw("digraph { packmode=array_u2; a [sortv=4]; b [sortv=3]; c [sortv=2]; d [sortv=1] }");
    assert!(
        ["d", "c", "b", "a"]
            .map(|name| (drawing.centre(name).y, drawing.centre(name).x))
            .is_sorted()
    );
    assert_eq!(drawing.centre("d").x, drawing.centre("b").x);
}

#[test]
fn a_cluster_turns_with_clusterdir_and_not_with_rankdir() {
    let step = |attribute| {
        let drawing = draw(&format!(
            "digraph {{ subgraph cluster_c {{ {attribute}=LR; a -> b }} s -> a; b -> t }}"
        ));
        drawing.centre("b") - drawing.centre("a")
    };
    assert_eq!([step("clusterdir"), step("rankdir")], [(90.0, 0.0).into(), (0.0, 72.0).into()]);
}

#[test]
fn a_ratio_stretches_the_drawing() {
    let size = draw("digraph { ratio=3; a -> {b c} }").layout.size;
    assert!((size.height / size.width - 3.0).abs() < 0.01);
}

#[test]
fn an_xlabel_keeps_clear_of_other_ink() {
    let drawing = draw("digraph { {a b c} -> m -> {x y z}; m [xlabel=middle] }");
    let (node, placed) = (&drawing.graph.nodes()[3], drawing.layout.nodes[3]);
    let label = Rect::from_center_size(placed.xlabel.unwrap(), node.xlabel().unwrap().size());
    assert!(
        drawing
            .layout
            .edges
            .iter()
            .flat_map(points)
            .all(|point| !label.inflate(-2.0, -2.0).contains(point))
    );
    assert!(distance_to(label, placed.centre) < 45.0);
}
