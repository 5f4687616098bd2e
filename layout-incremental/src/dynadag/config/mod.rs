//! The *configuration* of North and Woodhull: rows of nodes and edges, from left to right.
//!
//! There is a row at the top of every node, or a little above it. A node stands in each row that
//! its height covers, so two nodes that could overlap always share one. An edge has a *dummy* in each
//! row that it passes. Rows are sorted by x. Between steps every x is whole, and a node is clear of
//! its neighbours.

mod labels;
mod rows;
mod settle;
mod spread;

use std::collections::BTreeMap;

use kurbo::Rect;
use slotmap::{SecondaryMap, SlotMap};

use super::rank::Hold;
use super::ticks::{TickSpace, whole};
use crate::keyed::IndexSet;
use crate::{EdgeKey, NodeKey};

slotmap::new_key_type! {
    pub(super) struct ItemId;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Owner {
    Node(NodeKey),
    Edge(EdgeKey),
}

/// One step of an edge, from an item to the next.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub to: ItemId,
    pub edge: EdgeKey,
}

/// The room that an item takes in a row.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Girth {
    pub left: f64,
    pub right: f64,
    pub is_node: bool,
}

impl Girth {
    /// The least distance from an item of this girth to the next on its right.
    pub fn gap(self, next: Self, space: &TickSpace) -> f64 {
        let between = if self.is_node || next.is_node { space.node_gap } else { space.edge_gap };
        whole(self.right + between + next.left)
    }
}

/// Where a node stood at the start of the step.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Home {
    pub x: f64,
    pub top: i64,
}

/// A node or a dummy.
#[derive(Clone, Debug)]
pub(super) struct Item {
    pub owner: Owner,
    pub x: f64,
    pub girth: Girth,
    /// It stands in the rows from `top` up to, but not including, `end`.
    pub top: i64,
    pub end: i64,
    /// Where a node really starts, which may be a little below its first row.
    pub roof: i64,
    pub hold: Hold,
    pub home: Option<Home>,
    pub ups: Vec<Link>,
    pub downs: Vec<Link>,
    /// Edges to nodes that share a row with this one.
    pub sides: Vec<Link>,
}

impl Item {
    pub fn new(owner: Owner, x: f64, girth: Girth, top: i64, end: i64) -> Self {
        let (ups, downs, sides) = Default::default();
        Self {
            owner,
            x,
            girth,
            top,
            end,
            roof: top,
            hold: Hold::Free,
            home: None,
            ups,
            downs,
            sides,
        }
    }

    pub fn degree(&self) -> usize {
        self.ups.len() + self.downs.len() + self.sides.len()
    }

    pub fn links(&self) -> impl Iterator<Item = &Link> {
        self.ups.iter().chain(&self.downs).chain(&self.sides)
    }
}

/// An edge that is not a loop.
#[derive(Clone, Debug)]
pub(super) struct Chain {
    pub upper: ItemId,
    pub lower: ItemId,
    pub dummies: Vec<ItemId>,
    pub girth: Girth,
    pub weight: f64,
    pub label: Option<labels::LabelRoom>,
    /// Its ends share a row.
    pub is_flat: bool,
}

impl Chain {
    pub fn other(&self, end: ItemId) -> ItemId {
        if end == self.upper { self.lower } else { self.upper }
    }
}

#[derive(Debug, Default)]
struct Row {
    items: Vec<ItemId>,
    /// How many nodes and labels have their top here.
    starters: usize,
    /// No item that has stood here reaches further than this from its x.
    widest: f64,
}

#[derive(Debug)]
pub(super) struct Config {
    pub space: TickSpace,
    pub items: SlotMap<ItemId, Item>,
    pub chains: SecondaryMap<EdgeKey, Chain>,
    rows: BTreeMap<i64, Row>,
    /// Rows that may have lost their last starter.
    spare_rows: Vec<i64>,
    /// Items that may be too close to their neighbours.
    unsettled: IndexSet<ItemId>,
    /// Items that this step has added or moved.
    pub touched: IndexSet<ItemId>,
    /// Items that have lost a neighbour in this step.
    pub relieved: Vec<ItemId>,
}

impl Config {
    pub fn new(space: TickSpace) -> Self {
        Self {
            space,
            items: SlotMap::default(),
            chains: SecondaryMap::new(),
            rows: BTreeMap::new(),
            spare_rows: Vec::new(),
            unsettled: IndexSet::default(),
            touched: IndexSet::default(),
            relieved: Vec::new(),
        }
    }

    pub fn is_blank(&self) -> bool {
        self.items.is_empty()
    }

    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    pub fn first_top(&self) -> Option<i64> {
        self.rows.keys().next().copied()
    }

    /// The top of the first row after the one at `top`.
    pub fn next_top(&self, top: i64) -> Option<i64> {
        self.rows.range(top + 1..).next().map(|(&top, _)| top)
    }

    /// The rows whose tops lie in `top..end`.
    pub fn rows(&self, top: i64, end: i64) -> impl DoubleEndedIterator<Item = (i64, &[ItemId])> {
        self.rows.range(top..end.max(top)).map(|(&top, row)| (top, row.items.as_slice()))
    }

    /// The part of a row whose x lies from `left` to `right`.
    pub fn between<'a>(&self, row: &'a [ItemId], left: f64, right: f64) -> &'a [ItemId] {
        let rest = &row[row.partition_point(|&item| self.items[item].x < left)..];
        &rest[..rest.partition_point(|&item| self.items[item].x <= right)]
    }

    pub fn index_in(&self, row: &[ItemId], item: ItemId) -> usize {
        let x = self.items[item].x;
        let first = row.partition_point(|&other| self.items[other].x < x);
        first + row[first..].iter().take_while(|&&other| other != item).count()
    }

    /// An item's left and right neighbour, in each of its rows.
    pub fn neighbours(&self, item: ItemId) -> impl Iterator<Item = [Option<ItemId>; 2]> {
        let Item { top, end, .. } = self.items[item];
        self.rows(top, end).map(move |(_, row)| {
            let index = self.index_in(row, item);
            [index.checked_sub(1).map(|before| row[before]), row.get(index + 1).copied()]
        })
    }

    /// The least distance from `left` to `right`. Held nodes may touch, since the client asked.
    pub fn gap(&self, left: ItemId, right: ItemId) -> f64 {
        let (left, right) = (&self.items[left], &self.items[right]);
        if left.hold > Hold::Free && right.hold > Hold::Free {
            return whole(left.girth.right + right.girth.left).max(1.0);
        }
        left.girth.gap(right.girth, &self.space)
    }

    /// A node's box.
    pub fn body(&self, item: ItemId) -> Rect {
        let Item { x, girth, roof, end, .. } = self.items[item];
        Rect::new(x - girth.left, roof as f64, x + girth.right, (end - self.space.pad) as f64)
    }

    /// The nodes that may meet `area`, once the rows are settled. A tall one may come more than once.
    pub fn nodes_near(&self, area: Rect) -> impl Iterator<Item = ItemId> {
        let top = area.y0.floor() as i64;
        let first = self.rows.range(..=top).next_back().map_or(top, |(&top, _)| top);
        self.rows(first, area.y1.ceil() as i64 + 1)
            .flat_map(move |(_, row)| {
                // Nothing overlaps, so only the nearest item on each side can reach in.
                let first = row.partition_point(|&item| self.items[item].x < area.x0);
                let inside = self.between(&row[first..], area.x0, area.x1).len();
                &row[first.saturating_sub(1)..row.len().min(first + inside + 1)]
            })
            .copied()
            .filter(|&item| self.items[item].girth.is_node)
    }

    /// Notes that an item has changed where it stands.
    pub fn unsettle(&mut self, item: ItemId) {
        self.unsettled.insert(item);
        self.touched.insert(item);
    }

    /// Sets the x of items that keep their order and spacing.
    pub fn slide(&mut self, moves: impl IntoIterator<Item = (ItemId, f64)>) {
        for (item, x) in moves {
            self.items[item].x = x;
            self.touched.insert(item);
        }
    }
}
