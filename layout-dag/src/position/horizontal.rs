//! Solves each connected component for x, in parallel, and sets the components side by side.

use layout_core::{Solver, Spring, parallel};

use super::centring::Centring;
use super::problem::{Problems, SMALL, to_points};
use super::seed;
use crate::input::{Input, NONE};
use crate::layers::Ordered;

/// The simplex stops after this many steps for each vertex.
const STEPS_PER_VERTEX: f64 = 300.0;
/// These further steps take a small graph to its optimum.
const LEAST_STEPS: f64 = 1e6;

pub(super) fn assign(input: &Input, ordered: &Ordered, effort: f64) -> Vec<f64> {
    let problems = Problems::new(input, ordered);
    let total = ordered.components.items().len();
    let steps_per_vertex = effort
        * input.rules.ns_limit.unwrap_or(1.0)
        * (STEPS_PER_VERTEX + LEAST_STEPS / total as f64);
    let solved = parallel::map_indices(ordered.components.len(), total, |_: &mut (), component| {
        solve(&problems, component as u32, steps_per_vertex)
    });

    let vertices = &ordered.layers.vertices;
    let mut values = vec![0; vertices.len()];
    let mut last_in_row = vec![NONE; ordered.rows.len()];
    for (own, component) in solved.iter().zip(0..) {
        let value = |vertex: u32| own[problems.variable(vertex) as usize];
        let shifts = problems.rows(component).filter_map(|row| {
            let before = last_in_row[vertices[row[0] as usize].row as usize];
            (before != NONE).then(|| {
                values[before as usize] + problems.distance(before, row[0]) - value(row[0])
            })
        });
        let shift = shifts.max().unwrap_or(-own[problems.left_side(component) as usize]);
        for &vertex in &ordered.components[component] {
            values[vertex as usize] = value(vertex) + shift;
            last_in_row[vertices[vertex as usize].row as usize] = vertex;
        }
    }
    let mut xs: Vec<f64> = values.into_iter().map(to_points).collect();
    if input.previous.is_none() {
        centre_tiers(ordered, &mut xs);
    }
    xs
}

/// Components that share no row with the rest, such as a title or a legend, are centred on it.
fn centre_tiers(ordered: &Ordered, xs: &mut [f64]) {
    let vertices = &ordered.layers.vertices;
    let mut starts_a_tier = vec![true; ordered.rows.len()];
    for component in ordered.components.iter() {
        let [first, last] = [component[0], component[component.len() - 1]]
            .map(|vertex| vertices[vertex as usize].row as usize);
        starts_a_tier[first + 1..=last].fill(false);
    }
    let rows: Vec<u32> = (0..ordered.rows.len() as u32).collect();
    for tier in rows.chunk_by(|_, &row| !starts_a_tier[row as usize]) {
        let members =
            || tier.iter().flat_map(|&row| &ordered.rows[row]).map(|&vertex| vertex as usize);
        let (left, right) = members().fold((f64::MAX, f64::MIN), |(left, right), vertex| {
            let extent = vertices[vertex].extent;
            (left.min(xs[vertex] - extent.x0), right.max(xs[vertex] + extent.x1))
        });
        members().for_each(|vertex| xs[vertex] -= left.midpoint(right));
    }
}

fn solve(problems: &Problems, component: u32, steps_per_vertex: f64) -> Vec<i64> {
    let size = problems.ordered.components[component].len();
    if size == 1 {
        return vec![0; 2];
    }
    let with_wishes = || {
        let mut springs = problems.springs(component);
        let awake = springs.len();
        let wishes = Centring::new(problems, component, &mut springs);
        (springs, awake, wishes)
    };
    let (mut values, (springs, awake, wishes)) =
        parallel::join(size, || seed::values(problems, component), with_wishes);
    seed::repair(&mut values, &springs[..awake]);
    let budget = (steps_per_vertex * size as f64) as u64;
    if size <= SMALL && problems.input.previous.is_none() {
        balance(problems, component, &springs[..awake], &mut values, budget);
    }
    let mut solver = Solver::new(&mut values, springs);
    solver.run(budget);
    wishes.wake(&mut solver);
    solver.run(budget / 3);
    wishes.straighten(&mut solver);
    solver.run(budget / 8);
    wishes.snap(&mut solver);
    solver.run(budget / 8);
    values
}

/// Of the positions that cost least, takes the mean of the leftmost and the rightmost. Costs are convex, so it is
/// one of them, and whatever is free to slide stands in the middle of its range.
fn balance(
    problems: &Problems,
    component: u32,
    springs: &[Spring],
    values: &mut [i64],
    budget: u64,
) {
    /// How much weaker the lean toward a side is than the weakest spring.
    const FAINTNESS: i64 = 256;
    let left = problems.left_side(component);
    let nodes = problems.ordered.components[component]
        .iter()
        .filter(|&&vertex| (vertex as usize) < problems.input.nodes.len());
    let lean = |values: &mut [i64], toward: &dyn Fn(u32) -> Spring| {
        let leans = nodes.clone().map(|&node| toward(problems.variable(node)));
        let all = springs.iter().map(|spring| spring.scaled(FAINTNESS)).chain(leans);
        Solver::new(values, all.collect()).run(budget);
    };
    lean(values, &|node| Spring::near(left, node, 0, 1));
    let leftmost = values.to_vec();
    lean(values, &|node| Spring::near(node, left + 1, 0, 1));
    values.iter_mut().zip(leftmost).for_each(|(value, other)| *value = (*value + other) >> 1);
}
