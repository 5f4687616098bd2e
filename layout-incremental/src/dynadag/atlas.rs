//! Finds what is drawn in an area.

use kurbo::Rect;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use rustc_hash::FxHashMap;

use super::config::Owner;
use crate::EdgeKey;

type Entry = GeomWithData<Rectangle<[f64; 2]>, Owner>;

/// The box round each node and each route.
#[derive(Debug, Default)]
pub(super) struct Atlas {
    tree: RTree<Entry>,
    boxes: FxHashMap<Owner, Rect>,
}

fn entry(owner: Owner, Rect { x0, y0, x1, y1 }: Rect) -> Entry {
    Entry::new(Rectangle::from_corners([x0, y0], [x1, y1]), owner)
}

impl Atlas {
    /// Returns the box that it had before.
    pub fn set(&mut self, owner: Owner, area: Option<Rect>) -> Option<Rect> {
        let old = match area {
            Some(area) => self.boxes.insert(owner, area),
            None => self.boxes.remove(&owner),
        };
        if old != area {
            old.and_then(|old| self.tree.remove(&entry(owner, old)));
            area.into_iter().for_each(|area| self.tree.insert(entry(owner, area)));
        }
        old
    }

    /// The edges whose boxes meet `area`.
    pub fn edges_near(&self, Rect { x0, y0, x1, y1 }: Rect) -> impl Iterator<Item = EdgeKey> {
        let near =
            self.tree.locate_in_envelope_intersecting(AABB::from_corners([x0, y0], [x1, y1]));
        near.filter_map(|entry| match entry.data {
            Owner::Edge(edge) => Some(edge),
            Owner::Node(_) => None,
        })
    }

    pub fn bounds(&self) -> Option<Rect> {
        let envelope = self.tree.root().envelope();
        let ([x0, y0], [x1, y1]) = (envelope.lower(), envelope.upper());
        (!self.boxes.is_empty()).then(|| Rect::new(x0, y0, x1, y1))
    }
}
