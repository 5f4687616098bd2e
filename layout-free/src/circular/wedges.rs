//! Setting subtrees round a circle, each in a wedge of its own about the circle's middle.

use std::f64::consts::TAU;

use dot_model::math;
use kurbo::{Affine, Point, Vec2};

use crate::ring;

/// The angle that stays free for the edge to the parent: at a circle, and at a single node.
const BACK_OF_CIRCLE: f64 = 0.9;
const BACK_OF_NODE: f64 = 2.2;
/// Subtrees move out until they fit, by this factor at a time.
const GROWTH: f64 = 1.12;
const FIRST_STEP: f64 = 4.0;
/// A hull with more corners is thinned out.
const MOST_CORNERS: usize = 48;

/// The convex hull of a subtree, in its own frame.
#[derive(Clone, Default)]
pub(super) struct Hull(Vec<Point>);

/// The corners of an octagon round a node.
pub(super) fn around(centre: Point, reach: f64) -> impl Iterator<Item = Point> {
    const SIDE: f64 = 0.414;
    let corners = [(1.0, SIDE), (SIDE, 1.0), (-SIDE, 1.0), (-1.0, SIDE)].map(Vec2::from);
    corners.into_iter().flat_map(move |corner| [centre + corner * reach, centre - corner * reach])
}

impl Hull {
    /// Andrew's monotone chain.
    pub fn new(mut points: Vec<Point>) -> Self {
        points.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
        let mut corners: Vec<Point> = Vec::new();
        for _ in 0..2 {
            let start = corners.len();
            for &point in &points {
                while let [.., a, b] = corners[start..]
                    && (b - a).cross(point - a) <= 0.0
                {
                    corners.pop();
                }
                corners.push(point);
            }
            corners.pop();
            points.reverse();
        }
        Self(corners.iter().copied().step_by(corners.len().div_ceil(MOST_CORNERS).max(1)).collect())
    }

    pub fn corners(&self) -> impl Iterator<Item = Point> {
        self.0.iter().copied()
    }

    /// The least distance of its origin from the middle at which all of it lies beyond the circle's tangent.
    fn least_distance(&self, radius: f64) -> f64 {
        radius - self.corners().map(|corner| corner.x).fold(0.0, f64::min)
    }

    /// The angles that it takes before and after its axis, with its origin at `distance` from the middle.
    fn angles(&self, distance: f64) -> [f64; 2] {
        let slopes = self.corners().map(|corner| corner.y / (corner.x + distance).max(1e-9));
        slopes
            .fold([0.0; 2], |[before, after], slope| [slope.min(before), slope.max(after)])
            .map(|slope: f64| math::atan(slope.abs()))
    }
}

/// The frame of each subtree, about the circle's middle. Each comes with the angle of the vertex that it hangs from,
/// in order from -π. There the parent lies, if the circle `has_parent`.
pub(super) fn arrange(subtrees: &[(Hull, f64)], radius: f64, has_parent: bool) -> Vec<Affine> {
    if subtrees.is_empty() {
        return Vec::new();
    }
    let back = if radius > 0.0 { BACK_OF_CIRCLE } else { BACK_OF_NODE };
    let room = TAU - if has_parent { back } else { 0.0 };
    let least: Vec<f64> = subtrees.iter().map(|(hull, _)| hull.least_distance(radius)).collect();
    let lead = |(hull, _): &(Hull, f64)| {
        hull.corners().map(|corner| corner.x).fold(f64::MAX, f64::min).max(FIRST_STEP)
    };
    let nearest = subtrees.iter().map(lead).sum::<f64>() / subtrees.len() as f64;
    let (mut extra, mut step) = (0.0, FIRST_STEP + radius / 32.0);
    loop {
        let mut wedges: Vec<[f64; 2]> = subtrees
            .iter()
            .zip(&least)
            .map(|((hull, _), least)| hull.angles(least + extra))
            .collect();
        let taken: f64 = wedges.iter().flatten().sum();
        let angles = if taken >= room {
            None
        } else if radius == 0.0 {
            // At a single node they share what is to spare, unless that would fan a few out too far.
            let spare = (room - taken) / wedges.len() as f64;
            let spare = if has_parent { spare.min(0.5) } else { spare };
            wedges.iter_mut().flatten().for_each(|half| *half += spare / 2.0);
            Some(side_by_side(&wedges))
        } else {
            near_their_vertices(
                subtrees,
                &wedges,
                radius / (radius + extra + nearest),
                has_parent.then_some(back),
            )
        };
        if let Some(angles) =
            angles.or_else(|| (!extra.is_finite()).then(|| vec![0.0; least.len()]))
        {
            let frame = |(angle, least): (f64, f64)| {
                math::rotation(angle) * Affine::translate((least + extra, 0.0))
            };
            return angles.into_iter().zip(least).map(frame).collect();
        }
        (extra, step) = (extra + step, step * GROWTH);
    }
}

/// Centred on the x axis.
fn side_by_side(wedges: &[[f64; 2]]) -> Vec<f64> {
    let mut end = 0.0;
    let angles = wedges.iter().map(|[before, after]| {
        end += before + after;
        end - after
    });
    let angles: Vec<f64> = angles.collect();
    let middle = if angles.len() == 1 { angles[0] } else { end / 2.0 };
    angles.into_iter().map(|angle| angle - middle).collect()
}

/// `None` if a subtree is so far round that its edge would cut the circle, whose radius is this `share` of their distance.
fn near_their_vertices(
    subtrees: &[(Hull, f64)],
    wedges: &[[f64; 2]],
    share: f64,
    back: Option<f64>,
) -> Option<Vec<f64>> {
    let parent = back.map(|back| (-TAU / 2.0, [back / 2.0; 2]));
    let items: Vec<_> = parent
        .into_iter()
        .chain(subtrees.iter().map(|subtree| subtree.1).zip(wedges.iter().copied()))
        .collect();
    let fitted = ring::fit(&items);
    let fits = items
        .iter()
        .zip(&fitted)
        .all(|(item, angle)| (angle - item.0).abs() <= math::acos(share) || share < 0.05);
    fits.then(|| fitted[usize::from(back.is_some())..].to_vec())
}
