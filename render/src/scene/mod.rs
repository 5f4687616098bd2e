//! The display list that every picture format is written from.
//!
//! Coordinates are the layout's: points, y downward, the drawing within `(0, 0)..size`.

mod item;
mod page;
mod query;

use std::borrow::Cow;

use dot_model::{ClusterId, EdgeId, NodeId};
use kurbo::Size;

pub use dot_model::{Dash, Geometry, PageOrder, Stroke};
pub use item::{Anchor, Area, Fill, Gradient, Image, Item, Link, Role, Shape, Stop, Text};
pub use page::{Page, SizeLimit, Viewport};

/// Everything that is drawn, in painting order.
#[derive(Clone, Debug, Default)]
pub struct Scene<'g> {
    /// The extent of the layout, before padding.
    pub size: Size,
    /// How the drawing is put on paper or pixels.
    pub page: Page<'g>,
    /// The graph's own title, link, `_background` and label. Painted first, over the page's background.
    pub root: Group<'g>,
    /// Clusters, nodes and edges. An invisible object has no group.
    pub groups: Vec<Group<'g>>,
    /// The layers that are shown, in order; empty if the graph has none.
    pub layers: Vec<Layer<'g>>,
}

/// One of the graph's `layers`.
#[derive(Clone, Debug, Default)]
pub struct Layer<'g> {
    /// The name given in `layers`.
    pub name: Cow<'g, str>,
    /// Indices into [`Scene::groups`], in painting order.
    pub groups: Vec<usize>,
}

/// The part of the graph that a group draws.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Object {
    /// The root graph.
    #[default]
    Graph,
    /// A cluster.
    Cluster(ClusterId),
    /// A node.
    Node(NodeId),
    /// An edge.
    Edge(EdgeId),
}

/// The drawing of one graph object.
#[derive(Clone, Debug, Default)]
pub struct Group<'g> {
    /// What is drawn.
    pub object: Object,
    /// The object's name; for an edge `tail:port->head:port`.
    pub title: Cow<'g, str>,
    /// The `id` attribute, or one made from the graph's. Without one, writers use `graph0`, `clust1`, `node1`, `edge1`
    /// and so on.
    pub id: Option<Cow<'g, str>>,
    /// The `class` attribute.
    pub class: Option<Cow<'g, str>>,
    /// The `comment` attribute.
    pub comment: Option<Cow<'g, str>>,
    /// What to paint, in order.
    pub items: Vec<Item<'g>>,
}

impl Object {
    /// The class that style sheets select on.
    pub(crate) fn class(self) -> &'static str {
        match self {
            Self::Graph => "graph",
            Self::Cluster(_) => "cluster",
            Self::Node(_) => "node",
            Self::Edge(_) => "edge",
        }
    }

    /// The two halves of the id of an object that has no `id` attribute.
    pub(crate) fn default_id(self) -> (&'static str, usize) {
        match self {
            Self::Graph => ("graph", 0),
            Self::Cluster(id) => ("clust", id.index() + 1),
            Self::Node(id) => ("node", id.index() + 1),
            Self::Edge(id) => ("edge", id.index() + 1),
        }
    }
}

impl Group<'_> {
    /// The `id` attribute, or the numbered one that stands in for it.
    pub(crate) fn id(&self) -> Cow<'_, str> {
        match &self.id {
            Some(id) => Cow::Borrowed(id),
            None => {
                let (prefix, number) = self.object.default_id();
                Cow::Owned(format!("{prefix}{number}"))
            }
        }
    }
}
