//! Keeping each edge's label beside its edge, and nearer to it than to any other.

use kurbo::{Line, Point, Rect, Vec2};

use super::Draft;
use super::body::{Body, nearest_on, sides};
use super::ink::Ink;
use super::polyline::Polyline;
use crate::{corners, cuts};

/// From a label's text to its edge: as placed, and at most.
const GAP: f64 = 4.0;
const WIDEST_GAP: f64 = 6.0;
/// From this far it no longer seems to belong to the edge.
const FAR: f64 = 10.0;
/// Another edge is further off by at least this, and better by this.
const LEAD: f64 = 4.0;
const WIDE_LEAD: f64 = 10.0;
/// The distance between the places that are tried along an edge, and how many are tried each way.
const STEP: f64 = 7.0;
const STEPS: i32 = 16;
/// A label keeps this far from the ends of its edge, where the arrows are.
const END_ROOM: f64 = 12.0;

/// Costs, where moving a label by one point costs 1.
const STRUCK: f64 = 1500.0;
const LOST: f64 = 1200.0;
const AMBIGUOUS: f64 = 500.0;
const ON_A_BORDER: f64 = 150.0;
const OTHER_SIDE: f64 = 150.0;
/// For each point by which a wish for room is not met.
const CRAMPED: f64 = 4.0;
/// The room that a label would like from nodes and from other labels.
const ROOM: f64 = 8.0;
/// The same from the middle of an arrow.
const ARROW_ROOM: f64 = 7.0;
/// An edge changes its shape only if its label then costs less than this.
const TOLERABLE: f64 = 150.0;

/// What is near the label of one edge.
struct Surroundings<'a> {
    /// The label's box, and the part of it that shows, relative to its centre.
    whole: Rect,
    ink: &'a Ink,
    /// The middles of its edge's arrows.
    arrows: Vec<Point>,
    own: &'a Polyline,
    solids: Vec<Rect>,
    titles: Vec<Rect>,
    lines: Vec<&'a Polyline>,
    borders: Vec<Rect>,
}

impl Draft<'_> {
    /// Moves an edge's label to beside `line`, and says whether it found a good place there.
    pub(super) fn take_label_along(&mut self, edge: usize, line: &Polyline) -> bool {
        let Some(label) = self.label_box(edge) else { return true };
        let (cost, centre) = self.best_place(edge, line, label);
        if cost < TOLERABLE {
            self.layout.edges[edge].label = Some(centre);
        }
        cost < TOLERABLE
    }

    /// Whether `line` would run through the edge's own label.
    pub(super) fn strikes_label(&self, edge: usize, line: &Polyline) -> bool {
        self.layout.edges[edge]
            .label
            .is_some_and(|centre| self.inks[edge].distance(centre, line, 1.0) < 1.0)
    }

    /// One label may make room for another, so each gets two turns.
    pub(super) fn settle_labels(&mut self) {
        let mut pending: Vec<usize> =
            (0..self.lines.len()).filter(|&edge| !self.lines[edge].points.is_empty()).collect();
        for _ in 0..2 {
            pending.retain(|&edge| {
                let Some(label) = self.label_box(edge) else { return false };
                let (cost, centre) = self.best_place(edge, &self.lines[edge], label);
                self.layout.edges[edge].label = Some(centre);
                cost >= AMBIGUOUS
            });
        }
    }

    /// The cheapest place beside `line` for a label that now has the box `label`, and its cost.
    fn best_place(&self, edge: usize, line: &Polyline, label: Rect) -> (f64, Point) {
        let own = &self.graph.edges()[edge];
        let (distance, foot) = foot_of(line, label.center());
        let reach = f64::from(STEPS) * STEP + label.width() + label.height();
        let area = Rect::from_points(foot, foot)
            .inflate(reach, reach)
            .union(label.inflate(WIDE_LEAD, WIDE_LEAD));
        let labels = (0..self.lines.len())
            .filter(|&other| other != edge)
            .filter_map(|other| self.label_box(other));
        let titles = (0..self.layout.clusters.len()).filter_map(|cluster| self.title_box(cluster));
        let nodes = self.bodies.iter().map(|body| body.bounds);
        let around = Surroundings {
            whole: label - label.center().to_vec2(),
            ink: &self.inks[edge],
            arrows: ([own.tail(), own.head()].iter().enumerate())
                .filter(|(_, end)| end.arrow().is_some())
                .map(|(index, end)| line.at_distance(index, 0.7 * end.arrow_length()))
                .collect(),
            own: line,
            titles: titles.filter(|bounds| bounds.overlaps(area)).collect(),
            solids: nodes.chain(labels).filter(|bounds| bounds.overlaps(area)).collect(),
            lines: self.lines_near(edge, area).map(|entry| entry.1).collect(),
            borders: self
                .layout
                .clusters
                .iter()
                .map(|cluster| cluster.bounds)
                .filter(|bounds| bounds.overlaps(area))
                .collect(),
        };
        let mut best =
            (around.cost(label.center(), f64::INFINITY).min(10.0 * STRUCK), label.center());
        let length = crate::length(&line.points);
        let end_room = END_ROOM.min(length / 2.0);
        let side_of = |line: &Polyline| {
            let (distance, foot) = foot_of(line, label.center());
            normal_at(line, distance).dot(label.center() - foot).signum()
        };
        let usual_side = side_of(&self.lines[edge]);
        let gap = GAP + own.rules().pen_width.clamp(1.0, 8.0) / 2.0 - 0.5;
        for step in
            (0..=2 * STEPS).map(|index| if index % 2 == 0 { index / 2 } else { -(index + 1) / 2 })
        {
            let (slid, along) = (
                f64::from(step.abs()) * STEP,
                distance.clamp(end_room, length - end_room) + f64::from(step) * STEP,
            );
            if slid / 2.0 >= best.0 {
                break;
            }
            if !(end_room..=length - end_room).contains(&along) {
                continue;
            }
            let (at, normal) = (line.at_distance(0, along), normal_at(line, along));
            for (side, handicap) in [(usual_side, 0.0), (-usual_side, OTHER_SIDE)] {
                let away = normal * side;
                let depth = around.ink.reach(-away) + gap;
                // Straight out from the edge, or level with this point of it.
                let level = (away.x.abs() > 0.3 && away.y.abs() > 0.05)
                    .then(|| Vec2::new(depth / away.x, 0.0));
                for centre in
                    [Some(away * depth), level].into_iter().flatten().map(|offset| at + offset)
                {
                    let moved = handicap + centre.distance(label.center()) / 2.0;
                    if moved < best.0
                        && area.contains_rect(Rect::from_center_size(centre, label.size()))
                    {
                        let cost = moved + around.cost(centre, best.0 - moved);
                        best = if cost < best.0 { (cost, centre) } else { best };
                    }
                }
            }
        }
        best
    }
}

impl Surroundings<'_> {
    /// What is wrong with a place. Past `enough`, the rest is not added up.
    fn cost(&self, centre: Point, enough: f64) -> f64 {
        let (whole, text) = (self.whole + centre.to_vec2(), self.ink.hull + centre.to_vec2());
        let mut cost = 0.0;
        let solids = self.solids.iter().map(|bounds| (bounds, whole));
        for (bounds, own) in solids.chain(self.titles.iter().map(|bounds| (bounds, text))) {
            let apart = |bounds: &Rect, own: Rect| {
                (bounds.x0 - own.x1)
                    .max(own.x0 - bounds.x1)
                    .max(bounds.y0 - own.y1)
                    .max(own.y0 - bounds.y1)
            };
            if apart(bounds, own) < -0.25 {
                return f64::INFINITY;
            }
            cost += (ROOM - apart(bounds, text)).max(0.0).powi(2) * CRAMPED / 2.0;
        }
        for &arrow in &self.arrows {
            cost += 2.0
                * CRAMPED
                * (ARROW_ROOM - Body::rectangle(text).clearance(arrow).distance).max(0.0);
        }
        let gap = self.ink.distance(centre, self.own, FAR);
        cost += match gap {
            ..0.5 => STRUCK,
            ..=WIDEST_GAP => CRAMPED * (GAP - 1.0 - gap).max(0.0),
            ..FAR => 4.0 * CRAMPED * (gap - WIDEST_GAP),
            _ => LOST,
        };
        let near = text.inflate(gap + WIDE_LEAD, gap + WIDE_LEAD);
        for line in self.lines.iter().filter(|line| line.bounds.overlaps(near)) {
            if cost > enough {
                return cost;
            }
            let distance = self.ink.distance(centre, line, gap + WIDE_LEAD);
            cost += CRAMPED * (gap + WIDE_LEAD - distance)
                + if distance == 0.0 {
                    STRUCK
                } else if distance < gap + LEAD {
                    AMBIGUOUS
                } else {
                    0.0
                };
        }
        let is_on = |border: &Rect| {
            sides(&corners(*border)).any(|[from, to]| cuts(Line::new(from, to), text))
        };
        cost + if self.borders.iter().any(is_on) { ON_A_BORDER } else { 0.0 }
    }
}

/// The point of `line` that is nearest to `point`, after its distance from the start.
fn foot_of(line: &Polyline, point: Point) -> (f64, Point) {
    let (mut passed, mut best) = (0.0, (0.0, line.points[0]));
    for leg in line.points.windows(2) {
        let nearest = nearest_on(leg[0], leg[1], point);
        if nearest.distance_squared(point) < best.1.distance_squared(point) {
            best = (passed + leg[0].distance(nearest), nearest);
        }
        passed += leg[0].distance(leg[1]);
    }
    best
}

pub(super) fn normal_at(line: &Polyline, distance: f64) -> Vec2 {
    let along =
        line.at_distance(0, distance + 1.0) - line.at_distance(0, (distance - 1.0).max(0.0));
    along.turn_90() / along.length().max(1e-9)
}
