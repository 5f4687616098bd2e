//! The room for an edge's label. It starts a row, and the edge's dummies beside it are as wide as it is.

use kurbo::{Rect, Size};

use super::{Chain, Config, Girth, ItemId, Owner};
use crate::EdgeKey;

/// The gap between an edge and its label, as a share of that between nodes.
const GAP_SHARE: f64 = 0.2;
/// How far a label goes to share a row, as a share of the gap between ranks.
const ROW_REACH: f64 = 0.25;

/// On the right of the edge.
#[derive(Clone, Copy, Debug)]
pub(in crate::dynadag) struct LabelRoom {
    pub top: i64,
    size: Size,
    gap: f64,
}

impl Chain {
    /// Of its dummy in the row at `top`.
    pub fn girth_at(&self, top: i64) -> Girth {
        let beside =
            self.label.filter(|room| (room.top..room.top + room.size.height as i64).contains(&top));
        let width = beside.map_or(0.0, |room| room.gap + room.size.width);
        Girth { right: self.girth.right + width, ..self.girth }
    }
}

impl Config {
    pub fn label_gap(&self) -> f64 {
        GAP_SHARE * self.space.node_gap
    }

    /// Midway between two nodes. `None` if they are too close for a row between them.
    pub(super) fn label_room(&self, [upper, lower]: [ItemId; 2], size: Size) -> Option<LabelRoom> {
        let (first, last) =
            (self.items[upper].end, self.items[lower].top - (size.height as i64).max(1));
        let middle = (self.body(upper).y1 + self.body(lower).y0 - size.height) as i64 / 2;
        let middle = (first <= last).then(|| middle.clamp(first, last))?;
        let reach = (ROW_REACH * self.space.rank_gap) as i64;
        let near = self.rows((middle - reach).max(first), (middle + reach).min(last) + 1);
        let top = near.map(|(top, _)| top).min_by_key(|top| top.abs_diff(middle)).unwrap_or(middle);
        Some(LabelRoom { top, size, gap: self.label_gap() })
    }

    /// The x at which an edge passes its label, and the label's box.
    pub fn label_of(&self, edge: EdgeKey) -> Option<(f64, Rect)> {
        let chain = self.chains.get(edge)?;
        let LabelRoom { top, size, gap } = chain.label?;
        let first = chain.dummies.partition_point(|&dummy| self.items[dummy].top < top);
        let x = self.items[*chain.dummies.get(first)?].x;
        Some((x, Rect::from_origin_size((x + chain.girth.right + gap, top as f64), size)))
    }

    /// The box that edges keep clear of: a node's, or that of the label beside a dummy.
    pub fn obstacle(&self, id: ItemId) -> Option<Rect> {
        let item = &self.items[id];
        match item.owner {
            Owner::Node(_) => Some(self.body(id)),
            Owner::Edge(_) if item.girth.left == item.girth.right => None,
            Owner::Edge(edge) => self.label_of(edge).map(|(x, label)| Rect { x0: x, ..label }),
        }
    }
}
