//! Undoing what chance did to the order where it saved no crossing.

use super::arrangement::Arrangement;
use super::puzzle::{DOWN, Puzzle, UP};
use super::sweep::Sweeper;
use crate::layers::Kind;
use crate::sketch::NONE;

pub(super) fn toward_written_order(puzzle: &Puzzle, arrangement: &mut Arrangement) {
    if !puzzle.has_ports && puzzle.precedence.is_none() && reads_backward(puzzle, arrangement) {
        mirror(puzzle, arrangement);
    }
    sort_twins(puzzle, arrangement);
}

/// Whether most edges that were written one after the other at a node stand right to left.
fn reads_backward(puzzle: &Puzzle, arrangement: &Arrangement) -> bool {
    let pairs = puzzle.hops.iter().flat_map(|side| side.iter()).flat_map(|hops| hops.windows(2));
    pairs.map(|pair| arrangement.key(&pair[0]).cmp(&arrangement.key(&pair[1])) as i64).sum::<i64>()
        > 0
}

fn mirror(puzzle: &Puzzle, arrangement: &mut Arrangement) {
    let mut openings = Vec::new();
    for row in 0..puzzle.row_count() {
        let order = &mut arrangement.order[puzzle.row(row)];
        for place in 0..order.len() {
            match puzzle.kinds[order[place] as usize] {
                Kind::Open(_) => openings.push(place),
                Kind::Close(_) => order.swap(place, openings.pop().expect("brackets nest")),
                _ => {}
            }
        }
        order.reverse();
    }
    (0..puzzle.len()).for_each(|place| arrangement.put(arrangement.order[place], place));
}

/// Nodes with the same links can take each other's places at no cost, so they take them as written.
fn sort_twins(puzzle: &Puzzle, arrangement: &mut Arrangement) {
    let is_free = |vertex: u32| {
        puzzle
            .precedence
            .as_ref()
            .is_none_or(|precedence| precedence.rivals.iter().all(|side| side[vertex].is_empty()))
    };
    let mut twins = Vec::new();
    for vertex in (0..puzzle.len() as u32)
        .filter(|&vertex| puzzle.kinds[vertex as usize] == Kind::Node && is_free(vertex))
    {
        if puzzle.hops.iter().all(|side| side[vertex].len() < 2) {
            let links = [UP, DOWN].map(|side| {
                puzzle.hops[side][vertex]
                    .first()
                    .map_or((NONE, 0, 0), |hop| (hop.to, hop.port, hop.weight.to_bits()))
            });
            twins.push((
                (puzzle.row_of[vertex as usize], puzzle.scopes.get(vertex as usize), links),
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

/// Nodes with no links can stand anywhere, so each follows the one that was written before it.
pub(super) fn place_loners(puzzle: &Puzzle, arrangement: &mut Arrangement) {
    let is_node = |vertex: &u32| puzzle.kinds[*vertex as usize] == Kind::Node;
    let is_loner =
        |vertex: &u32| is_node(vertex) && puzzle.hops.iter().all(|side| side[*vertex].is_empty());
    if puzzle.scopes.is_empty() || !(0..puzzle.len() as u32).any(|vertex| is_loner(&vertex)) {
        return;
    }
    let mut keys: Vec<f64> = arrangement.places.iter().map(|&place| f64::from(place)).collect();
    // Vertices are numbered by row, then by cluster, then as written.
    let nodes: Vec<u32> = (0..puzzle.len() as u32).filter(is_node).collect();
    let home = |vertex: u32| (puzzle.row_of[vertex as usize], puzzle.scopes[vertex as usize]);
    for siblings in nodes.chunk_by(|&a, &b| home(a) == home(b)) {
        let linked =
            siblings.iter().filter(|vertex| !is_loner(vertex)).map(|&vertex| keys[vertex as usize]);
        let Some(mut key) = linked.reduce(f64::min).map(|first| first - 0.5) else { continue };
        for vertex in siblings {
            key = if is_loner(vertex) {
                key + 0.4 / siblings.len() as f64
            } else {
                keys[*vertex as usize]
            };
            keys[*vertex as usize] = key;
        }
    }
    Sweeper::new(puzzle).sort_all(arrangement, |vertex| (keys[vertex as usize], 1.0));
}
