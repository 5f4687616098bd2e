//! The place of an edge's label beside its route.

use kurbo::{Point, Rect, Size};

use super::costs::*;
use super::obstacles::{Kind, Obstacle};
use super::price::Task;
use super::route::{Axis, HAIR, Run, gap, manhattan};

/// The cost of a label that is a whole length from the middle of its edge.
const OFF_MIDDLE: f64 = 24.0;
/// Labels stand right of an upright run and above a level one, if all else is equal.
const OTHER_SIDE: f64 = 3.0;
const ON_BORDER: f64 = 70.0;
const BY_NODE: f64 = 6.0;
/// The cost of each point by which a label widens the drawing, or overhangs its run.
const OFF_PAGE: f64 = 0.8;
const OVERHANG: f64 = 1.0;
/// Places along a run are tried this far apart, or further to keep to `MOST_STEPS` each way.
const STRIDE: f64 = 7.0;
const MOST_STEPS: f64 = 7.0;

impl Task<'_> {
    /// The best place for a label of `size` beside `line`, if one costs less than `bound`.
    pub fn place_label(&self, line: &[Point], size: Size, mut bound: f64) -> Option<(Rect, f64)> {
        let half = (size.to_vec2() / 2.0).to_point();
        let mut best = None;
        let mut near: Vec<Obstacle> = Vec::new();
        for run in runs(line) {
            let (along, across) = (run.axis.of(half), run.axis.other().of(half));
            let slack = (run.length() / 2.0 - along / 2.0 - LABEL_GAP).max(0.0);
            let stride = STRIDE.max(slack / MOST_STEPS);
            let steps = (slack / stride) as i32;
            for side in [1.0, -1.0] {
                let place = |step: i32| {
                    let middle = (run.from + run.to) / 2.0 + f64::from(step) * stride;
                    let centre = run.axis.point(middle, run.across + side * (across + LABEL_GAP));
                    Rect::from_center_size(centre, size)
                };
                let strip = place(-steps).union(place(steps));
                near.clear();
                near.extend(
                    self.obstacles.iter().filter(|other| gap(other.bounds, strip) < EDGE_GAP),
                );
                for step in (0..=2 * steps).map(|n| if n % 2 == 0 { n / 2 } else { -(n + 1) / 2 }) {
                    let label = place(step);
                    let mut cost = covering(&near, label);
                    if cost < bound {
                        cost += self.standing(line, label);
                    }
                    if cost < bound {
                        (best, bound) = (Some((label, cost)), cost);
                    }
                }
            }
        }
        best
    }

    pub fn label_price(&self, line: &[Point], label: Rect) -> f64 {
        covering(&self.obstacles, label) + self.standing(line, label)
    }

    /// The cost of how a label stands to its own edge and to the page.
    fn standing(&self, line: &[Point], label: Rect) -> f64 {
        let centre = label.center();
        let (mut length, mut nearest, mut best) = (0.0, f64::INFINITY, (f64::INFINITY, 0.0));
        for run in runs(line) {
            let distance = gap(run.bounds(), label);
            nearest = nearest.min(distance);
            let ([low, high], [from, to]) = (run.axis.span(run.bounds()), run.axis.span(label));
            let overhang = ((to - from).min(high - low) - (to.min(high) - from.max(low))).max(0.0);
            let is_usual = (run.axis.other().of(centre) > run.across) == (run.axis == Axis::Y);
            let cost = STRAY_LABEL * (distance - LABEL_GAP - HAIR).max(0.0) / LABEL_CLEARANCE
                + OVERHANG * overhang
                + if is_usual { 0.0 } else { OTHER_SIDE };
            if cost < best.0 {
                best = (cost, length + (run.axis.of(centre).clamp(low, high) - run.from).abs());
            }
            length += run.length();
        }
        let grown = self.page.union(label);
        let growth =
            manhattan(grown.size().to_vec2().to_point(), self.page.size().to_vec2().to_point());
        let arrows = [(0, 1), (line.len() - 1, line.len() - 2)].into_iter().zip(&self.ends);
        let mut arrows = arrows
            .filter_map(|((tip, next), end)| end.arrow_box(Run::between(line[tip], line[next])));
        best.0
            + OFF_MIDDLE * (best.1 / length.max(1.0) - 0.5).abs()
            + OFF_PAGE * growth
            + if arrows.any(|arrow| gap(arrow, label) < 0.0) { BY_NODE } else { 0.0 }
            + if nearest < 1.0 { STRUCK_LABEL } else { 0.0 }
    }
}

fn runs(line: &[Point]) -> impl Iterator<Item = Run> {
    line.windows(2).map(|leg| Run::between(leg[0], leg[1]))
}

/// The cost of what a label covers, or stands too near to.
pub fn covering(obstacles: &[Obstacle], label: Rect) -> f64 {
    let costs = obstacles.iter().map(|other| {
        let distance = gap(other.bounds, label);
        match other.kind {
            _ if distance >= LABEL_CLEARANCE - HAIR => 0.0,
            Kind::Label if distance < 0.0 && other.firmness < 1.0 => other.firmness * STRUCK_LABEL,
            Kind::Node | Kind::Own | Kind::Label if distance < -HAIR => FORBIDDEN,
            Kind::Title if distance < 0.0 => STRUCK_LABEL,
            Kind::Node | Kind::Own | Kind::Label | Kind::Title => {
                BY_NODE * (1.0 - distance / LABEL_CLEARANCE)
            }
            Kind::Run(..) | Kind::Mate(_) if distance < 1.0 => other.firmness * STRUCK_LABEL,
            Kind::Run(..) | Kind::Mate(_) => other.firmness * STRAY_LABEL,
            Kind::Arrow if distance < 0.0 => other.firmness * STRUCK_ARROW,
            Kind::Border(_) | Kind::Foreign if distance < 0.0 => ON_BORDER,
            _ => 0.0,
        }
    });
    costs.sum()
}
