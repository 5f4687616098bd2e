//! Shortens and straightens the edges near a change, where that is worth moving nodes for.
//! The order of every row stays as it is.

use super::config::{Config, Item, ItemId};
use super::rank::Hold;
use super::springs::{Springs, Term};
use super::tuning::{Deadline, EDGE_WEIGHT, Prices};
use crate::keyed::IndexSet;

/// The most items in one problem for the simplex.
const REGION: usize = 120;
/// An edge that leans by fewer gaps between ranks than this is hardly longer than an upright one.
const PLAY: f64 = 1.5;
/// The share of an edge's weight that pulls it upright, even within that play.
const UPRIGHT_SHARE: f64 = 0.25;
/// How much harder the middle of a long edge is pulled upright.
const INNER_WEIGHT: f64 = 2.0;

/// Looks again at the surroundings of `seeds`, in at most `regions` pieces. Returns how many
/// items that took in.
pub(super) fn improve(
    config: &mut Config,
    seeds: &[ItemId],
    regions: usize,
    prices: &Prices,
    deadline: Deadline,
) -> usize {
    let mut placed = 0;
    for seeds in seeds.chunks(REGION / 2).take(regions).take_while(|_| !deadline.has_passed()) {
        let region = region(config, seeds, prices);
        placed += region.len();
        let moves = springs(config, &region, prices).solve();
        config.slide(moves.map(|(item, x)| (item, x as f64)));
    }
    placed
}

/// The seeds, and the items that pull or press on them, nearest first.
fn region(config: &Config, seeds: &[ItemId], prices: &Prices) -> IndexSet<ItemId> {
    let may_move = |&item: &ItemId| {
        let Item { hold, home, .. } = config.items[item];
        hold == Hold::Free && (!prices.frozen || home.is_none() && config.touched.contains(&item))
    };
    let mut reached: IndexSet<ItemId> = seeds.iter().copied().collect();
    let mut next = 0;
    while let Some(&item) = reached.get_index(next).filter(|_| reached.len() < REGION) {
        let is_tight = |left: ItemId, right: ItemId| {
            config.items[right].x - config.items[left].x <= config.gap(left, right)
        };
        let pressing = config.neighbours(item).flat_map(|[left, right]| {
            [
                left.filter(|&left| is_tight(left, item)),
                right.filter(|&right| is_tight(item, right)),
            ]
        });
        let pulling = config.items[item].links().map(|link| link.to);
        reached.extend(pressing.flatten().chain(pulling).take(REGION - reached.len()));
        next += 1;
    }
    reached.retain(may_move);
    reached
}

fn springs(config: &Config, region: &IndexSet<ItemId>, prices: &Prices) -> Springs<ItemId> {
    let x = |item: ItemId| config.items[item].x as i64;
    let mut springs = Springs::new(region.iter().map(|&item| (item, x(item))));
    let play = (PLAY * config.space.rank_gap * config.space.aspect()) as i64;
    for &id in region {
        let (item, term) = (&config.items[id], springs.term(id, 0));
        match item.home {
            Some(home) => {
                let weight =
                    EDGE_WEIGHT * if item.degree() == 1 { prices.leaf_slide } else { prices.slide };
                springs.within(term, Term::fixed(home.x as i64), 0, weight.max(1.0));
            }
            None => springs.within(term, Term::fixed(x(id)), 0, 1.0),
        }
        for [left, right] in config.neighbours(id) {
            let left = left.filter(|&left| !springs.is_variable(left));
            for (left, right) in
                left.map(|left| (left, id)).into_iter().chain(right.map(|right| (id, right)))
            {
                let gap = (config.gap(left, right) as i64).min(x(right) - x(left));
                springs.at_least(
                    springs.term(left, x(left)),
                    springs.term(right, x(right)),
                    gap,
                    0.0,
                );
            }
        }
        for link in item.links() {
            if id < link.to || !springs.is_variable(link.to) {
                let weight = EDGE_WEIGHT * config.chains[link.edge].weight;
                let is_inner = !item.girth.is_node && !config.items[link.to].girth.is_node;
                let other = springs.term(link.to, x(link.to));
                springs.within(
                    term,
                    other,
                    0,
                    weight * UPRIGHT_SHARE * if is_inner { INNER_WEIGHT } else { 1.0 },
                );
                springs.within(term, other, play, weight * (1.0 - UPRIGHT_SHARE));
            }
        }
    }
    springs
}
