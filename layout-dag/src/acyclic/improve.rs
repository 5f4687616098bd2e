//! Choosing which arcs to turn: few of them, or the ones that were turned before.

use layout_core::Lists;

use super::{Arc, depth_first};

/// A scope with fewer arcs may have been written by hand, so its cycles follow the order written.
const GENERATED: usize = 400;
const ROUNDS: usize = 4;

/// The depth-first order from `roots`, unless the graph is large and another order turns markedly less weight.
pub(super) fn fresh_places(arcs: &[Arc], roots: &[u32]) -> Vec<u32> {
    let pairs = arcs.iter().map(|arc| (arc.tail, arc.head));
    if arcs.len() < GENERATED {
        return depth_first::places_as_in_dot(pairs, roots);
    }
    let written = depth_first::places(roots.len(), pairs, roots.iter().copied());
    let turned = |places: &[u32]| -> f64 {
        let is_turned = |arc: &&Arc| places[arc.tail as usize] > places[arc.head as usize];
        arcs.iter().filter(is_turned).filter_map(|arc| arc.weight).sum()
    };
    if turned(&written) == 0.0 {
        return written;
    }
    let sifted = sift(&written, arcs);
    if 4.0 * turned(&sifted) <= 3.0 * turned(&written) { sifted } else { written }
}

/// Moves each unit in turn to the place where fewest of its arcs point backward. An arc that is heavier than
/// the median counts for more than all the others together, so it is never turned to save them.
fn sift(places: &[u32], arcs: &[Arc]) -> Vec<u32> {
    let mut weights: Vec<f64> = arcs.iter().filter_map(|arc| arc.weight).collect();
    let median = *weights.select_nth_unstable_by(arcs.len() / 2, f64::total_cmp).1;
    // Each neighbour, with the change in cost on moving from before it to after it.
    let ends = arcs.iter().flat_map(|arc| {
        let heavy = arc.weight.filter(|&weight| weight > median);
        let cost = heavy.map_or(1, |weight| weight.ceil() as i64 * arcs.len() as i64);
        [(arc.tail, (arc.head, cost)), (arc.head, (arc.tail, -cost))]
    });
    let neighbours: Lists<(u32, i64)> = Lists::new(places.len(), ends);
    let mut places = places.to_vec();
    let mut steps = Vec::new();
    for _ in 0..ROUNDS {
        let mut keys: Vec<f64> = places.iter().map(|&place| f64::from(place)).collect();
        for unit in 0..places.len() {
            steps.clear();
            steps.extend(
                neighbours[unit as u32]
                    .iter()
                    .map(|&(other, change)| (keys[other as usize], change)),
            );
            steps.sort_by(|a, b| a.0.total_cmp(&b.0).then(b.1.cmp(&a.1)));
            let Some(&(lowest, _)) = steps.first() else { continue };
            let present: i64 =
                steps.iter().filter(|step| step.0 < keys[unit]).map(|step| step.1).sum();
            let (mut cost, mut best) = (0, (0, lowest - 0.5));
            for (index, &(key, change)) in steps.iter().enumerate() {
                cost += change;
                if cost < best.0 {
                    best =
                        (cost, steps.get(index + 1).map_or(key + 0.5, |next| (key + next.0) / 2.0));
                }
            }
            if best.0 < present {
                keys[unit] = best.1;
            }
        }
        let mut units: Vec<usize> = (0..places.len()).collect();
        units.sort_by(|&a, &b| keys[a].total_cmp(&keys[b]));
        units.into_iter().zip(0..).for_each(|(unit, place)| places[unit] = place);
    }
    places
}

/// A depth-first order that starts from the top of the last drawing and keeps its edges' directions.
/// An arc that pointed up stays turned only while it closes a cycle.
pub(super) fn steady_places(arcs: &[Arc], old_ranks: &[Option<i64>]) -> Vec<u32> {
    let count = old_ranks.len();
    let mut heights: Vec<f64> =
        old_ranks.iter().map(|rank| rank.map_or(f64::INFINITY, |rank| rank as f64)).collect();
    let before = strongly_connected_components(count, arcs.iter().map(|arc| (arc.tail, arc.head)));
    let oriented = arcs.iter().map(|arc| {
        let (tail, head) = (arc.tail as usize, arc.head as usize);
        let stays_turned = before[tail] == before[head]
            && heights[tail].is_finite()
            && heights[tail] > heights[head];
        if stays_turned { (arc.head, arc.tail) } else { (arc.tail, arc.head) }
    });
    // Only cycles through new units are left. Such a unit gives way, so that the others keep their order.
    let mut oriented: Vec<_> = oriented.collect();
    let left = strongly_connected_components(count, oriented.iter().copied());
    heights
        .iter_mut()
        .filter(|height| height.is_infinite())
        .for_each(|height| *height = f64::NEG_INFINITY);
    let mut keys = heights.clone();
    for &(tail, head) in oriented.iter().filter(|arc| heights[arc.1 as usize].is_infinite()) {
        keys[head as usize] = keys[head as usize].max(heights[tail as usize] + 0.5);
    }
    for (tail, head) in &mut oriented {
        if left[*tail as usize] == left[*head as usize]
            && keys[*tail as usize] > keys[*head as usize]
        {
            std::mem::swap(tail, head);
        }
    }
    depth_first::places(count, oriented.iter().copied(), 0..count as u32)
}

/// A label for each unit that is shared exactly by those on a cycle with it (Kosaraju).
fn strongly_connected_components(
    count: usize,
    arcs: impl Iterator<Item = (u32, u32)> + Clone,
) -> Vec<u32> {
    let places = depth_first::places(count, arcs.clone(), 0..count as u32);
    let mut units = vec![0; count];
    places.iter().zip(0..).for_each(|(&place, unit)| units[place as usize] = unit);
    let tails = Lists::new(count, arcs.map(|(tail, head)| (head, tail)));
    let mut labels = vec![u32::MAX; count];
    let mut stack = Vec::new();
    for root in units {
        stack.push(root);
        while let Some(unit) = stack.pop() {
            if labels[unit as usize] == u32::MAX {
                labels[unit as usize] = root;
                stack.extend(&tails[unit]);
            }
        }
    }
    labels
}
