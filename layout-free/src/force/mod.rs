//! The spring-electrical model, on many levels (Hu, 2005).
//!
//! An edge pulls its ends with the square of its length, and every two vertices repel with the inverse square
//! of their distance. That falls off faster than the usual inverse, which crushes the rim of a mesh or a tree. The graph is coarsened until it
//! is small, that is laid out by stress, and each finer level starts from the one before.

mod barnes_hut;
mod coarsen;

use std::f32::consts::TAU;

use dot_model::math;
use layout_core::{SplitMix, parallel};

use self::barnes_hut::Tree;
use crate::network::Network;
use crate::stress::Position;

/// A network of this many vertices is not coarsened.
pub(crate) const COARSEST: usize = 120;
/// The rounds at each level are about this over the root of its size, within this range.
const ROUND_BUDGET: f64 = 3_500.0;
const ROUNDS: (f64, f64) = (24.0, 60.0);
/// The share of its last move that a vertex keeps, and of the way to its balance that it adds.
const MOMENTUM: f32 = 0.8;
const GAIN: f32 = 0.9;
/// The longest move in the first round and in the last, in mean lengths of an edge.
const TEMPERATURE: (f32, f32) = (0.7, 0.03);

/// `start` lays out the coarsest level. The result has any scale.
pub(crate) fn multilevel(
    network: &Network,
    most_rounds: usize,
    rng: &mut SplitMix,
    start: impl FnOnce(&Network, &mut SplitMix) -> Vec<Position>,
) -> Vec<Position> {
    let mut levels: Vec<(Network, Vec<u32>)> = Vec::new();
    while let finest = levels.last().map_or(network, |level| &level.0)
        && finest.len() > COARSEST
    {
        levels.push(coarsen::halve(finest, rng));
    }
    let mut positions = start(levels.last().map_or(network, |level| &level.0), rng);
    while let Some((coarse, parents)) = levels.pop() {
        relax(&coarse, &mut positions, &[], most_rounds);
        let spread = mean_length(&coarse, &positions) / 8.0;
        let near = |&parent: &u32| {
            let ([x, y], (sin, cos)) =
                (positions[parent as usize], math::sincosf(TAU * rng.fraction()));
            [x + spread * cos, y + spread * sin]
        };
        positions = parents.iter().map(near).collect();
    }
    relax(network, &mut positions, &[], most_rounds);
    positions
}

/// Moves the vertices toward a balance of the forces. `is_held` is empty, or has an entry for each.
pub(crate) fn relax(
    network: &Network,
    positions: &mut [Position],
    is_held: &[bool],
    most_rounds: usize,
) {
    let rounds = ((ROUND_BUDGET / (network.len() as f64).sqrt()).clamp(ROUNDS.0, ROUNDS.1)
        as usize)
        .min(most_rounds);
    let unit = mean_length(network, positions);
    let (mut tree, mut moves) = (Tree::default(), vec![[0.0f32; 2]; positions.len()]);
    let mut strength = 0.0;
    for round in 0..rounds {
        let (pushes, pulls) = parallel::join(
            positions.len(),
            || tree.repulsion(positions, &network.masses, unit),
            || attraction(network, positions),
        );
        // With held vertices the scale is given, and a balance struck anew each round would drift from it.
        if round == 0 || is_held.is_empty() {
            strength = balancing_strength(positions, &pushes, &pulls);
        }
        let limit = unit
            * TEMPERATURE.0
            * math::powf(TEMPERATURE.1 / TEMPERATURE.0, round as f32 / rounds as f32);
        for vertex in (0..positions.len()).filter(|&vertex| is_held.get(vertex) != Some(&true)) {
            let (push, (pull, stiffness)) = (pushes[vertex], pulls[vertex]);
            let step = |axis: usize| {
                MOMENTUM * moves[vertex][axis]
                    + GAIN * (pull[axis] + strength * push[axis]) / stiffness
            };
            let (dx, dy) = (step(0), step(1));
            let share = limit / (dx * dx + dy * dy).sqrt().max(limit);
            if (dx * share + dy * share).is_finite() {
                moves[vertex] = [dx * share, dy * share];
                positions[vertex] =
                    [positions[vertex][0] + dx * share, positions[vertex][1] + dy * share];
            }
        }
    }
}

/// The pull on each vertex, and how fast it changes as the vertex moves.
fn attraction(network: &Network, positions: &[Position]) -> Vec<(Position, f32)> {
    let pull = |(links, own): (&[crate::network::Link], &Position)| {
        let (mut pull, mut stiffness) = ([0.0; 2], f32::MIN_POSITIVE);
        for link in links {
            let other = positions[link.to as usize];
            let (dx, dy) = (other[0] - own[0], other[1] - own[1]);
            let rate = link.weight * (dx * dx + dy * dy).sqrt() / link.length.powi(4);
            pull = [pull[0] + rate * dx, pull[1] + rate * dy];
            stiffness += 2.0 * rate;
        }
        (pull, stiffness)
    };
    network.links.iter().zip(positions).map(pull).collect()
}

/// The factor on repulsion at which the drawing as a whole would neither grow nor shrink.
fn balancing_strength(
    positions: &[Position],
    pushes: &[Position],
    pulls: &[(Position, f32)],
) -> f32 {
    let mean = |axis: usize| {
        positions.iter().map(|at| f64::from(at[axis])).sum::<f64>() / positions.len() as f64
    };
    let centre = [mean(0), mean(1)];
    let outward = |at: &Position, force: &Position| {
        (0..2)
            .map(|axis| (f64::from(at[axis]) - centre[axis]) * f64::from(force[axis]))
            .sum::<f64>()
    };
    let pushed: f64 = positions.iter().zip(pushes).map(|(at, push)| outward(at, push)).sum();
    let pulled: f64 = positions.iter().zip(pulls).map(|(at, pull)| outward(at, &pull.0)).sum();
    if pushed > 0.0 { (-pulled / pushed) as f32 } else { 0.0 }
}

fn mean_length(network: &Network, positions: &[Position]) -> f32 {
    let (sum, count) = network.edges().fold((0.0, 0.0), |(sum, count), (from, link)| {
        let (a, b) = (positions[from as usize], positions[link.to as usize]);
        (sum + f64::from((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt(), count + 1.0)
    });
    if sum > 0.0 { (sum / count) as f32 } else { 1.0 }
}
