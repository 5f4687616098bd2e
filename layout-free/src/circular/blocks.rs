//! The biconnected components of a network, as a tree (Hopcroft and Tarjan, 1973).

use crate::network::{NONE, Network};

/// Each block's vertices. Its first is the cut vertex by which it hangs from an earlier block, or else `root`.
pub(super) fn from(network: &Network, root: u32) -> Vec<Vec<u32>> {
    let (mut times, mut lows) = (vec![NONE; network.len()], vec![0; network.len()]);
    let (mut blocks, mut found, mut time) = (Vec::new(), Vec::new(), 0);
    // Each vertex of the path, with the number of its links that have been followed.
    let mut path = vec![(root, 0)];
    times[root as usize] = 0;
    while let Some((vertex, followed)) = path.pop() {
        if let Some(link) = network.links[vertex].get(followed) {
            path.push((vertex, followed + 1));
            if times[link.to as usize] == NONE {
                time += 1;
                (times[link.to as usize], lows[link.to as usize]) = (time, time);
                found.push(link.to);
                path.push((link.to, 0));
            } else {
                lows[vertex as usize] = lows[vertex as usize].min(times[link.to as usize]);
            }
        } else if let Some(&(parent, _)) = path.last() {
            lows[parent as usize] = lows[parent as usize].min(lows[vertex as usize]);
            if lows[vertex as usize] >= times[parent as usize] {
                let start =
                    found.partition_point(|&other| times[other as usize] < times[vertex as usize]);
                blocks.push(std::iter::once(parent).chain(found.drain(start..)).collect());
            }
        }
    }
    blocks.reverse();
    blocks
}
