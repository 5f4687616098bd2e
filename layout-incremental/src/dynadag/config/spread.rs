//! Makes room everywhere at once, when a push for each item would run through the whole drawing.

use slotmap::SecondaryMap;

use super::{Config, ItemId};
use crate::dynadag::rank::Hold;

/// The least distance from an item to one of its right neighbours.
type Spacings = SecondaryMap<ItemId, Vec<(ItemId, f64)>>;

impl Config {
    /// Takes the mean of pushing everything right and pushing everything left. Held nodes then go
    /// back to their places, and are all that is left to settle.
    pub(super) fn spread(&mut self) {
        let spacings = self.spacings();
        let order = left_to_right(&spacings);
        let mut pushed: SecondaryMap<ItemId, [f64; 2]> =
            self.items.iter().map(|(id, item)| (id, [item.x; 2])).collect();
        for &item in &order {
            for &(right, gap) in &spacings[item] {
                pushed[right][1] = pushed[right][1].max(pushed[item][1] + gap);
            }
        }
        for &item in order.iter().rev() {
            for &(right, gap) in &spacings[item] {
                pushed[item][0] = pushed[item][0].min(pushed[right][0] - gap);
            }
        }
        let held = self.items.iter().filter(|(_, item)| item.hold > Hold::Free);
        let held: Vec<(ItemId, f64)> = held.map(|(id, item)| (id, item.x)).collect();
        let places =
            pushed.into_iter().map(|(item, [left, right])| (item, left.midpoint(right).floor()));
        self.slide(places.filter(|&(item, x)| self.items[item].x != x).collect::<Vec<_>>());
        self.unsettled.clear();
        held.into_iter().for_each(|(item, x)| self.jump(item, x));
    }

    fn spacings(&self) -> Spacings {
        let mut spacings: Spacings = self.items.keys().map(|item| (item, Vec::new())).collect();
        for pair in self.rows.values().flat_map(|row| row.items.windows(2)) {
            let (left, right) = (pair[0], pair[1]);
            let is_new = pair.iter().any(|item| self.unsettled.contains(item));
            let room =
                if is_new { f64::INFINITY } else { self.items[right].x - self.items[left].x };
            spacings[left].push((right, self.gap(left, right).min(room)));
        }
        spacings
    }
}

/// Each item comes before its right neighbours.
fn left_to_right(spacings: &Spacings) -> Vec<ItemId> {
    let mut waiting: SecondaryMap<ItemId, usize> = spacings.keys().map(|item| (item, 0)).collect();
    spacings.values().flatten().for_each(|&(right, _)| waiting[right] += 1);
    let mut order: Vec<ItemId> = spacings.keys().filter(|&item| waiting[item] == 0).collect();
    let mut next = 0;
    while let Some(&item) = order.get(next) {
        for &(right, _) in &spacings[item] {
            waiting[right] -= 1;
            order.extend((waiting[right] == 0).then_some(right));
        }
        next += 1;
    }
    order
}
