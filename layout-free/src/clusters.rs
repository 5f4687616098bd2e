//! Boxes for clusters, with nothing in them but their own nodes.
//!
//! From the inside out, each cluster becomes one rigid body, which is parted from the nodes and clusters beside it.

use kurbo::{Point, Rect, Vec2};
use layout_core::{Lists, finish};

use crate::component::Component;
use crate::near::box_about;
use crate::overlap::Bodies;

/// The room round a cluster.
const MARGIN: f64 = 6.0;
/// The same where an edge ends at it.
const ARROW_MARGIN: f64 = 16.0;

/// Moves the nodes, and gives the box of each of the component's clusters.
pub(crate) fn separate(component: &Component, centres: &mut [Point]) -> Vec<Rect> {
    let (graph, nodes, count) = (component.shared.graph, centres.len(), component.clusters.len());
    if count == 0 {
        return Vec::new();
    }
    // An item is a vertex, or the number of those plus a cluster. The last scope is the root.
    let scope_of = |item: usize| match item.checked_sub(nodes) {
        None => component.cluster_of(item).unwrap_or(count),
        Some(cluster) => component.parent_of(cluster).unwrap_or(count),
    };
    let stand_ins: Vec<usize> =
        (0..nodes).filter(|&vertex| component.rules_of(vertex).stands_for.is_some()).collect();
    let solid = (0..nodes + count).filter(|item| stand_ins.binary_search(item).is_err());
    let members = Lists::new(count + 1, solid.map(|item| (scope_of(item) as u32, item)));
    let mut margins = vec![MARGIN; count];
    stand_ins.iter().for_each(|&vertex| margins[scope_of(vertex)] = ARROW_MARGIN);

    let (mut places, mut halves, mut is_pinned) =
        (centres.to_vec(), component.halves.clone(), component.pins());
    places.resize(nodes + count, Point::ZERO);
    halves.resize(nodes + count, Vec2::ZERO);
    is_pinned.resize(nodes + count, false);
    let mut boxes = vec![Rect::ZERO; count];
    for scope in (0..count).rev().chain([count]) {
        let items = &members[scope as u32];
        let mut own: Vec<Point> = items.iter().map(|&item| places[item]).collect();
        let own_halves: Vec<Vec2> = items.iter().map(|&item| halves[item]).collect();
        let own_pins: Vec<bool> = items.iter().map(|&item| is_pinned[item]).collect();
        if items.last().is_some_and(|&item| item >= nodes) {
            Bodies { centres: &mut own, halves: &own_halves, is_pinned: &own_pins }.separate(&[]);
        }
        items.iter().zip(&own).for_each(|(&item, &place)| places[item] = place);
        if let Some(id) = component.clusters.get(scope) {
            let contents =
                own.iter().zip(&own_halves).map(|(&centre, &half)| box_about(centre, half));
            boxes[scope] = finish::wrap_cluster(
                &graph.clusters()[id.index()],
                contents.reduce(|a, b| a.union(b)).unwrap_or_default(),
            );
            places[nodes + scope] = boxes[scope].center();
            halves[nodes + scope] =
                boxes[scope].size().to_vec2() / 2.0 + Vec2::splat(margins[scope]);
            is_pinned[nodes + scope] = own_pins.contains(&true);
        }
    }
    let mut shifts = vec![Vec2::ZERO; count + 1];
    for cluster in 0..count {
        shifts[cluster] =
            shifts[scope_of(nodes + cluster)] + (places[nodes + cluster] - boxes[cluster].center());
        boxes[cluster] = boxes[cluster] + shifts[cluster];
    }
    (0..nodes).for_each(|vertex| centres[vertex] = places[vertex] + shifts[scope_of(vertex)]);
    stand_ins.into_iter().for_each(|vertex| centres[vertex] = boxes[scope_of(vertex)].center());
    boxes
}

/// Whether a vertex that stands `at` a place is in its own cluster, and clear of those beside it.
pub(crate) fn admit(component: &Component, boxes: &[Rect], vertex: usize, at: Point) -> bool {
    let (home, half) = (component.cluster_of(vertex), component.halves[vertex]);
    let own = box_about(at, half);
    let is_inside = |cluster: usize| {
        let (padding, _) = finish::cluster_room(
            &component.shared.graph.clusters()[component.clusters[cluster].index()],
        );
        (boxes[cluster] - padding).contains_rect(own)
    };
    let mut met = (0..boxes.len()).filter(|&cluster| boxes[cluster].inset(MARGIN).overlaps(own));
    home.is_none_or(is_inside) && met.all(|cluster| component.parent_of(cluster) != home)
}

/// What is directly in each cluster of a graph, and last in its root: a node's index, or the number of nodes plus a
/// cluster's.
pub(crate) fn members(graph: &dot_model::Graph) -> Lists<usize> {
    let root = graph.clusters().len();
    let around = graph
        .nodes()
        .iter()
        .map(|node| node.cluster())
        .chain(graph.clusters().iter().map(|cluster| cluster.parent()));
    Lists::new(
        root + 1,
        around.map(|cluster| cluster.map_or(root, |id| id.index()) as u32).zip(0..),
    )
}
