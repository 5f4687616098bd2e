//! Completing a drawing whose nodes have their places.

use dot_model::{ClusterLayout, Edge, EdgeLayout, GivenLayout, Graph, Layout, NodeId};
use kurbo::{Point, Rect, Vec2};

use crate::detour::{self, Detours};
use crate::round_corners;
use crate::{finish, parallel};

/// The distance between parallel edges, and between the loops of one node.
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
    let detours = Detours::new(graph, &layout, (0..graph.nodes().len()).map(NodeId::new).collect());
    let places = places_among_parallels(graph);
    layout.edges =
        parallel::map_indices(graph.edges().len(), graph.edges().len(), |_: &mut (), index| {
            kept(index).cloned().unwrap_or_else(|| {
                let (edge, mut route) = (&graph.edges()[index], EdgeLayout::default());
                route.curve = trace(graph, &layout, &detours, edge, places[index]);
                finish::clip(graph, &layout.nodes, &layout.clusters, edge, &mut route);
                route
            })
        });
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

/// For each edge, its index among those that join the same nodes, and their number.
fn places_among_parallels(graph: &Graph) -> Vec<(f64, f64)> {
    let ends = |edge: &Edge| {
        (edge.tail().node().min(edge.head().node()), edge.tail().node().max(edge.head().node()))
    };
    let mut keyed: Vec<_> = graph.edges().iter().map(ends).zip(0..graph.edges().len()).collect();
    keyed.sort_unstable();
    let mut places = vec![(0.0, 1.0); keyed.len()];
    for run in keyed.chunk_by(|a, b| a.0 == b.0) {
        run.iter()
            .zip(0..)
            .for_each(|(entry, place)| places[entry.1] = (f64::from(place), run.len() as f64));
    }
    places
}

fn trace(
    graph: &Graph,
    layout: &Layout,
    detours: &Detours,
    edge: &Edge,
    (place, count): (f64, f64),
) -> Vec<Point> {
    let nodes = [edge.tail().node(), edge.head().node()];
    let [from, to] = nodes.map(|node| layout.nodes[node.index()].centre);
    let (mut start, end) = (
        detour::port_stub(graph, edge.tail(), from, to),
        detour::port_stub(graph, edge.head(), to, from),
    );
    if nodes[0] == nodes[1] {
        let out = Vec2::new(
            graph.nodes()[nodes[0].index()].size().width / 2.0 + SPACING * (1.5 + place),
            0.0,
        );
        let aside = Vec2::new(0.0, SPACING * (1.0 + place / 3.0));
        let line: Vec<Point> = start
            .into_iter()
            .chain([from + out - aside, from + out + aside])
            .chain(end.into_iter().rev())
            .collect();
        return round_corners(&line, &mut []);
    }
    let open: Vec<NodeId> = nodes
        .into_iter()
        .zip([&start, &end])
        .filter(|(_, stub)| stub.len() == 1)
        .map(|(node, _)| node)
        .collect();
    let bow = (2.0 * place + 1.0 - count) * SPACING * if nodes[0] < nodes[1] { 1.0 } else { -1.0 };
    if bow != 0.0 && open.len() == 2 && from != to {
        start.push(from.midpoint(to) + (to - from).normalize().turn_90() * bow);
    }
    detours.curve(&start, &end, &open)
}
