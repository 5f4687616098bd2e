//! A network of about half the size, in which pairs of vertices are one.

use layout_core::SplitMix;

use crate::network::{Link, NONE, Network};

/// The coarse network, and each vertex's vertex in it. `network` is connected.
pub(super) fn halve(network: &Network, rng: &mut SplitMix) -> (Network, Vec<u32>) {
    let mut order: Vec<u32> = (0..network.len() as u32).collect();
    rng.shuffle(&mut order);
    order.sort_by_key(|&vertex| network.masses[vertex as usize].to_bits());
    let mut mates = vec![NONE; network.len()];
    let pair = |mates: &mut [u32], a: u32, b: u32| (mates[a as usize], mates[b as usize]) = (b, a);
    for &vertex in &order {
        if mates[vertex as usize] == NONE {
            let affinity =
                |link: &Link| link.weight / (link.length * network.masses[link.to as usize]);
            let single =
                network.links[vertex].iter().filter(|link| mates[link.to as usize] == NONE);
            if let Some(link) = single.max_by(|a, b| affinity(a).total_cmp(&affinity(b))) {
                pair(&mut mates, vertex, link.to);
            }
        }
    }
    // The leaves of a star have no free neighbour, so those with a neighbour in common pair up.
    let mut waiting = vec![NONE; network.len()];
    for &vertex in &order {
        if mates[vertex as usize] == NONE {
            let by_degree = |&other: &u32| network.links[other].len();
            let hub = network.neighbours(vertex).min_by_key(by_degree).unwrap_or(0) as usize;
            match std::mem::replace(&mut waiting[hub], NONE) {
                NONE => waiting[hub] = vertex,
                other => pair(&mut mates, vertex, other),
            }
        }
    }
    let (mut parents, mut masses) = (Vec::with_capacity(network.len()), Vec::new());
    for (vertex, &mate) in mates.iter().enumerate() {
        let parent = parents.get(mate as usize).copied().unwrap_or_else(|| {
            masses.push(0.0);
            masses.len() as u32 - 1
        });
        masses[parent as usize] += network.masses[vertex];
        parents.push(parent);
    }
    // A weight takes its length in, so that the pulls of parallel edges add up.
    let edges = network.edges().map(|(from, link)| {
        let weight = link.weight / link.length.powi(4);
        (parents[from as usize], Link { to: parents[link.to as usize], length: 1.0, weight })
    });
    let edges: Vec<_> = edges.collect();
    (Network::new(masses, &edges, |a, b| Link { weight: a.weight + b.weight, ..*a }), parents)
}
