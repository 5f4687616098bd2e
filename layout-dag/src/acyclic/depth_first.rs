//! The orders in which a depth-first search enters and leaves nodes.

use layout_core::Lists;

/// The nodes that can be reached from `roots`, as the search enters them.
pub(crate) fn preorder(neighbours: &Lists<u32>, roots: impl Iterator<Item = u32>) -> Vec<u32> {
    let mut is_seen = vec![false; neighbours.len()];
    let (mut order, mut stack) = (Vec::new(), Vec::new());
    for root in roots {
        stack.push(root);
        while let Some(node) = stack.pop() {
            if !std::mem::replace(&mut is_seen[node as usize], true) {
                order.push(node);
                stack
                    .extend(neighbours[node].iter().rev().filter(|&&next| !is_seen[next as usize]));
            }
        }
    }
    order
}

/// Each node's place in reverse postorder, in which only back arcs point backward. The search starts from
/// `roots`, which name every node, and follows arcs in the order given: people write the main flow first.
pub(crate) fn places(
    count: usize,
    arcs: impl Iterator<Item = (u32, u32)> + Clone,
    roots: impl Iterator<Item = u32>,
) -> Vec<u32> {
    let heads = Lists::new(count, arcs);
    let mut places = vec![0; count];
    let mut is_seen = vec![false; count];
    let mut unplaced = count as u32;
    let mut stack = Vec::new();
    for root in roots {
        if !std::mem::replace(&mut is_seen[root as usize], true) {
            stack.push((root, heads[root].iter()));
        }
        while let Some((node, rest)) = stack.last_mut() {
            if let Some(&head) = rest.find(|&&head| !is_seen[head as usize]) {
                is_seen[head as usize] = true;
                stack.push((head, heads[head].iter()));
            } else {
                unplaced -= 1;
                places[*node as usize] = unplaced;
                stack.pop();
            }
        }
    }
    places
}
