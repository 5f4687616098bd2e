//! First orders, from walks over the links.

use std::collections::VecDeque;

use layout_core::SplitMix;

use super::arrangement::Arrangement;
use super::level_graph::{DOWN, LevelGraph, UP};
use super::sweep::Sweeper;
use crate::input::NONE;
use crate::layers::Kind;

/// Start 0 follows the order written. The others differ in direction, in kind of walk, and by chance.
pub(super) fn first_order(
    graph: &LevelGraph,
    sweeper: &mut Sweeper,
    start: usize,
    rng: &mut SplitMix,
) -> Arrangement {
    let mut roots: Vec<u32> = (0..graph.len() as u32)
        .filter(|&vertex| graph.kinds[vertex as usize] == Kind::Node)
        .collect();
    roots.sort_unstable_by_key(|&vertex| graph.vertices[vertex as usize]);
    let is_shuffled = start >= 2;
    if is_shuffled {
        rng.shuffle(&mut roots);
    }
    let ahead = if start.is_multiple_of(2) { DOWN } else { UP };
    let is_deep = start % 8 < 6;
    roots.sort_by_key(|&root| !graph.half_links[1 - ahead][root].is_empty());

    let mut times = vec![NONE; graph.len()];
    let mut time = 0;
    let mut pending = VecDeque::new();
    let mut found = Vec::new();
    for root in roots {
        pending.push_back(root);
        while let Some(vertex) = pending.pop_front() {
            if times[vertex as usize] != NONE {
                continue;
            }
            times[vertex as usize] = time;
            time += 1;
            found.clear();
            for side in [ahead, 1 - ahead] {
                let first = found.len();
                found.extend(
                    graph.half_links[side][vertex]
                        .iter()
                        .filter(|half| times[half.to as usize] == NONE),
                );
                if is_shuffled {
                    rng.shuffle(&mut found[first..]);
                }
                if graph.has_ports {
                    found[first..]
                        .sort_by_key(|half: &&super::level_graph::HalfLink| half.own_port);
                }
            }
            if is_deep {
                found.iter().rev().for_each(|half| pending.push_front(half.to));
            } else {
                pending.extend(found.iter().map(|half| half.to));
            }
        }
    }
    let mut arrangement = Arrangement::new(graph);
    sweeper.sort_all(&mut arrangement, |vertex| match times[vertex as usize] {
        NONE => (0.0, 0.0),
        time => (time.into(), 1.0),
    });
    arrangement
}
