//! Each edge's place among those that run beside it. A group is sorted once in a step, however many are routed.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use crate::EdgeKey;

#[derive(Clone, Copy, Default)]
pub(super) struct Place {
    pub index: usize,
    pub count: usize,
    /// Of the widest in the group.
    pub width: f64,
}

#[derive(Default)]
pub(in crate::dynadag) struct Siblings(RefCell<FxHashMap<EdgeKey, Place>>);

impl Siblings {
    /// `group` gives the edge and its siblings from left to right, each with its width.
    pub(super) fn place(
        &self,
        edge: EdgeKey,
        group: impl FnOnce() -> Vec<(EdgeKey, f64)>,
    ) -> Place {
        let mut places = self.0.borrow_mut();
        if !places.contains_key(&edge) {
            let group = group();
            let (count, width) = (group.len(), group.iter().map(|edge| edge.1).fold(0.0, f64::max));
            places.extend(
                group
                    .into_iter()
                    .enumerate()
                    .map(|(index, (edge, _))| (edge, Place { index, count, width })),
            );
        }
        places.get(&edge).copied().unwrap_or_default()
    }
}
