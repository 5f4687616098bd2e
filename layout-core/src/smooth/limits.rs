//! The half-planes that keep the samples of one edge's spline off what is near them.

use kurbo::{Point, Vec2};

use super::Draft;
use super::body::{Body, Clearance, nearest_on};
use super::obstacles::{Kind, Obstacle};
use super::polyline::hull;
use super::terminal::{Freedom, Terminal};
use super::titles::SIDESTEP;
use crate::spline::{Limit, SAMPLES_PER_SPAN};

/// A distance to keep, and how firmly: see [`Limit::stiffness`].
type Wish = (f64, f64);

const NEVER_TOUCH: f64 = 20.0;
const FROM_NODES: [Wish; 3] = [(4.0, NEVER_TOUCH), (11.5, 0.8), (20.0, 0.005)];
const FROM_TERMINALS: [Wish; 2] = [(1.0, NEVER_TOUCH), (11.5, 0.4)];
const FROM_PORTS: [Wish; 2] = [(1.0, NEVER_TOUCH), (11.5, 5.0)];
const FROM_LABELS: [Wish; 2] = [(3.0, NEVER_TOUCH), (12.0, 0.3)];
const FROM_BORDERS: [Wish; 2] = [(2.5, NEVER_TOUCH), (10.0, 0.2)];
const FROM_OWN_BORDERS: Wish = (9.0, 0.05);
const FROM_EDGES: [Wish; 3] = [(2.0, 2.0), (11.0, 0.15), (18.0, 0.02)];
/// The last of those grows with `nodesep`, up to this.
const WIDEST_EDGE_GAP: f64 = 28.0;
/// A curve whose turn comes later makes most of the room itself, so that a ribbon of edges opens outward.
const FROM_LATER_EDGES: [Wish; 2] = [(2.0, 2.0), (10.0, 0.05)];
const FROM_OWN_LABEL: Wish = (3.5, 3.0);
/// An edge that cannot take its label along stays within this of it.
const TO_OWN_LABEL: Wish = (6.0, 0.05);
/// An obstacle is far from this distance on, and lies beside a sample if the cosine to its normal is over this.
const NEAR: f64 = 18.0;
const BESIDE: f64 = 0.8;
/// How firmly a sample keeps within the reach at which obstacles were looked for.
const STRIDE_STIFFNESS: f64 = 0.3;
/// An edge that is deeper than this on the wrong side of a border has a reason to be.
const TRESPASS: f64 = 8.0;
/// Within this of where two edges cross, neither keeps off the other.
const CROSSING_ZONE: f64 = 45.0;
/// How fast the distance to keep grows from an end that is nearer than that: at a port, and anywhere else.
const PORT_SLOPE: f64 = 0.75;
const SLOPE: f64 = 0.3;

pub(super) struct Limits<'a> {
    samples: &'a [Point],
    /// The curve's unit normal at each sample.
    normals: Vec<Vec2>,
    step: f64,
    half_pen: f64,
    pub all: Vec<Limit>,
}

impl<'a> Limits<'a> {
    /// For the obstacles and edges within `reach` of an edge's samples.
    pub fn new(
        draft: &Draft,
        edge: usize,
        terminals: &[Terminal; 2],
        samples: &'a [Point],
        reach: f64,
    ) -> Self {
        let last = samples.len() - 1;
        let normal = |sample: usize| {
            let along = samples[(sample + 1).min(last)] - samples[sample.saturating_sub(1)];
            along.turn_90() / along.hypot2().sqrt().max(1e-9)
        };
        let mut limits = Self {
            samples,
            normals: (0..=last).map(normal).collect(),
            step: crate::length(samples) / last as f64,
            half_pen: draft.half_pen(edge),
            all: Vec::with_capacity(6 * last),
        };
        for obstacle in draft.obstacles(edge, &draft.lines[edge], reach) {
            limits.avoid(&obstacle, terminals, reach);
            draft.spend(last);
        }
        limits.avoid_edges(draft, edge, reach);
        limits
    }

    fn inner(&self) -> std::ops::Range<usize> {
        1..self.samples.len() - 1
    }

    fn ends(&self) -> [Point; 2] {
        [self.samples[0], self.samples[self.samples.len() - 1]]
    }

    /// Near an end, the distance to keep is what the end has, and grows from there.
    fn ramp(&self, sample: usize, at_ends: [f64; 2], slopes: [f64; 2]) -> f64 {
        let steps = [sample, self.samples.len() - 1 - sample];
        let [from_tail, from_head] =
            [0, 1].map(|end| at_ends[end] + slopes[end] * self.step * steps[end] as f64);
        from_tail.min(from_head)
    }

    /// A far obstacle's tangent says little of its shape. It counts only for the samples that it lies beside, and
    /// only as a limit on moving sideways.
    #[inline]
    fn add(
        &mut self,
        sample: usize,
        Clearance { mut distance, mut normal }: Clearance,
        wishes: &[Wish],
        most: f64,
    ) {
        if distance >= NEAR {
            let cosine = self.normals[sample].dot(normal);
            if cosine.abs() < BESIDE {
                return;
            }
            (distance, normal) = (distance / cosine.abs(), self.normals[sample] * cosine.signum());
        }
        for &(wanted, stiffness) in wishes {
            let wanted = (wanted + self.half_pen).min(most);
            self.all.push(Limit::new(
                sample,
                self.samples[sample],
                normal,
                distance - wanted,
                stiffness,
            ));
        }
    }

    fn avoid(&mut self, obstacle: &Obstacle, terminals: &[Terminal; 2], reach: f64) {
        let mut slopes = [SLOPE; 2];
        let wishes: &[Wish] = match obstacle.kind {
            Kind::Node => &FROM_NODES,
            Kind::Terminal(end) if terminals[end].freedom == Freedom::Outline => &FROM_TERMINALS,
            Kind::Terminal(end) => {
                slopes[end] = PORT_SLOPE;
                &FROM_PORTS
            }
            Kind::Label | Kind::Title if obstacle.distance(self.samples, 0.0) < 0.0 => {
                return self.sidestep(obstacle.body);
            }
            Kind::Cluster | Kind::Enclosure if obstacle.distance(self.samples, 0.0) < -TRESPASS => {
                return;
            }
            Kind::Border => return self.keep_off_border(obstacle.body),
            Kind::Label => &FROM_LABELS,
            Kind::Title => &FROM_BORDERS,
            Kind::Cluster | Kind::Enclosure => &FROM_BORDERS,
        };
        let at_ends = self.ends().map(|end| obstacle.distance(&[end], reach));
        for sample in self.inner() {
            if let Some(clearance) = obstacle.clearance(self.samples[sample], reach) {
                self.add(sample, clearance, wishes, self.ramp(sample, at_ends, slopes));
            }
        }
    }

    /// Keeps an edge on the side of a border where it is, but for where it crosses.
    fn keep_off_border(&mut self, cluster: Body) {
        let clearances: Vec<Clearance> =
            self.samples.iter().map(|&point| cluster.clearance(point)).collect();
        let zone = (CROSSING_ZONE / self.step.max(1e-3)).ceil() as usize;
        for sample in self.inner() {
            let Clearance { distance, normal } = clearances[sample];
            let around = &clearances[sample.saturating_sub(zone)
                ..clearances.len().min(sample.saturating_add(zone) + 1)];
            if distance.abs() < NEAR && around.iter().all(|other| other.distance * distance > 1.0) {
                let clearance =
                    Clearance { distance: distance.abs(), normal: normal * distance.signum() };
                self.add(sample, clearance, &[FROM_OWN_BORDERS], f64::INFINITY);
            }
        }
    }

    /// Sends an edge that runs through a text round its nearer end, if that is near.
    fn sidestep(&mut self, text: Body) {
        let bounds = text.bounds;
        let (samples, around) = (self.samples, bounds.inflate(NEAR, FROM_LABELS[0].0));
        let inside = self.inner().filter(|&sample| around.contains(samples[sample]));
        let depth = |side: f64, sample: usize| {
            bounds.width() / 2.0 - side * (samples[sample].x - bounds.center().x)
        };
        let deepest =
            |side: f64| inside.clone().map(|sample| depth(side, sample)).fold(0.0, f64::max);
        let side = if deepest(-1.0) < deepest(1.0) { -1.0 } else { 1.0 };
        for sample in inside.clone().filter(|_| deepest(side) < SIDESTEP) {
            let clearance =
                Clearance { distance: -depth(side, sample), normal: Vec2::new(side, 0.0) };
            self.add(sample, clearance, &FROM_LABELS[..1], f64::INFINITY);
        }
    }

    /// On each side of each sample, keeps off the nearest edge that this one does not cross.
    fn avoid_edges(&mut self, draft: &Draft, edge: usize, reach: f64) {
        let (samples, line) = (self.samples, &draft.lines[edge]);
        let spans: Vec<_> = (samples[self.inner()].chunks(SAMPLES_PER_SPAN))
            .map(|span| hull(span).inflate(reach, reach))
            .collect();
        // The squared distance, the nearest point, how far that edge is from this one's ends, and whether it gives way.
        let mut nearest = vec![[(reach * reach, Point::ZERO, [0.0; 2], false); 2]; samples.len()];
        let mut found = Vec::new();
        for (index, other) in draft.lines_near(edge, line.bounds.inflate(reach, reach)) {
            found.clear();
            for (span, &area) in
                spans.iter().enumerate().filter(|(_, area)| area.overlaps(other.bounds))
            {
                let first = 1 + span * SAMPLES_PER_SPAN;
                let own = &samples[first..(first + SAMPLES_PER_SPAN).min(samples.len() - 1)];
                let mut best = [(reach * reach, Point::ZERO); SAMPLES_PER_SPAN];
                other.legs_near(area).for_each(|leg| {
                    draft.spend(1);
                    for (best, &point) in best.iter_mut().zip(own) {
                        let foot = nearest_on(leg.p0, leg.p1, point);
                        if foot.distance_squared(point) < best.0 {
                            *best = (foot.distance_squared(point), foot);
                        }
                    }
                });
                for (sample, (square, foot)) in (first..).zip(best).take(own.len()) {
                    let side = usize::from(self.normals[sample].dot(samples[sample] - foot) > 0.0);
                    if square < nearest[sample][side].0 {
                        found.push((sample, side, square, foot));
                    }
                }
            }
            if found.is_empty() {
                continue;
            }
            let ends = self.ends();
            let mut crossing = None;
            line.crosses(other, |at| {
                let is_at_end = ends.iter().any(|end| end.distance_squared(at) <= 1.0);
                crossing = Some(at).filter(|_| !is_at_end);
                !is_at_end
            });
            // Two edges that meet at a node and cross on the way run side by side for the rest. Others part anyway.
            if crossing.is_some()
                && !draft.nodes_of(edge).iter().any(|node| draft.nodes_of(index).contains(node))
            {
                continue;
            }
            let at_ends = ends.map(|end| other.clearance(end, NEAR).map_or(NEAR, |at| at.distance));
            let gives_way = !other.is_straight() && draft.turns[index] > draft.turns[edge];
            for &(sample, side, square, foot) in &found {
                if crossing.is_none_or(|at| at.distance(foot) > CROSSING_ZONE) {
                    nearest[sample][side] = (square, foot, at_ends, gives_way);
                }
            }
        }
        let [touch, firm, (gap, stiffness)] = FROM_EDGES;
        let wishes =
            [touch, firm, (draft.graph.rules().node_sep.clamp(gap, WIDEST_EDGE_GAP), stiffness)];
        for (sample, sides) in nearest.into_iter().enumerate() {
            for (_, foot, at_ends, gives_way) in
                sides.into_iter().filter(|side| side.0 < reach * reach)
            {
                // Twins between the same two points can only be told apart by their middles.
                let slope = if at_ends[0] + at_ends[1] < 1.0 { PORT_SLOPE } else { SLOPE };
                self.add(
                    sample,
                    Clearance::between(foot, samples[sample]),
                    if gives_way { &FROM_LATER_EDGES } else { &wishes },
                    self.ramp(sample, at_ends, [slope; 2]),
                );
            }
        }
    }

    /// Lets no sample move sideways by more than `stride`.
    pub fn bound_moves(&mut self, stride: f64) {
        for (sample, sign) in self.inner().flat_map(|sample| [(sample, -1.0), (sample, 1.0)]) {
            self.all.push(Limit::new(
                sample,
                self.samples[sample],
                self.normals[sample] * sign,
                stride,
                STRIDE_STIFFNESS,
            ));
        }
    }

    /// Keeps the edge off its label, and near it.
    pub fn pass_by(&mut self, label: Body) {
        let samples = self.samples;
        let clearances = self.inner().map(|sample| (sample, label.clearance(samples[sample])));
        clearances
            .clone()
            .for_each(|(sample, at)| self.add(sample, at, &[FROM_OWN_LABEL], f64::INFINITY));
        if let Some((sample, at)) = clearances.min_by(|a, b| a.1.distance.total_cmp(&b.1.distance))
        {
            let (gap, stiffness) = TO_OWN_LABEL;
            self.all.push(Limit::new(
                sample,
                samples[sample],
                -at.normal,
                gap + self.half_pen - at.distance,
                stiffness,
            ));
        }
    }
}
