//! The whole cost of one edge's route, with everything else held still.

use kurbo::{Rect, Size};

use super::costs::*;
use super::ends::{End, Terminal};
use super::label::covering;
use super::obstacles::{Kind, Obstacle};
use super::route::{Axis, HAIR, Route, Run, gap};

/// The cost of turning off a shared stem where none of the other edges do.
const OWN_BAR: f64 = 1.4 * BEND;
/// The cost of an end that is where no end should be.
const MISPLACED_END: f64 = 5.0 * BEND;

/// An obstacle that costs a route more than this is in its way.
pub const FRICTION: f64 = BEND / 4.0;

/// One edge to be routed.
pub struct Task<'a> {
    pub ends: [End<'a>; 2],
    pub obstacles: Vec<Obstacle>,
    /// At each end, the end runs of the edges that it should share a bar with.
    pub stems: [Vec<Run>; 2],
    pub label: Option<Size>,
    /// The route stays within this.
    pub window: Rect,
    /// Ink outside this makes the drawing larger.
    pub page: Rect,
    /// The axis along which ranks follow each other.
    pub flow: Axis,
}

impl Task<'_> {
    pub fn add(&mut self, bounds: Rect, kind: Kind, edge: Option<u32>) {
        self.obstacles.push(Obstacle { bounds, kind, edge, firmness: 1.0 });
    }

    pub fn price(&self, route: &Route) -> f64 {
        let label = route.label.map_or(0.0, |label| self.label_price(&route.points, label));
        self.line_price(route) + label
    }

    pub fn line_price(&self, route: &Route) -> f64 {
        let bends = route.bends();
        let mut cost = (1..=bends).map(bend_cost).sum::<f64>();
        let mut exits = [0.0; 2];
        for (end, exit) in exits.iter_mut().enumerate() {
            let run = route.end_run(end);
            let terminal = self.terminal(end, run);
            *exit = terminal.map_or(run.heading().side_of(self.ends[end].bounds), |at| at.exit);
            cost += terminal.map_or(MISPLACED_END, |terminal| terminal.cost);
            cost +=
                if bends > 0 { self.corner_price(end, run) } else { self.span_price(run) / 2.0 };
        }
        for (index, mut run) in route.runs().enumerate() {
            if index == 0 {
                run.from = exits[0];
            }
            if index == bends {
                run.to = exits[1];
            }
            let is_step = index > 0 && index < bends && run.length() < LEAST_RUN;
            cost += self.run_price(run) + if is_step { STEP } else { 0.0 };
        }
        cost
    }

    /// Whether `route` bends more than its ends call for, or meets another edge.
    pub fn is_hindered(&self, route: &Route) -> bool {
        let are_facing = Axis::BOTH.into_iter().any(|axis| {
            let [tail, head] = self.ends.map(|end| end.range(axis));
            tail[0].max(head[0]) <= tail[2].min(head[2])
        });
        let mut others = self.obstacles.iter().filter(|other| other.edge.is_some());
        route.bends() > usize::from(!are_facing)
            || others.any(|other| friction(other, route) > FRICTION)
    }

    fn terminal(&self, end: usize, run: Run) -> Option<Terminal> {
        let terminal = self.ends[end].terminal(run.heading(), run.across)?;
        Some(Terminal { cost: terminal.cost + self.arrow_price(end, terminal), ..terminal })
    }

    pub fn run_price(&self, run: Run) -> f64 {
        let tolls: f64 = self.obstacles.iter().map(|obstacle| obstacle.toll_on(run)).sum();
        tolls + self.rate(run.axis, run.across) * run.length()
    }

    /// The cost of each point of a line with nothing near it.
    pub fn rate(&self, axis: Axis, across: f64) -> f64 {
        const OFF_PAGE: f64 = 0.012;
        let [low, high] = axis.other().span(self.page);
        1.0 + OFF_PAGE * (low - across).max(across - high).max(0.0)
    }

    /// The cost of turning at the far end of `run`, which starts at the tip of `end`.
    pub fn corner_price(&self, end: usize, run: Run) -> f64 {
        let stems = self.stems[end].iter().filter(|stem| stem.heading() == run.heading());
        let (all, apart) = stems.fold((0.0, 0.0), |(all, apart), stem| {
            (all + 1.0, apart + f64::from((stem.to - run.to).abs() > HAIR))
        });
        self.ends[end].corner_cost(run.length()) + OWN_BAR * apart / f64::max(all, 1.0)
    }

    /// The cost of a straight edge that is too short for its arrows.
    fn span_price(&self, run: Run) -> f64 {
        if run.length() < self.ends[0].arrow + self.ends[1].arrow { 2.5 * BEND } else { 0.0 }
    }

    /// The cost of what lies on the arrow at `terminal`, or on the run to it within the node's box.
    pub fn arrow_price(&self, end: usize, terminal: Terminal) -> f64 {
        let Terminal { heading, across, tip, exit, .. } = terminal;
        let inner = Run { axis: heading.axis, across, from: tip, to: exit };
        let arrow = self.ends[end].arrow_box(Run { to: tip + heading.sign, ..inner });
        let reach = arrow.map_or(inner.bounds(), |arrow| arrow.union(inner.bounds()));
        let near = self.obstacles.iter().filter(|other| gap(other.bounds, reach) < CLEARANCE);
        let costs = near.filter(|other| other.edge.is_some()).map(|other| {
            let is_on_arrow = arrow.is_some_and(|arrow| gap(arrow, other.bounds) < 0.0);
            other.toll_on(inner)
                + match other.kind {
                    Kind::Arrow if is_on_arrow => other.firmness * PILED_ARROWS,
                    Kind::Run(..) | Kind::Label if is_on_arrow => other.firmness * STRUCK_ARROW,
                    _ => 0.0,
                }
        });
        costs.sum()
    }
}

/// What one obstacle costs a route and its label.
pub fn friction(obstacle: &Obstacle, route: &Route) -> f64 {
    let on_label = route.label.map_or(0.0, |label| covering(&[*obstacle], label));
    on_label + route.runs().map(|run| obstacle.toll_on(run)).sum::<f64>()
}
