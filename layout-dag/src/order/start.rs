//! First orders, from walks over the links.

use std::collections::VecDeque;

use super::arrangement::Arrangement;
use super::dice::Dice;
use super::puzzle::{DOWN, Puzzle, UP};
use super::sweep::Sweeper;
use crate::layers::Kind;
use crate::sketch::NONE;

/// Start 0 follows the order written. The others differ in direction, in kind of walk, and by chance.
pub(super) fn first_order(
    puzzle: &Puzzle,
    sweeper: &mut Sweeper,
    start: usize,
    dice: &mut Dice,
) -> Arrangement {
    let mut roots: Vec<u32> = (0..puzzle.len() as u32)
        .filter(|&vertex| puzzle.kinds[vertex as usize] == Kind::Node)
        .collect();
    roots.sort_unstable_by_key(|&vertex| puzzle.vertices[vertex as usize]);
    let is_shuffled = start >= 2;
    if is_shuffled {
        dice.shuffle(&mut roots);
    }
    let ahead = if start.is_multiple_of(2) { DOWN } else { UP };
    let is_deep = start % 8 < 6;
    roots.sort_by_key(|&root| !puzzle.hops[1 - ahead][root].is_empty());

    let mut times = vec![NONE; puzzle.len()];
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
                    puzzle.hops[side][vertex].iter().filter(|hop| times[hop.to as usize] == NONE),
                );
                if is_shuffled {
                    dice.shuffle(&mut found[first..]);
                }
                if puzzle.has_ports {
                    found[first..].sort_by_key(|hop: &&super::puzzle::Hop| hop.own_port);
                }
            }
            if is_deep {
                found.iter().rev().for_each(|hop| pending.push_front(hop.to));
            } else {
                pending.extend(found.iter().map(|hop| hop.to));
            }
        }
    }
    let mut arrangement = Arrangement::new(puzzle);
    sweeper.sort_all(&mut arrangement, |vertex| match times[vertex as usize] {
        NONE => (0.0, 0.0),
        time => (time.into(), 1.0),
    });
    arrangement
}
