//! Measures along one flattened edge.

use dot_model::math;
use kurbo::{Point, Vec2};

use crate::curve;

/// The direction of a segment of up to this many points is mostly rounding.
const SHORTEST_SEGMENT: f64 = 0.5;
/// A kink is a turn of over this many degrees within `KINK_STEPS` steps of `KINK_STEP` points.
const KINK_DEGREES: f64 = 35.0;
const KINK_STEPS: usize = 8;
const KINK_STEP: f64 = 2.0;

/// Points at every `step` along the line, from its start.
pub(super) fn resample(line: &[Point], step: f64) -> Vec<Point> {
    let (mut samples, mut walked) = (Vec::new(), 0.0);
    for side in line.windows(2) {
        let length = side[0].distance(side[1]);
        while let ahead = samples.len() as f64 * step - walked
            && ahead < length
        {
            samples.push(side[0].lerp(side[1], ahead / length));
        }
        walked += length;
    }
    samples
}

/// The line without `margin` of its length at either end.
pub(super) fn trim(line: &[Point], margin: f64) -> Vec<Point> {
    let mut line = line.to_vec();
    for _each_end in 0..2 {
        let mut left = margin;
        while let Some(end) = line.pop()
            && let Some(&next) = line.last()
        {
            let length = end.distance(next);
            if length > left {
                line.push(end.lerp(next, left / length));
                break;
            }
            left -= length;
        }
        line.reverse();
    }
    line
}

/// The total absolute curvature, in degrees.
pub(super) fn turning(line: &[Point]) -> f64 {
    turns(line, SHORTEST_SEGMENT).iter().map(|turn| turn.abs()).sum()
}

/// The number of stretches in which the line turns sharply.
pub(super) fn kinks(line: &[Point]) -> usize {
    let turns = turns(&resample(line, KINK_STEP), 0.0);
    let is_sharp = |stretch: &[f64]| stretch.iter().sum::<f64>().abs() > KINK_DEGREES;
    let mut runs: Vec<bool> = turns.windows(KINK_STEPS).map(is_sharp).collect();
    runs.dedup();
    runs.into_iter().filter(|&sharp| sharp).count()
}

/// How much longer the line is than its chord.
pub(super) fn detour(line: &[Point]) -> f64 {
    let chord = line.first().zip(line.last()).map_or(0.0, |(first, last)| first.distance(*last));
    curve::length(line) - chord
}

/// The signed degrees from each segment to the next, among those longer than `shortest`.
fn turns(line: &[Point], shortest: f64) -> Vec<f64> {
    let segments = line.windows(2).map(|side| side[1] - side[0]);
    let segments: Vec<Vec2> = segments.filter(|segment| segment.hypot() > shortest).collect();
    segments
        .windows(2)
        .map(|s| math::atan2(s[0].cross(s[1]), s[0].dot(s[1])).to_degrees())
        .collect()
}
