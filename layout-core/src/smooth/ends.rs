//! Spreading the ends of edges along what they end at, so that lines and arrowheads stay apart.

use std::f64::consts::TAU;

use dot_model::{EdgeEnd, Graph, Layout};
use kurbo::{Point, Rect, Vec2};

use super::Draft;
use super::body::{Body, nearest_on, sides};
use super::polyline::Polyline;
use crate::{AXES, Port, RowFitter};

/// The distance between neighbouring edges where they end, for a thin pen and an arrow of the usual length.
const END_GAP: f64 = 11.5;
/// At a body larger than this the gap grows in proportion, up to this factor.
const LARGE_BODY: f64 = 50.0;
const GREATEST_GROWTH: f64 = 1.5;
const USUAL_ARROW: f64 = 10.0;
/// The least sine of the angle between an edge and the outline that it ends at.
pub(super) const LEAST_SINE: f64 = 0.3;
/// The sine that a curve is taken to have at least, once it is fitted to its new end.
const CURVE_SINE: f64 = 0.85;
/// The shares of the gap that are tried, until all ends fit.
const SQUEEZES: [f64; 7] = [1.0, 0.85, 0.75, 0.65, 0.55, 0.45, 0.3];
/// A curve's end aims at its point this far along, and as far as this follows the end when that moves.
const AIM: f64 = 28.0;
const FOLLOW: f64 = 45.0;
/// How much harder an edge along an axis, and one that cannot move, holds to its place.
const UPRIGHT_WEIGHT: f64 = 300.0;
const FIXED_WEIGHT: f64 = 1e6;
/// An end is this near to what it ends at.
const TOUCH: f64 = 0.5;

/// What an end of an edge is attached to.
#[derive(Clone, Copy, Debug)]
pub(super) struct Terminal<'a> {
    /// The node, cell or cluster at whose outline it lies.
    pub body: Body<'a>,
    pub freedom: Freedom,
    /// The same for all ends at one body.
    owner: (usize, [u64; 2]),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Freedom {
    Fixed,
    /// Along the side of a cell that faces this entry of [`AXES`].
    Side(usize),
    Outline,
}

impl<'a> Terminal<'a> {
    /// None if the end, which is now `at`, lies deep in its node.
    pub fn new(graph: &Graph, layout: &Layout, bodies: &[Body<'a>], end: &EdgeEnd, at: Point) -> Option<Self> {
        let touches = |body: &Body| body.clearance(at).distance.abs() < TOUCH;
        if let Some(cluster) = end.cluster() {
            let body = Body::rectangle(layout.clusters[cluster.index()].bounds);
            let owner = (bodies.len() + cluster.index(), [0; 2]);
            if touches(&body) {
                return Some(Self { body, freedom: Freedom::Outline, owner });
            }
        }
        let (index, node) = (end.node().index(), &graph.nodes()[end.node().index()]);
        let whole = Self { body: bodies[index], freedom: Freedom::Fixed, owner: (index, [0; 2]) };
        match Port::of(end, node, crate::Frame(Default::default())) {
            Port::Free if touches(&whole.body) => Some(Self { freedom: Freedom::Outline, ..whole }),
            Port::Free | Port::Centre => None,
            Port::Point(_, Vec2::ZERO) => None,
            Port::Area(area, open) if area.area() > 0.0 => {
                let body = Body::rectangle(area + layout.nodes[index].centre.to_vec2());
                let side = AXES.iter().position(|&axis| axis == body.clearance(at).normal)?;
                let freedom = if open == [true; 4] { Freedom::Outline } else { Freedom::Side(side) };
                touches(&body).then_some(Self { body, freedom, owner: (index, [area.x0.to_bits(), area.y0.to_bits()]) })
            }
            Port::Area(..) => None,
            Port::Point(..) | Port::Shared(_) => Some(whole),
        }
    }

    /// Where a straight edge toward `target` starts. An end that is not free stays `at` its place.
    pub fn start_toward(&self, at: Point, target: Point) -> Point {
        if self.freedom == Freedom::Outline { self.body.start_toward(target) } else { at }
    }
}

/// One end at a body.
struct End {
    edge: usize,
    end: usize,
    now: Point,
    /// Where it would be if it were alone, and a point that it heads for.
    alone: Point,
    aim: Point,
    weight: f64,
    gap: f64,
    /// The least sine of the angle at which it may head off. A curve can bend to come from further round.
    least_sine: f64,
}

impl End {
    fn heading(&self, from: Point) -> Vec2 {
        (self.aim - from) / self.aim.distance(from).max(1e-6)
    }
}

impl Draft<'_> {
    /// The two points inside its terminals between which an edge would run if it were straight and alone.
    pub(super) fn chord(&self, edge: usize, terminals: &[Terminal; 2]) -> [Point; 2] {
        let now = self.lines[edge].ends();
        let middles = [0, 1].map(|end| match terminals[end] {
            // An edge to a cluster aims at a node in it.
            Terminal { owner, .. } if owner.0 >= self.bodies.len() => {
                let own = &self.graph.edges()[edge];
                self.layout.nodes[[own.tail(), own.head()][end].node().index()].centre
            }
            Terminal { freedom: Freedom::Outline, body, .. } => body.bounds.center(),
            _ => now[end],
        });
        [0, 1].map(|end| match terminals[end] {
            Terminal { owner, .. } if owner.0 >= self.bodies.len() => middles[end],
            terminal => terminal.start_toward(now[end], middles[1 - end]),
        })
    }

    pub(super) fn spread_ends(&mut self) {
        let mut all = Vec::with_capacity(2 * self.lines.len());
        for (edge, line) in self.lines.iter().enumerate().filter(|(_, line)| !line.points.is_empty()) {
            let own = &self.graph.edges()[edge];
            for (end, own_end) in [own.tail(), own.head()].into_iter().enumerate() {
                let node = own_end.node().index();
                let fixed = Terminal { body: self.bodies[node], freedom: Freedom::Fixed, owner: (node, [0; 2]) };
                let terminal = self.terminals[edge].map_or(fixed, |terminals| terminals[end]);
                let now = line.ends()[end];
                let (start, aim) = match &self.terminals[edge] {
                    Some(terminals) if line.is_straight() => {
                        let chord = self.chord(edge, terminals);
                        (chord[end], chord[1 - end])
                    }
                    _ => {
                        let aim = line.from_end(end, AIM.min(crate::length(&line.points) / 2.0));
                        (terminal.body.start_toward(aim), aim)
                    }
                };
                let is_free = terminal.freedom == Freedom::Outline && !terminal.body.contains(aim);
                let is_upright = line.is_straight() && (aim.x - start.x).abs().min((aim.y - start.y).abs()) < 0.01;
                let weight = match terminal.freedom {
                    Freedom::Outline if is_free && is_upright => UPRIGHT_WEIGHT,
                    Freedom::Outline if is_free => 1.0,
                    _ => FIXED_WEIGHT,
                };
                let arrow = (own_end.arrow_length().min(1.5 * USUAL_ARROW) - USUAL_ARROW).max(0.0);
                let growth = (terminal.body.bounds.size().min_side() / LARGE_BODY).clamp(1.0, GREATEST_GROWTH);
 let gap = growth * END_GAP + 1.5 * (own.rules().pen_width - 1.0).clamp(0.0, 6.0) + 0.5 * arrow;
                let alone = if is_free { terminal.body.exit(start, aim) } else { now };
                let least_sine = if line.is_straight() { LEAST_SINE } else { -LEAST_SINE };
 all.push((terminal, End { edge, end, now, alone, aim, weight, gap, least_sine }));
            }
        }
        let key = |terminal: &Terminal| {
            (terminal.owner, if let Freedom::Side(side) = terminal.freedom { side + 1 } else { 0 })
        };
        all.sort_by_key(|entry| key(&entry.0));
        let mut moves = Vec::new();
        for run in all.chunk_by(|a, b| key(&a.0) == key(&b.0)) {
            let (terminal, mut ends) = (run[0].0, run.iter().map(|entry| &entry.1).collect::<Vec<_>>());
            let places = match terminal.freedom {
                Freedom::Side(side) => along_side(terminal.body.bounds, AXES[side], &mut ends),
                _ => round_outline(&terminal.body, &mut ends),
            };
            moves.extend(ends.iter().zip(places).map(|(end, place)| (end.edge, end.end, place)));
        }
        moves.sort_by_key(|entry| (entry.0, entry.1));
        for pair in moves.chunks(2) {
            self.move_ends(pair[0].0, [pair[0].2, pair[1].2]);
        }
    }

    /// A straight edge moves at once, if it may. A curve is bent to its new ends until it is next fitted.
    fn move_ends(&mut self, edge: usize, ends: [Point; 2]) {
        let line = &self.lines[edge];
        let shifts = [0, 1].map(|end| ends[end] - line.ends()[end]);
        if self.terminals[edge].is_none() || shifts.iter().all(|shift| shift.hypot2() < 0.01) {
            return;
        }
        if line.is_straight() {
            if self.is_harmless(edge, &Polyline::new(ends.to_vec())) {
                self.set_straight(edge, ends);
            }
        } else if self.graph.rules().splines == dot_model::Splines::Spline {
            let mut points = crate::spline::samples(&line.points, 2.0 * AIM / 1.5);
            let (last, length) = (points.len() - 1, crate::length(&points));
            for (index, point) in points.iter_mut().enumerate() {
                for (shift, steps) in shifts.into_iter().zip([index, last - index]) {
                    *point += shift * (1.0 - steps as f64 / last as f64 * (length / FOLLOW).max(1.0)).max(0.0);
                }
            }
            self.lines[edge] = Polyline::new(points);
            self.is_stale[edge] = true;
        }
    }
}

/// Sorts `ends` and spaces them evenly about the middle of the side of `cell` that faces `outward`.
fn along_side(cell: Rect, outward: Vec2, ends: &mut [&End]) -> Vec<Point> {
    let (across, half) = (outward.turn_90(), cell.size().to_vec2() / 2.0);
    let middle = cell.center() + Vec2::new(outward.x * half.x, outward.y * half.y);
    let key = |end: &End| {
        let heading = end.aim - middle;
        (heading.dot(across).atan2(heading.dot(outward)), (end.now - middle).dot(across))
    };
    // Twins keep the order in which they were routed, which is the same at both ends.
    ends.sort_by(|a, b| match (key(a), key(b)) {
        (a_key, b_key) if a.aim.distance(b.aim) < a.gap => a_key.1.total_cmp(&b_key.1),
        (a_key, b_key) => a_key.0.total_cmp(&b_key.0),
    }.then(a.edge.cmp(&b.edge)));
    let step = ends[0].gap.min(2.0 * half.dot(across).abs() / ends.len() as f64);
    (0..ends.len()).map(|index| middle + across * step * crate::multi_edge::place(index, ends.len())).collect()
}

/// Sorts `ends` round `body`, and finds the places nearest to their own at which they are far enough apart.
fn round_outline(body: &Body, ends: &mut [&End]) -> Vec<Point> {
    let angle = |point: Point| (point - body.bounds.center()).atan2();
    if ends.len() > 1 {
        // Twins keep the order in which they were routed, which is the same at both ends.
        let lead = |end: &End| (end.now - end.alone).dot(end.heading(end.alone).turn_90());
        ends.sort_by(|a, b| angle(a.alone).total_cmp(&angle(b.alone)).then(lead(a).total_cmp(&lead(b))));
        let before = |index: usize| ends[(index + ends.len() - 1) % ends.len()];
        let opening = |index: usize| angle(ends[index].alone) - angle(before(index).alone) + if index == 0 { TAU } else { 0.0 };
        let first = (0..ends.len()).max_by(|&a, &b| opening(a).total_cmp(&opening(b))).unwrap_or(0);
        ends.rotate_left(first);
    }
    let alone = || -> Vec<Point> { ends.iter().map(|end| end.alone).collect() };
    // How far apart along the outline two neighbours must be. Edges that leave at a slant need more.
    let distance = |pair: &[&End], places: [Point; 2]| {
        let sine = |index: usize| body.clearance(places[index]).normal.dot(pair[index].heading(places[index]));
        let is_stuck = pair.iter().all(|end| end.weight == FIXED_WEIGHT);
        if is_stuck { 0.0 } else { pair[0].gap.midpoint(pair[1].gap) / sine(0).max(sine(1)).max(if pair.iter().any(|end| end.least_sine < 0.0) { CURVE_SINE } else { 1.5 * LEAST_SINE }) }
    };
    let is_apart = |pair: &[&End]| pair[0].alone.distance(pair[1].alone) >= distance(pair, [pair[0].alone, pair[1].alone]);
    if ends.windows(2).all(is_apart) {
        return alone();
    }
    let perimeter = Perimeter::new(body.perimeter());
    if perimeter.length < 3.0 * END_GAP {
        return alone();
    }
    let mut targets: Vec<f64> = ends.iter().map(|end| perimeter.distance_to(end.alone)).collect();
    for index in 1..targets.len() {
        if targets[index] < targets[index - 1] - TOUCH {
            targets[index] += perimeter.length;
        }
    }
    let (mut fitter, mut fitted, mut places) = (RowFitter::default(), targets.clone(), alone());
    for squeeze in SQUEEZES {
        // The slants change as the ends move, so they are measured twice.
        for _ in 0..2 {
            let items = (0..ends.len()).map(|index| {
                let before = index.checked_sub(1).map_or(0.0, |before| distance(&ends[before..=index], [places[before], places[index]]));
                (targets[index], ends[index].weight, squeeze * before)
            });
            fitter.fit(items, &mut fitted);
            for (index, place) in places.iter_mut().enumerate() {
                let stays = ends[index].weight == FIXED_WEIGHT || (fitted[index] - targets[index]).abs() < TOUCH;
                *place = if stays { ends[index].alone } else { body.exit(body.bounds.center(), perimeter.point_at(fitted[index])) };
            }
        }
        let leaves = |(end, &place): (&&End, &Point)| {
            // An upright edge moves only for its twin.
            let is_twin = |other: &&&End| other.weight >= UPRIGHT_WEIGHT && other.alone.distance(end.alone) < end.gap;
            let may_move = end.weight < UPRIGHT_WEIGHT || ends.iter().filter(is_twin).count() > 1;
            place == end.alone || may_move && body.clearance(place).normal.dot(end.heading(place)) >= end.least_sine
        };
        if ends.iter().zip(&places).all(leaves) && fitted[fitted.len() - 1] - fitted[0] < perimeter.length - squeeze * END_GAP {
            return places;
        }
    }
    ends.iter().map(|end| end.now).collect()
}

/// A closed polygon, measured along its sides.
struct Perimeter {
    corners: Vec<Point>,
    length: f64,
}

impl Perimeter {
    fn new(mut corners: Vec<Point>) -> Self {
        corners.extend(corners.first().copied());
        Self { length: crate::length(&corners), corners }
    }

    fn distance_to(&self, point: Point) -> f64 {
        let (mut passed, mut best) = (0.0, (f64::MAX, 0.0));
        for [from, to] in sides(&self.corners) {
            let nearest = nearest_on(from, to, point);
            if nearest.distance_squared(point) < best.0 {
                best = (nearest.distance_squared(point), passed + from.distance(nearest));
            }
            passed += from.distance(to);
        }
        best.1
    }

    fn point_at(&self, distance: f64) -> Point {
        crate::along(&self.corners, distance.rem_euclid(self.length))
    }
}
