//! The lengths of shortest paths. Where there is no path, the length is infinite.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use layout_core::parallel;

use crate::network::Network;

/// A search, with buffers that serve one source after another.
#[derive(Default)]
pub(crate) struct Search {
    queue: Vec<u32>,
    heap: BinaryHeap<Reverse<(u32, u32)>>,
}

/// Whether all edges are equally long, so that a breadth-first search will do.
pub(crate) fn is_even(network: &Network) -> bool {
    network.links.items().windows(2).all(|pair| pair[0].length == pair[1].length)
}

impl Search {
    pub fn from(&mut self, network: &Network, source: u32, is_even: bool) -> Vec<f32> {
        let mut distances = vec![f32::INFINITY; network.len()];
        distances[source as usize] = 0.0;
        self.queue.clear();
        self.queue.push(source);
        let mut next = 0;
        loop {
            let vertex = match self.queue.get(next) {
                Some(&vertex) => vertex,
                None => match self.heap.pop() {
                    // The bits of positive numbers sort as the numbers do.
                    Some(Reverse((bits, vertex)))
                        if bits == distances[vertex as usize].to_bits() =>
                    {
                        vertex
                    }
                    Some(_) => continue,
                    None => return distances,
                },
            };
            next += 1;
            for link in &network.links[vertex] {
                let distance = distances[vertex as usize] + link.length;
                if distance < distances[link.to as usize] {
                    distances[link.to as usize] = distance;
                    if is_even {
                        self.queue.push(link.to);
                    } else {
                        self.heap.push(Reverse((distance.to_bits(), link.to)));
                    }
                }
            }
        }
    }
}

/// A row for each vertex.
pub(crate) fn all_pairs(network: &Network) -> Vec<Vec<f32>> {
    let is_even = is_even(network);
    parallel::map_indices(network.len(), network.len(), |search: &mut Search, source| {
        search.from(network, source as u32, is_even)
    })
}
