//! Puts nodes and edges into the rows, and takes them out.

use kurbo::Size;

use super::{Chain, Config, Girth, Item, ItemId, Link, Owner, Row};
use crate::EdgeKey;
use crate::dynadag::remove_last;

impl Config {
    /// Puts a node, which has no edges threaded, in the rows that it covers.
    pub fn add_node(&mut self, item: ItemId) {
        self.hold_row(self.items[item].top);
        self.enter(item);
    }

    fn hold_row(&mut self, top: i64) {
        if !self.rows.contains_key(&top) {
            self.add_row(top);
        }
        self.rows.entry(top).or_default().starters += 1;
    }

    fn release_row(&mut self, top: i64) {
        self.rows.entry(top).or_default().starters -= 1;
        self.spare_rows.push(top);
    }

    /// Takes a node, which has no edges threaded, out of its rows.
    pub fn remove_node(&mut self, item: ItemId) {
        self.leave(item);
        self.release_row(self.items[item].top);
    }

    /// Moves an item to another place in its rows.
    pub fn jump(&mut self, item: ItemId, x: f64) {
        if self.items[item].x != x {
            self.leave(item);
            self.items[item].x = x;
            self.enter(item);
        }
    }

    /// Runs an edge between two nodes. `guide` gives its x at a share of the way down.
    pub fn thread(
        &mut self,
        edge: EdgeKey,
        [upper, lower]: [ItemId; 2],
        (girth, weight, label): (Girth, f64, Option<Size>),
        guide: impl Fn(f64) -> f64,
    ) {
        let label = label.and_then(|size| self.label_room([upper, lower], size));
        label.iter().for_each(|room| self.hold_row(room.top));
        let (from, to) = (&self.items[upper], &self.items[lower]);
        let is_flat = from.end > to.top;
        let (start, height) = (from.top, (to.top - from.top) as f64);
        let tops: Vec<i64> = self.rows(from.end, to.top).map(|(top, _)| top).collect();
        let mut chain = Chain {
            upper,
            lower,
            dummies: Vec::with_capacity(tops.len()),
            girth,
            weight,
            label,
            is_flat,
        };
        let mut last = upper;
        for top in tops {
            let x = guide((top - start) as f64 / height);
            let dummy = self.items.insert(Item::new(
                Owner::Edge(edge),
                x,
                chain.girth_at(top),
                top,
                top + 1,
            ));
            self.enter(dummy);
            self.link(edge, last, dummy);
            chain.dummies.push(dummy);
            last = dummy;
        }
        if is_flat {
            self.items[upper].sides.push(Link { to: lower, edge });
            self.items[lower].sides.push(Link { to: upper, edge });
        } else {
            self.link(edge, last, lower);
        }
        self.chains.insert(edge, chain);
    }

    pub fn unthread(&mut self, edge: EdgeKey) {
        let Some(chain) = self.chains.remove(edge) else { return };
        chain.label.iter().for_each(|room| self.release_row(room.top));
        for dummy in chain.dummies {
            self.leave(dummy);
            self.items.remove(dummy);
        }
        let is_this = |link: &Link| link.edge == edge;
        remove_last(&mut self.items[chain.upper].downs, is_this);
        remove_last(&mut self.items[chain.lower].ups, is_this);
        for end in [chain.upper, chain.lower] {
            remove_last(&mut self.items[end].sides, is_this);
        }
    }

    /// Drops the rows in which no node or label starts.
    pub fn prune(&mut self) {
        for top in std::mem::take(&mut self.spare_rows) {
            if self.rows.get(&top).is_none_or(|row| row.starters > 0) {
                continue;
            }
            for dummy in self.rows.remove(&top).into_iter().flat_map(|row| row.items) {
                let Owner::Edge(edge) = self.items[dummy].owner else { continue };
                let (above, below) = (self.items[dummy].ups[0].to, self.items[dummy].downs[0].to);
                self.items.remove(dummy);
                self.chains[edge].dummies.retain(|&other| other != dummy);
                self.relink(edge, above, below);
            }
        }
    }

    /// Opens a row. The edges that pass it keep their course, however close together they are.
    fn add_row(&mut self, top: i64) {
        let above = self.rows.range(..top).next_back().map(|(&top, row)| (top, row.items.clone()));
        let (above_top, above) = above.unwrap_or_default();
        let mut items = Vec::new();
        for item in above {
            if self.items[item].end > top {
                items.push(item);
                self.unsettled.insert(item);
                continue;
            }
            for Link { to, edge } in self.items[item].downs.clone() {
                let (from_x, below) = (self.items[item].x, &self.items[to]);
                let share = (top - above_top) as f64 / (below.top - above_top) as f64;
                let x = (from_x + share * (below.x - from_x)).round();
                let chain = &mut self.chains[edge];
                let girth = chain.girth_at(top);
                let dummy = self.items.insert(Item::new(Owner::Edge(edge), x, girth, top, top + 1));
                self.unsettled.extend((girth != chain.girth).then_some(dummy));
                let index = chain.dummies.partition_point(|&other| self.items[other].top < top);
                chain.dummies.insert(index, dummy);
                self.items[dummy].ups.push(Link { to: item, edge });
                self.items[dummy].downs.push(Link { to, edge });
                self.relink(edge, item, dummy);
                self.relink(edge, dummy, to);
                items.push(dummy);
            }
        }
        items.sort_by(|&a, &b| self.items[a].x.partial_cmp(&self.items[b].x).unwrap_or(a.cmp(&b)));
        let girths = items.iter().map(|&item| self.items[item].girth);
        let widest = girths.fold(0.0, |widest, girth| girth.left.max(girth.right).max(widest));
        self.rows.insert(top, Row { items, starters: 0, widest });
    }

    fn link(&mut self, edge: EdgeKey, upper: ItemId, lower: ItemId) {
        self.items[upper].downs.push(Link { to: lower, edge });
        self.items[lower].ups.push(Link { to: upper, edge });
    }

    fn relink(&mut self, edge: EdgeKey, upper: ItemId, lower: ItemId) {
        let point = |links: &mut [Link], to| {
            links.iter_mut().filter(|link| link.edge == edge).for_each(|link| link.to = to);
        };
        point(&mut self.items[upper].downs, lower);
        point(&mut self.items[lower].ups, upper);
    }

    /// After any others at the same x, so that tall nodes have one order in all their rows.
    pub(super) fn enter(&mut self, item: ItemId) {
        let Item { x, top, end, girth, .. } = self.items[item];
        for (_, row) in self.rows.range_mut(top..end) {
            row.widest = row.widest.max(girth.left).max(girth.right);
            let index = row.items.partition_point(|&other| self.items[other].x <= x);
            row.items.insert(index, item);
        }
        self.unsettle(item);
    }

    pub(super) fn leave(&mut self, item: ItemId) {
        let Item { top, end, .. } = self.items[item];
        let places: Vec<_> =
            self.rows(top, end).map(|(top, row)| (top, self.index_in(row, item))).collect();
        for (top, index) in places {
            let row = &mut self.rows.entry(top).or_default().items;
            row.remove(index);
            let beside = [index.checked_sub(1).map(|before| row[before]), row.get(index).copied()];
            self.relieved.extend(beside.into_iter().flatten());
            if let [Some(left), Some(right)] = beside
                && self.items[right].x - self.items[left].x < self.gap(left, right)
            {
                self.unsettled
                    .extend([left, right].into_iter().filter(|&n| self.items[n].girth.is_node));
            }
        }
        self.unsettled.swap_remove(&item);
    }
}
