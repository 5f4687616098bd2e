//! The cheapest route of one edge on its grid.
//!
//! The search goes from corner to corner, so that the length of each run is known when it is priced.
//! One sweep along a line carries the cheapest corner so far to each stop, and sweeps alternate between
//! the axes, as in Bellman and Ford's method. A corner is dropped as soon as it cannot beat the best
//! route known, which at first is the present one. So most searches end after a few lines.

mod sweep;

use kurbo::Point;

use super::costs::FORBIDDEN;
use super::ends::Terminal;
use super::grid::Grid;
use super::price::Task;
use super::route::{Axis, HAIR, Heading, Route, Run, manhattan};

const MOST_SWEEPS: usize = 6;
/// The routes from each sweep that are tried for a place for the label.
const LABEL_TRIES: usize = 6;
const NONE: u32 = u32::MAX;

/// A terminal on the grid.
#[derive(Clone, Copy)]
struct Door {
    terminal: Terminal,
    line: usize,
    /// The stop at its exit.
    stop: usize,
}

#[derive(Clone, Copy)]
enum Before {
    Door(u32),
    Corner(u32),
}

/// A turn onto `line`, which runs along `axis`.
#[derive(Clone, Copy)]
struct Corner {
    axis: Axis,
    line: u16,
    stop: u16,
    /// The bends so far, with this one.
    bends: usize,
    cost: f64,
    before: Before,
}

/// A whole route: its cost without the label, what comes last on the way, and the head's door.
type Arrival = (f64, Before, u32);

#[derive(Default)]
pub struct Search {
    pub grid: Grid,
    doors: [Vec<Door>; 2],
    corners: Vec<Corner>,
    /// The cheapest turn onto each line at each stop.
    cheapest: [Vec<u32>; 2],
    /// The lines that have gained a corner since they were swept, and those with a door of the head.
    is_pending: [Vec<bool>; 2],
    has_door: [Vec<bool>; 2],
    arrivals: Vec<Arrival>,
    turns: Vec<(usize, f64, Before)>,
    /// No route from a point costs less than its distance to `goal` and `least_extra`.
    goal: Point,
    least_extra: f64,
    bound: f64,
    best: Option<Route>,
}

impl Search {
    /// The best route that costs less than `bound`, with its cost.
    pub fn run(&mut self, task: &Task, present: &Route, bound: f64) -> Option<(Route, f64)> {
        self.bound = bound.min(FORBIDDEN);
        self.prepare(task, present);
        self.go_straight(task);
        self.judge(task);
        (0..self.doors[0].len()).for_each(|door| self.set_out(task, door));
        let (mut seen, mut axis) = (0, task.flow.other());
        for _ in 0..MOST_SWEEPS {
            (seen..self.corners.len()).for_each(|corner| self.arrive(task, corner));
            seen = self.corners.len();
            self.judge(task);
            for line in 0..self.is_pending[axis as usize].len() {
                if std::mem::take(&mut self.is_pending[axis as usize][line]) {
                    self.sweep(task, axis, line);
                }
            }
            axis = axis.other();
        }
        Some((self.best.take()?, self.bound))
    }

    fn prepare(&mut self, task: &Task, present: &Route) {
        self.grid.lay(task, present);
        self.corners.clear();
        self.doors.iter_mut().for_each(Vec::clear);
        for axis in Axis::BOTH {
            let (stops, lines) = (self.grid.stops(axis), self.grid.stops(axis.other()));
            refill(&mut self.cheapest[axis as usize], stops.len() * lines.len(), NONE);
            refill(&mut self.is_pending[axis as usize], lines.len(), false);
            refill(&mut self.has_door[axis as usize], lines.len(), false);
            for (end, doors) in task.ends.iter().zip(&mut self.doors) {
                let [low, _, high] = end.range(axis);
                let within = lines.partition_point(|&across| across < low - HAIR)
                    ..lines.partition_point(|&across| across <= high + HAIR);
                for heading in Heading::along(axis) {
                    let exit = heading.side_of(end.bounds);
                    let stop = stops.partition_point(|&at| at < exit - HAIR).min(stops.len() - 1);
                    doors.extend(within.clone().filter_map(|line| {
                        Some(Door { terminal: end.terminal(heading, lines[line])?, line, stop })
                    }));
                }
            }
        }
        self.goal = task.ends[1].bounds.center();
        self.least_extra = f64::INFINITY;
        for &Door { terminal, line, .. } in &self.doors[1] {
            self.has_door[terminal.heading.axis as usize][line] = true;
            let extra = terminal.cost - manhattan(terminal.at(terminal.exit), self.goal);
            self.least_extra = self.least_extra.min(extra);
        }
        self.grid.work +=
            self.cheapest[0].len() / 8 + 4 * (self.doors[0].len() + self.doors[1].len());
    }

    /// A lower bound on the cost from `at` to the head.
    fn rest(&self, at: Point) -> f64 {
        manhattan(at, self.goal) + self.least_extra
    }

    fn go_straight(&mut self, task: &Task) {
        for (tail, from) in self.doors[0].iter().enumerate() {
            let Heading { axis, sign } = from.terminal.heading;
            let facing = self.doors[1].iter().position(|to| {
                to.line == from.line
                    && to.terminal.heading == Heading { axis, sign: -sign }
                    && sign * (to.terminal.exit - from.terminal.exit) >= 0.0
                    && sign * (to.terminal.tip - from.terminal.tip) > 1.0
            });
            let Some(head) = facing else { continue };
            let to = self.doors[1][head];
            self.grid.survey(task, axis, from.line);
            let sums = self.grid.sums(axis, from.line);
            let cost =
                from.terminal.cost + to.terminal.cost + (sums[to.stop] - sums[from.stop]).abs();
            self.arrivals.push((cost, Before::Door(tail as u32), head as u32));
        }
    }

    /// Notes the routes that have `corner` as their last.
    fn arrive(&mut self, task: &Task, corner: usize) {
        let Corner { axis, line, stop, cost, .. } = self.corners[corner];
        let (line, stop) = (usize::from(line), usize::from(stop));
        if !self.has_door[axis as usize][line] {
            return;
        }
        for (head, door) in self.doors[1].iter().enumerate().filter(|(_, door)| door.line == line) {
            let Terminal { heading, across, tip, exit, .. } = door.terminal;
            let along = self.grid.stops(axis)[stop];
            if heading.axis == axis && heading.sign * (along - exit) > HAIR {
                self.grid.survey(task, axis, line);
                let sums = self.grid.sums(axis, line);
                let cost = cost
                    + door.terminal.cost
                    + (sums[stop] - sums[door.stop]).abs()
                    + task.corner_price(1, Run { axis, across, from: tip, to: along });
                if cost < self.bound {
                    self.arrivals.push((cost, Before::Corner(corner as u32), head as u32));
                }
            }
        }
    }

    /// Prices the cheapest arrivals in full, and keeps the best.
    fn judge(&mut self, task: &Task) {
        let mut arrivals = std::mem::take(&mut self.arrivals);
        arrivals.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (estimate, before, head) in arrivals.drain(..).take(LABEL_TRIES) {
            if estimate >= self.bound {
                break;
            }
            let mut route = Route { points: self.trace(before, head), label: None };
            let mut cost = task.line_price(&route);
            self.grid.work += (route.points.len() + 1) * task.obstacles.len();
            if let (Some(size), true) = (task.label, cost < self.bound) {
                self.grid.work += route.points.len() * (2 * task.obstacles.len() + 100);
                let place = task.place_label(&route.points, size, self.bound - cost);
                let Some((label, extra)) = place else { continue };
                (route.label, cost) = (Some(label), cost + extra);
            }
            if cost < self.bound {
                (self.best, self.bound) = (Some(route), cost);
            }
        }
        self.arrivals = arrivals;
    }

    fn trace(&self, mut before: Before, head: u32) -> Vec<Point> {
        let tip = |door: Door| door.terminal.at(door.terminal.tip);
        let mut points = vec![tip(self.doors[1][head as usize])];
        loop {
            match before {
                Before::Door(tail) => break points.push(tip(self.doors[0][tail as usize])),
                Before::Corner(corner) => {
                    let corner = self.corners[corner as usize];
                    let along = self.grid.stops(corner.axis)[usize::from(corner.stop)];
                    let across = self.grid.stops(corner.axis.other())[usize::from(corner.line)];
                    points.push(corner.axis.point(along, across));
                    before = corner.before;
                }
            }
        }
        points.reverse();
        points
    }
}

fn refill<T: Clone>(items: &mut Vec<T>, count: usize, value: T) {
    items.clear();
    items.resize(count, value);
}
