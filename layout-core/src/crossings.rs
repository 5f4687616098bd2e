//! Weighted crossings between two layers (Barth, Jünger and Mutzel, 2002).

/// Counts crossings, and keeps its buffer between calls.
#[derive(Clone, Debug, Default)]
pub struct CrossingCounter {
    /// A Fenwick tree of the weight that has landed on each lower position.
    tree: Vec<u64>,
}

impl CrossingCounter {
    /// The sum, over pairs of links that cross, of the product of their weights.
    ///
    /// `links` gives each link's lower position, which is under `width`, and its weight. They come
    /// sorted by upper position, then by lower.
    pub fn count(&mut self, width: usize, links: impl IntoIterator<Item = (u32, u32)>) -> u64 {
        self.tree.clear();
        self.tree.resize(width + 1, 0);
        let mut crossings = 0u64;
        for (lower, weight) in links {
            let mut further_right = 0;
            let mut index = lower as usize + 2;
            while index <= width {
                further_right += self.tree[index];
                index += index & index.wrapping_neg();
            }
            crossings = crossings.saturating_add(further_right * u64::from(weight));
            let mut index = lower as usize + 1;
            while index > 0 {
                self.tree[index] += u64::from(weight);
                index &= index - 1;
            }
        }
        crossings
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn weighs_each_inverted_pair_and_ignores_shared_ends() {
        let links = [(2, 1), (0, 3), (2, 1), (1, 5)];
        assert_eq!(CrossingCounter::default().count(3, links), 3 + 5 + 5);
    }
}
