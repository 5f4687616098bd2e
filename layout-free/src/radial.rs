//! `twopi`: a ring for each distance from the root (Wills, 1999).
//!
//! Each subtree of a breadth-first tree has a wedge. Siblings are sorted toward the other edges of their subtrees, and
//! the rings grow until their nodes fit.

use std::f64::consts::TAU;

use dot_model::free_rules::Overlap;
use dot_model::math;
use kurbo::{Point, Vec2};
use layout_core::Lists;

use crate::component::Component;
use crate::network::{NONE, Network};
use crate::overlap::reach;
use crate::ring::{self, wrapped};
use crate::{orient, spacing};

/// From one ring to the next, unless `ranksep` gives it: an inch, or this many sides of a node if that is less.
const INCH: f64 = 72.0;
const SIDES_PER_GAP: f64 = 4.0;
/// The room for the edges between two rings.
const EDGE_ROOM: f64 = 14.0;
/// The most of its ring that nodes fill.
const FILL: f64 = 0.9;
const SORTING_ROUNDS: usize = 12;
const FITTING_ROUNDS: usize = 3;
/// Neighbours on a ring get this many times the angle that they need.
const SLACK: f64 = 1.02;
/// A ring moves out by this factor at a time, while edges to it cut back through the ring inside.
const RING_GROWTH: f64 = 1.15;

struct Tree<'a> {
    network: &'a Network,
    /// Breadth first.
    order: Vec<u32>,
    parents: Vec<u32>,
    depths: Vec<u32>,
    children: Lists<u32>,
}

pub(crate) fn place(component: &Component) -> Vec<Point> {
    let network = Network::plain(component);
    let named = (0..network.len()).find(|&vertex| component.rules_of(vertex).is_root);
    let mut tree =
        Tree::new(&network, named.map_or_else(|| centre(&network), |vertex| vertex as u32));
    let rings = Lists::new(tree.height() + 1, tree.depths.iter().copied().zip(0u32..));
    let radii = radii(component, &rings);
    let growths = growths(component, &rings, &radii);
    let breadth = |vertex: u32| {
        let half = component.halves[vertex as usize];
        (half.x + half.y) / radii[tree.depths[vertex as usize] as usize].max(1.0)
    };
    let breadths: Vec<f64> = (0..network.len() as u32).map(breadth).collect();
    let angles = tree.sorted_angles(&breadths);
    let mut centres = vec![Point::ZERO; network.len()];
    let (mut inner, greatest) = (0.0, growths.iter().copied().fold(1.0, f64::max));
    for (depth, ring) in rings.iter().enumerate().skip(1) {
        let mut ring = ring.to_vec();
        ring.sort_by(|&a, &b| angles[a as usize].total_cmp(&angles[b as usize]));
        let step = radii[depth] - radii[depth - 1];
        let mut radius = (radii[depth] * growths[depth]).max(inner + step * greatest.sqrt());
        loop {
            for (&vertex, angle) in ring.iter().zip(fit_ring(component, &ring, &angles, radius)) {
                centres[vertex as usize] = (math::unit(-angle) * radius).to_point();
            }
            let is_cutting_back = |&vertex: &u32| {
                let parent = centres[tree.parents[vertex as usize] as usize];
                (centres[vertex as usize] - parent).dot(parent.to_vec2()) < 0.0
            };
            if radius >= inner + step * greatest || !ring.iter().any(is_cutting_back) {
                break;
            }
            radius = inner + RING_GROWTH * (radius - inner);
        }
        inner = radius;
    }
    orient::as_asked(component, &mut centres);
    spacing::finish_exact(component, &mut centres);
    centres
}

/// The angles nearest to the `wanted` ones at which the nodes of a ring do not overlap.
fn fit_ring(component: &Component, ring: &[u32], wanted: &[f64], radius: f64) -> Vec<f64> {
    let mut fitted: Vec<f64> = ring.iter().map(|&vertex| wanted[vertex as usize]).collect();
    // What a wide node takes of its ring depends on where it comes to stand.
    for _ in (0..FITTING_ROUNDS).filter(|_| component.shared.rules.overlap != Overlap::Keep) {
        let half_angle = |(&vertex, &angle): (&u32, &f64)| {
            reach(component.halves[vertex as usize], math::unit(angle).turn_90()) / radius
        };
        let halves: Vec<f64> = ring.iter().zip(&fitted).map(half_angle).collect();
        let squeeze = (TAU / (2.0 * SLACK * halves.iter().sum::<f64>())).min(SLACK);
        let items = ring
            .iter()
            .zip(halves)
            .map(|(&vertex, half)| (wanted[vertex as usize], [half * squeeze; 2]));
        fitted = ring::fit(&items.collect::<Vec<_>>());
    }
    fitted
}

/// Of the middle of a longest path and the busiest vertices, the one with the least sum of squared depths.
fn centre(network: &Network) -> u32 {
    const CANDIDATES: usize = 8;
    let mut vertices: Vec<u32> = (0..network.len() as u32).collect();
    vertices.sort_by_key(|&vertex| std::cmp::Reverse(network.links[vertex].len()));
    let candidates = std::iter::once(network.middle()).chain(vertices.into_iter().take(CANDIDATES));
    let spread = |&root: &u32| {
        Tree::new(network, root)
            .depths
            .iter()
            .map(|&depth| u64::from(depth).pow(2))
            .fold(0, u64::saturating_add)
    };
    candidates.min_by_key(spread).unwrap_or(0)
}

fn radii(component: &Component, rings: &Lists<u32>) -> Vec<f64> {
    let (shared, gaps) = (component.shared, &component.shared.rules.ring_gaps);
    let is_exact = shared.rules.overlap == Overlap::Keep;
    let usual = if is_exact { INCH } else { INCH.min(SIDES_PER_GAP * shared.node_side) };
    let gap = |ring: usize| gaps.get(ring - 1).or(gaps.last()).copied().unwrap_or(usual);
    let halves =
        |ring: usize| rings[ring as u32].iter().map(|&vertex| component.halves[vertex as usize]);
    let thickness =
        |ring: usize| halves(ring).map(|half| half.x.midpoint(half.y)).fold(0.0, f64::max);
    let arrows = component.edges.iter().map(|&(edge, _)| component.edge(edge)).map(|edge| {
        edge.head().arrow_length()
            + edge.tail().arrow_length()
            + edge.label().map_or(0.0, |label| label.size().width)
    });
    let edge_room =
        EDGE_ROOM.min(shared.node_side) + arrows.sum::<f64>() / component.edges.len() as f64;
    let mut radii = vec![0.0; rings.len()];
    for ring in 1..rings.len() {
        let least = if is_exact { 0.0 } else { thickness(ring - 1) + thickness(ring) + edge_room };
        radii[ring] = radii[ring - 1] + gap(ring).max(least);
    }
    radii
}

/// The factor on each radius at which its nodes fit. The rings inside a full one grow with it, which keeps their
/// proportions.
fn growths(component: &Component, rings: &Lists<u32>, radii: &[f64]) -> Vec<f64> {
    let mut growths = vec![1.0f64; rings.len() + 1];
    for ring in (1..rings.len()).rev().filter(|_| component.shared.rules.overlap != Overlap::Keep) {
        let halves = rings[ring as u32].iter().map(|&vertex| component.halves[vertex as usize]);
        growths[ring] = growths[ring + 1]
            .max(halves.map(|half| half.x + half.y).sum::<f64>() / (FILL * TAU * radii[ring]));
    }
    growths
}

impl<'a> Tree<'a> {
    fn new(network: &'a Network, root: u32) -> Self {
        let (order, parents) = network.breadth_first(root);
        let mut depths = vec![0; network.len()];
        order[1..].iter().for_each(|&vertex| {
            depths[vertex as usize] = depths[parents[vertex as usize] as usize] + 1
        });
        let children = Lists::new(
            network.len(),
            order[1..].iter().map(|&vertex| (parents[vertex as usize], vertex)),
        );
        Self { network, order, parents, depths, children }
    }

    fn height(&self) -> usize {
        self.depths[self.order[self.order.len() - 1] as usize] as usize
    }

    /// The middle of each vertex's wedge. A subtree's share is what its root needs, or else its children together.
    fn angles(&self, breadths: &[f64]) -> Vec<f64> {
        let (mut shares, mut sums) = (breadths.to_vec(), vec![0.0; breadths.len()]);
        for &vertex in self.order[1..].iter().rev() {
            shares[vertex as usize] = shares[vertex as usize].max(sums[vertex as usize]).max(1e-9);
            sums[self.parents[vertex as usize] as usize] += shares[vertex as usize];
        }
        let (mut angles, mut wedges) = (vec![0.0; breadths.len()], vec![TAU; breadths.len()]);
        for &vertex in &self.order {
            let (depth, mut wedge) =
                (f64::from(self.depths[vertex as usize]), wedges[vertex as usize]);
            let mut start = 0.0;
            if depth > 0.0 {
                // An edge to a child beyond the tangent would cut back through its parent's ring.
                let children = self.children[vertex].len() as f64;
                wedge = wedge
                    .min(
                        2.0 * math::acos(depth / (depth + 1.0)) * children
                            / (children - 1.0).max(1.0),
                    )
                    .max(wedge.min(sums[vertex as usize]));
                start = angles[vertex as usize] - wedge / 2.0;
            }
            for &child in &self.children[vertex] {
                wedges[child as usize] = wedge * shares[child as usize] / sums[vertex as usize];
                angles[child as usize] = start + wedges[child as usize] / 2.0;
                start += wedges[child as usize];
            }
        }
        angles
    }

    /// The angles under the best of several choices of parents and orders of siblings.
    fn sorted_angles(&mut self, breadths: &[f64]) -> Vec<f64> {
        let network = self.network;
        let cost = |angles: &[f64]| {
            network
                .edges()
                .map(|(from, link)| wrapped(angles[from as usize] - angles[link.to as usize]).abs())
                .sum::<f64>()
        };
        let mut angles = self.angles(breadths);
        let mut best = (cost(&angles), angles.clone());
        for _ in (0..SORTING_ROUNDS).filter(|_| network.links.items().len() / 2 >= network.len()) {
            self.sort_toward_neighbours(&angles);
            angles = self.angles(breadths);
            best = Some(cost(&angles))
                .filter(|&cost| cost < best.0)
                .map_or(best, |cost| (cost, angles.clone()));
        }
        best.1
    }

    fn sort_toward_neighbours(&mut self, angles: &[f64]) {
        /// How much a subtree keeps to where it is, in edges. Without it, two that pull each other would change places for ever.
        const INERTIA: f64 = 0.6;
        let directions: Vec<Vec2> = angles.iter().map(|&angle| math::unit(angle)).collect();
        let mut pulls = vec![Vec2::ZERO; angles.len()];
        for &vertex in self.order[1..].iter().rev() {
            let (own, depth) = (vertex as usize, self.depths[vertex as usize]);
            for other in self.network.neighbours(vertex) {
                if other != self.parents[own] && self.parents[other as usize] != vertex {
                    pulls[own] += directions[other as usize] + directions[own] * INERTIA;
                }
            }
            let wish = pulls[own] + directions[own] * 1e-3;
            let inner = self
                .network
                .neighbours(vertex)
                .filter(|&other| self.depths[other as usize] + 1 == depth);
            let parent = inner.max_by(|&a, &b| {
                wish.dot(directions[a as usize]).total_cmp(&wish.dot(directions[b as usize]))
            });
            self.parents[own] = parent.unwrap_or(NONE);
            let pull = pulls[own];
            pulls[self.parents[own] as usize] += pull;
        }
        self.children = Lists::new(
            angles.len(),
            self.order[1..].iter().map(|&vertex| (self.parents[vertex as usize], vertex)),
        );
        for &vertex in &self.order {
            let middle = if self.parents[vertex as usize] == NONE {
                TAU / 2.0
            } else {
                angles[vertex as usize]
            };
            let key = |child: u32| {
                wrapped(
                    math::angle(pulls[child as usize] + directions[child as usize] * 1e-3) - middle,
                )
            };
            self.children[vertex].sort_by(|&a, &b| key(a).total_cmp(&key(b)));
        }
    }
}
