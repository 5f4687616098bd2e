//! The order of a steady layout: the last drawing's, with a price on changing it.

use dot_model::Curve;
use kurbo::{ParamCurve, Point};
use layout_core::Lists;

use super::arrangement::Arrangement;
use super::level_graph::{DOWN, LevelGraph, UP};
use super::search::sift_whole;
use super::sift::Pass;
use super::sweep::Sweeper;
use crate::input::Previous;
use crate::layers::{Course, Kind, Layers};

/// What two visible edges cost when they cross.
const CROSSING: f64 = 16.0;
/// What it costs for two kept nodes to change places, and for anything to pass a kept edge.
const NODE_GRIP: f64 = 0.2 * CROSSING;
const DUMMY_GRIP: f64 = 0.02 * CROSSING;
/// A larger move must save this share of the crossings, and this much more.
const SHARE_TO_GAIN: f64 = 0.15;
const LEAST_TO_GAIN: f64 = 2.0 * CROSSING;
const SWEEPS: usize = 4;
const PASSES: f64 = 10.0;
const LONGEST_STRIDE: u32 = 4;

/// Where a vertex was, and how firmly it holds to that. One with no grip is new, and `x` is a guess.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Home {
    x: f32,
    grip: f32,
}

impl Home {
    pub fn new(x: f32, grip: f32) -> Self {
        Self { x, grip }
    }

    /// What it costs to go from the left of `other` to its right.
    #[inline]
    pub fn cost_of_passing(self, other: Self) -> f32 {
        self.grip.min(other.grip)
            * f32::from(i8::from(self.x < other.x) - i8::from(self.x > other.x))
    }
}

pub(super) fn homes(layers: &Layers, previous: &Previous) -> Vec<Home> {
    let node_grip = (NODE_GRIP * previous.inertia) as f32;
    let dummy_grip = (DUMMY_GRIP * previous.inertia) as f32;
    let mut homes = vec![Home { x: f32::NAN, grip: 0.0 }; layers.vertices.len()];
    for (home, centre) in homes.iter_mut().zip(&previous.centres) {
        if let Some(centre) = centre {
            *home = Home { x: centre.x as f32, grip: node_grip };
        }
    }
    let heights = row_heights(layers, previous);
    let links_at = [0, 1].map(|end| {
        Lists::new(
            layers.vertices.len(),
            layers.links.iter().zip(0u32..).map(|(link, index)| (link.ends[end], index)),
        )
    });
    for (&course, curve) in
        layers.courses.iter().zip(&previous.curves).filter(|(_, curve)| !curve.is_empty())
    {
        let Course::Chain { mut link, toward, .. } = course else { continue };
        loop {
            let dummy = layers.links[link as usize].ends[toward];
            let vertex = &layers.vertices[dummy as usize];
            if vertex.kind == Kind::Node || homes[dummy as usize].grip > 0.0 {
                break;
            }
            if let Some(x) = x_at(curve, heights[vertex.row as usize]) {
                homes[dummy as usize] = Home { x: x as f32, grip: dummy_grip };
            }
            link = links_at[1 - toward][dummy][0];
        }
    }
    guess_the_rest(layers, &links_at, &mut homes);
    homes
}

/// All the vertices, from left to right.
pub(super) fn order(homes: &[Home]) -> Vec<u32> {
    let mut order: Vec<u32> = (0..homes.len() as u32).collect();
    order.sort_by(|&a, &b| homes[a as usize].x.total_cmp(&homes[b as usize].x));
    order
}

/// Where each row was: the median of its kept nodes, or else between the rows that have some.
fn row_heights(layers: &Layers, previous: &Previous) -> Vec<f64> {
    let kept = layers
        .vertices
        .iter()
        .zip(&previous.centres)
        .filter_map(|(vertex, centre)| Some((vertex.row, centre.as_ref()?.y)));
    let mut kept = Lists::new(layers.is_rank.len(), kept);
    let mut heights = vec![f64::NAN; kept.len()];
    let mut last = None;
    for row in 0..kept.len() {
        let ys = &mut kept[row as u32];
        if !ys.is_empty() {
            heights[row] = *ys.select_nth_unstable_by(ys.len() / 2, f64::total_cmp).1;
            if let Some(last) = last.replace(row) {
                let step = (heights[row] - heights[last]) / (row - last) as f64;
                (last + 1..row).for_each(|between| heights[between] = heights[between - 1] + step);
            }
        }
    }
    heights
}

/// Where a curve passes the height `y`.
fn x_at(curve: &[Point], y: f64) -> Option<f64> {
    let piece = Curve::new(curve).cubics().find(|piece| (piece.p0.y <= y) != (piece.p3.y <= y))?;
    let (mut near, mut far) = (0.0, 1.0);
    for _ in 0..12 {
        let middle = (near + far) / 2.0;
        *(if (piece.eval(middle).y <= y) == (piece.p0.y <= y) { &mut near } else { &mut far }) =
            middle;
    }
    Some(piece.eval(near).x)
}

/// Spreads known positions along the links, and then evens out the guesses.
fn guess_the_rest(layers: &Layers, links_at: &[Lists<u32>; 2], homes: &mut [Home]) {
    let neighbours = |vertex: u32| {
        (0..2).flat_map(move |end| {
            links_at[end][vertex].iter().map(move |&link| layers.links[link as usize].ends[1 - end])
        })
    };
    let mut reached: Vec<u32> =
        (0..homes.len() as u32).filter(|&vertex| !homes[vertex as usize].x.is_nan()).collect();
    let known = reached.len();
    let mut next = 0;
    while let Some(&vertex) = reached.get(next) {
        next += 1;
        for other in neighbours(vertex) {
            if homes[other as usize].x.is_nan() {
                homes[other as usize].x = homes[vertex as usize].x;
                reached.push(other);
            }
        }
    }
    for &vertex in (0..8).flat_map(|_| &reached[known..]) {
        let (sum, count) = neighbours(vertex)
            .fold((0.0, 0.0), |(sum, count), other| (sum + homes[other as usize].x, count + 1.0));
        homes[vertex as usize].x = sum / count;
    }
    // A cluster's sides stand at the mean of its kept nodes, the same in every row.
    let clusters =
        layers.vertices.iter().map(|vertex| vertex.cluster as usize + 1).max().unwrap_or(0);
    let mut parents = vec![0; clusters];
    let mut sums = vec![(0.0, 0.0); clusters];
    for (vertex, home) in layers.vertices.iter().zip(homes.iter()) {
        match vertex.kind {
            Kind::LeftBorder(cluster) if (cluster as usize) < clusters => {
                parents[cluster as usize] = vertex.cluster as usize
            }
            Kind::Node if !home.x.is_nan() => {
                let (sum, weight) =
                    (&mut sums[vertex.cluster as usize], if home.grip > 0.0 { 1.0 } else { 0.01 });
                *sum = (sum.0 + weight * home.x, sum.1 + weight);
            }
            _ => {}
        }
    }
    (1..clusters).rev().for_each(|inner| {
        sums[parents[inner]] =
            (sums[parents[inner]].0 + sums[inner].0, sums[parents[inner]].1 + sums[inner].1)
    });
    let right = homes.iter().map(|home| home.x).fold(0.0, f32::max) + 1.0;
    for (vertex, home) in layers.vertices.iter().zip(homes) {
        if let Kind::LeftBorder(cluster) | Kind::RightBorder(cluster) = vertex.kind {
            home.x = sums.get(cluster as usize).map_or(right, |sum| sum.0 / sum.1);
        }
        if home.x.is_nan() {
            home.x = right;
        }
    }
}

pub(super) fn solve(graph: &LevelGraph, homes: &[Home], effort: f64, inertia: f64) -> Arrangement {
    let homes: Vec<Home> = graph.vertices.iter().map(|&vertex| homes[vertex as usize]).collect();
    let mut arrangement = Arrangement::new(graph);
    let mut sweeper = Sweeper::new(graph);
    sweeper.sort_all(&mut arrangement, |vertex| {
        // Were a cluster to go by its contents in one row, it could pass a neighbour that it never passed.
        let weight = if graph.is_border(vertex) { 1e6 } else { 1.0 };
        (weight * f64::from(homes[vertex as usize].x), weight)
    });
    let count = (PASSES * effort).clamp(3.0, 40.0) as u32;
    let passes = (0..count).rev().map(|left| Pass {
        stride: if left % 2 == 1 { 1 + (left / 2) % LONGEST_STRIDE } else { 0 },
        heat: 0.0,
        seed: left.into(),
    });
    sift_whole(graph, &homes, &mut arrangement, passes.clone());

    // Small moves cannot undo what many edits have tangled. A larger one is taken when it gains enough.
    let crossings = arrangement.crossings(graph) as f64;
    let worthwhile = crossings / (1.0 + SHARE_TO_GAIN * inertia) - LEAST_TO_GAIN * inertia;
    if worthwhile >= 0.0 {
        for first in [UP, DOWN] {
            let mut other = arrangement.clone();
            (0..SWEEPS).for_each(|sweep| sweeper.sweep(&mut other, (first + sweep) % 2));
            sift_whole(graph, &homes, &mut other, passes.clone());
            if other.crossings(graph) as f64 <= worthwhile {
                return other;
            }
        }
    }
    arrangement
}
