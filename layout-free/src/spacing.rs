//! Giving a drawing of points room for its nodes, arrows and labels.

use std::f64::consts::PI;

use dot_model::free_rules::Overlap;
use kurbo::{Point, Vec2};
use layout_core::parallel;

use crate::component::Component;
use crate::overlap::{self, Bodies, reach};

/// The line that shows beside the arrows of an edge, and on each side of its label. Less for very small nodes.
const SHAFT: f64 = 18.0;
/// The drawing grows until this share of the edges are long enough. The rest push their ends apart.
const ROOMY_EDGES: f64 = 0.8;
/// It also grows until this share of the nodes have this much of their surroundings covered, at most.
const ROOMY_NODES: f64 = 0.7;
const DENSITY: f64 = 0.55;
/// A node's surroundings are this many others. So many nodes are sampled.
const NEIGHBOURS: usize = 24;
const SAMPLES: usize = 48;
/// Scaling cannot part what coincides, so it stops here.
const GREATEST_SCALE: f64 = 100.0;

/// How far apart the centres of an edge's ends must be, if it runs `along` this vector.
pub(crate) fn least_length(
    component: &Component,
    (index, ends): (u32, [u32; 2]),
    along: Vec2,
) -> f64 {
    let (edge, nodes) = (component.edge(index), component.shared.graph.nodes());
    let direction = if along == Vec2::ZERO { Vec2::new(1.0, 0.0) } else { along / along.length() };
    let inside = |end: u32| {
        let node = &nodes[component.nodes[end as usize] as usize];
        let half = node.size().to_vec2() / 2.0;
        match node.outline() {
            dot_model::Outline::Ellipse(_) => {
                1.0 / Vec2::new(direction.x / half.x, direction.y / half.y).length()
            }
            _ => reach(half, direction),
        }
    };
    let shaft = SHAFT.min(component.shared.node_side);
    let label = edge.label().map_or(0.0, |label| {
        shaft
            + (label.size().width * direction.x.abs() + label.size().height * direction.y.abs())
                .max(label.size().width / 2.0)
    });
    inside(ends[0])
        + inside(ends[1])
        + edge.tail().arrow_length()
        + edge.head().arrow_length()
        + shaft
        + label
}

/// Obeys `scale`, and enlarges the drawing evenly until small moves can make the rest of the room.
pub(crate) fn scale(component: &Component, centres: &mut [Point]) {
    let rules = component.shared.rules;
    multiply(centres, rules.scale.unwrap_or(Vec2::splat(1.0)));
    if rules.overlap == Overlap::Keep {
        return;
    }
    let factor =
        lengthening(component, centres).max((density(component, centres) / DENSITY).sqrt());
    multiply(
        centres,
        Vec2::splat(if factor.is_finite() { factor.clamp(1.0, GREATEST_SCALE) } else { 1.0 }),
    );
    if rules.overlap == Overlap::Scale {
        multiply(
            centres,
            Vec2::splat(
                overlap::parting_scale(centres, &component.halves).clamp(1.0, GREATEST_SCALE),
            ),
        );
    }
}

/// The factor at which most edges are long enough.
fn lengthening(component: &Component, centres: &[Point]) -> f64 {
    let lack = |&(edge, ends): &(u32, [u32; 2])| {
        let along = centres[ends[1] as usize] - centres[ends[0] as usize];
        least_length(component, (edge, ends), along) / along.length()
    };
    quantile(component.edges.iter().map(lack).collect(), ROOMY_EDGES).unwrap_or(0.0)
}

fn multiply(centres: &mut [Point], by: Vec2) {
    centres.iter_mut().for_each(|centre| *centre = Point::new(centre.x * by.x, centre.y * by.y));
}

/// The value that has this `share` of the others below it.
pub(crate) fn quantile(mut values: Vec<f64>, share: f64) -> Option<f64> {
    let index = (share * values.len() as f64) as usize;
    (!values.is_empty()).then(|| *values.select_nth_unstable_by(index, f64::total_cmp).1)
}

/// The share of the page that nodes cover, where they are fairly dense.
fn density(component: &Component, centres: &[Point]) -> f64 {
    if centres.len() <= NEIGHBOURS {
        return 0.0;
    }
    let samples = SAMPLES.min(centres.len() / 2);
    let near = |others: &mut Vec<(f64, u32)>, sample: usize| {
        let own = centres[(2 * sample + 1) * centres.len() / (2 * samples)];
        others.clear();
        others.extend(centres.iter().map(|other| own.distance_squared(*other)).zip(0..));
        let (inner, farthest, _) = others
            .select_nth_unstable_by(NEIGHBOURS, |a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        // The sum must not depend on the order that the library leaves.
        inner.sort_unstable_by_key(|other| other.1);
        let halves = inner.iter().map(|other| component.halves[other.1 as usize]);
        halves.map(|half| 4.0 * half.x * half.y).sum::<f64>() / (PI * farthest.0)
    };
    quantile(parallel::map_indices(samples, centres.len() / parallel::LIGHT, near), ROOMY_NODES)
        .unwrap_or(0.0)
}

/// Lengthens the edges that are too short, and parts the nodes that overlap.
pub(crate) fn part(component: &Component, centres: &mut [Point], is_pinned: &[bool]) {
    let rules = component.shared.rules;
    if rules.overlap == Overlap::Keep {
        return;
    }
    let least = |&(edge, ends): &(u32, [u32; 2])| {
        (
            ends,
            least_length(
                component,
                (edge, ends),
                centres[ends[1] as usize] - centres[ends[0] as usize],
            ),
        )
    };
    let struts: Vec<_> = component.edges.iter().map(least).collect();
    Bodies { centres, halves: &component.halves, is_pinned }.separate(&struts);
    if rules.overlap == Overlap::Compress && !is_pinned.contains(&true) {
        multiply(centres, Vec2::splat(overlap::tightest_scale(centres, &component.halves)));
    }
}

pub(crate) fn remove_overlap(component: &Component, centres: &mut [Point], is_pinned: &[bool]) {
    if component.shared.rules.overlap != Overlap::Keep {
        Bodies { centres, halves: &component.halves, is_pinned }.separate(&[]);
    }
}

/// For a drawing on circles, which has made its own room: obeys `scale`, and parts what overlaps after all.
pub(crate) fn finish_exact(component: &Component, centres: &mut [Point]) {
    multiply(centres, component.shared.rules.scale.unwrap_or(Vec2::splat(1.0)));
    if component.shared.rules.overlap != Overlap::Keep {
        /// Growing by up to this much spoils less than moving nodes off their circles.
        const GROWTH: f64 = 1.8;
        let most =
            if component.shared.rules.overlap == Overlap::Scale { GREATEST_SCALE } else { GROWTH };
        multiply(
            centres,
            Vec2::splat(
                Some(overlap::parting_scale(centres, &component.halves))
                    .filter(|scale| (1.0..most).contains(scale))
                    .unwrap_or(1.0),
            ),
        );
    }
    remove_overlap(component, centres, &vec![false; centres.len()]);
}
