//! A local search that moves one node at a time, to save crossings and to get it off other nodes' edges.
//!
//! Each move is weighed against the stress that it adds, so a regular drawing stays regular. None makes nodes overlap.

use std::f64::consts::TAU;

use dot_model::free_rules::Overlap;
use dot_model::math;
use kurbo::{Line, Point, Rect, Vec2};
use layout_core::{Lists, SplitMix, cuts};

use super::problem::Problem;
use super::score::{Scorer, cross};
use crate::near::box_about;
use crate::{clusters, spacing};

const ROUNDS: usize = 6;
/// The places that a node tries in one round, and how far off they are at most, in edges.
const TRIES: usize = 16;
const REACH: f64 = 3.0;
/// What an edge through a node costs, and one that lacks all of its least length, in crossings.
const PIERCED: f64 = 0.9;
const CRAMPED: f64 = 4.0;
/// An edge this near to a node's box passes through it.
const CLEARANCE: f64 = 2.0;
/// The budget, in nodes and edges looked at: this, and so much for each pair of nodes.
const STEPS: f64 = 60_000.0;
const STEPS_PER_PAIR: f64 = 70.0;
const MOST_STEPS: f64 = 8e6;
/// With more edges for each node than this, crossings are everywhere, and no move would show.
const DENSEST: usize = 6;

struct Search<'a> {
    problem: &'a Problem<'a>,
    distances: &'a [Vec<f32>],
    edges: Vec<[u32; 2]>,
    /// For each node, its edges, as indices into the component's.
    touching: Lists<u32>,
    /// Half the size of each node, with its clearance.
    halves: Vec<Vec2>,
    /// Of the clusters. No node crosses their borders.
    boxes: Vec<Rect>,
    scale: f64,
    errors_per_crossing: f64,
    /// What lies where the moving node and its edges may come.
    near_nodes: Vec<(u32, Rect)>,
    near_lines: Vec<[Point; 2]>,
    steps: usize,
}

pub(super) fn improve(problem: &Problem, centres: &mut [Point], is_held: &[bool]) {
    let (component, shared) = (problem.component, problem.component.shared);
    let Some(distances) = problem.distances.as_deref() else { return };
    if centres.len() < 3
        || component.edges.len() > DENSEST * centres.len()
        || shared.rules.overlap == Overlap::Keep
    {
        return;
    }
    let boxes = clusters::separate(component, centres);
    let scorer = Scorer::new(&problem.network, distances);
    let score = scorer.measure(centres);
    let ends =
        component.edges.iter().zip(0..).flat_map(|((_, ends), index)| ends.map(|end| (end, index)));
    let half = |&node: &u32| {
        shared.graph.nodes()[node as usize].size().to_vec2() / 2.0 + Vec2::splat(CLEARANCE)
    };
    let mut search = Search {
        problem,
        distances,
        edges: scorer.edges,
        boxes,
        touching: Lists::new(centres.len(), ends),
        halves: component.nodes.iter().map(half).collect(),
        scale: score.scale,
        errors_per_crossing: score.errors_per_crossing(),
        near_nodes: Vec::new(),
        near_lines: Vec::new(),
        steps: 0,
    };
    let budget = (shared.effort
        * (STEPS + STEPS_PER_PAIR * centres.len().pow(2) as f64).min(MOST_STEPS))
        as usize;
    let mut rng = SplitMix::new(0);
    // A node with few edges is the cheapest to move, and the likeliest to gain.
    let mut order: Vec<u32> = (0..centres.len() as u32)
        .filter(|&vertex| {
            !is_held[vertex as usize] && component.rules_of(vertex as usize).stands_for.is_none()
        })
        .collect();
    order.sort_by_key(|&vertex| search.touching[vertex].len());
    for _ in 0..(ROUNDS as f64 * shared.effort.max(1.0)) as usize {
        order.retain(|&vertex| {
            search.steps < budget && search.try_moving(vertex, centres, &mut rng)
        });
    }
}

impl Search<'_> {
    /// Says whether the node was in any trouble.
    fn try_moving(&mut self, vertex: u32, centres: &mut [Point], rng: &mut SplitMix) -> bool {
        let (home, reach) = (centres[vertex as usize], REACH * self.scale);
        self.gather(vertex, centres, reach);
        let trouble = self.trouble(vertex, home, centres, f64::INFINITY);
        if trouble == 0.0 {
            return false;
        }
        let mut best = (trouble + self.stress(vertex, home, centres), home);
        for _ in 0..TRIES {
            let away = math::unit(TAU * f64::from(rng.fraction()))
                * reach
                * f64::from(rng.fraction()).powi(2);
            let at = home + away;
            if self.is_free(vertex, at, centres)
                && clusters::admit(self.problem.component, &self.boxes, vertex as usize, at)
            {
                let stress = self.stress(vertex, at, centres);
                let cost = stress + self.trouble(vertex, at, centres, best.0 - stress);
                best = if cost < best.0 { (cost, at) } else { best };
            }
        }
        centres[vertex as usize] = best.1;
        true
    }

    fn neighbours(&self, vertex: u32) -> impl Iterator<Item = u32> {
        self.problem
            .network
            .neighbours(vertex)
            .filter(|&other| (other as usize) < self.halves.len())
    }

    fn gather(&mut self, vertex: u32, centres: &[Point], reach: f64) {
        let far = self.problem.component.halves[vertex as usize] + Vec2::splat(reach);
        let own = box_about(centres[vertex as usize], far);
        let area =
            self.neighbours(vertex).fold(own, |area, other| area.union_pt(centres[other as usize]));
        let boxes =
            centres.iter().zip(&self.halves).map(|(&centre, &half)| box_about(centre, half));
        self.near_nodes.clear();
        self.near_nodes.extend(
            (0..).zip(boxes).filter(|&(other, bounds)| other != vertex && bounds.overlaps(area)),
        );
        let lines = self
            .edges
            .iter()
            .filter(|ends| !ends.contains(&vertex))
            .map(|ends| [centres[ends[0] as usize], centres[ends[1] as usize]]);
        self.near_lines.clear();
        self.near_lines
            .extend(lines.filter(|line| Rect::from_points(line[0], line[1]).overlaps(area)));
        self.steps += centres.len() + self.edges.len();
    }

    fn is_free(&self, vertex: u32, at: Point, centres: &[Point]) -> bool {
        let halves = &self.problem.component.halves;
        self.near_nodes.iter().all(|&(other, _)| {
            let (apart, least) =
                (centres[other as usize] - at, halves[other as usize] + halves[vertex as usize]);
            apart.x.abs() >= least.x || apart.y.abs() >= least.y
        })
    }

    /// In crossings.
    fn stress(&mut self, vertex: u32, at: Point, centres: &[Point]) -> f64 {
        self.steps += centres.len();
        let pairs = centres
            .iter()
            .zip(&self.distances[vertex as usize])
            .filter(|(_, distance)| **distance > 0.0);
        let error = |(other, &distance): (&Point, &f32)| {
            at.distance_squared(*other).sqrt() / (self.scale * f64::from(distance)) - 1.0
        };
        pairs.map(|pair| error(pair).powi(2)).sum::<f64>() / self.errors_per_crossing
    }

    /// The crossings and the like of the node and its edges. It may stop counting at `enough`.
    fn trouble(&mut self, vertex: u32, at: Point, centres: &[Point], enough: f64) -> f64 {
        let component = self.problem.component;
        let mut sum = 0.0;
        for &index in &self.touching[vertex] {
            let entry @ (_, [tail, head]) = component.edges[index as usize];
            let along = centres[(tail + head - vertex) as usize] - at;
            sum += CRAMPED
                * (0.95 - along.length() / spacing::least_length(component, entry, along)).max(0.0);
        }
        let own = box_about(at, self.halves[vertex as usize]);
        sum += PIERCED
            * self.near_lines.iter().filter(|line| cuts(Line::new(line[0], line[1]), own)).count()
                as f64;
        let mut steps = self.near_lines.len();
        for other in self.neighbours(vertex) {
            if sum >= enough {
                break;
            }
            let line = [at, centres[other as usize]];
            let pierced = self.near_nodes.iter().filter(|&&(node, bounds)| {
                node != other && cuts(Line::new(line[0], line[1]), bounds)
            });
            sum += PIERCED * pierced.count() as f64
                + self.near_lines.iter().filter(|&&near| cross(line, near)).count() as f64;
            steps += self.near_nodes.len() + self.near_lines.len();
        }
        self.steps += steps;
        sum
    }
}
