//! Completing a drawing whose nodes have their places.

use dot_model::{
    ClusterLayout, Edge, EdgeLayout, GivenLayout, Graph, Layout, NodeId, RankDir, Splines,
};
use kurbo::{Insets, Point, Rect};

use crate::free_route::{FreeRouter, port_stub};
use crate::{Frame, LoopNest, Port, corners, finish, multi_edge, parallel};
use crate::{round_corners, straight_pieces};

/// The distance between parallel edges.
const SPACING: f64 = 12.0;

/// Routes the edges, wraps the clusters and places the labels that `given` lacks. Fails with the first node that it lacks.
pub fn complete(graph: &Graph, given: &GivenLayout) -> Result<Layout, NodeId> {
    let mut layout = Layout::default();
    for index in 0..graph.nodes().len() {
        layout.nodes.push(given.nodes.get(index).copied().flatten().ok_or(NodeId::new(index))?);
    }
    layout.clusters = clusters(graph, given, &layout);
    layout.label = given.label;

    let kept = |edge: usize| given.edges.get(edge)?.as_ref().filter(|route| route.curve.len() >= 4);
    let router = FreeRouter::new(graph, &layout, (0..graph.nodes().len()).map(NodeId::new));
    let ends = |edge: &usize| {
        let [tail, head] = ends_of(&graph.edges()[*edge]);
        [tail.min(head), tail.max(head)]
    };
    let mut sorted: Vec<usize> = (0..graph.edges().len()).collect();
    sorted.sort_by_key(ends);
    let multi_edges: Vec<&[usize]> = sorted.chunk_by(|a, b| ends(a) == ends(b)).collect();
    let routes = parallel::map(&multi_edges, sorted.len(), |edges| {
        let mut nest = None;
        let route = |(at, &index): (usize, &usize)| {
            let edge = &graph.edges()[index];
            kept(index).cloned().unwrap_or_else(|| {
                let mut route = match ends_of(edge) {
                    [tail, head] if tail == head => self_loop(graph, &layout, edge, &mut nest),
                    _ => trace(graph, &layout, &router, edge, multi_edge::place(at, edges.len())),
                };
                finish::clip(graph, &layout.nodes, &layout.clusters, edge, &mut route);
                route
            })
        };
        edges.iter().enumerate().map(route).collect::<Vec<_>>()
    });
    layout.edges = vec![EdgeLayout::default(); sorted.len()];
    sorted
        .iter()
        .zip(routes.into_iter().flatten())
        .for_each(|(&at, route)| layout.edges[at] = route);
    finish::label_and_frame(graph, &mut layout, given.size);
    Ok(layout)
}

/// The given boxes, and for the other clusters a box round what is in them.
fn clusters(graph: &Graph, given: &GivenLayout, layout: &Layout) -> Vec<ClusterLayout> {
    let mut contents: Vec<Option<Rect>> = vec![None; graph.clusters().len()];
    let widen = |contents: &mut Option<Rect>, by: Rect| {
        *contents = Some(contents.map_or(by, |bounds| bounds.union(by)))
    };
    for (node, placed) in graph.nodes().iter().zip(&layout.nodes) {
        if let Some(cluster) = node.cluster() {
            widen(
                &mut contents[cluster.index()],
                Rect::from_center_size(placed.centre, node.size()),
            );
        }
    }
    let mut placed = vec![ClusterLayout::default(); contents.len()];
    for (index, cluster) in graph.clusters().iter().enumerate().rev() {
        match (given.clusters.get(index).copied().flatten(), contents[index]) {
            (Some(given), _) => placed[index] = given,
            (None, Some(inner)) => placed[index].bounds = finish::wrap_cluster(cluster, inner),
            (None, None) => continue,
        }
        if let Some(parent) = cluster.parent() {
            widen(&mut contents[parent.index()], placed[index].bounds);
        }
    }
    placed
}

fn ends_of(edge: &Edge) -> [NodeId; 2] {
    [edge.tail().node(), edge.head().node()]
}

/// `nest` holds the earlier loops of the same node.
fn self_loop(
    graph: &Graph,
    layout: &Layout,
    edge: &Edge,
    nest: &mut Option<LoopNest>,
) -> EdgeLayout {
    let index = edge.tail().node().index();
    let (node, centre) = (&graph.nodes()[index], layout.nodes[index].centre.to_vec2());
    let (half, is_ortho) = (node.size().to_vec2() / 2.0, graph.rules().splines == Splines::Ortho);
    let nest = nest.get_or_insert_with(|| {
        LoopNest::new(half, Insets::uniform_xy(half.x, half.y), 1.0, is_ortho)
    });
    let ports =
        [edge.tail(), edge.head()].map(|end| Port::of(end, node, Frame(RankDir::TopToBottom)));
    let shape = nest.add(ports, edge.label().map(|label| label.size()));
    let mut route = EdgeLayout::default();
    route.curve = if is_ortho {
        straight_pieces(&shape.line)
    } else {
        round_corners(&shape.line, &mut corners(shape.encloses))
    };
    route.curve.iter_mut().for_each(|point| *point += centre);
    route
}

/// `place` is the edge's among those that join the same nodes.
fn trace(
    graph: &Graph,
    layout: &Layout,
    router: &FreeRouter,
    edge: &Edge,
    place: f64,
) -> EdgeLayout {
    let nodes = ends_of(edge);
    let [from, to]: [Point; 2] = nodes.map(|node| layout.nodes[node.index()].centre);
    let (mut start, end) =
        (port_stub(graph, edge.tail(), from, to), port_stub(graph, edge.head(), to, from));
    let is_open = |end_at: &usize| [&start, &end][*end_at].len() == 1;
    let open: Vec<NodeId> = (0..2).filter(is_open).map(|end| nodes[end]).collect();
    if place != 0.0 && open.len() == 2 && from != to {
        let aside = place * if nodes[0] < nodes[1] { SPACING } else { -SPACING };
        start.push(multi_edge::bow([from, to], (to - from).normalize().turn_90() * aside));
    }
    let mut route = EdgeLayout::default();
    (route.curve, route.crosses) = router.curve(&start, &end, &open);
    route
}
