//! Choosing which arcs to turn: few of them, or the ones that were turned before.

use layout_core::Lists;

use super::{Arc, depth_first};
use crate::input::Previous;

/// Up to this many turned arcs are taken to be the loops that the author meant.
const INTENDED_LOOPS: usize = 4;
const ROUNDS: usize = 4;

/// The depth-first order, unless another turns markedly fewer arcs.
pub(super) fn fresh_places(count: usize, arcs: &[Arc]) -> Vec<u32> {
    let written = depth_first::places(count, arcs.iter().map(|arc| (arc.tail, arc.head)));
    let turned = |places: &[u32]| {
        arcs.iter().filter(|arc| places[arc.tail as usize] > places[arc.head as usize]).count()
    };
    if turned(&written) <= INTENDED_LOOPS {
        return written;
    }
    let sifted = sift(&written, arcs);
    if 4 * turned(&sifted) <= 3 * turned(&written) { sifted } else { written }
}

/// Moves each unit in turn to the place where fewest of its arcs point backward.
fn sift(places: &[u32], arcs: &[Arc]) -> Vec<u32> {
    // Each neighbour, with the change in backward arcs on moving from before it to after it.
    let ends = arcs.iter().flat_map(|arc| [(arc.tail, (arc.head, 1)), (arc.head, (arc.tail, -1))]);
    let neighbours: Lists<(u32, i32)> = Lists::new(places.len(), ends);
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
            let present: i32 =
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
pub(super) fn steady_places(
    count: usize,
    arcs: &[Arc],
    unit_of: &[u32],
    previous: &Previous,
) -> Vec<u32> {
    let mut heights = vec![f64::INFINITY; count];
    for (centre, &unit) in previous.centres.iter().zip(unit_of) {
        if let Some(centre) = centre {
            heights[unit as usize] = centre.y;
        }
    }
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
        keys[head as usize] = keys[head as usize].max(heights[tail as usize] + 1.0);
    }
    for (tail, head) in &mut oriented {
        if left[*tail as usize] == left[*head as usize]
            && keys[*tail as usize] > keys[*head as usize]
        {
            std::mem::swap(tail, head);
        }
    }
    depth_first::places(count, oriented.iter().copied())
}

/// A label for each unit that is shared exactly by those on a cycle with it (Kosaraju).
fn strongly_connected_components(
    count: usize,
    arcs: impl Iterator<Item = (u32, u32)> + Clone,
) -> Vec<u32> {
    let places = depth_first::places(count, arcs.clone());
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
