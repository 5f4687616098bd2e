//! `circo`: a circle for each biconnected component, or *block*.
//!
//! The blocks form a tree. From the leaves inward, each subtree is known by its convex hull, and gets a wedge at the
//! block that it hangs from. Wedges do not overlap, so edges cross only within a circle.

mod blocks;
mod order;
mod wedges;

use std::f64::consts::{PI, TAU};

use dot_model::math;
use kurbo::{Affine, Point, Vec2};
use layout_core::Lists;

use self::wedges::Hull;
use crate::component::Component;
use crate::network::{Link, NONE, Network};
use crate::{orient, spacing};

/// The room between neighbours unless `mindist` gives it, in sides of a node and at most in points.
const GAP_SIDES: f64 = 1.0;
const WIDEST_GAP: f64 = 32.0;
/// On a circle of more nodes than this, that room shrinks.
const FEW: f64 = 12.0;

/// A block, in a frame whose origin is the place of its first vertex, and whose x runs through its middle.
struct Circle {
    vertices: Vec<u32>,
    /// For each vertex, its angle about the middle.
    angles: Vec<f64>,
    radius: f64,
    middle: Point,
}

impl Circle {
    /// Of a bridge, only the far end counts, as a circle with no radius.
    fn new(vertices: Vec<u32>, reaches: &[f64], gap: f64) -> Self {
        let count = vertices.len();
        let chord = |at: usize| {
            reaches[vertices[at] as usize] + reaches[vertices[(at + 1) % count] as usize] + gap
        };
        if count <= 2 {
            let middle = Point::new(if count == 2 { chord(0) } else { 0.0 }, 0.0);
            return Self { angles: vec![0.0; count], vertices, radius: 0.0, middle };
        }
        // A regular polygon looks best, so short chords grow toward the longest.
        let longest = (0..count).map(chord).fold(0.0, f64::max);
        let mean = (0..count).map(chord).sum::<f64>() / count as f64;
        let least = if count as f64 <= FEW { longest.min(1.5 * mean) } else { 0.0 };
        let total: f64 = (0..count).map(|at| chord(at).max(least)).sum();
        let arc = |at: usize| TAU * chord(at).max(least) / total;
        let radius = (0..count)
            .map(|at| chord(at) / (2.0 * math::sin(arc(at).min(PI) / 2.0)))
            .fold(0.0, f64::max);
        let angles = (0..count)
            .scan(-PI, |angle, at| Some(std::mem::replace(angle, *angle + arc(at))))
            .collect();
        Self { vertices, angles, radius, middle: Point::new(radius, 0.0) }
    }

    fn place(&self, at: usize) -> Point {
        self.middle + math::unit(self.angles[at]) * self.radius
    }
}

pub(crate) fn place(component: &Component) -> Vec<Point> {
    let network = Network::plain(component);
    let reach = |half: &Vec2| half.x.max(half.y).midpoint(half.length());
    let reaches: Vec<f64> = component.halves.iter().map(reach).collect();
    let mut slots = vec![NONE; network.len()];
    let circle = |block: Vec<u32>| {
        let gap = gap(component, block.len());
        Circle::new(in_order(component, &network, block, &mut slots), &reaches, gap)
    };
    let circles: Vec<Circle> = rooted_blocks(component, &network).into_iter().map(circle).collect();
    let hanging = Lists::new(
        network.len(),
        circles.iter().enumerate().skip(1).map(|(index, circle)| (circle.vertices[0], index)),
    );
    // The first circle owns all its vertices, and the others all but their first.
    let own = |index: usize| usize::from(index > 0)..circles[index].vertices.len();

    let mut hulls = vec![Hull::default(); circles.len()];
    let mut frames = vec![Affine::IDENTITY; circles.len()];
    for (index, circle) in circles.iter().enumerate().rev() {
        let children: Vec<(usize, f64)> = own(index)
            .flat_map(|at| {
                hanging[circle.vertices[at]]
                    .iter()
                    .rev()
                    .map(move |&child| (child, circle.angles[at]))
            })
            .collect();
        let subtrees: Vec<_> = children
            .iter()
            .map(|&(child, angle)| (std::mem::take(&mut hulls[child]), angle))
            .collect();
        let placed = wedges::arrange(&subtrees, circle.radius, index > 0);
        let mut points: Vec<Point> = own(index)
            .flat_map(|at| wedges::around(circle.place(at), reaches[circle.vertices[at] as usize]))
            .collect();
        for ((&(child, _), (hull, _)), frame) in children.iter().zip(&subtrees).zip(placed) {
            frames[child] = Affine::translate(circle.middle.to_vec2()) * frame;
            points.extend(hull.corners().map(|corner| frames[child] * corner));
        }
        hulls[index] = Hull::new(points);
    }
    let mut centres = vec![Point::ZERO; network.len()];
    for (index, circle) in circles.iter().enumerate() {
        for at in own(index) {
            centres[circle.vertices[at] as usize] = frames[index] * circle.place(at);
            hanging[circle.vertices[at]]
                .iter()
                .for_each(|&child| frames[child] = frames[index] * frames[child]);
        }
    }
    if !orient::as_asked(component, &mut centres) && circles.len() > 1 {
        orient::to_fit_the_page(component, &mut centres);
    }
    spacing::finish_exact(component, &mut centres);
    centres
}

fn gap(component: &Component, nodes: usize) -> f64 {
    /// So many edges are enough to tell how much room their arrows and labels take.
    const SAMPLE: usize = 64;
    let edges = component.edges.iter().take(SAMPLE).map(|&(edge, _)| component.edge(edge));
    let room = edges.map(|edge| {
        edge.tail().arrow_length()
            + edge.head().arrow_length()
            + edge.label().map_or(0.0, |label| label.size().width)
    });
    let usual =
        (GAP_SIDES * component.shared.node_side).min(WIDEST_GAP) * (FEW / nodes as f64).min(1.0);
    component.shared.rules.circle_gap.unwrap_or(
        usual.max(usual / 2.0 + room.sum::<f64>() / component.edges.len().min(SAMPLE) as f64),
    )
}

/// The blocks, each after the one that it hangs from. The first is that of `root`, or else the largest, or else the
/// middle vertex of a tree by itself.
fn rooted_blocks(component: &Component, network: &Network) -> Vec<Vec<u32>> {
    if component.shared.rules.is_one_block && network.len() > 2 {
        return vec![(0..network.len() as u32).collect()];
    }
    let named = (0..network.len())
        .find(|&vertex| component.rules_of(vertex).is_root)
        .map(|vertex| vertex as u32);
    let largest = || {
        let blocks = blocks::from(network, 0).into_iter().filter(|block| block.len() > 2);
        blocks.max_by_key(Vec::len).map(|block| block[0])
    };
    let root = named.or_else(largest).unwrap_or_else(|| network.middle());
    let mut blocks = blocks::from(network, root);
    let at_root =
        (0..blocks.len()).filter(|&index| blocks[index][0] == root && blocks[index].len() > 2);
    let first = at_root
        .max_by_key(|&index| blocks[index].len())
        .map_or_else(|| vec![root], |index| blocks.remove(index));
    blocks.insert(0, first);
    blocks
}

/// The vertices of a block round its circle, from the same first one. `slots` is scratch space, all [`NONE`].
fn in_order(
    component: &Component,
    network: &Network,
    mut block: Vec<u32>,
    slots: &mut [u32],
) -> Vec<u32> {
    block[1..].sort_unstable();
    if block.len() <= 3 {
        return block;
    }
    block.iter().zip(0..).for_each(|(&vertex, slot)| slots[vertex as usize] = slot);
    // The first vertex may be in a great many blocks, so its links are found from their other ends.
    let links =
        block.iter().zip(0..).skip(1).flat_map(|(&vertex, slot)| {
            network.links[vertex].iter().map(move |&link| (slot, link))
        });
    let inside = links
        .map(|(slot, link)| (slot, Link { to: slots[link.to as usize], ..link }))
        .filter(|(slot, link)| link.to < *slot);
    let own = Network::new(vec![1.0; block.len()], &inside.collect::<Vec<_>>(), |first, _| *first);
    block.iter().for_each(|&vertex| slots[vertex as usize] = NONE);
    let mut order = order::of(&own, component.shared.effort);
    let first = order.iter().position(|&slot| slot == 0).unwrap_or(0);
    order.rotate_left(first);
    order.into_iter().map(|slot| block[slot as usize]).collect()
}
