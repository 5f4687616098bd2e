//! Removing the overlap of boxes.
//!
//! Each two that overlap push each other apart along the line between their centres, round after round, which keeps
//! the shape of the drawing and leaves what is clear alone. A box that still overlaps at the end goes to the nearest
//! free place, so that the result is certain.

use dot_model::math;
use kurbo::{Point, Rect, Vec2};
use layout_core::SpatialIndex;

use crate::near::{box_about, near_pairs};

const ROUNDS: usize = 40;
/// Each list of near pairs serves this many pushes. Boxes are near within this many times their size.
const PUSHES_PER_ROUND: usize = 4;
const NEAR: f64 = 1.25;
/// A push goes this many times as far as it must, which spreads a crowd much sooner.
const OVERSHOOT: f64 = 1.5;
/// Boxes that are this share of the way apart are clear. Pushing only ever comes near the whole.
const CLEAR: f64 = 0.9999;
/// In points: boxes that overlap by twice this only touch.
const TOUCHING: f64 = 0.02;
/// The angle between successive seeds of a sunflower, which spreads points evenly.
const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;
/// After this many places, the search for a free one moves outward ever faster.
const NEAR_PLACES: u32 = 120;

pub(crate) struct Bodies<'a> {
    pub centres: &'a mut [Point],
    pub halves: &'a [Vec2],
    /// These stay, even where they overlap each other.
    pub is_pinned: &'a [bool],
}

/// How many times `direction` goes from the centre of a box to its border.
#[inline]
pub(crate) fn reach(half: Vec2, direction: Vec2) -> f64 {
    (half.x / direction.x.abs()).min(half.y / direction.y.abs())
}

impl Bodies<'_> {
    /// Each of `struts` is two bodies, and a distance to which they are pushed apart as well.
    pub fn separate(&mut self, struts: &[([u32; 2], f64)]) {
        let mut pairs = Vec::new();
        for round in 0..ROUNDS {
            let mut has_moved = false;
            near_pairs(self.centres, self.halves, NEAR, &mut pairs);
            for _ in 0..PUSHES_PER_ROUND {
                for &(ends, least) in struts.iter().filter(|_| round < ROUNDS / 2) {
                    has_moved |= self.push(ends, |apart| least / apart.length(), 1.0, 0.98);
                }
                for &[a, b] in &pairs {
                    let least = self.halves[a as usize] + self.halves[b as usize];
                    has_moved |= self.push([a, b], |apart| reach(least, apart), OVERSHOOT, CLEAR);
                }
                if !has_moved {
                    return self.settle();
                }
            }
        }
        self.settle();
    }

    /// Multiplies the distance between two bodies by their `lack`, unless they have `enough` of it.
    #[inline]
    fn push(&mut self, ends: [u32; 2], lack: impl Fn(Vec2) -> f64, gain: f64, enough: f64) -> bool {
        let [a, b] = [ends[0] as usize, ends[1] as usize];
        let mut apart = self.centres[b] - self.centres[a];
        if apart.length_squared() < 1e-6 {
            apart = math::unit(GOLDEN_ANGLE * (a + 2 * b) as f64) * 1e-3;
        }
        let lack = lack(apart);
        if lack * enough <= 1.0 || lack.is_nan() || (self.is_pinned[a] && self.is_pinned[b]) {
            return false;
        }
        let area = |body: usize| self.halves[body].x * self.halves[body].y + 1e-9;
        let share = match (self.is_pinned[a], self.is_pinned[b]) {
            (false, false) => area(b) / (area(a) + area(b)),
            (_, is_b_pinned) => f64::from(u8::from(is_b_pinned)),
        };
        // A deep overlap needs no overshoot, and would be thrown far by it.
        let by = apart * ((lack - 1.0) + ((gain - 1.0) * (lack - 1.0) + 0.01).min(0.1 * lack));
        self.centres[a] -= by * share;
        self.centres[b] += by * (1.0 - share);
        true
    }

    fn bounds(&self, body: usize, at: Point) -> Rect {
        box_about(at, self.halves[body])
    }

    /// Moves one of each two bodies that still overlap to the nearest free place on a spiral.
    fn settle(&mut self) {
        let (mut pairs, mut is_loose) = (Vec::new(), vec![false; self.centres.len()]);
        let cores: Vec<Vec2> =
            self.halves.iter().map(|&half| half - Vec2::splat(TOUCHING)).collect();
        let crowded = near_pairs(self.centres, &cores, 1.0, &mut pairs);
        for [a, b] in pairs.into_iter().map(|pair| pair.map(|body| body as usize)) {
            let is_a_firmer = self.is_pinned[a]
                || (!self.is_pinned[b] && self.halves[a].length() >= self.halves[b].length());
            let loose = if is_a_firmer { b } else { a };
            is_loose[loose] |= !is_loose[a + b - loose];
        }
        crowded.into_iter().for_each(|body| is_loose[body as usize] = true);
        let (loose, firm): (Vec<usize>, Vec<usize>) =
            (0..is_loose.len()).partition(|&body| is_loose[body] && !self.is_pinned[body]);
        if loose.is_empty() {
            return;
        }
        let mut taken: SpatialIndex<usize> =
            firm.into_iter().map(|body| (body, self.bounds(body, self.centres[body]))).collect();
        for body in loose {
            let (home, step) = (self.centres[body], self.halves[body].length().max(1.0) / 3.0);
            let places = (0..).map(|count: u32| {
                let radius = step
                    * f64::from(count).sqrt()
                    * 1.03_f64.powi(count.saturating_sub(NEAR_PLACES) as i32);
                home + math::unit(GOLDEN_ANGLE * (f64::from(count) + body as f64)) * radius
            });
            let mut places = places.take_while(|place| place.is_finite());
            self.centres[body] = places
                .find(|&at| taken.near(self.bounds(body, at)).next().is_none())
                .unwrap_or(home);
            taken.insert(body, self.bounds(body, self.centres[body]));
        }
    }
}

/// The least factor on the centres at which no boxes overlap, if any do.
pub(crate) fn parting_scale(centres: &[Point], halves: &[Vec2]) -> f64 {
    scale_among_near(centres, halves, 1.0)
}

/// The same for boxes that are clear of each other, so it is at most 1.
pub(crate) fn tightest_scale(centres: &[Point], halves: &[Vec2]) -> f64 {
    const MOST_SHRINKING: f64 = 3.0;
    scale_among_near(centres, halves, MOST_SHRINKING).clamp(1.0 / MOST_SHRINKING, 1.0)
}

fn scale_among_near(centres: &[Point], halves: &[Vec2], growth: f64) -> f64 {
    let mut pairs = Vec::new();
    if !near_pairs(centres, halves, growth, &mut pairs).is_empty() && growth > 1.0 {
        return 1.0;
    }
    let lack = |&[a, b]: &[u32; 2]| {
        reach(halves[a as usize] + halves[b as usize], centres[a as usize] - centres[b as usize])
    };
    pairs.iter().map(lack).filter(|lack| lack.is_finite()).fold(0.0, f64::max)
}
