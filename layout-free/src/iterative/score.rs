//! How good a drawing with straight edges is: its stress and its crossings.

use dot_model::math;
use kurbo::{Point, Rect};

use crate::network::Network;

/// Added to the stress and to the crossings, so that the last little of either does not count for everything.
const STRESS_DAMPING: f64 = 0.01;
const CROSSING_DAMPING: f64 = 3.0;
/// Halving the crossings is worth this power of halving the stress.
const CROSSING_WORTH: f64 = 0.45;

pub(super) struct Scorer<'a> {
    distances: &'a [Vec<f32>],
    /// Those between nodes.
    pub edges: Vec<[u32; 2]>,
}

pub(super) struct Score {
    /// The mean squared relative error of the distances, at the best scale.
    stress: f64,
    pairs: f64,
    /// The length on the page of a path of length 1.
    pub scale: f64,
    crossings: f64,
}

impl Score {
    pub fn cost(&self) -> f64 {
        math::ln(self.stress + STRESS_DAMPING)
            + CROSSING_WORTH * math::ln(self.crossings + CROSSING_DAMPING)
    }

    /// The sum of squared errors that costs as much as one crossing.
    pub fn errors_per_crossing(&self) -> f64 {
        CROSSING_WORTH * self.pairs * (self.stress + STRESS_DAMPING)
            / (self.crossings + CROSSING_DAMPING)
    }
}

impl<'a> Scorer<'a> {
    pub fn new(network: &Network, distances: &'a [Vec<f32>]) -> Self {
        let edges = network.edges().map(|(from, link)| [from, link.to]);
        Self {
            distances,
            edges: edges.filter(|ends| network.masses[ends[1] as usize] >= 1.0).collect(),
        }
    }

    pub fn measure(&self, centres: &[Point]) -> Score {
        let (mut sum, mut squares, mut pairs) = (0.0, 0.0, 0.0);
        for (vertex, (own, row)) in centres.iter().zip(self.distances).enumerate() {
            for (other, &distance) in
                centres[..vertex].iter().zip(row).filter(|pair| pair.1.is_finite())
            {
                let ratio = own.distance_squared(*other).sqrt() / f64::from(distance);
                (sum, squares, pairs) = (sum + ratio, squares + ratio * ratio, pairs + 1.0);
            }
        }
        let (stress, scale) = if sum > 0.0 {
            (1.0 - sum * sum / (pairs * squares), squares / sum)
        } else {
            (0.0, 1.0)
        };
        Score { stress, pairs, scale, crossings: self.crossings(centres) as f64 }
    }

    /// A sweep from left to right, so that only edges that share some x are compared.
    fn crossings(&self, centres: &[Point]) -> usize {
        let lines = self.edges.iter().map(|ends| ends.map(|end| centres[end as usize]));
        let mut lines: Vec<(Rect, [Point; 2])> =
            lines.map(|line| (Rect::from_points(line[0], line[1]), line)).collect();
        lines.sort_by(|a, b| a.0.x0.total_cmp(&b.0.x0));
        let with_later = |(at, (bounds, line)): (usize, &(Rect, [Point; 2]))| {
            let later = lines[at + 1..].iter().take_while(|other| other.0.x0 < bounds.x1);
            later.filter(|other| cross(*line, other.1)).count()
        };
        lines.iter().enumerate().map(with_later).sum()
    }
}

/// Lines with an end in common do not cross.
#[inline]
pub(super) fn cross([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    ((b - a).cross(c - a) * (b - a).cross(d - a) < 0.0)
        & ((d - c).cross(a - c) * (d - c).cross(b - c) < 0.0)
}
