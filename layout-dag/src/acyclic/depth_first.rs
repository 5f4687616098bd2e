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

/// [`places`], with the branches taken in the order that `dot` is seen to take them: once a node's arc has proved to
/// be a back arc, its last arc comes next. A back arc that is turned counts as the last arc of its new tail.
pub(super) fn places_as_in_dot(arcs: impl Iterator<Item = (u32, u32)>, roots: &[u32]) -> Vec<u32> {
    let mut heads = vec![Vec::new(); roots.len()];
    for (tail, head) in arcs {
        if !heads[tail as usize].contains(&head) {
            heads[tail as usize].push(head);
        }
    }
    let mut places = vec![None; roots.len()];
    let mut is_seen = vec![false; roots.len()];
    let mut unplaced = roots.len() as u32;
    let mut stack = Vec::new();
    for &root in roots {
        if !std::mem::replace(&mut is_seen[root as usize], true) {
            stack.push((root, 0));
        }
        while let Some((node, next)) = stack.last_mut() {
            let node = *node;
            match heads[node as usize].get(*next).copied() {
                None => {
                    unplaced -= 1;
                    places[node as usize] = Some(unplaced);
                    stack.pop();
                }
                Some(head) if is_seen[head as usize] && places[head as usize].is_none() => {
                    heads[node as usize].swap_remove(*next);
                    if !heads[head as usize].contains(&node) {
                        heads[head as usize].push(node);
                    }
                }
                Some(head) => {
                    *next += 1;
                    if !std::mem::replace(&mut is_seen[head as usize], true) {
                        stack.push((head, 0));
                    }
                }
            }
        }
    }
    places.into_iter().flatten().collect()
}
