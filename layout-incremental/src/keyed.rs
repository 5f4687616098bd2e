//! Maps and sets that keep their order. Their keys are our own, so a quick hash is safe.

use rustc_hash::FxBuildHasher;

pub(crate) type IndexMap<K, V> = indexmap::IndexMap<K, V, FxBuildHasher>;
pub(crate) type IndexSet<K> = indexmap::IndexSet<K, FxBuildHasher>;
