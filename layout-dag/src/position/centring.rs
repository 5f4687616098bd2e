//! Choosing the most even of the positions that cost the same.
//!
//! Least total distance is as content with a parent over one of its two children as between them.
//! Once the distances are known, weak springs are woken that pull such things to the middle.

use layout_core::{Solver, Spring};

use super::problem::{Problems, SMALL, to_points, to_value};
use crate::layers::{Kind, LOWER, Link, UPPER, is_ortho};

/// A quarter of an edge: enough to break a tie, and too little to lengthen the edges.
const WISH_WEIGHT: i64 = 4;
/// An edge whose ends are less than this apart in x looks as if it were meant to be upright.
const ASKEW: f64 = 13.0;
/// To set such an edge upright is worth slanting two others a little more.
const SNAP_WEIGHT: i64 = 36;

/// A wish that `middle` stand midway between two values, each with an offset.
struct Between {
    middle: u32,
    sides: [(u32, f64); 2],
    /// How far it stands aside for each unit between the two: a label keeps clear of its slanting edge.
    aside: f64,
}

/// A wish that a cluster leave as much room to the left of its contents as to the right.
struct Around {
    left: u32,
    /// For each row, the first and last values inside, and their least distances from the sides.
    rows: Vec<[(u32, i64); 2]>,
}

pub(super) struct Centring {
    first_spring: usize,
    between: Vec<Between>,
    around: Vec<Around>,
    /// For each edge between neighbouring ranks: its upper and lower value, and their difference if it is upright.
    rungs: Vec<(u32, u32, i64)>,
}

impl Centring {
    /// Adds the dormant springs.
    pub fn new(problems: &Problems, component: u32, springs: &mut Vec<Spring>) -> Self {
        let (input, layers) = (problems.input, &problems.ordered.layers);
        let mut wishes = Self {
            first_spring: springs.len(),
            between: Vec::new(),
            around: Vec::new(),
            rungs: Vec::new(),
        };
        let vertices = &problems.ordered.components[component];
        let mut left_borders = Vec::new();
        for (index, &vertex) in vertices.iter().enumerate() {
            match layers.vertices[vertex as usize].kind {
                Kind::Node => wishes.between.extend(
                    [UPPER, LOWER]
                        .into_iter()
                        .filter_map(|end| between_medians(problems, vertex, end)),
                ),
                Kind::Label(_) if !is_ortho(input) => {
                    wishes.between.push(along_edge(problems, vertex))
                }
                Kind::Spacer { edge, .. } => {
                    let mut ends = input.edges[edge as usize].nodes;
                    ends.sort_by_key(|&node| problems.indices[node as usize]);
                    let sides = [(ends[0], 1.0), (ends[1], -1.0)].map(|(node, inward)| {
                        (problems.variable(node), inward * input.nodes[node as usize].half.x)
                    });
                    wishes.between.push(Between {
                        middle: problems.variable(vertex),
                        sides,
                        aside: 0.0,
                    });
                }
                Kind::LeftBorder(_) => left_borders.push(index),
                Kind::RightBorder(cluster) => {
                    let opening = left_borders.pop().expect("borders nest");
                    if opening + 1 < index
                        && input.clusters[cluster as usize].least_size.width > 0.0
                    {
                        let (open, first, last) =
                            (vertices[opening], vertices[opening + 1], vertices[index - 1]);
                        let row = [
                            (problems.variable(first), problems.distance(open, first)),
                            (problems.variable(last), problems.distance(last, vertex)),
                        ];
                        wishes
                            .around
                            .push(Around { left: problems.variable(open), rows: vec![row] });
                    }
                }
                _ => {}
            }
        }
        wishes.around.sort_by_key(|around| around.left);
        wishes.around.dedup_by(|next, kept| {
            let is_same = next.left == kept.left;
            if is_same {
                kept.rows.append(&mut next.rows);
            }
            is_same
        });
        springs.extend(
            wishes.between.iter().map(|wish| Spring::dormant(wish.sides[0].0, wish.middle)),
        );
        springs
            .extend(wishes.around.iter().map(|wish| Spring::dormant(wish.left, wish.rows[0][0].0)));
        springs.extend(
            wishes.between.iter().map(|wish| Spring::dormant(wish.sides[0].0, wish.middle)),
        );
        if vertices.len() <= SMALL {
            let nodes = vertices.iter().filter(|&&vertex| (vertex as usize) < input.nodes.len());
            for &link in nodes.flat_map(|&node| &problems.ordered.links_at[UPPER][node]) {
                let (first, last) = (&layers.links[link as usize], onward(problems, link, UPPER));
                if first.is_visible && layers.vertices[last.ends[LOWER] as usize].kind == Kind::Node
                {
                    let [upper, lower] =
                        [first.ends[UPPER], last.ends[LOWER]].map(|node| problems.variable(node));
                    wishes.rungs.push((
                        upper,
                        lower,
                        to_value(first.offsets[UPPER] - last.offsets[LOWER]),
                    ));
                    springs.push(Spring::dormant(upper, lower));
                }
            }
        }
        wishes
    }

    /// A node that got only a little way toward the middle would make its edge look askew, so it goes back.
    pub fn straighten(&self, solver: &mut Solver) {
        let mut woken = Vec::new();
        let first_spring = self.first_spring + self.between.len() + self.around.len();
        for (spring, Between { middle, sides, aside }) in (first_spring..).zip(&self.between) {
            let from = solver.values()[sides[0].0 as usize];
            let [first, second] = sides
                .map(|(side, offset)| solver.values()[side as usize] + to_value(offset) - from);
            let at = solver.values()[*middle as usize] - from;
            let nearer = if (at - first).abs() < (at - second).abs() { first } else { second };
            if *aside == 0.0
                && (1..to_value(ASKEW).min((second - first).abs() / 3))
                    .contains(&(at - nearer).abs())
            {
                woken.push((spring, nearer));
            }
        }
        solver.wake(&woken, 2 * WISH_WEIGHT);
    }

    /// Pulls upright the short edges that are nearly so, and holds those that are.
    pub fn snap(&self, solver: &mut Solver) {
        let first_spring = self.first_spring + 2 * self.between.len() + self.around.len();
        let values = solver.values();
        let near =
            (first_spring..).zip(&self.rungs).filter_map(|(spring, &(upper, lower, length))| {
                ((values[lower as usize] - values[upper as usize] - length).abs() < to_value(ASKEW))
                    .then_some((spring, length))
            });
        solver.wake(&near.collect::<Vec<_>>(), SNAP_WEIGHT);
    }

    pub fn wake(&self, solver: &mut Solver) {
        let values = solver.values();
        let value = |variable: u32| values[variable as usize];
        let between =
            self.between.iter().map(|Between { sides: [first, second], aside, .. }| {
                let apart = to_points(value(second.0) - value(first.0)) + second.1 - first.1;
                to_value(first.1 + apart / 2.0 + aside * apart.abs())
            });
        let around = self.around.iter().map(|Around { left, rows }| {
            let before = rows
                .iter()
                .map(|[(first, least), _]| value(*first) - value(*left) - least)
                .min()
                .unwrap_or(0);
            let after = rows
                .iter()
                .map(|[_, (last, least)]| value(left + 1) - value(*last) - least)
                .min()
                .unwrap_or(0);
            value(rows[0][0].0) - value(*left) + (after - before) / 2
        });
        let woken: Vec<_> = (self.first_spring..).zip(between.chain(around)).collect();
        solver.wake(&woken, WISH_WEIGHT);
    }
}

/// The link by which the edge that leaves `end` of `link` reaches the next rank.
fn onward<'a>(problems: &Problems<'a>, link: u32, end: usize) -> &'a Link {
    let layers = &problems.ordered.layers;
    let next = layers.links[link as usize].ends[1 - end];
    let is_rank = layers.is_rank[layers.vertices[next as usize].row as usize];
    &layers.links[if is_rank { link } else { problems.ordered.links_at[end][next][0] } as usize]
}

/// The two links of a fan that have half of its weight on each side of them, if there are such.
fn between_medians(problems: &Problems, node: u32, end: usize) -> Option<Between> {
    let links = &problems.ordered.layers.links;
    let fan = &problems.ordered.links_at[end][node];
    let half = fan.iter().map(|&link| links[link as usize].weight).sum::<f32>() / 2.0;
    let mut so_far = 0.0;
    let pair = fan.windows(2).find(|pair| {
        so_far += links[pair[0] as usize].weight;
        so_far == half
    })?;
    let sides = [pair[0], pair[1]].map(|link| {
        let (first, last) = (&links[link as usize], onward(problems, link, end));
        (problems.variable(last.ends[1 - end]), last.offsets[1 - end] - first.offsets[end])
    });
    Some(Between { middle: problems.variable(node), sides, aside: 0.0 })
}

fn along_edge(problems: &Problems, label: u32) -> Between {
    let layers = &problems.ordered.layers;
    let links = [UPPER, LOWER]
        .map(|end| &layers.links[problems.ordered.links_at[1 - end][label][0] as usize]);
    let ends = [UPPER, LOWER].map(|end| links[end].ends[end]);
    let extent = layers.vertices[label as usize].extent;
    let reach = |vertex: u32| layers.vertices[vertex as usize].extent.y0.min(20.0);
    let drop = problems.input.rules.rank_sep + extent.y_value() + reach(ends[0]) + reach(ends[1]);
    Between {
        middle: problems.variable(label),
        sides: [UPPER, LOWER].map(|end| (problems.variable(ends[end]), links[end].offsets[end])),
        aside: (extent.x1 - extent.x0).signum() * extent.y0 / drop.max(1.0),
    }
}
