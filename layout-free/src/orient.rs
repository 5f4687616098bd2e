//! Turning a drawing that could lie any way.

use std::f64::consts::{FRAC_PI_2, PI};

use dot_model::math;
use kurbo::{Affine, Point, Vec2};

use crate::component::Component;

/// A drawing is judged by the room that it takes on a page of this width over height.
const PAGE: f64 = 1.5;
/// The angles that are tried in half a turn, and then again between the neighbours of the best.
const ANGLES: i32 = 12;

fn transform(centres: &mut [Point], by: Affine) {
    centres.iter_mut().for_each(|centre| *centre = by * *centre);
}

/// Obeys `normalize`, and says whether the graph has it.
pub(crate) fn as_asked(component: &Component, centres: &mut [Point]) -> bool {
    let asked = component.shared.rules.first_edge_angle.zip(component.edges.first());
    if let Some((angle, &(_, [tail, head]))) = asked {
        transform(
            centres,
            math::rotation(angle - math::angle(centres[head as usize] - centres[tail as usize])),
        );
    }
    asked.is_some()
}

/// Turns it to take a small, wide box, with its edges pointing mostly right and down.
pub(crate) fn to_fit_the_page(component: &Component, centres: &mut [Point]) {
    let mean_half =
        component.halves.iter().fold(Vec2::ZERO, |sum, &half| sum + half) / centres.len() as f64;
    let extent = |along: Vec2| {
        let (low, high) = centres
            .iter()
            .map(|centre| centre.to_vec2().dot(along))
            .fold((f64::MAX, f64::MIN), |(low, high), at| (low.min(at), high.max(at)));
        high - low
    };
    let cost = |angle: f64| {
        let (across, down) = (
            extent(math::unit(angle)) + 2.0 * mean_half.x,
            extent(math::unit(angle + FRAC_PI_2)) + 2.0 * mean_half.y,
        );
        (across * down * across.max(PAGE * down).sqrt(), angle)
    };
    let best_near = |middle: f64, step: f64| {
        let costs = (-ANGLES / 2..=ANGLES / 2).map(|count| cost(middle + step * f64::from(count)));
        costs.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(middle, |best| best.1)
    };
    let step = PI / f64::from(ANGLES);
    let angle = [1.0, 1.0 / 6.0, 1.0 / 72.0]
        .into_iter()
        .fold(0.0, |angle, share| best_near(angle, step * share));
    transform(centres, math::rotation(-angle));
    let flow = component.edges.iter().fold(Vec2::ZERO, |sum, &(_, [tail, head])| {
        sum + (centres[head as usize] - centres[tail as usize])
    });
    transform(
        centres,
        Affine::scale_non_uniform(1.0_f64.copysign(flow.x), 1.0_f64.copysign(flow.y)),
    );
}

/// Turns, mirrors and shifts it to lie nearest to `old` (Procrustes).
pub(crate) fn to_match(centres: &mut [Point], old: &[Option<Point>]) {
    let pairs: Vec<[Vec2; 2]> = centres
        .iter()
        .zip(old)
        .filter_map(|(new, old)| Some([new.to_vec2(), (*old)?.to_vec2()]))
        .collect();
    let mean = |side: usize| {
        pairs.iter().fold(Vec2::ZERO, |sum, pair| sum + pair[side]) / pairs.len().max(1) as f64
    };
    let (from, to) = (mean(0), mean(1));
    let fit = |mirror: Affine| {
        let turn = pairs.iter().fold(Vec2::ZERO, |sum, &[new, old]| {
            let new = (mirror * (new - from).to_point()).to_vec2();
            sum + Vec2::new(new.dot(old - to), new.cross(old - to))
        });
        (turn.length(), math::rotation(math::angle(turn)) * mirror)
    };
    let (plain, mirrored) = (fit(Affine::IDENTITY), fit(Affine::FLIP_Y));
    let turn = if mirrored.0 > plain.0 { mirrored.1 } else { plain.1 };
    transform(centres, Affine::translate(to) * turn * Affine::translate(-from));
}
