//! From an engine's trace to a route, and back.

use dot_model::{Edge, EdgeEnd, EdgeLayout, Graph, Layout};
use kurbo::{Point, Rect};

use super::route::{HAIR, Route, Run};
use crate::{straight_pieces, trim_start};

pub fn read(graph: &Graph, layout: &Layout, edge: &Edge, trace: &EdgeLayout) -> Route {
    let label = trace.label.zip(edge.label());
    let label = label.map(|(centre, text)| Rect::from_center_size(centre, text.size()));
    if edge.is_invisible() {
        return Route { points: Vec::new(), label };
    }
    let mut curve = trace.curve.clone();
    for end in [edge.tail(), edge.head()] {
        trim_to_tip(graph, layout, end, &mut curve);
        curve.reverse();
    }
    let mut points: Vec<Point> = Vec::new();
    for point in curve.into_iter().step_by(3) {
        match points[..] {
            [.., last] if last.distance(point) < HAIR => continue,
            [.., before, last]
                if Run::between(before, last).axis == Run::between(last, point).axis =>
            {
                points.pop();
            }
            _ => {}
        }
        points.push(point);
    }
    if points.len() < 2 {
        points.clear();
    }
    Route { points, label }
}

fn trim_to_tip(graph: &Graph, layout: &Layout, end: &EdgeEnd, curve: &mut Vec<Point>) {
    let centre = layout.nodes[end.node().index()].centre.to_vec2();
    let outline = graph.nodes()[end.node().index()].outline();
    match (end.cluster(), end.port_area()) {
        (Some(cluster), _) => {
            trim_start(curve, |point| layout.clusters[cluster.index()].bounds.contains(point))
        }
        _ if !end.is_clipped() || end.compass().is_some() => return,
        (None, Some(cell)) => trim_start(curve, |point| cell.contains(point - centre)),
        (None, None) => trim_start(curve, |point| outline.contains(point - centre)),
    };
}

pub fn write(route: &Route, trace: &mut EdgeLayout) {
    trace.curve = straight_pieces(&route.points);
    trace.label = route.label.map(|label| label.center());
    trace.crosses = None;
}
