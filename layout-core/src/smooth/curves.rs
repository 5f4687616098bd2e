//! The shape of one edge: straight if it can be, and else a spline that keeps to the middle of its free space.

use dot_model::Splines;
use kurbo::{Point, Vec2};

use super::Draft;
use super::body::{Body, Clearance, nearest_on};
use super::ends::{Freedom, LEAST_SINE, Terminal};
use super::obstacles::{Kind, Obstacle, check_points};
use super::polyline::Polyline;
use crate::spline::{self, Limit};

/// A distance to keep, and how firmly: see [`Limit::stiffness`].
type Wish = (f64, f64);

const NEVER_TOUCH: f64 = 20.0;
const FROM_NODES: [Wish; 3] = [(4.0, NEVER_TOUCH), (11.5, 0.8), (20.0, 0.005)];
const FROM_TERMINALS: [Wish; 2] = [(1.0, NEVER_TOUCH), (11.5, 0.4)];
const FROM_TEXT: [Wish; 2] = [(3.0, NEVER_TOUCH), (11.0, 0.15)];
const FROM_BORDERS: [Wish; 2] = [(2.5, NEVER_TOUCH), (10.0, 0.2)];
const FROM_EDGES: [Wish; 3] = [(2.0, 2.0), (11.0, 0.15), (18.0, 0.008)];
/// The last of those grows with `nodesep`, up to this.
const WIDEST_EDGE_GAP: f64 = 28.0;
const FROM_OWN_LABEL: Wish = (3.5, 3.0);
/// An edge that cannot take its label along stays within this of it.
const TO_OWN_LABEL: Wish = (6.0, 0.05);
/// Obstacles are seen from as far off as the curve is from its chord, within these bounds. A sample moves no
/// further than that in one fit.
const REACH: (f64, f64) = (30.0, 160.0);
const STRIDE_STIFFNESS: f64 = 0.3;
/// An obstacle is far from this distance on, and lies beside a sample if the cosine to its normal is over this.
const NEAR: f64 = 18.0;
const BESIDE: f64 = 0.8;
/// A fit may add this many radians to the turning of an edge, and no more.
const MOST_ADDED_TURNING: f64 = 1.3;
/// How fast the distance to keep grows from an end that is nearer than that: at a port, and anywhere else.
const PORT_SLOPE: f64 = 0.75;
const SLOPE: f64 = 0.3;

/// A straight edge needs these distances from nodes, from text and borders, and from edges beside it.
const STRAIGHT_FROM_NODES: f64 = 8.4;
const STRAIGHT_FROM_TEXT: f64 = 2.5;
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
        let Some(terminals) = self.terminals[edge].filter(|_| !self.lines[edge].is_straight()) else { return };
        let chord = self.chord(edge, &terminals);
        let ends = [0, 1].map(|end| match terminals[end].freedom {
            Freedom::Outline => terminals[end].body.exit(chord[end], chord[1 - end]),
            _ => chord[end],
        });
        let line = Polyline::new(ends.to_vec());
        let is_asked_for = self.graph.rules().splines == Splines::Line;
        if (ends[1] - ends[0]).dot(chord[1] - chord[0]) <= 0.0
            || self.runs_beside_another(edge, &line)
            || (!is_asked_for && (!self.is_clear(edge, &terminals, &line) || self.adds_crossings(edge, &line, false)))
        {
            return;
        }
        if self.take_label_along(edge, &line) {
            self.set_straight(edge, ends);
            self.is_stale[edge] = false;
        }
    }

    /// Whether a straight line leaves its terminals cleanly and keeps its distance from all obstacles.
    fn is_clear(&self, edge: usize, terminals: &[Terminal; 2], line: &Polyline) -> bool {
        let (ends, pen) = (line.ends(), self.half_pen(edge));
        let mut points = None;
        self.obstacles(edge, line, STRAIGHT_FROM_NODES + pen).iter().all(|obstacle| {
            let wanted = pen + match obstacle.kind {
                Kind::Terminal(end) => {
                    let Terminal { body, freedom, .. } = terminals[end];
                    let least = if freedom == Freedom::Outline { LEAST_SINE / 2.0 } else { PORT_SINE };
                    let ahead = line.from_end(end, 1.0);
                    return body.clearance(ahead).distance - body.clearance(ends[end]).distance >= least;
                }
                Kind::Enclosure => return true,
                Kind::Node => STRAIGHT_FROM_NODES,
                Kind::Text | Kind::Cluster => STRAIGHT_FROM_TEXT,
            };
            let distance = obstacle.distance(points.get_or_insert_with(|| check_points(line)), wanted);
            // No curve is further off than its ends are.
            distance >= obstacle.distance(&ends, wanted) - 0.01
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
    fn half_pen(&self, edge: usize) -> f64 {
        (self.graph.edges()[edge].rules().pen_width - 1.0).clamp(0.0, 12.0) / 2.0
    }

    /// Fits a spline to an edge, unless it is straight and clear.
    pub(super) fn refit(&mut self, edge: usize) {
        self.straighten(edge);
        let Some(terminals) = self.terminals[edge] else { return };
        let line = &self.lines[edge];
        if self.budget > 0 && !(line.is_straight() && self.is_clear(edge, &terminals, line)) {
            let span = if terminals.iter().all(|terminal| terminal.freedom == Freedom::Outline) { SPAN } else { PORT_SPAN };
            let samples = spline::samples(&line.points, span);
            let mut limits = self.limits(edge, &terminals, &samples);
            self.budget -= samples.len() as i64;
            // The label should follow the edge. Where it cannot, the edge goes by the label.
            if !self.try_fit(edge, &samples, &limits, true)
                && let Some(label) = self.label_ink(edge)
            {
                add_own_label(Body::rectangle(label), &samples, &mut limits);
                self.try_fit(edge, &samples, &limits, false);
            }
        }
        if std::mem::take(&mut self.is_stale[edge]) {
            self.lines[edge] = Polyline::of_curve(&self.layout.edges[edge].curve);
        }
    }

    fn try_fit(&mut self, edge: usize, samples: &[Point], limits: &[Limit], moves_label: bool) -> bool {
        let mut points = samples.to_vec();
        let reach = (BEND_SHARE * crate::length(samples)).clamp(BEND_RANGE.0, BEND_RANGE.1);
        let curve = spline::fit(&mut points, limits, reach);
        let chord = Polyline::new(vec![points[0], points[points.len() - 1]]);
        let is_straight = points.iter().all(|&point| chord.clearance(point, ALMOST_STRAIGHT).is_some());
        let line = if is_straight { chord } else { Polyline::new(points) };
        if !curve.iter().all(|point| point.is_finite())
            || turning(&line.points) > turning(samples) + MOST_ADDED_TURNING
            || !self.is_harmless(edge, &line)
            || self.adds_crossings(edge, &line, true)
            || (moves_label && !self.take_label_along(edge, &line))
        {
            return false;
        }
        self.layout.edges[edge].curve = if is_straight { crate::straight_pieces(&line.points) } else { curve };
        (self.lines[edge], self.is_stale[edge]) = (line, false);
        true
    }

    fn wishes_from_edges(&self) -> [Wish; 3] {
        let [touch, firm, (gap, stiffness)] = FROM_EDGES;
        [touch, firm, (self.graph.rules().node_sep.clamp(gap, WIDEST_EDGE_GAP), stiffness)]
    }

    /// The half-planes that keep each sample off what is near it.
    fn limits(&self, edge: usize, terminals: &[Terminal; 2], samples: &[Point]) -> Vec<Limit> {
        let (line, pen, last) = (&self.lines[edge], self.half_pen(edge), samples.len() - 1);
        let step = crate::length(samples) / last as f64;
        let from_chord = |&point: &Point| nearest_on(samples[0], samples[last], point).distance(point);
        let reach = samples.iter().map(from_chord).fold(0.0, f64::max).clamp(REACH.0, REACH.1);
        let from_edges = self.wishes_from_edges();
        // Near an end, the distance to keep is what the end has, and grows from there.
        let ramp = |sample: usize, at_ends: [f64; 2], slopes: [f64; 2]| {
            (at_ends[0] + slopes[0] * step * sample as f64).min(at_ends[1] + slopes[1] * step * (last - sample) as f64)
        };
        let mut limits = Vec::with_capacity(8 * last);
        let mut add = |sample: usize, clearance: Clearance, wishes: &[Wish], most: f64| {
            let Some(Clearance { distance, normal }) = beside(samples, sample, clearance) else { return };
            for &(wanted, stiffness) in wishes {
                let wanted = (wanted + pen).min(if stiffness >= 1.0 { most / 2.0 } else { most }).min(most);
                limits.push(Limit::new(sample, samples[sample], normal, distance - wanted, stiffness));
            }
        };
        for obstacle in self.obstacles(edge, line, reach) {
            let at_ends = line.ends().map(|end| obstacle.distance(&[end], reach));
            let mut slopes = [SLOPE; 2];
            let wishes: &[Wish] = match obstacle.kind {
                Kind::Node => &FROM_NODES,
                Kind::Terminal(end) => {
                    slopes[end] = if terminals[end].freedom == Freedom::Outline { LEAST_SINE } else { PORT_SLOPE };
                    &FROM_TERMINALS
                }
                Kind::Text if obstacle.distance(samples, 0.0) < 0.0 => {
                    sidestep(&obstacle, samples, |sample, clearance| add(sample, clearance, &FROM_TEXT[..1], reach));
                    continue;
                }
                Kind::Cluster | Kind::Enclosure if obstacle.distance(samples, 0.0) < -REACH.0 / 4.0 => continue,
                Kind::Text => &FROM_TEXT,
                Kind::Cluster | Kind::Enclosure => &FROM_BORDERS,
            };
            for (sample, &point) in samples.iter().enumerate().take(last).skip(1) {
                if let Some(clearance) = obstacle.clearance(point, reach) {
                    add(sample, clearance, wishes, ramp(sample, at_ends, slopes));
                }
            }
        }
        // On each side of each sample, the nearest edge that this one does not cross.
        let mut nearest: Vec<[Option<(Clearance, f64)>; 2]> = vec![[None; 2]; last];
        for (_, other) in self.lines_near(edge, line.bounds.inflate(reach, reach)) {
            let (around, mut at_ends) = (other.bounds.inflate(reach, reach), None);
            for sample in (1..last).filter(|&sample| around.contains(samples[sample])) {
                let Some(clearance) = other.clearance(samples[sample], reach) else { continue };
                let at_ends = at_ends.get_or_insert_with(|| {
                    let ends = line.ends();
                    let is_crossed = line.crosses(other, |at| ends.iter().all(|end| end.distance(at) > 1.0));
                    (!is_crossed).then(|| ends.map(|end| other.clearance(end, reach).map_or(reach, |at| at.distance)))
                });
                let Some(at_ends) = *at_ends else { break };
                let nearest = &mut nearest[sample][usize::from(clearance.normal.dot(across(samples, sample)) > 0.0)];
                if nearest.is_none_or(|nearest| clearance.distance < nearest.0.distance) {
                    *nearest = Some((clearance, ramp(sample, at_ends, [SLOPE; 2])));
                }
            }
        }
        for (sample, sides) in nearest.into_iter().enumerate().skip(1) {
            sides.into_iter().flatten().for_each(|(clearance, most)| add(sample, clearance, &from_edges, most));
        }
        for (sample, sign) in (1..last).flat_map(|sample| [(sample, -1.0), (sample, 1.0)]) {
            limits.push(Limit::new(sample, samples[sample], across(samples, sample) * sign, reach - FROM_NODES[0].0, STRIDE_STIFFNESS));
        }
        limits
    }
}

/// The unit normal of a curve at a sample.
fn across(samples: &[Point], sample: usize) -> Vec2 {
    let along = samples[sample + 1] - samples[sample - 1];
    along.turn_90() / along.hypot2().sqrt().max(1e-9)
}

/// A far obstacle's tangent says little of its shape. It counts only for the samples that it lies beside, and
/// only as a limit on moving sideways.
fn beside(samples: &[Point], sample: usize, clearance: Clearance) -> Option<Clearance> {
    if clearance.distance < NEAR {
        return Some(clearance);
    }
    let across = across(samples, sample);
    let cosine = across.dot(clearance.normal);
    (cosine.abs() > BESIDE).then_some(Clearance { distance: clearance.distance / cosine.abs(), normal: across * cosine.signum() })
}

/// The sum of the angles through which a line turns, in radians.
fn turning(points: &[Point]) -> f64 {
    let turn = |three: &[Point]| {
        let (before, after) = (three[1] - three[0], three[2] - three[1]);
        before.cross(after).atan2(before.dot(after)).abs()
    };
    points.windows(3).map(turn).sum()
}

/// Sends an edge that runs through a text round its nearer end, if that is near.
fn sidestep(text: &Obstacle, samples: &[Point], mut add: impl FnMut(usize, Clearance)) {
    let bounds = text.body.bounds;
    let around = bounds.inflate(REACH.0 / 3.0, FROM_TEXT[0].0);
    let inside = || (1..samples.len() - 1).filter(|&sample| around.contains(samples[sample]));
    let depth = |side: f64, sample: usize| bounds.width() / 2.0 - side * (samples[sample].x - bounds.center().x);
    let deepest = |side: f64| inside().map(|sample| depth(side, sample)).fold(0.0, f64::max);
    let side = if deepest(-1.0) < deepest(1.0) { -1.0 } else { 1.0 };
    if deepest(side) < super::titles::SIDESTEP {
        inside().for_each(|sample| add(sample, Clearance { distance: -depth(side, sample), normal: Vec2::new(side, 0.0) }));
    }
}

/// Keeps an edge off its label, and near it.
fn add_own_label(label: Body, samples: &[Point], limits: &mut Vec<Limit>) {
    let inner = (1..samples.len() - 1).map(|sample| (sample, label.clearance(samples[sample])));
    for (sample, Clearance { distance, normal }) in inner.clone().filter_map(|(sample, at)| Some((sample, beside(samples, sample, at)?))) {
        limits.push(Limit::new(sample, samples[sample], normal, distance - FROM_OWN_LABEL.0, FROM_OWN_LABEL.1));
    }
    if let Some((sample, at)) = inner.min_by(|a, b| a.1.distance.total_cmp(&b.1.distance)) {
        limits.push(Limit::new(sample, samples[sample], -at.normal, TO_OWN_LABEL.0 - at.distance, TO_OWN_LABEL.1));
    }
}
