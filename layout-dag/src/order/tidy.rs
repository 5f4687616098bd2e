//! Changes to an order that save no crossing, but make it plainer.

use super::arrangement::Arrangement;
use super::level_graph::{DOWN, LevelGraph, UP};
use super::search::sift_whole;
use super::sift::Pass;
use super::steady::Home;
use crate::input::NONE;
use crate::layers::Kind;

pub(super) fn toward_written_order(graph: &LevelGraph, arrangement: &mut Arrangement) {
    if can_mirror(graph) && reads_backward(graph, arrangement) {
        mirror(graph, arrangement);
    }
    sort_twins(graph, arrangement);
}

/// Whether most edges that were written one after the other at a node stand right to left.
fn reads_backward(graph: &LevelGraph, arrangement: &Arrangement) -> bool {
    let pairs = graph
        .half_links
        .iter()
        .flat_map(|side| side.iter())
        .flat_map(|half_links| half_links.windows(2));
    pairs.map(|pair| arrangement.key(&pair[0]).cmp(&arrangement.key(&pair[1])) as i64).sum::<i64>()
        > 0
}

pub(super) fn can_mirror(graph: &LevelGraph) -> bool {
    !graph.has_ports && graph.rivals.is_none()
}

pub(super) fn mirror(graph: &LevelGraph, arrangement: &mut Arrangement) {
    let mut left_borders = Vec::new();
    for row in 0..graph.row_count() {
        let order = &mut arrangement.order[graph.row(row)];
        for place in 0..order.len() {
            match graph.kinds[order[place] as usize] {
                Kind::LeftBorder(_) => left_borders.push(place),
                Kind::RightBorder(_) => {
                    order.swap(place, left_borders.pop().expect("borders nest"))
                }
                _ => {}
            }
        }
        order.reverse();
    }
    (0..graph.len()).for_each(|place| arrangement.put(arrangement.order[place], place));
}

/// Nodes with the same links can take each other's places at no cost, so they take them as written.
fn sort_twins(graph: &LevelGraph, arrangement: &mut Arrangement) {
    let is_free = |vertex: u32| {
        graph.flat_edges.as_ref().is_none_or(|flat| flat.far_ends[vertex].is_empty())
            && graph
                .rivals
                .as_ref()
                .is_none_or(|rivals| rivals.sides.iter().all(|side| side[vertex].is_empty()))
    };
    let mut twins = Vec::new();
    for vertex in (0..graph.len() as u32)
        .filter(|&vertex| graph.kinds[vertex as usize] == Kind::Node && is_free(vertex))
    {
        if graph.half_links.iter().all(|side| side[vertex].len() < 2) {
            let links = [UP, DOWN].map(|side| {
                graph.half_links[side][vertex]
                    .first()
                    .map_or((NONE, 0, 0), |half| (half.to, half.port, half.weight.to_bits()))
            });
            twins.push((
                (graph.row_of[vertex as usize], graph.scopes.get(vertex as usize), links),
                vertex,
            ));
        }
    }
    twins.sort_unstable();
    let mut places = Vec::new();
    for run in twins.chunk_by(|a, b| a.0 == b.0).filter(|run| run.len() > 1) {
        places.clear();
        places.extend(run.iter().map(|twin| arrangement.places[twin.1 as usize]));
        places.sort_unstable();
        run.iter().zip(&places).for_each(|(twin, &place)| arrangement.put(twin.1, place as usize));
    }
}

/// Lets edges run inside the clusters of their own ends where that spares them a border. Only borders are passed.
pub(super) fn enter_own_clusters(graph: &LevelGraph, arrangement: &mut Arrangement) {
    /// More than any crossings that a move could save.
    const FIRM_GRIP: f32 = 1e4;
    if graph.end_clusters.iter().all(|ends| ends[0] == ends[1]) {
        return;
    }
    let home = |(&place, vertex): (&u32, u32)| {
        Home::new(place as f32, if graph.is_border(vertex) { 0.0 } else { FIRM_GRIP })
    };
    let homes: Vec<Home> = arrangement.places.iter().zip(0..).map(home).collect();
    let mut crossings = arrangement.crossings(graph);
    // Each pass lets in at least the edge that is next to a border.
    for seed in 0.. {
        sift_whole(
            graph,
            &homes,
            arrangement,
            std::iter::once(Pass { slots: super::sift::SLOTS, stride: 0, heat: 0.0, seed }),
        );
        if std::mem::replace(&mut crossings, arrangement.crossings(graph)) <= crossings {
            return;
        }
    }
}
