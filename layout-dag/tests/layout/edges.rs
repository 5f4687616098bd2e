//! Edges can be followed, and each label has one owner. The first lines of each file say what is right.

use dot_model::EdgeLayout;
use kurbo::{Point, Rect};

use crate::drawing::{Drawing, distance_to, draw, points};
use crate::figures::{self, HAIR, are_equal, bulge, cross, distance_to_line};

fn each_way(name: &str) -> impl Iterator<Item = Drawing> + use<> {
    figures::each_way(&format!("faults/edges/{name}"))
}

fn as_written(name: &str) -> Drawing {
    figures::as_written(&format!("faults/edges/{name}"))
}

fn gap(bounds: Rect, route: &EdgeLayout) -> f64 {
    points(route).into_iter().map(|point| distance_to(bounds, point)).fold(f64::MAX, f64::min)
}

fn ends(route: &EdgeLayout) -> [Point; 2] {
    let line = points(route);
    [line[0], line[line.len() - 1]]
}

fn are_apart(points: &[Point], distance: f64) -> bool {
    (0..points.len()).all(|a| (0..a).all(|b| points[a].distance(points[b]) > distance))
}

/// The most by which an edge turns within 16 points, in degrees.
fn sharpest_turn(route: &EdgeLayout) -> f64 {
    let line = points(route);
    let heading = |at: f64| layout_core::along(&line, at + 2.0) - layout_core::along(&line, at);
    let stops = (0..(layout_core::length(&line) - 18.0) as u32).map(f64::from);
    let turns = stops
        .map(|at| heading(at).cross(heading(at + 16.0)).atan2(heading(at).dot(heading(at + 16.0))));
    turns.fold(0.0, |most, turn| turn.abs().to_degrees().max(most))
}

/// Whether the first edge keeps out of the cells of the tables at its ends.
fn crosses_no_cell(drawing: &Drawing) -> bool {
    let edge = &drawing.graph.edges()[0];
    [edge.tail(), edge.head()].into_iter().all(|end| {
        let centre = drawing.layout.nodes[end.node().index()].centre.to_vec2();
        let cells = end.port_surround().map(|cells| cells.inflate(-1.0, -1.0) + centre);
        cells.is_none_or(|cells| gap(cells, &drawing.layout.edges[0]) > 0.0)
    })
}

#[test]
fn an_edge_holds_its_arrow_and_some_line() {
    for drawing in each_way("arrow-without-shaft") {
        for (edge, route) in drawing.edges() {
            let base = route.curve[route.curve.len() - 1];
            assert!(are_equal([
                route.head_tip.unwrap().distance(base),
                edge.head().arrow_length()
            ]));
            assert!(route.curve[0].distance(base) > 4.0);
        }
    }
}

#[test]
fn edges_at_a_cell_spread_along_it() {
    for drawing in each_way("cell-port-edges-meet-in-one-point") {
        let [first, second, third, self_loop] =
            [0, 1, 2, 3].map(|edge| ends(&drawing.layout.edges[edge]));
        assert!(are_apart(&[first[0], second[0], third[0], self_loop[0], self_loop[1]], 9.0));
    }
}

#[test]
fn end_labels_stay_outside_the_clusters_that_clip_their_edge() {
    for drawing in each_way("end-label-in-cluster") {
        let route = drawing.route("ui", "api");
        for label in [route.tail_label.unwrap(), route.head_label.unwrap()] {
            assert!(drawing.layout.clusters.iter().all(|cluster| !cluster.bounds.contains(label)));
        }
    }
}

#[test]
fn end_labels_stay_by_their_edges() {
    let drawing = as_written("end-labels-far-from-edge");
    for (edge, route) in drawing.edges() {
        for (end, centre) in [(edge.tail(), route.tail_label), (edge.head(), route.head_label)] {
            assert!(
                gap(Rect::from_center_size(centre.unwrap(), end.label().unwrap().size()), route)
                    < 20.0
            );
        }
    }
}

#[test]
fn the_labels_of_a_fan_take_one_side() {
    for drawing in each_way("label-left-of-fan") {
        let sides = drawing.edges().map(|(_, route)| {
            let (line, label) = (points(route), route.label.unwrap());
            let leg = line
                .windows(2)
                .min_by(|a, b| a[0].distance(label).total_cmp(&b[0].distance(label)))
                .unwrap();
            (leg[1] - leg[0]).cross(label - leg[0]).signum()
        });
        assert!(are_equal(sides), "{:?}", drawing.graph.rules().rank_dir);
        assert_eq!(drawing.crossings(), 0);
        for (edge, route) in drawing.layout.edges.iter().enumerate() {
            let gaps: Vec<f64> =
                drawing.layout.edges.iter().map(|any| gap(drawing.label_box(edge), any)).collect();
            assert!(gaps[edge] < 8.0 && gaps.iter().all(|&other| other >= gaps[edge]), "{gaps:?}");
            let [tail, head] = ends(route);
            assert!(layout_core::length(&points(route)) < 1.4 * tail.distance(head));
        }
    }
}

#[test]
fn long_edges_keep_apart() {
    for drawing in each_way("long-edges-crowded") {
        assert!(are_equal(
            drawing.across(["a", "b", "c", "d", "e", "f", "g", "h", "halt", "x", "y"])
        ));
        let long: Vec<_> = drawing.layout.edges[10..].iter().collect();
        for (index, route) in long.iter().enumerate() {
            let line = points(route);
            let middle = layout_core::along(&line, layout_core::length(&line) / 2.0);
            let others = long.iter().enumerate().filter(|(other, _)| *other != index);
            assert!(
                others
                    .into_iter()
                    .all(|(_, other)| distance_to_line(&points(other), middle) > 11.0)
            );
        }
        let tips: Vec<Point> = long.iter().filter_map(|route| route.head_tip).collect();
        assert!(are_apart(&tips, 6.0), "{tips:?}");
    }
}

#[test]
fn each_end_label_is_nearest_to_its_own_end() {
    let drawing = as_written("loop-end-labels-stray");
    let all: Vec<Point> = drawing.layout.edges.iter().flat_map(ends).collect();
    let labels = drawing.layout.edges.iter().flat_map(|route| [route.tail_label, route.head_label]);
    for (label, own) in labels.map(Option::unwrap).zip(&all) {
        assert!(all.iter().all(|end| end.distance(label) >= own.distance(label)));
    }
}

#[test]
fn a_loop_takes_the_side_that_flat_edges_leave_free() {
    for drawing in each_way("loop-under-flat-edge") {
        assert!(
            drawing.layout.edges[..2].iter().all(|route| gap(drawing.label_box(2), route) > 0.0)
        );
        assert_eq!(drawing.crossings(), 0);
    }
}

#[test]
fn no_edge_crosses_the_cells_of_its_own_table() {
    for name in ["port-edge-through-table", "port-inner-side", "port-through-own-table"] {
        assert!(each_way(name).all(|drawing| crosses_no_cell(&drawing)), "{name}");
    }
}

#[test]
fn a_loop_between_fields_takes_the_free_side() {
    let drawing = as_written("self-port-crosses");
    assert!(!cross(&drawing.layout.edges[0], &drawing.layout.edges[1]));
}

#[test]
fn twin_edges_between_ports_can_both_be_seen() {
    for drawing in each_way("twin-port-edges-hidden") {
        let [first, second] = [0, 1].map(|edge| points(&drawing.layout.edges[edge]));
        assert!(
            distance_to_line(&first, second[second.len() / 2]) > 5.0 && drawing.crossings() == 0
        );
    }
}

#[test]
fn twin_edges_between_compass_points_can_both_be_seen() {
    let drawing = draw("digraph { a:s -> b:n; a:s -> b:n }");
    let [first, second] = [0, 1].map(|edge| points(&drawing.layout.edges[edge]));
    assert!(distance_to_line(&first, second[second.len() / 2]) > 4.0);
}

#[test]
fn an_edge_sweeps_round_a_node_with_room_to_spare() {
    let drawing = draw("digraph { node [shape=box]; a -> b -> c [weight=9]; b [width=3]; a -> c }");
    let route = drawing.route("a", "c");
    assert!(gap(drawing.node_box(1), route) > 8.0 && sharpest_turn(route) < 35.0);
}

#[test]
fn an_edge_is_straight_where_only_the_box_of_an_ellipse_is_in_its_way() {
    let drawing = draw("digraph { a -> {b c d}; c [width=1.6] }");
    assert!(drawing.layout.edges.iter().all(|route| bulge(route) < HAIR));
}

#[test]
fn a_title_slides_clear_of_an_edge_unless_labeljust_holds_it() {
    let title = |rule: &str| {
        let drawing = draw(&format!(
            "digraph {{ subgraph cluster_c {{ label=Title; {rule}; b [width=2] }} a -> b }}"
        ));
        let size = drawing.graph.clusters()[0].label().unwrap().size();
        (Rect::from_center_size(drawing.layout.clusters[0].label.unwrap(), size), drawing)
    };
    let (free, drawing) = title("style=solid");
    assert!(gap(free, &drawing.layout.edges[0]) > 2.0 && bulge(&drawing.layout.edges[0]) < HAIR);
    let (held, drawing) = title("labeljust=c");
    assert!(are_equal([held.center().x, drawing.cluster("cluster_c").center().x]));
    assert!(gap(held.inflate(0.0, -3.0), &drawing.layout.edges[0]) > 0.0);
}

#[test]
fn an_edge_leaves_an_empty_row_of_a_filled_table_by_its_side() {
    let drawing = draw(
        "digraph { a [shape=plain label=<<table bgcolor='gray' border='0' cellspacing='0'>
            <tr><td width='90' height='20' port='p'></td></tr><tr><td height='60'></td></tr></table>>] a:p -> b }",
    );
    let table =
        Rect::from_center_size(drawing.layout.nodes[0].centre, drawing.graph.nodes()[0].size());
    let inside = table.inflate(-1.0, -1.0);
    assert!(points(&drawing.layout.edges[0]).iter().all(|&point| !inside.contains(point)));
}
