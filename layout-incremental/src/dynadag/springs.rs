//! A small part of the model as a problem for the shared network simplex.

use std::hash::Hash;

use layout_core::{Spring, minimise};

use crate::keyed::IndexMap;

/// Simplex steps allowed for each spring.
const BUDGET: u64 = 400;

/// A variable plus a constant. Variable 0 is the origin, so that a fixed value is a term too.
#[derive(Clone, Copy, Debug)]
pub(super) struct Term(u32, i64);

impl Term {
    pub fn fixed(value: i64) -> Self {
        Self(0, value)
    }
}

pub(super) struct Springs<K> {
    variables: IndexMap<K, i64>,
    springs: Vec<Spring>,
}

impl<K: Copy + Eq + Hash> Springs<K> {
    /// The values must meet every [`Self::at_least`] to come.
    pub fn new(variables: impl Iterator<Item = (K, i64)>) -> Self {
        Self { variables: variables.collect(), springs: Vec::new() }
    }

    pub fn is_variable(&self, key: K) -> bool {
        self.variables.contains_key(&key)
    }

    /// The variable for `key`, or else its fixed `value`.
    pub fn term(&self, key: K, value: i64) -> Term {
        let index = self.variables.get_index_of(&key);
        index.map_or(Term::fixed(value), |index| Term(index as u32 + 1, 0))
    }

    pub fn at_least(&mut self, low: Term, high: Term, gap: i64, weight: f64) {
        self.springs.push(Spring::at_least(low.0, high.0, gap + low.1 - high.1, weight as i64));
    }

    /// Each tick by which the two are more than `play` apart costs `weight`.
    pub fn within(&mut self, a: Term, b: Term, play: i64, weight: f64) {
        let (length, weight) = (a.1 - b.1, weight.ceil() as i64);
        if play == 0 {
            self.springs.push(Spring::near(a.0, b.0, length, weight));
        } else {
            self.springs.push(Spring::new(a.0, b.0, length + play, weight, 0));
            self.springs.push(Spring::new(a.0, b.0, length - play, 0, weight));
        }
    }

    /// The variables that are better elsewhere, and where.
    pub fn solve(self) -> impl Iterator<Item = (K, i64)> {
        let mut values: Vec<i64> =
            [0].into_iter().chain(self.variables.values().copied()).collect();
        minimise(&mut values, &self.springs, BUDGET * self.springs.len() as u64);
        self.variables.into_iter().enumerate().filter_map(move |(index, (key, old))| {
            let new = values[index + 1] - values[0];
            (new != old).then_some((key, new))
        })
    }
}
