//! Crossing reduction. Each connected part is a puzzle of its own, and they are solved in parallel.
//!
//! Leaves each cluster in one piece in every row, and sibling clusters in one order in all rows.

mod arrangement;
mod dice;
mod puzzle;
mod search;
mod sift;
mod start;
mod steady;
mod sweep;
mod tidy;
mod tiles;

use puzzle::Puzzle;

use crate::kernel::Lists;
use crate::layers::{Kind, Layers, Ordered};
use crate::parallel;
use crate::sets::Sets;
use crate::sketch::{NONE, ROOT, Sketch};

pub(crate) fn minimise_crossings(sketch: &Sketch, layers: Layers, effort: f64) -> Ordered {
    let (count, part_of) = connected_parts(sketch, &layers);
    let puzzles = Puzzle::all(sketch, &layers, count, &part_of);
    let total = layers.vertices.len();
    let solved = parallel::map(&puzzles, total, |puzzle| {
        let arrangement = match &sketch.previous {
            Some(previous) => steady::solve(puzzle, effort, previous.inertia),
            None => {
                let mut arrangement = search::solve(puzzle, effort * sketch.rules.mc_limit, total);
                tidy::place_loners(puzzle, &mut arrangement);
                arrangement
            }
        };
        arrangement.order.iter().map(|&local| puzzle.vertices[local as usize]).collect::<Vec<_>>()
    });
    let entries = solved
        .iter()
        .zip(0..)
        .flat_map(|(part, index)| part.iter().map(move |&vertex| (index, vertex)));
    Ordered::new(sketch, layers, &Lists::new(count, entries))
}

/// The number of parts, and each vertex's part. A steady layout is one part, so that nothing is repacked.
fn connected_parts(sketch: &Sketch, layers: &Layers) -> (usize, Vec<u32>) {
    if sketch.previous.is_some() && !layers.vertices.is_empty() {
        return (1, vec![0; layers.vertices.len()]);
    }
    let mut sets = Sets::new(layers.vertices.len());
    layers.links.iter().for_each(|link| sets.join(link.ends[0], link.ends[1]));
    layers.precedences.iter().for_each(|&(left, right)| sets.join(left, right));
    let mut first_in = vec![NONE; sketch.clusters.len()];
    for (vertex, index) in layers.vertices.iter().zip(0..) {
        let own = match vertex.kind {
            Kind::Open(cluster) | Kind::Close(cluster) => cluster,
            _ => ROOT,
        };
        for cluster in [vertex.cluster, own].into_iter().filter(|&cluster| cluster != ROOT) {
            let first = &mut first_in[cluster as usize];
            *first = index.min(*first);
            sets.join(*first, index);
        }
    }
    sets.numbered()
}
