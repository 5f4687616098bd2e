//! The shape of one edge: straight if it can be, and else a spline that keeps to the middle of its free space.

use dot_model::Splines;
use kurbo::Point;

use super::Draft;
use super::body::{Body, nearest_on};
use super::limits::Limits;
use super::obstacles::Kind;
use super::polyline::Polyline;
use super::terminal::{Freedom, LEAST_SINE, Terminal};
use crate::spline::{self, Limit};

/// A fit first minds what is within this distance. If it then runs into something, it minds all that is as far off
/// as the curve is from its chord, up to the second. Failing that, it takes a short step.
const REACH: f64 = 26.0;
const LONGEST_REACH: f64 = 160.0;
/// No sample moves to within this of the end of that reach.
const FROM_EDGE_OF_REACH: f64 = 4.0;
/// A fit may add this many radians to the turning of an edge, and no more.
const MOST_ADDED_TURNING: f64 = 1.3;
/// A curve that a fit moves less than this needs no other.
const SETTLED: f64 = 4.0;

/// A straight edge needs these distances from nodes and labels, from titles and borders, and from edges beside it.
const STRAIGHT_FROM_NODES: f64 = 8.4;
const STRAIGHT_FROM_TITLES: f64 = 2.5;
const STRAIGHT_FROM_EDGES: f64 = 8.2;
/// This much of each end is left to the spreading of ends.
const END_ZONE: f64 = 26.0;
/// The least sine of the angle between a straight edge and the side at which its port lies.
const PORT_SINE: f64 = 0.5;

/// The lengths of a spline's spans: where it may have to turn round its own node, and elsewhere.
const PORT_SPAN: f64 = 20.0;
const SPAN: f64 = 32.0;
/// A bend spreads over this share of the edge's length, within these bounds.
const BEND_SHARE: f64 = 0.35;
const BEND_RANGE: (f64, f64) = (40.0, 130.0);
/// A spline that strays less than this from its chord is drawn straight.
const ALMOST_STRAIGHT: f64 = 0.75;

impl Draft<'_> {
    /// Makes an edge straight if that is clear, and its label finds a place.
    pub(super) fn straighten(&mut self, edge: usize) {
        let Some(terminals) =
            self.terminals[edge].filter(|_| !self.lines[edge].is_straight() && self.can_spend())
        else {
            return;
        };
        let chord = self.chord(edge, &terminals);
        let ends = [0, 1].map(|end| match terminals[end].freedom {
            Freedom::Outline => terminals[end].body.exit(chord[end], chord[1 - end]),
            _ => chord[end],
        });
        let line = Polyline::new(ends.to_vec());
        let is_asked_for = self.graph.rules().splines == Splines::Line;
        if (ends[1] - ends[0]).dot(chord[1] - chord[0]) <= 0.0
            || (!is_asked_for
                && (!self.is_clear(edge, &terminals, &line)
                    || self.adds_crossings(edge, &line, false)))
            || self.runs_beside_another(edge, &line)
        {
            return;
        }
        if self.take_label_along(edge, &line) {
            self.set_straight(edge, ends);
        }
    }

    /// Whether a straight line leaves its terminals cleanly and keeps its distance from all obstacles.
    fn is_clear(&self, edge: usize, terminals: &[Terminal; 2], line: &Polyline) -> bool {
        let (ends, pen) = (line.ends(), self.half_pen(edge));
        self.obstacles(edge, line, STRAIGHT_FROM_NODES + pen).iter().all(|obstacle| {
            let wanted = pen
                + match obstacle.kind {
                    Kind::Terminal(end) => {
                        let Terminal { body, freedom, .. } = terminals[end];
                        let least =
                            if freedom == Freedom::Outline { LEAST_SINE / 2.0 } else { PORT_SINE };
                        let ahead = line.at_distance(end, 1.0);
                        return body.clearance(ahead).distance - body.clearance(ends[end]).distance
                            >= least;
                    }
                    Kind::Enclosure | Kind::Border => return true,
                    Kind::Node | Kind::Label => STRAIGHT_FROM_NODES,
                    Kind::Title | Kind::Cluster => STRAIGHT_FROM_TITLES,
                };
            let distance = obstacle.distance_from(line, wanted);
            // No curve is further off than its ends are.
            distance >= wanted || distance >= obstacle.distance(&ends, wanted) - 0.01
        })
    }

    /// Whether the middle of a straight line lies close beside an edge that it does not cross.
    fn runs_beside_another(&self, edge: usize, line: &Polyline) -> bool {
        let [tail, head] = line.ends();
        let inset = (END_ZONE / tail.distance(head)).min(0.5);
        let middle = spline::samples(&[tail.lerp(head, inset), head.lerp(tail, inset)], 2.0 * SPAN);
        let area = line.bounds.inflate(STRAIGHT_FROM_EDGES, STRAIGHT_FROM_EDGES);
        self.lines_near(edge, area).any(|(_, other)| {
            middle.iter().any(|&point| other.clearance(point, STRAIGHT_FROM_EDGES).is_some())
                && !line.crosses(other, |at| at.distance(tail).min(at.distance(head)) > END_ZONE)
        })
    }

    /// How much more than a thin line the edge's pen takes on each side.
    pub(super) fn half_pen(&self, edge: usize) -> f64 {
        (self.graph.edges()[edge].rules().pen_width - 1.0).clamp(0.0, 12.0) / 2.0
    }

    /// Fits a spline to an edge, unless it is straight and clear.
    pub(super) fn refit(&mut self, edge: usize) {
        let Some(terminals) = self.terminals[edge].filter(|_| !self.is_settled[edge]) else {
            return;
        };
        let line = &self.lines[edge];
        if self.can_spend()
            && !(line.is_straight()
                && self.is_clear(edge, &terminals, line)
                && !self.strikes_label(edge, line))
        {
            let is_free = terminals.iter().all(|terminal| terminal.freedom == Freedom::Outline);
            let samples = spline::samples(&line.points, if is_free { SPAN } else { PORT_SPAN });
            let [tail, head] = line.ends();
            let bulge = samples
                .iter()
                .map(|&point| nearest_on(tail, head, point).distance_squared(point))
                .fold(0.0, f64::max)
                .sqrt();
            let far = bulge.clamp(REACH, LONGEST_REACH) + FROM_EDGE_OF_REACH;
            for (reach, is_bounded) in [(REACH, false), (far, true), (REACH, true)] {
                let mut limits = Limits::new(self, edge, &terminals, &samples, reach);
                if is_bounded {
                    limits.bound_moves(reach - FROM_EDGE_OF_REACH);
                }
                // The label should follow the edge. Where it cannot, the edge goes by the label.
                let mut outcome = self.try_fit(edge, &samples, &limits.all, true);
                if let (Err(Failure::Label), Some(label)) = (outcome, self.label_ink(edge)) {
                    limits.pass_by(Body::rectangle(label));
                    outcome = self.try_fit(edge, &samples, &limits.all, false);
                }
                if outcome.is_ok() {
                    return;
                }
            }
        }
        self.is_settled[edge] = true;
    }

    fn try_fit(
        &mut self,
        edge: usize,
        samples: &[Point],
        limits: &[Limit],
        moves_label: bool,
    ) -> Result<(), Failure> {
        let mut points = samples.to_vec();
        let reach = (BEND_SHARE * crate::length(samples)).clamp(BEND_RANGE.0, BEND_RANGE.1);
        let curve = spline::fit(&mut points, limits, reach);
        self.spend(4 * samples.len() + limits.len());
        let [tail, head] = [points[0], points[points.len() - 1]];
        let is_within =
            |a: Point, b: Point, distance: f64| a.distance_squared(b) < distance * distance;
        let is_straight = points
            .iter()
            .all(|&point| is_within(nearest_on(tail, head, point), point, ALMOST_STRAIGHT));
        let is_settled =
            points.iter().zip(samples).all(|(&new, &old)| is_within(new, old, SETTLED));
        let line = Polyline::new(if is_straight { vec![tail, head] } else { points });
        if !curve.iter().all(|point| point.is_finite())
            || turning(&line.points) > turning(samples) + MOST_ADDED_TURNING
            || !self.is_harmless(edge, &line)
            || self.adds_crossings(edge, &line, true)
        {
            return Err(Failure::Shape);
        }
        if moves_label && !self.take_label_along(edge, &line) {
            return Err(Failure::Label);
        }
        self.layout.edges[edge].curve =
            if is_straight { crate::straight_pieces(&line.points) } else { curve };
        self.lines[edge] = line;
        self.is_settled[edge] = is_settled;
        if !is_settled {
            // The curves beside it may have to follow.
            let area = self.lines[edge].bounds.inflate(REACH, REACH);
            let later = self.lines_near(edge, area).filter(|(other, line)| {
                !line.is_straight() && self.turns[*other] > self.turns[edge]
            });
            for other in later.map(|entry| entry.0).collect::<Vec<_>>() {
                self.is_settled[other] = false;
            }
        }
        Ok(())
    }
}

/// Why a fit was dropped.
#[derive(Clone, Copy)]
enum Failure {
    /// It runs into something, or winds.
    Shape,
    /// Its label finds no good place.
    Label,
}

/// About the sum of the angles through which a line of even steps turns, in radians.
fn turning(points: &[Point]) -> f64 {
    let turn = |three: &[Point]| {
        let (before, after) = (three[1] - three[0], three[2] - three[1]);
        let lengths = (before.hypot2() * after.hypot2()).sqrt().max(1e-9);
        // The chord of the angle.
        (2.0 - 2.0 * before.dot(after) / lengths).max(0.0).sqrt()
    };
    points.windows(3).map(turn).sum()
}
