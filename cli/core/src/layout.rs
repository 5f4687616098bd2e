//! A layout as plain data, with names.

use std::collections::HashMap;
use std::sync::OnceLock;

use dot_model::{Curve, EdgeId};
use kurbo::{CubicBez, Point, Rect, Size};

use crate::NodeRef;
use crate::build::CLUSTER_PREFIX;

/// Where everything stands, in points from the top left corner, with y growing downward. A label's place is its centre.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Layout {
    size: Size,
    label: Option<Point>,
    nodes: Vec<PlacedNode>,
    edges: Vec<PlacedEdge>,
    clusters: Vec<PlacedCluster>,
    #[cfg_attr(feature = "serde", serde(skip))]
    node_indices: OnceLock<HashMap<String, usize>>,
}

/// Where a node stands.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct PlacedNode {
    /// Its name.
    pub name: String,
    /// Its centre.
    pub centre: Point,
    /// Its width and height.
    pub size: Size,
    /// Its `xlabel`.
    pub xlabel: Option<Point>,
}

/// Where an edge runs.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct PlacedEdge {
    /// The name of the node that it leaves.
    pub tail: String,
    /// The name of the node that it enters.
    pub head: String,
    /// 3n+1 control points of n cubic Béziers, from tail to head, stopping at the arrows' bases. Empty if it is not drawn.
    pub curve: Vec<Point>,
    /// Where the tail's arrow touches, if it has one.
    pub tail_tip: Option<Point>,
    /// Where the head's arrow touches, if it has one.
    pub head_tip: Option<Point>,
    /// Its `label`.
    pub label: Option<Point>,
    /// Its `xlabel`.
    pub xlabel: Option<Point>,
    /// Its `taillabel`.
    pub tail_label: Option<Point>,
    /// Its `headlabel`.
    pub head_label: Option<Point>,
}

/// Where a cluster stands.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct PlacedCluster {
    /// The name of its subgraph, such as `cluster_backend`.
    pub name: String,
    /// Its border.
    pub bounds: Rect,
    /// Its label.
    pub label: Option<Point>,
}

impl Layout {
    pub(crate) fn new(graph: &dot_model::Graph, geometry: &dot_model::Layout) -> Self {
        let name = |end: &dot_model::EdgeEnd| graph.nodes()[end.node().index()].name().to_owned();
        let nodes = graph.nodes().iter().zip(&geometry.nodes).map(|(node, at)| PlacedNode {
            name: node.name().to_owned(),
            centre: at.centre,
            size: node.size(),
            xlabel: at.xlabel,
        });
        let edges = graph.edges().iter().zip(&geometry.edges).map(|(edge, at)| PlacedEdge {
            tail: name(edge.tail()),
            head: name(edge.head()),
            curve: at.curve.clone(),
            tail_tip: at.tail_tip,
            head_tip: at.head_tip,
            label: at.label,
            xlabel: at.xlabel,
            tail_label: at.tail_label,
            head_label: at.head_label,
        });
        let clusters = graph.clusters().iter().zip(&geometry.clusters).map(|(cluster, at)| {
            PlacedCluster { name: cluster.name().to_owned(), bounds: at.bounds, label: at.label }
        });
        Self {
            size: geometry.size,
            label: geometry.label,
            nodes: nodes.collect(),
            edges: edges.collect(),
            clusters: clusters.collect(),
            node_indices: OnceLock::new(),
        }
    }

    /// Everything lies between the origin and this.
    pub fn size(&self) -> Size {
        self.size
    }

    /// The graph's own label.
    pub fn label(&self) -> Option<Point> {
        self.label
    }

    /// The nodes, in the order in which they were first named.
    pub fn nodes(&self) -> &[PlacedNode] {
        &self.nodes
    }

    /// The edges, in the order in which they were made.
    pub fn edges(&self) -> &[PlacedEdge] {
        &self.edges
    }

    /// The clusters that hold a node, parents before children.
    pub fn clusters(&self) -> &[PlacedCluster] {
        &self.clusters
    }

    /// The node with a name or a [`NodeId`](crate::NodeId).
    pub fn node<'n>(&self, node: impl Into<NodeRef<'n>>) -> Option<&PlacedNode> {
        let by_name = || self.nodes.iter().map(|node| node.name.clone()).zip(0..).collect();
        self.nodes.get(match node.into() {
            NodeRef::Id(id) => id.index(),
            NodeRef::Name(name) => *self.node_indices.get_or_init(by_name).get(name)?,
        })
    }

    /// The edge with an id.
    pub fn edge(&self, id: EdgeId) -> Option<&PlacedEdge> {
        self.edges.get(id.index())
    }

    /// The edges that were made from `tail` to `head`. It looks through all edges.
    pub fn edges_between<'l, 'n, Tail: Into<NodeRef<'n>>, Head: Into<NodeRef<'n>>>(
        &'l self,
        tail: Tail,
        head: Head,
    ) -> impl Iterator<Item = &'l PlacedEdge> + use<'l, Tail, Head> {
        let ends = self.node(tail).zip(self.node(head));
        self.edges.iter().filter(move |edge| {
            ends.is_some_and(|(tail, head)| edge.tail == tail.name && edge.head == head.name)
        })
    }

    /// The cluster with the name that [`Graph::cluster`](crate::Graph::cluster) was given, or with that of its subgraph.
    pub fn cluster(&self, name: &str) -> Option<&PlacedCluster> {
        let named = |name: &str| self.clusters.iter().find(|cluster| cluster.name == name);
        named(&format!("{CLUSTER_PREFIX}{name}")).or_else(|| named(name))
    }
}

impl PartialEq for Layout {
    fn eq(&self, other: &Self) -> bool {
        (self.size, self.label, &self.nodes, &self.edges, &self.clusters)
            == (other.size, other.label, &other.nodes, &other.edges, &other.clusters)
    }
}

impl PlacedNode {
    /// The box round it.
    pub fn bounds(&self) -> Rect {
        Rect::from_center_size(self.centre, self.size)
    }
}

impl PlacedEdge {
    /// The curve, one cubic at a time.
    pub fn cubics(&self) -> impl Iterator<Item = CubicBez> {
        Curve::new(&self.curve).cubics()
    }
}
