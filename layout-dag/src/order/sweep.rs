//! Sorting rows by a key for each vertex, with clusters as blocks (Forster, 2002).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::arrangement::Arrangement;
use super::level_graph::{CENTRE, LevelGraph, Rivals, UP};
use crate::input::NONE;
use crate::layers::Kind;

/// A weighted mean, as its sum and its weight. With no weight, the vertex keeps its place.
pub(super) type Pull = (f64, f64);

/// A vertex, or a cluster with all that is in it.
#[derive(Clone, Copy)]
struct Block {
    first: u32,
    last: u32,
    pull: Pull,
}

pub(super) struct Sweeper<'a> {
    graph: &'a LevelGraph<'a>,
    blocks: Vec<Block>,
    /// The vertex after each one in its block.
    next: Vec<u32>,
    left_borders: Vec<usize>,
    keys: Vec<(u64, u32)>,
    slots: Vec<usize>,
    moved: Vec<Block>,
    /// For the vertices that precedences tie: the slot, and the number of rivals still to be placed.
    waiting: Vec<(u32, u32)>,
}

impl<'a> Sweeper<'a> {
    pub fn new(graph: &'a LevelGraph) -> Self {
        let waiting = vec![(NONE, 0); if graph.rivals.is_some() { graph.len() } else { 0 }];
        let next = vec![NONE; graph.len()];
        let (blocks, left_borders, keys, slots, moved) = Default::default();
        Self { graph, blocks, next, left_borders, keys, slots, moved, waiting }
    }

    /// Sorts each row by the barycentres of its neighbours on the side `fixed`, moving away from that side.
    pub fn sweep(&mut self, arrangement: &mut Arrangement, fixed: usize) {
        let first = if fixed == UP { 0 } else { self.graph.row_count() - 1 };
        self.sweep_from(arrangement, first, fixed);
    }

    /// [`Self::sweep`] for the rows beyond `first`.
    pub fn sweep_from(&mut self, arrangement: &mut Arrangement, first: usize, fixed: usize) {
        let graph = self.graph;
        for step in 1..if fixed == UP { graph.row_count() - first } else { first + 1 } {
            self.sort_row(
                arrangement,
                if fixed == UP { first + step } else { first - step },
                fixed,
                |vertex, places| {
                    graph.half_links[fixed][vertex].iter().fold(
                        (0.0, 0.0),
                        |(sum, weight), half| {
                            let at = f64::from(places[half.to as usize])
                                + (f64::from(half.port) + f64::from(CENTRE)) / 256.0;
                            (sum + at * f64::from(half.weight), weight + f64::from(half.weight))
                        },
                    )
                },
            );
        }
    }

    /// Sorts every row by `pull`.
    pub fn sort_all(&mut self, arrangement: &mut Arrangement, pull: impl Fn(u32) -> Pull) {
        (0..self.graph.row_count())
            .for_each(|row| self.sort_row(arrangement, row, UP, |vertex, _| pull(vertex)));
    }

    fn sort_row(
        &mut self,
        arrangement: &mut Arrangement,
        row: usize,
        fixed: usize,
        pull: impl Fn(u32, &[u32]) -> Pull,
    ) {
        let places = self.graph.row(row);
        if places.len() < 2 {
            return;
        }
        self.blocks.clear();
        for &vertex in &arrangement.order[places.clone()] {
            let block =
                Block { first: vertex, last: vertex, pull: pull(vertex, &arrangement.places) };
            match self.graph.kinds[vertex as usize] {
                Kind::LeftBorder(_) => self.left_borders.push(self.blocks.len()),
                Kind::RightBorder(_) => {
                    let opening = self.left_borders.pop().expect("borders nest");
                    self.sort_blocks(opening + 1, arrangement, fixed);
                    self.blocks.push(block);
                    self.join_blocks(opening);
                    continue;
                }
                _ => {}
            }
            self.blocks.push(block);
        }
        self.sort_blocks(0, arrangement, fixed);
        self.join_blocks(0);
        let mut vertex = self.blocks[0].first;
        for place in places {
            arrangement.put(vertex, place);
            vertex = self.next[vertex as usize];
        }
    }

    fn join_blocks(&mut self, start: usize) {
        let mut whole = self.blocks[start];
        for block in self.blocks.drain(start..).skip(1) {
            self.next[whole.last as usize] = block.first;
            whole = Block {
                first: whole.first,
                last: block.last,
                pull: (whole.pull.0 + block.pull.0, whole.pull.1 + block.pull.1),
            };
        }
        self.blocks.push(whole);
    }

    fn sort_blocks(&mut self, start: usize, arrangement: &Arrangement, fixed: usize) {
        if self.blocks.len() - start < 2 {
            return;
        }
        self.sort_some(start, |block| {
            (block.pull.1 > 0.0).then(|| sortable(block.pull.0 / block.pull.1))
        });
        let graph = self.graph;
        if let Some(rivals) = &graph.rivals {
            self.obey(start, rivals);
        }
        // Clusters that go on from the fixed row must keep the order that they have there.
        if !graph.scopes.is_empty() {
            self.sort_some(start, |block| {
                let half = graph.half_links[fixed][block.first]
                    .first()
                    .filter(|_| block.first != block.last)?;
                Some(arrangement.key(half))
            });
        }
    }

    /// Sorts the blocks that have a key among the slots that they hold. Ties keep their order.
    fn sort_some(&mut self, start: usize, key: impl Fn(&Block) -> Option<u64>) {
        self.keys.clear();
        self.keys.extend(
            (start..self.blocks.len())
                .filter_map(|slot| Some((key(&self.blocks[slot])?, slot as u32))),
        );
        if self.keys.is_sorted() {
            return;
        }
        self.slots.clear();
        self.slots.extend(self.keys.iter().map(|key| key.1 as usize));
        self.keys.sort_unstable();
        self.moved.clear();
        self.moved.extend(self.keys.iter().map(|key| self.blocks[key.1 as usize]));
        self.slots.iter().zip(&self.moved).for_each(|(&slot, &block)| self.blocks[slot] = block);
    }

    /// Refills the slots of each group of rivals in an order that their precedences allow.
    fn obey(&mut self, start: usize, Rivals { sides: rivals, groups }: &Rivals) {
        self.keys.clear();
        for (slot, block) in self.blocks.iter().enumerate().skip(start) {
            if rivals.iter().any(|side| !side[block.first].is_empty()) {
                self.keys.push((groups[block.first as usize].into(), slot as u32));
                self.waiting[block.first as usize] =
                    (slot as u32, rivals[0][block.first].len() as u32);
            }
        }
        self.keys.sort_unstable();
        let mut ready = BinaryHeap::new();
        for group in self.keys.chunk_by(|a, b| a.0 == b.0) {
            let is_ready =
                |slot: &u32| self.waiting[self.blocks[*slot as usize].first as usize].1 == 0;
            ready.extend(group.iter().map(|key| key.1).filter(is_ready).map(Reverse));
            self.moved.clear();
            while let Some(Reverse(slot)) = ready.pop() {
                let block = self.blocks[slot as usize];
                self.moved.push(block);
                for &follower in &rivals[1][block.first] {
                    let (slot, waits) = &mut self.waiting[follower as usize];
                    *waits -= 1;
                    if *waits == 0 {
                        ready.push(Reverse(*slot));
                    }
                }
            }
            debug_assert_eq!(
                self.moved.len(),
                group.len(),
                "rivals are siblings, and have no cycle"
            );
            group
                .iter()
                .zip(&self.moved)
                .for_each(|(key, &block)| self.blocks[key.1 as usize] = block);
        }
    }
}

/// Bits that sort as the number does.
#[inline]
fn sortable(number: f64) -> u64 {
    let bits = number.to_bits();
    if bits >> 63 == 0 { bits | 1 << 63 } else { !bits }
}
