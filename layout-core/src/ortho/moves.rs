//! The moves that improve a drawing: an edge takes a better route, or shoves others out of one.

use dot_model::Layout;

use super::costs::{BEND, FORBIDDEN};
use super::page::{MOST_OBSTACLES, Page};
use super::price::{FRICTION, Task, friction};
use super::route::{Route, gap};
use super::search::Search;
use super::{spread, traces};

/// A smaller gain than this is not worth a move.
const LEAST_GAIN: f64 = 0.2;
/// What an edge that shoves pays for nearness to others, as a share of the whole.
const SHOVING_FIRMNESS: f64 = 0.08;
/// An edge shoves only for this much gain, and only so many others.
const WORTH_A_SHOVE: f64 = BEND / 3.0;
const MOST_SHOVED: usize = 3;
/// The work of finding one obstacle in the index.
const LOOK_UP_WORK: usize = 8;

pub struct Improver<'a> {
    page: Page<'a>,
    search: Search,
    budget: usize,
    is_moved: Vec<bool>,
    /// Whether anything has changed near each edge since it last looked for a route.
    is_stale: Vec<bool>,
}

impl<'a> Improver<'a> {
    pub fn new(page: Page<'a>, budget: usize) -> Self {
        let count = page.routes.len();
        let (is_moved, is_stale) = (vec![false; count], vec![true; count]);
        Self { page, search: Search::default(), budget, is_moved, is_stale }
    }

    pub fn reroute_all(&mut self, edges: &[usize]) {
        for &edge in edges {
            if self.has_budget()
                && std::mem::take(&mut self.is_stale[edge])
                && let Some(task) = self.task(edge)
                && let Some((old, _)) = self.reroute(edge, &task)
            {
                self.note_move(edge, &old, &task);
            }
        }
    }

    pub fn shove_all(&mut self, edges: &[usize]) {
        for &edge in edges {
            if self.has_budget() && self.page.routes[edge].bends() > 0 {
                self.shove(edge);
            }
        }
    }

    pub fn spread_ends(&mut self, edges: &[usize]) {
        spread::spread(&mut self.page, edges).into_iter().for_each(|e| self.is_stale[e] = true);
    }

    pub fn write(self, layout: &mut Layout) {
        let routes = self.page.routes.iter().zip(&mut layout.edges).zip(self.is_moved);
        routes
            .filter(|(_, is_moved)| *is_moved)
            .for_each(|((new, old), _)| traces::write(new, old));
    }

    fn has_budget(&self) -> bool {
        self.search.grid.work < self.budget
    }

    fn task(&mut self, edge: usize) -> Option<Task<'a>> {
        let task = self.page.task(edge);
        let found = task.as_ref().map_or(MOST_OBSTACLES, |task| task.obstacles.len());
        self.search.grid.work += LOOK_UP_WORK * found;
        task
    }

    /// Wakes the edges round `edge` that might use the room that it has left.
    fn note_move(&mut self, edge: usize, old: &Route, task: &Task) {
        self.is_moved[edge] = true;
        for other in task.obstacles.iter().filter_map(|other| Some(other.edge? as usize)) {
            if !self.is_stale[other] && self.page.is_movable(other) {
                let haunt = self.page.haunt(other);
                let mut ink = old.runs().map(|run| run.bounds()).chain(old.label);
                self.is_stale[other] = ink.any(|ink| gap(ink, haunt) < 0.0);
            }
        }
    }

    /// Gives `edge` a better route if there is one. Returns the old route and the gain.
    fn reroute(&mut self, edge: usize, task: &Task) -> Option<(Route, f64)> {
        let present = &self.page.routes[edge];
        let price = task.price(present);
        let (route, cost) = self.search.run(task, present, price - LEAST_GAIN)?;
        Some((self.page.replace(edge, route), price - cost))
    }

    /// Lets `edge` take a route that others are on, and reroutes those. Undoes it all unless it gains.
    fn shove(&mut self, edge: usize) -> Option<()> {
        let mut task = self.task(edge)?;
        if !task.is_hindered(&self.page.routes[edge]) {
            return None;
        }
        let (route, mut gain) = self.route_through_others(edge, &mut task)?;
        let shoved = self.in_the_way(&route, &task);
        if shoved.len() > MOST_SHOVED {
            return None;
        }
        let mut moves = vec![(edge, self.page.replace(edge, route))];
        for other in shoved.into_iter().chain([edge]) {
            if (other != edge || moves.len() > 1)
                && let Some(task) = self.task(other)
                && let Some((old, more)) = self.reroute(other, &task)
            {
                moves.push((other, old));
                gain += more;
            }
        }
        let is_allowed = |task: Task, route: &Route| task.price(route) < FORBIDDEN;
        if gain > LEAST_GAIN
            && self.task(edge).is_some_and(|t| is_allowed(t, &self.page.routes[edge]))
        {
            moves.iter().for_each(|(moved, old)| self.note_move(*moved, old, &task));
        } else {
            moves.into_iter().rev().for_each(|(moved, old)| drop(self.page.replace(moved, old)));
        }
        Some(())
    }

    /// The route that `edge` would take if other edges gave way, and what it gains while they do not.
    fn route_through_others(&mut self, edge: usize, task: &mut Task) -> Option<(Route, f64)> {
        let set_firmness = |task: &mut Task, firmness: f64| {
            let is_movable = |other: u32| self.page.is_movable(other as usize);
            let others =
                task.obstacles.iter_mut().filter(|other| other.edge.is_some_and(is_movable));
            others.for_each(|other| other.firmness = firmness);
        };
        let present = &self.page.routes[edge];
        let price = task.price(present);
        set_firmness(task, SHOVING_FIRMNESS);
        let bound = (price - WORTH_A_SHOVE).min(task.price(present) + LEAST_GAIN);
        let found = self.search.run(task, present, bound);
        set_firmness(task, 1.0);
        let (route, _) = found?;
        let gain = price - task.price(&route);
        Some((route, gain))
    }

    fn in_the_way(&self, route: &Route, task: &Task) -> Vec<usize> {
        let in_the_way = task.obstacles.iter().filter(|other| friction(other, route) > FRICTION);
        let mut edges: Vec<_> = in_the_way.filter_map(|other| Some(other.edge? as usize)).collect();
        edges.sort_unstable();
        edges.dedup();
        edges.retain(|&other| self.page.is_movable(other));
        edges
    }
}
