//! Spreading the ends of edges along what they end at, so that lines and arrowheads stay apart.

use dot_model::Splines;
use kurbo::Point;

use super::Draft;
use super::polyline::Polyline;
use super::spacing::{End, Hold, along_side, round_outline};
use super::terminal::{Freedom, TOUCH, Terminal};
use crate::AXES;

/// The distance between neighbouring edges where they end, for a thin pen and an arrow of the usual length.
const END_GAP: f64 = 11.5;
/// At a body larger than this the gap grows in proportion, up to this factor.
const LARGE_BODY: f64 = 50.0;
const GREATEST_GROWTH: f64 = 1.5;
const USUAL_ARROW: f64 = 10.0;
/// A curve's end aims at its point this far along, and as far as this follows the end when that moves.
const AIM: f64 = 28.0;
const FOLLOW: f64 = 70.0;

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
        for (edge, line) in
            self.lines.iter().enumerate().filter(|(_, line)| !line.points.is_empty())
        {
            let (own, half_length) = (&self.graph.edges()[edge], crate::length(&line.points) / 2.0);
            let chord = self.terminals[edge]
                .as_ref()
                .filter(|_| line.is_straight())
                .map(|terminals| self.chord(edge, terminals));
            for (end, own_end) in [own.tail(), own.head()].into_iter().enumerate() {
                let node = own_end.node().index();
                let fixed = Terminal {
                    body: self.bodies[node],
                    freedom: Freedom::Fixed,
                    owner: (node, [0; 2]),
                };
                let terminal = self.terminals[edge].map_or(fixed, |terminals| terminals[end]);
                let now = line.ends()[end];
                let (start, aim) = match chord {
                    Some(chord) => (chord[end], chord[1 - end]),
                    None => {
                        let aim = line.at_distance(end, AIM.min(half_length));
                        (terminal.body.start_toward(aim), aim)
                    }
                };
                let is_free = terminal.freedom == Freedom::Outline && !terminal.body.contains(aim);
                let is_upright = line.is_straight()
                    && (aim.x - start.x).abs().min((aim.y - start.y).abs()) < 0.01;
                let hold = match (is_free, is_upright, line.is_straight()) {
                    (false, ..) => Hold::Fixed,
                    (_, true, _) => Hold::Upright,
                    (_, _, true) => Hold::Straight,
                    _ => Hold::Curve,
                };
                let arrow = (own_end.arrow_length().min(1.5 * USUAL_ARROW) - USUAL_ARROW).max(0.0);
                let growth = (terminal.body.bounds.size().min_side() / LARGE_BODY)
                    .clamp(1.0, GREATEST_GROWTH);
                let gap = growth * END_GAP
                    + 1.5 * (own.rules().pen_width - 1.0).clamp(0.0, 6.0)
                    + 0.5 * arrow;
                let alone = if is_free { terminal.body.exit(start, aim) } else { now };
                let faces = (hold == Hold::Curve && own_end.arrow().is_none())
                    .then(|| line.at_distance(end, half_length));
                all.push((terminal, End { edge, end, now, alone, aim, hold, gap, faces }));
            }
        }
        let key = |terminal: &Terminal| {
            (terminal.owner, if let Freedom::Side(side) = terminal.freedom { side + 1 } else { 0 })
        };
        let mut all: Vec<&(Terminal, End)> = all.iter().collect();
        all.sort_by_key(|entry| key(&entry.0));
        let (mut ends, mut targets) = (Vec::new(), vec![[Point::ZERO; 2]; self.lines.len()]);
        for run in all.chunk_by(|a, b| key(&a.0) == key(&b.0)) {
            let terminal = &run[0].0;
            ends.clear();
            ends.extend(run.iter().map(|entry| &entry.1));
            let places = match terminal.freedom {
                Freedom::Side(side) => along_side(terminal.body.bounds, AXES[side], &mut ends),
                _ => round_outline(&terminal.body, &mut ends, |a, b| self.cross_near(a, b)),
            };
            ends.iter().zip(places).for_each(|(end, place)| targets[end.edge][end.end] = place);
        }
        for (edge, ends) in targets.into_iter().enumerate() {
            if self.terminals[edge].is_some() {
                self.move_ends(edge, ends);
            }
        }
    }

    /// Whether the edges of two ends at one body cross where changing places would undo it.
    fn cross_near(&self, first: &End, second: &End) -> bool {
        let lines = [first, second].map(|end| &self.lines[end.edge]);
        let is_near =
            |at: Point| lines.iter().all(|line| line.is_straight()) || at.distance(first.now) < AIM;
        first.edge != second.edge
            && first.hold != Hold::Fixed
            && second.hold != Hold::Fixed
            && first.now.distance(second.now) < 2.0 * AIM
            && lines[0].crosses(lines[1], |at| {
                is_near(at) && lines[0].ends().iter().all(|end| end.distance(at) > TOUCH)
            })
    }

    /// Moves the ends of an edge, if that does no harm. A curve is only bent to them, until it is next fitted.
    fn move_ends(&mut self, edge: usize, ends: [Point; 2]) {
        let line = &self.lines[edge];
        let shifts = [0, 1].map(|end| ends[end] - line.ends()[end]);
        if shifts.iter().all(|shift| shift.hypot2() < 0.01) {
            return;
        }
        if line.is_straight() {
            if self.is_harmless(edge, &Polyline::new(ends.to_vec())) {
                self.set_straight(edge, ends);
            }
        } else if self.graph.rules().splines == Splines::Spline
            && shifts.iter().any(|shift| shift.hypot2() > 1.0)
        {
            let mut curve = self.layout.edges[edge].curve.clone();
            let (length, mut passed, mut before) = (crate::length(&curve), 0.0, curve[0]);
            for point in &mut curve {
                passed += std::mem::replace(&mut before, *point).distance(*point);
                for (shift, distance) in shifts.into_iter().zip([passed, length - passed]) {
                    *point += shift * (1.0 - distance / FOLLOW.min(length)).max(0.0);
                }
            }
            let line = Polyline::of_curve(&curve);
            if self.is_harmless(edge, &line) {
                (self.layout.edges[edge].curve, self.lines[edge], self.is_settled[edge]) =
                    (curve, line, false);
            }
        }
    }
}
