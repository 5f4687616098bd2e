//! The best positions for one ordered row, by pooling adjacent violators.

/// Places a row of items as near to their targets as their order and spacing allow.
#[derive(Clone, Debug, Default)]
pub struct RowFitter {
    pools: Vec<Pool>,
    offsets: Vec<f64>,
}

#[derive(Clone, Copy, Debug)]
struct Pool {
    end: usize,
    weight: f64,
    moment: f64,
}

impl RowFitter {
    /// Writes the positions with the least weighted sum of squared distances from the targets.
    ///
    /// Each item is its target, its weight (above zero) and its least distance from the item before.
    pub fn fit(&mut self, items: impl IntoIterator<Item = (f64, f64, f64)>, positions: &mut [f64]) {
        self.pools.clear();
        self.offsets.clear();
        let mut offset = 0.0;
        for (target, weight, distance) in items {
            offset += distance;
            self.offsets.push(offset);
            let mut pool =
                Pool { end: self.offsets.len(), weight, moment: weight * (target - offset) };
            while let Some(last) =
                self.pools.pop_if(|last| last.moment * pool.weight > pool.moment * last.weight)
            {
                pool.weight += last.weight;
                pool.moment += last.moment;
            }
            self.pools.push(pool);
        }
        let mut start = 0;
        for pool in &self.pools {
            let base = pool.moment / pool.weight;
            for (position, offset) in
                positions[start..pool.end].iter_mut().zip(&self.offsets[start..])
            {
                *position = base + offset;
            }
            start = pool.end;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn crowded_items_share_the_move_by_weight() {
        let mut positions = [0.0; 3];
        RowFitter::default()
            .fit([(0.0, 3.0, 0.0), (0.0, 1.0, 8.0), (50.0, 1.0, 8.0)], &mut positions);
        assert_eq!(positions, [-2.0, 6.0, 50.0]);
    }
}
