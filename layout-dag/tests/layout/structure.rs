//! Diagrams come out as their authors arranged them. The first lines of each file say what is right.

use crate::drawing::{Drawing, draw, points};
use crate::figures::{self, HAIR, are_equal, bulge, cross};

fn each_way(name: &str) -> impl Iterator<Item = Drawing> + use<> {
    figures::each_way(&format!("faults/structure/{name}"))
}

fn as_written(name: &str) -> Drawing {
    figures::as_written(&format!("faults/structure/{name}"))
}

fn rises<const N: usize>(values: [f64; N]) -> bool {
    values.windows(2).all(|pair| pair[0] + HAIR < pair[1])
}

#[test]
fn a_back_edge_between_ports_passes_outside() {
    assert_eq!(as_written("backedge-crosses").crossings(), 0);
}

#[test]
fn a_cluster_title_is_mirrored_with_the_drawing() {
    let drawing = as_written("bt-cluster-labelloc");
    assert!(drawing.layout.clusters[0].label.unwrap().y < drawing.centre("d").y);
    let drawing =
        draw("digraph { rankdir=RL; subgraph cluster_a { label=T; labeljust=l; a -> b } }");
    assert!(drawing.layout.clusters[0].label.unwrap().x > drawing.centre("a").x);
}

#[test]
fn an_outer_cluster_has_a_margin() {
    for drawing in each_way("cluster-at-page-edge") {
        let margins = drawing.layout.size.to_rect() - drawing.cluster("cluster_a");
        assert!(are_equal([8.0, margins.x0, margins.x1, margins.y1]) && margins.y0 > 8.0);
    }
}

#[test]
fn a_cluster_without_edges_stays_one_row() {
    for drawing in each_way("cluster-stretched") {
        assert!(are_equal(drawing.along(["cache", "billing"])));
        assert!(rises(drawing.along(["cache", "gate", "app", "worker", "queue"])));
    }
}

#[test]
fn a_nested_cluster_is_ranked_by_itself_too() {
    let drawing = draw(
        "digraph { subgraph cluster_o { subgraph cluster_i { a; z } a -> b -> c -> z } z -> end }",
    );
    assert!(are_equal(drawing.along(["a", "z"])));
}

#[test]
fn newrank_and_constraints_across_a_border_rank_the_whole() {
    for rule in ["newrank=true", "{rank=same; z; beside}"] {
        let drawing =
            draw(&format!("digraph {{ subgraph cluster_c {{ a; z }} a -> b -> z; {rule} }}"));
        assert!(rises(drawing.along(["a", "b", "z"])), "{rule}");
    }
}

#[test]
fn the_whole_is_ranked_where_no_cluster_grows_by_it() {
    assert!(each_way("cluster-not-grown").all(|drawing| rises(drawing.along(["a", "m", "z"]))));
}

#[test]
fn a_composite_state_is_as_tall_as_its_own_states() {
    for drawing in each_way("composite-state-stretched") {
        let [z, first, last, idle] = drawing.along(["z", "s", "Pouring", "Idle"]);
        assert!(first - HAIR < z && z < last && z < idle);
    }
}

#[test]
fn a_cycle_starts_at_its_first_state() {
    for drawing in each_way("cycle-start-state") {
        assert!(rises(drawing.along(["new", "idle", "armed", "busy", "done"])));
        assert!(are_equal(drawing.across(["new", "idle", "armed", "busy", "done"])));
    }
}

#[test]
fn a_large_graph_turns_no_heavy_edge_to_save_light_ones() {
    let returns: String = (0..250).map(|n| format!("hub -> n{n}; n{n} -> first; ")).collect();
    let drawing = draw(&format!("digraph {{ first -> hub [weight=2]; {returns} }}"));
    assert!(rises(drawing.along(["first", "hub"])));
}

#[test]
fn the_last_edge_is_followed_after_a_back_edge() {
    assert!(
        each_way("back-edge-then-last-edge").all(|drawing| rises(drawing.along(["m", "y", "x"])))
    );
}

#[test]
fn a_flat_label_sends_no_edge_round_it() {
    for drawing in each_way("edge-hairpin-round-flat-label") {
        let line = points(drawing.route("gw", "search"));
        assert!(layout_core::length(&line) < 1.15 * line[0].distance(line[line.len() - 1]));
    }
}

#[test]
fn a_family_bar_reaches_over_each_child() {
    for drawing in each_way("family-bar") {
        for pair in [["s1", "Cy"], ["s2", "Di"], ["s3", "Ed"]] {
            assert!(
                are_equal(drawing.across(pair)) && bulge(drawing.route(pair[0], pair[1])) < HAIR
            );
        }
    }
}

#[test]
fn a_flat_cycle_reads_like_the_row_above() {
    assert!(each_way("flat-cycle-order").all(|drawing| rises(drawing.across(["a", "step", "b"]))));
    assert!(
        each_way("flat-pair-follows-its-parents").all(|drawing| rises(drawing.across(["x", "y"])))
    );
}

#[test]
fn a_flat_edge_leaves_the_rank_above_alone() {
    for drawing in each_way("flat-edge-blocks-cluster") {
        for pair in [["l1", "s1"], ["l2", "s2"], ["l3", "s3"], ["l4", "s4"]] {
            assert!(
                are_equal(drawing.across(pair)) && bulge(drawing.route(pair[0], pair[1])) < HAIR
            );
        }
    }
}

#[test]
fn a_label_between_two_clusters_lies_between_them() {
    for drawing in each_way("flat-label-swells-cluster") {
        let ([a, b], label) =
            (["cluster_a", "cluster_b"].map(|name| drawing.cluster(name)), drawing.label_box(0));
        assert!(!a.overlaps(label) && !b.overlaps(label));
        assert!(are_equal([a.width(), b.width()]) && are_equal([a.height(), b.height()]));
        let breadth = if drawing.is_sideways() { label.height() } else { label.width() };
        assert!(layout_core::length(&points(drawing.route("a", "b"))) > breadth);
    }
}

#[test]
fn labels_bend_no_rung() {
    for drawing in each_way("label-bends-rung") {
        for pair in [["a1", "b1"], ["a2", "b2"]] {
            assert!(
                are_equal(drawing.across(pair)) && bulge(drawing.route(pair[0], pair[1])) < HAIR
            );
        }
    }
}

#[test]
fn labels_skew_no_fork() {
    for drawing in each_way("label-hooks-fork") {
        let [a, r, b] = drawing.across(["a", "r", "b"]);
        assert!(r - a >= 20.0 && b - r >= 20.0 && are_equal([r, a.midpoint(b)]));
        assert!(bulge(drawing.route("r", "a")) < 4.0);
    }
}

#[test]
fn the_label_of_a_long_edge_is_at_its_middle() {
    for drawing in each_way("label-of-long-edge") {
        assert!(are_equal([
            drawing.turned(drawing.route("a", "b").label.unwrap()).y,
            drawing.along(["fees"])[0]
        ]));
    }
}

#[test]
fn a_labelled_edge_goes_straight_into_a_cluster() {
    let drawing = as_written("label-outside-detour");
    assert!(bulge(drawing.route("u", "p1")) < HAIR && bulge(drawing.route("v", "q1")) < HAIR);
    let [u, v] = drawing.across(["u", "v"]);
    assert!(are_equal([(v - u).abs(), 72.0]));
}

#[test]
fn ordering_in_a_cluster_is_worth_no_crossing() {
    for drawing in each_way("labelled-edges-cross-needlessly") {
        assert!(!cross(drawing.route("picking", "backorder"), drawing.route("picking", "packed")));
        assert_eq!(drawing.crossings(), 0);
    }
}

#[test]
fn a_lone_legend_is_centred() {
    assert!(
        each_way("lone-sink-off-centre").all(|drawing| are_equal(drawing.across(["a", "key"])))
    );
}

#[test]
fn a_sideways_cluster_fills_from_the_bottom_up() {
    assert!(rises(as_written("lr-cluster-column").across(["s1", "s2", "s3", "s4"])));
}

#[test]
fn sideways_parts_stack_from_the_bottom_up() {
    for drawing in each_way("lr-parts-order") {
        assert_eq!(rises(drawing.across(["a", "c"])), drawing.is_sideways());
    }
}

#[test]
fn an_edge_runs_through_its_own_cluster() {
    for drawing in each_way("own-cluster-detour") {
        assert!(["a", "b", "c"].iter().all(|tail| bulge(drawing.route(tail, "db")) < 5.0));
        assert_eq!(drawing.crossings(), 0);
    }
}

#[test]
fn lifelines_are_one_rank_each() {
    for drawing in each_way("sequence-in-clusters") {
        assert!(
            are_equal(drawing.along(["c1", "c2", "c3"])) && are_equal(drawing.along(["s1", "s2"]))
        );
        assert!(rises(drawing.along(["c1", "s1"])));
    }
}

#[test]
fn a_parent_stands_midway_where_there_is_room() {
    for drawing in each_way("tree-off-centre") {
        for fork in [["b2", "c1", "c2"], ["c2", "d1", "d2"]] {
            let [parent, left, right] = drawing.across(fork);
            assert!(are_equal([parent, left.midpoint(right)]));
        }
    }
}

#[test]
fn whole_clusters_change_places_to_save_crossings() {
    let clusters: String =
        "abcdef".chars().map(|c| format!("subgraph cluster_{c} {{ {c}1 -> {c}2 }} ")).collect();
    let drawing = draw(&format!(
        "digraph {{ {clusters} newrank=true; a1 -> d2; d1 -> b2; b1 -> f2; f1 -> c2; c1 -> e2 }}"
    ));
    assert_eq!(drawing.crossings(), 0);
}
