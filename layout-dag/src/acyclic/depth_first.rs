//! An order of nodes in which only the back arcs of a depth-first search point backward.

use layout_core::Lists;

/// Each node's place in reverse postorder. The search starts from nodes, and follows arcs, in the
/// order given: people write the main flow first.
pub(crate) fn places(count: usize, arcs: impl Iterator<Item = (u32, u32)> + Clone) -> Vec<u32> {
    let heads = Lists::new(count, arcs);
    let mut places = vec![0; count];
    let mut is_seen = vec![false; count];
    let mut unplaced = count as u32;
    let mut stack = Vec::new();
    for root in 0..count as u32 {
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
