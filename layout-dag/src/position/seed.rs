//! A fast first answer, from which the simplex starts: rows fitted to their neighbours in turn.

use layout_core::parallel::{self, LIGHT};
use layout_core::{Lists, RowFitter, Spring};

use super::problem::{Problems, to_value};
use crate::layers::{Kind, LOWER, UPPER};

/// Sweeps down and up again.
const ROUNDS: usize = 3;
/// The weight of a vertex that nothing pulls.
const ADRIFT: f64 = 1e-6;
/// How hard a border pulls toward its fellow in the next row.
const BORDER_PULL: f64 = 64.0;
/// Links are weighed against their length plus this, so that least squares come near least distances.
const SOFTNESS: f64 = 20.0;

/// Values for a component. Those of clusters' sides may break limits, which [`repair`] mends.
pub(super) fn values(problems: &Problems, component: u32) -> Vec<i64> {
    let vertices = &problems.ordered.components[component];
    let mut sweeper = Sweeper::new(problems, component);
    let rows: Vec<&[u32]> = problems.rows(component).collect();
    for round in 0..ROUNDS {
        rows.iter()
            .for_each(|row| sweeper.fit(row, if round == 0 { &[LOWER] } else { &[UPPER, LOWER] }));
        rows.iter()
            .rev()
            .for_each(|row| sweeper.fit(row, if round == 0 { &[UPPER] } else { &[UPPER, LOWER] }));
    }
    let mut sums = vec![(0.0, 0.0); problems.origin(component) as usize + 1];
    for (&vertex, x) in vertices.iter().zip(&sweeper.xs) {
        let sum = &mut sums[problems.variable(vertex) as usize];
        *sum = (sum.0 + x, sum.1 + 1.0);
    }
    let mut values: Vec<i64> = sums
        .iter()
        .map(|&(sum, count): &(f64, f64)| (sum / count.max(1.0)).round() as i64)
        .collect();
    let left = problems.left_side(component) as usize;
    let (low, high) = values[..left]
        .iter()
        .fold((i64::MAX, i64::MIN), |(low, high), &value| (low.min(value), high.max(value)));
    let far = to_value(1e7);
    (values[left], values[left + 1]) = (low - far, high + far);
    values
}

struct Sweeper<'a> {
    problems: &'a Problems<'a>,
    xs: Vec<f64>,
    /// Each vertex's least distance from the one before.
    distances: Vec<f64>,
    /// By end, for each vertex: the index at the far end of each link, and its pull.
    neighbours: [Lists<(u32, f32)>; 2],
    items: Vec<(f64, f64, f64)>,
    fitter: RowFitter,
}

impl<'a> Sweeper<'a> {
    fn new(problems: &'a Problems, component: u32) -> Self {
        let (mut xs, mut distances) = (Vec::new(), Vec::new());
        for row in problems.rows(component) {
            let start = distances.len();
            distances.push(0.0);
            distances.extend(row.windows(2).map(|pair| problems.distance(pair[0], pair[1]) as f64));
            let mut x = -distances[start..].iter().sum::<f64>() / 2.0;
            xs.extend(distances[start..].iter().map(|distance| {
                x += distance;
                x
            }));
        }
        let Problems { ordered, indices, pulls, .. } = problems;
        let vertices = &ordered.components[component];
        let neighbours = |end: usize| {
            Lists::in_order(vertices.iter().map(|&vertex| {
                ordered.links_at[end][vertex].iter().map(move |&link| {
                    let other = ordered.layers.links[link as usize].ends[1 - end];
                    (indices[other as usize], pulls[link as usize])
                })
            }))
        };
        let neighbours =
            parallel::join(vertices.len() / LIGHT, || neighbours(UPPER), || neighbours(LOWER))
                .into();
        Self {
            problems,
            xs,
            distances,
            neighbours,
            items: Vec::new(),
            fitter: RowFitter::default(),
        }
    }

    /// Fits `row` to the far ends of the links of which its vertices are one of `ends`.
    fn fit(&mut self, row: &[u32], ends: &[usize]) {
        let Problems { input, ordered, indices, .. } = self.problems;
        let first = indices[row[0] as usize] as usize;
        let softness = to_value(SOFTNESS) as f64;
        self.items.clear();
        for (index, &vertex) in (first..).zip(row) {
            let x = self.xs[index];
            let (mut sum, mut weight) = (0.0, 0.0);
            let mut pull = |target: f64, pull: f64| {
                let pull = if ends.len() == 1 {
                    pull
                } else {
                    pull * softness / (softness + (target - x).abs())
                };
                (sum, weight) = (sum + pull * target, weight + pull);
            };
            let has_clusters = input.clusters.len() > 1;
            let own = has_clusters.then(|| &ordered.layers.vertices[vertex as usize]);
            let border = own.filter(|own| own.is_border()).map(|own| own.kind);
            for &end in ends {
                for &(other, weight) in &self.neighbours[end][index as u32] {
                    pull(self.xs[other as usize], weight.into());
                }
                // A border's fellows are two vertices before and after it.
                let fellow = (vertex as usize + 2).wrapping_sub(4 * end);
                if border.is_some()
                    && ordered.layers.vertices.get(fellow).map(|fellow| fellow.kind) == border
                {
                    pull(self.xs[indices[fellow] as usize], BORDER_PULL);
                }
            }
            if let Some(Some(centre)) =
                input.previous.as_ref().and_then(|previous| previous.centres.get(vertex as usize))
            {
                pull(to_value(centre.x) as f64, 1e4);
            }
            // A border that nothing holds leans on its contents.
            let lean = match border {
                Some(Kind::LeftBorder(_)) => to_value(1e3),
                Some(Kind::RightBorder(_)) => to_value(-1e3),
                _ => 0,
            };
            let (target, weight) =
                if weight > 0.0 { (sum / weight, weight) } else { (x + lean as f64, ADRIFT) };
            self.items.push((target, weight, self.distances[index]));
        }
        self.fitter.fit(self.items.iter().copied(), &mut self.xs[first..first + row.len()]);
    }
}

/// Meets the limits by pushing right, and by pushing left, and takes the mean of the two.
pub(super) fn repair(values: &mut [i64], springs: &[Spring]) {
    let limits = springs.iter().filter_map(Spring::limit);
    if limits
        .clone()
        .all(|(tail, head, length)| values[head as usize] - values[tail as usize] >= length)
    {
        return;
    }
    let onward =
        Lists::new(values.len(), limits.map(|(tail, head, length)| (tail, (head, length))));
    let mut waits = vec![0u32; values.len()];
    onward.items().iter().for_each(|&(head, _)| waits[head as usize] += 1);
    let mut order: Vec<u32> =
        (0..values.len() as u32).filter(|&value| waits[value as usize] == 0).collect();
    let mut pushed = values.to_vec();
    let mut next = 0;
    while let Some(&tail) = order.get(next) {
        next += 1;
        for &(head, length) in &onward[tail] {
            pushed[head as usize] = pushed[head as usize].max(pushed[tail as usize] + length);
            waits[head as usize] -= 1;
            if waits[head as usize] == 0 {
                order.push(head);
            }
        }
    }
    debug_assert_eq!(order.len(), values.len(), "sibling clusters keep one order in all rows");
    for &tail in order.iter().rev() {
        values[tail as usize] =
            onward[tail].iter().fold(values[tail as usize], |most, &(head, length)| {
                most.min(values[head as usize] - length)
            });
    }
    values.iter_mut().zip(pushed).for_each(|(value, pushed)| *value = (*value + pushed) >> 1);
}
