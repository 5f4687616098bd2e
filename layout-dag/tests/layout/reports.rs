//! Layouts that Graphviz's users have reported. The first line of each file says what is right.

use kurbo::Rect;

use crate::drawing::{Drawing, distance_to, points};
use crate::figures;

/// The file drawn in each of the four directions, each with whether ranks run sideways.
fn each_way(name: &str) -> impl Iterator<Item = (Drawing, bool)> {
    figures::each_way(&format!("reports/{name}")).map(|drawing| {
        let is_sideways = drawing.is_sideways();
        (drawing, is_sideways)
    })
}

fn share_a_rank(drawing: &Drawing, is_sideways: bool, names: [&str; 2]) -> bool {
    let [a, b] = names.map(|name| drawing.centre(name));
    if is_sideways { a.x == b.x } else { a.y == b.y }
}

#[test]
fn opposed_flat_edges_concentrate_into_one_line() {
    for (drawing, _) in each_way("concentrate-flat-opposed") {
        let [there, back] = [0, 1].map(|edge| points(&drawing.layout.edges[edge]));
        assert!(
            there[0].distance(back[back.len() - 1]) < 0.1
                && back[0].distance(there[there.len() - 1]) < 0.1
        );
    }
}

#[test]
fn edgeless_clusters_stand_in_the_order_written() {
    for (drawing, is_sideways) in each_way("edgeless-cluster-order") {
        assert!(
            ["q7", "a3", "k5"]
                .map(|name| drawing.centre(name))
                .is_sorted_by_key(|centre| if is_sideways { -centre.y } else { centre.x })
        );
    }
}

#[test]
fn flat_edges_reach_the_fields_of_records() {
    assert!(each_way("flat-box-to-record-lr").all(|(drawing, is_sideways)| share_a_rank(
        &drawing,
        is_sideways,
        ["head", "first"]
    )));
    assert!(each_way("flat-record-ports").all(|(drawing, is_sideways)| share_a_rank(
        &drawing,
        is_sideways,
        ["owner", "cell"]
    )));
}

#[test]
fn labels_lie_beside_their_right_angled_edges_and_over_none() {
    for (drawing, _) in each_way("ortho-edge-labels") {
        for (edge, route) in drawing.edges() {
            let label = Rect::from_center_size(route.label.unwrap(), edge.label().unwrap().size());
            assert!(points(route).into_iter().any(|point| distance_to(label, point) < 6.0));
            assert!(
                drawing.layout.edges.iter().flat_map(points).all(|point| !label.contains(point))
            );
        }
    }
}

#[test]
fn right_angled_edges_end_at_their_cells() {
    assert!(each_way("ortho-table-ports").all(|(drawing, _)| {
        drawing
            .edges()
            .all(|(edge, route)| edge.head().port_area().is_some() && route.head_tip.is_some())
    }));
}

#[test]
fn loose_edges_among_clusters_leave_ranks_alone() {
    assert!(each_way("rank-loose-edges-clusters").all(|(drawing, is_sideways)| share_a_rank(
        &drawing,
        is_sideways,
        ["read", "pack"]
    )));
}

#[test]
fn a_rank_is_shared_across_clusters() {
    assert!(each_way("same-rank-across-clusters").all(|(drawing, is_sideways)| share_a_rank(
        &drawing,
        is_sideways,
        ["wait", "accept"]
    )));
}
