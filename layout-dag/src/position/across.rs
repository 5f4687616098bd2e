//! Solves each connected part for x, in parallel, and sets the parts side by side.

use super::centring::Wishes;
use super::problem::{Problems, to_points};
use super::seed;
use crate::kernel::Solver;
use crate::layers::Ordered;
use crate::parallel;
use crate::sketch::{NONE, Sketch};

/// The simplex stops after this many steps for each vertex.
const STEPS_PER_VERTEX: f64 = 300.0;
/// These further steps take a small graph to its optimum.
const LEAST_STEPS: f64 = 1e6;

pub(super) fn assign(sketch: &Sketch, ordered: &Ordered, effort: f64) -> Vec<f64> {
    let problems = Problems::new(sketch, ordered);
    let total = ordered.parts.items().len();
    let steps_per_vertex = effort
        * sketch.rules.ns_limit.unwrap_or(1.0)
        * (STEPS_PER_VERTEX + LEAST_STEPS / total as f64);
    let solved = parallel::map_indices(ordered.parts.len(), total, |_: &mut (), part| {
        solve(&problems, part as u32, steps_per_vertex)
    });

    let vertices = &ordered.layers.vertices;
    let mut values = vec![0; vertices.len()];
    let mut last_in_row = vec![NONE; ordered.rows.len()];
    for (own, part) in solved.iter().zip(0..) {
        let value = |vertex: u32| own[problems.variable(vertex) as usize];
        let shifts = problems.rows(part).filter_map(|row| {
            let before = last_in_row[vertices[row[0] as usize].row as usize];
            (before != NONE).then(|| {
                values[before as usize] + problems.distance(before, row[0]) - value(row[0])
            })
        });
        let shift = shifts.max().unwrap_or(-own[problems.left_side(part) as usize]);
        for &vertex in &ordered.parts[part] {
            values[vertex as usize] = value(vertex) + shift;
            last_in_row[vertices[vertex as usize].row as usize] = vertex;
        }
    }
    values.into_iter().map(to_points).collect()
}

fn solve(problems: &Problems, part: u32, steps_per_vertex: f64) -> Vec<i64> {
    let size = problems.ordered.parts[part].len();
    if size == 1 {
        return vec![0; 2];
    }
    let mut springs = problems.springs(part);
    let mut values = seed::values(problems, part, &springs);
    let wishes = Wishes::new(problems, part, &mut springs);
    let budget = (steps_per_vertex * size as f64) as u64;
    let mut solver = Solver::new(&mut values, springs);
    solver.run(budget);
    wishes.wake(&mut solver);
    solver.run(budget / 3);
    wishes.straighten(&mut solver);
    solver.run(budget / 8);
    values
}
