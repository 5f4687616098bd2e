//! Finds the cheapest way to put a lifted node or edge back, by dynamic programming over the rows.

use super::trial::Trial;
use crate::EdgeKey;
use crate::dynadag::config::{Item, ItemId};

/// The gaps that are tried on each side of an item's ideal place. Further ones are sampled.
const NEAR_GAPS: usize = 8;
const FAR_GAPS: usize = 8;

/// The places tried in one row, and the cheapest way to each.
struct Stage {
    places: Vec<f64>,
    costs: Vec<f32>,
    /// Indices into the places of the stage before.
    before: Vec<usize>,
}

impl Trial<'_> {
    /// Puts the lifted nodes back one by one, each where it and its edges to the rest cost least.
    pub fn rearrange(&mut self) {
        for node in self.nodes.clone() {
            let x = self.best_place(node);
            self.put(node, x);
            let mut edges: Vec<EdgeKey> =
                self.config.items[node].links().map(|link| link.edge).collect();
            edges.sort_by_key(|&edge| self.config.chains[edge].dummies.len());
            edges.into_iter().for_each(|edge| self.rethread(edge));
        }
        if self.nodes.is_empty() {
            self.edges.clone().into_iter().for_each(|edge| self.rethread(edge));
        }
    }

    fn best_place(&mut self, node: ItemId) -> f64 {
        let Item { x, home, .. } = self.config.items[node];
        let ends = self.config.items[node].links().filter_map(|link| {
            Some((link.edge, self.x(self.config.chains[link.edge].other(node))?))
        });
        let mut ends: Vec<(EdgeKey, f64)> = ends.collect();
        if ends.is_empty() {
            return x;
        }
        ends.sort_by(|a, b| a.1.total_cmp(&b.1));
        let middle = ends[(ends.len() - 1) / 2].1.midpoint(ends[ends.len() / 2].1);
        let mut places = self.places(node, middle);
        places.extend(home.map(|_| x));
        places.sort_by(f64::total_cmp);
        // Nodes that move together gain only once all have moved, so the first must not hang back.
        let reluctance = 1.0 / self.nodes.len() as f64;
        let price =
            |&x: &f64| self.price_of_place(node, x) + reluctance * self.price_of_jump(node, x);
        let mut costs: Vec<f64> = places.iter().map(price).collect();
        for (edge, end) in ends {
            if self.config.chains[edge].is_flat {
                costs
                    .iter_mut()
                    .zip(&places)
                    .for_each(|(cost, &x)| *cost += self.price_of_flat(edge, x, end));
            } else {
                let stages = self.sweep(edge, node, end, middle, &places);
                let last = stages.last().into_iter().flat_map(|stage| &stage.costs);
                costs.iter_mut().zip(last).for_each(|(cost, more)| *cost += f64::from(*more));
            }
        }
        places.into_iter().zip(costs).min_by(|a, b| a.1.total_cmp(&b.1)).map_or(x, |best| best.0)
    }

    /// Puts an edge back, if both its ends are in place.
    fn rethread(&mut self, edge: EdgeKey) {
        let chain = &self.config.chains[edge];
        let (Some(start), Some(end)) = (self.x(chain.upper), self.x(chain.lower)) else { return };
        let mut course = vec![0.0; chain.dummies.len()];
        if !course.is_empty() {
            let stages = self.sweep(edge, chain.lower, start, end, &[end]);
            let mut index = 0;
            for (x, pair) in course.iter_mut().zip(stages[1..].windows(2)).rev() {
                index = pair[1].before[index];
                *x = pair[0].places[index];
            }
        }
        self.put_edge(edge, &course);
    }

    /// The cheapest ways along an edge from `start` to each of the `places` of its end `goal`.
    fn sweep(
        &mut self,
        edge: EdgeKey,
        goal: ItemId,
        start: f64,
        aim: f64,
        places: &[f64],
    ) -> Vec<Stage> {
        let chain = &self.config.chains[edge];
        let (is_down, count) = (goal == chain.lower, chain.dummies.len());
        let first_strip = self.strips_of(chain.upper).end - 1;
        let rate = self.length_price(edge) as f32;
        let mut stages = vec![Stage { places: vec![start], costs: vec![0.0], before: Vec::new() }];
        for step in 0..=count {
            let gap = if is_down { step } else { count - step };
            let dummy = (step < count).then(|| chain.dummies[if is_down { gap } else { gap - 1 }]);
            let ideal = start + (aim - start) * (step + 1) as f64 / (count + 1) as f64;
            let places = dummy.map_or_else(|| places.to_vec(), |dummy| self.places(dummy, ideal));
            let (last, strip) = (&stages[step], &self.strips[first_strip + gap]);
            let table = strip.crossing_table(&last.places, &places, is_down);
            self.work += 2 * table.len() + 8 * strip.segments.len() + 32 * places.len();
            let drop = self.drop(first_strip + gap) as f32;
            let (mut costs, mut before) =
                (vec![f32::INFINITY; places.len()], vec![0; places.len()]);
            for (index, crossings) in table.chunks(places.len()).enumerate() {
                let (from, so_far) = (last.places[index], last.costs[index]);
                for (((cost, before), &to), crossings) in
                    costs.iter_mut().zip(&mut before).zip(&places).zip(crossings)
                {
                    let across = (to - from) as f32;
                    let total = so_far + crossings + rate * (across * across + drop * drop).sqrt();
                    (*cost, *before) =
                        if total < *cost { (total, index) } else { (*cost, *before) };
                }
            }
            if let Some(dummy) = dummy {
                costs
                    .iter_mut()
                    .zip(&places)
                    .for_each(|(cost, &x)| *cost += self.price_of_place(dummy, x) as f32);
            }
            stages.push(Stage { places, costs, before });
        }
        stages
    }

    /// A place in each of some gaps of an item's first row, as near to `ideal` as there is room.
    fn places(&self, item: ItemId, ideal: f64) -> Vec<f64> {
        let (girth, space) = (self.config.items[item].girth, &self.config.space);
        let cells = &self.strips[self.strips_of(item).start].cells;
        let own = cells.partition_point(|cell| cell.x <= ideal);
        let (first, last) = (own.saturating_sub(NEAR_GAPS), cells.len().min(own + NEAR_GAPS));
        let stride = |gaps: usize| gaps.div_ceil(FAR_GAPS).max(1);
        let gaps = (0..first).step_by(stride(first)).chain(first..last);
        let gaps = gaps
            .chain((last..cells.len()).step_by(stride(cells.len() - last)))
            .chain([cells.len()]);
        gaps.map(|gap| {
            let (left, right) = (gap.checked_sub(1).map(|index| &cells[index]), cells.get(gap));
            let low = left.map_or(f64::NEG_INFINITY, |cell| cell.x + cell.girth.gap(girth, space));
            let high = right.map_or(f64::INFINITY, |cell| cell.x - girth.gap(cell.girth, space));
            let x = match (left, right) {
                (Some(left), Some(right)) if low > high => {
                    left.x + (right.x - left.x) * (low - left.x) / (low - left.x + right.x - high)
                }
                _ => ideal.clamp(low, high),
            };
            x.clamp(self.span.0, self.span.1)
        })
        .collect()
    }
}
