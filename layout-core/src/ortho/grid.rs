//! The lines that one edge may run along, and the cost of each stretch of them.

use super::costs::*;
use super::obstacles::{BORDER_GAP, Kind};
use super::price::Task;
use super::route::{Axis, HAIR, Route};

/// Lines that nothing calls for exactly are thinned to this many for each axis.
const MOST_LINES: usize = 24;
/// A line is left out if another is this near.
const LEAST_SPACING: f64 = 2.5;
/// A gap that is only just clear.
const TIGHT: f64 = 9.0;

#[derive(Default)]
pub struct Grid {
    /// The coordinates along each axis at which a route may turn, ascending.
    stops: [Vec<f64>; 2],
    /// For each line along each axis, where its sums start, once they are known.
    starts: [Vec<Option<usize>>; 2],
    /// The cost from a line's first stop to each of the others.
    sums: Vec<f64>,
    spare: Vec<f64>,
    /// Obstacles and stops looked at.
    pub work: usize,
}

impl Grid {
    pub fn lay(&mut self, task: &Task, present: &Route) {
        for axis in Axis::BOTH {
            let stops = &mut self.stops[axis as usize];
            exact_stops(task, present, axis, stops);
            spare_stops(task, axis, &mut self.spare);
            self.work += 4 * self.spare.len();
            merge(stops, &mut self.spare);
            let starts = &mut self.starts[axis.other() as usize];
            starts.clear();
            starts.resize(stops.len(), None);
        }
        self.sums.clear();
    }

    pub fn stops(&self, axis: Axis) -> &[f64] {
        &self.stops[axis as usize]
    }

    /// Works out the costs on `line`, which runs along `axis`.
    pub fn survey(&mut self, task: &Task, axis: Axis, line: usize) {
        if self.starts[axis as usize][line].is_some() {
            return;
        }
        let (stops, across) = (&self.stops[axis as usize], self.stops[axis.other() as usize][line]);
        let (start, rate) = (self.sums.len(), task.rate(axis, across));
        self.starts[axis as usize][line] = Some(start);
        self.sums.push(0.0);
        self.sums.extend(stops.windows(2).map(|pair| rate * (pair[1] - pair[0])));
        let sums = &mut self.sums[start..];
        for toll in task.obstacles.iter().filter_map(|obstacle| obstacle.toll(axis, across)) {
            let first = stops.partition_point(|&stop| stop <= toll.from).max(1);
            for stop in (first..stops.len()).take_while(|&stop| stops[stop - 1] < toll.to) {
                sums[stop] += toll.between(stops[stop - 1], stops[stop]);
            }
        }
        (1..sums.len()).for_each(|stop| sums[stop] += sums[stop - 1]);
        self.work += task.obstacles.len() + stops.len();
    }

    /// The cost from the first stop to each, on a line that has been surveyed.
    pub fn sums(&self, axis: Axis, line: usize) -> &[f64] {
        let start = self.starts[axis as usize][line].unwrap_or(0);
        &self.sums[start..start + self.stops(axis).len()]
    }
}

/// The coordinates that the edge's own ends call for, the most wanted first.
fn exact_stops(task: &Task, present: &Route, axis: Axis, stops: &mut Vec<f64>) {
    stops.clear();
    // Beyond the window, obstacles are not known.
    let [first, last] = axis.span(task.window);
    let mut add = |stop: f64, spacing: f64| {
        if (first..=last).contains(&stop)
            && stops.iter().all(|&other| (other - stop).abs() >= spacing)
        {
            stops.push(stop);
        }
    };
    let ranges = task.ends.map(|end| end.range(axis.other()));
    let spans = task.ends.map(|end| axis.span(end.bounds));
    for (end, [_, middle, _]) in task.ends.iter().zip(ranges) {
        add(middle, HAIR);
        add(middle + end.offset[axis.other() as usize], HAIR);
    }
    let stems = task.stems.iter().flatten().filter(|stem| stem.axis == axis);
    stems.take(MOST_LINES / 2).for_each(|stem| add(stem.to, HAIR));
    // The sides themselves, where end runs start to be costed.
    spans.iter().flatten().for_each(|&side| add(side, HAIR));
    add((spans[0][0].max(spans[1][0]) + spans[0][1].min(spans[1][1])) / 2.0, 0.5);
    let common = [ranges[0][0].max(ranges[1][0]), ranges[0][2].min(ranges[1][2])];
    if common[0] <= common[1] {
        add((common[0] + common[1]) / 2.0, HAIR);
    }
    for (end, [low, high]) in task.ends.iter().zip(spans) {
        for depth in [END_RUN, end.arrow + ARROW_SHAFT + 0.5] {
            [low - depth, high + depth].into_iter().for_each(|stop| add(stop, HAIR));
        }
    }
    let runs = present.runs().filter(|run| run.axis != axis);
    runs.take(MOST_LINES / 4).for_each(|run| add(run.across, 0.5));
    for [low, middle, high] in ranges {
        [low, high, (low + middle) / 2.0, (middle + high) / 2.0]
            .into_iter()
            .for_each(|stop| add(stop, LEAST_SPACING));
    }
    stops.sort_unstable_by(f64::total_cmp);
}

/// The coordinates at which a line just clears something, ascending.
fn spare_stops(task: &Task, axis: Axis, stops: &mut Vec<f64>) {
    stops.clear();
    let [first, last] = axis.span(task.window);
    let [near, far] = axis.other().span(task.window);
    let label = task.label.map(|size| axis.of(size.to_vec2().to_point()));
    for obstacle in &task.obstacles {
        let ([low, high], [from, to]) =
            (axis.span(obstacle.bounds), axis.other().span(obstacle.bounds));
        let gaps: &[f64] = match obstacle.kind {
            _ if to < near || from > far => &[],
            Kind::Node => &[TIGHT, NODE_GAP],
            Kind::Own => &[END_RUN - 6.0],
            Kind::Run(own, _) if own != axis => &[TIGHT, EDGE_GAP],
            Kind::Mate(own) if own != axis => &[0.0],
            Kind::Border(own) if own != axis => &[BORDER_GAP + 3.0],
            Kind::Label => &[LABEL_CLEARANCE],
            Kind::Title => &[LABEL_GAP + 1.0],
            _ => &[],
        };
        let beside = label.filter(|_| matches!(obstacle.kind, Kind::Run(own, _) if own != axis));
        let beside = beside.map(|breadth| breadth + LABEL_GAP + LABEL_CLEARANCE);
        let around = gaps.iter().copied().chain(beside).flat_map(|gap| [low - gap, high + gap]);
        stops.extend(around.filter(|stop| (first..=last).contains(stop)));
    }
    stops.sort_unstable_by(f64::total_cmp);
}

/// Adds as many of `spare` to `stops` as there is room for.
fn merge(stops: &mut Vec<f64>, spare: &mut Vec<f64>) {
    spare.retain(|&stop| {
        let next = stops.partition_point(|&other| other < stop - 0.5);
        stops.get(next).is_none_or(|&other| other > stop + 0.5)
    });
    let mut spacing = LEAST_SPACING;
    loop {
        spare.dedup_by(|next, kept| *next - *kept < spacing);
        if spare.len() <= MOST_LINES {
            break;
        }
        spacing *= 1.4;
    }
    stops.append(spare);
    stops.sort_unstable_by(f64::total_cmp);
}
