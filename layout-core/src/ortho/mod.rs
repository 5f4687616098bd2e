//! Improves right-angled edges on the page, whichever engine drew them.
//!
//! One edge at a time is ripped up and given its cheapest route among the rest, on a sparse grid of the
//! lines that just clear what is near it, after Wybrow, Marriott and Stuckey, *Orthogonal Connector
//! Routing* (2009). Its ends may move to any side of their nodes, and its label moves with it. An edge that
//! others keep from a much better route may shove them aside, if all of them together gain.
//!
//! No step makes the drawing worse, so the work can stop anywhere: the rest keep the engine's routes.

mod bundles;
mod costs;
mod ends;
mod grid;
mod label;
mod obstacles;
mod page;
mod price;
mod route;
mod search;
mod spread;
mod traces;

use dot_model::{Graph, Layout, Splines};

use costs::BEND;
use obstacles::Kind;
use page::{MOST_OBSTACLES, Page};
use price::Task;
use route::{Route, gap, manhattan};
use search::Search;

/// The budget, in obstacles and stops looked at.
const BASE_WORK: usize = 6_000_000;
const WORK_PER_EDGE: usize = 4_000;
/// A smaller gain than this is not worth a move.
const LEAST_GAIN: f64 = 0.2;
/// What an edge that shoves pays for nearness to others, as a share of the whole.
const SHOVING_FIRMNESS: f64 = 0.08;
const MOST_SHOVED: usize = 3;

/// Reroutes the traces of a drawing with `splines=ortho`.
pub fn improve(graph: &Graph, layout: &mut Layout) {
    if graph.rules().splines != Splines::Ortho {
        return;
    }
    let page = Page::new(graph, layout);
    let mut order: Vec<usize> = (0..page.routes.len()).filter(|&e| page.is_movable(e)).collect();
    let span = |edge: usize| manhattan(page.ends[edge][0].centre, page.ends[edge][1].centre);
    order.sort_by(|&a, &b| span(a).total_cmp(&span(b)));
    let mut improver = Improver {
        is_moved: vec![false; page.routes.len()],
        budget: BASE_WORK + WORK_PER_EDGE * order.len(),
        search: Search::default(),
        page,
    };
    for step in std::env::var("P").unwrap_or("rrsrerr".into()).chars() {
        if step == 'e' { spread::spread(&mut improver.page, &order); continue; }
        for &edge in &order {
            if improver.search.grid.work < improver.budget {
                if step == 'r' {
                    improver.reroute(edge);
                } else {
                    improver.shove(edge);
                }
            }
        }
    }
    for edge in order.into_iter().filter(|&edge| improver.is_moved[edge]) {
        traces::write(&improver.page.routes[edge], &mut layout.edges[edge]);
    }
}

struct Improver<'a> {
    page: Page<'a>,
    search: Search,
    is_moved: Vec<bool>,
    budget: usize,
}

impl<'a> Improver<'a> {
    fn task(&mut self, edge: usize) -> Option<Task<'a>> {
        let task = self.page.task(edge);
        self.search.grid.work += 8 * task.as_ref().map_or(MOST_OBSTACLES, |t| t.obstacles.len());
        task
    }

    /// Gives `edge` a better route if there is one. Returns the old route and the gain.
    fn reroute(&mut self, edge: usize) -> Option<(Route, f64)> {
        let task = self.task(edge)?;
        let present = &self.page.routes[edge];
        let price = task.price(present);
        let (route, cost) = self.search.run(&task, present, price - LEAST_GAIN)?;
        self.is_moved[edge] = true;
        Some((self.page.replace(edge, route), price - cost))
    }

    /// Lets `edge` take a route that others are on, and reroutes those. Undoes it all unless it gains.
    fn shove(&mut self, edge: usize) -> Option<()> {
        let mut task = self.task(edge)?;
        let present = &self.page.routes[edge];
        let price = task.price(present);
        let set_firmness = |task: &mut Task, firmness: f64| {
            let movable = |other: u32| self.page.is_movable(other as usize);
            let others = task.obstacles.iter_mut().filter(|other| other.edge.is_some_and(movable));
            others.for_each(|other| other.firmness = firmness);
        };
        set_firmness(&mut task, SHOVING_FIRMNESS);
        let bound = (price - BEND / 3.0).min(task.price(present) + LEAST_GAIN);
        let (route, _) = self.search.run(&task, present, bound)?;
        set_firmness(&mut task, 1.0);
        let mut gain = price - task.price(&route);
        let in_the_way = task.obstacles.iter().filter(|other| {
            route.runs().map(|run| other.toll_on(run)).sum::<f64>() > BEND / 4.0
                || (other.kind != Kind::Arrow
                    && route.label.is_some_and(|label| gap(label, other.bounds) < costs::LABEL_CLEARANCE - 0.1))
        });
        let mut shoved: Vec<usize> = in_the_way.filter_map(|other| Some(other.edge? as usize)).collect();
        shoved.sort_unstable();
        shoved.dedup();
        shoved.retain(|&other| self.page.is_movable(other));
        if shoved.len() > MOST_SHOVED {
            return None;
        }
        let mut undo = vec![(edge, self.page.replace(edge, route))];
        for other in shoved.into_iter().chain([edge]) {
            if other == edge && undo.len() == 1 {
                break;
            }
            if let Some((old, more)) = self.reroute(other) {
                undo.push((other, old));
                gain += more;
            }
        }
        if gain > LEAST_GAIN && self.task(edge).is_some_and(|t| t.price(&self.page.routes[edge]) < costs::FORBIDDEN) {
            self.is_moved[edge] = true;
            return Some(());
        }
        for (edge, old) in undo.into_iter().rev() {
            self.page.replace(edge, old);
        }
        None
    }
}
