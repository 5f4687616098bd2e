//! The resolved graph.

use kurbo::{Rect, Size};

use crate::*;

/// A graph with every attribute resolved and every shape measured.
#[derive(Clone, Debug)]
pub struct Graph {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    clusters: Vec<Cluster>,
    rank_groups: Vec<RankGroup>,
    rules: GraphRules,
    label: Option<Label>,
    directed: bool,
}
/// A node.
#[derive(Clone, Debug)]
pub struct Node {
    name: Box<str>,
    size: Size,
    outline: Outline,
    cluster: Option<ClusterId>,
    xlabel: Option<Label>,
    invisible: bool,
    rules: NodeRules,
}
/// An edge.
#[derive(Clone, Debug)]
pub struct Edge {
    tail: EdgeEnd,
    head: EdgeEnd,
    label: Option<Label>,
    xlabel: Option<Label>,
    invisible: bool,
    rules: EdgeRules,
}
/// One end of an edge.
#[derive(Clone, Debug)]
pub struct EdgeEnd {
    node: NodeId,
    port_area: Option<Rect>,
    compass: Option<Compass>,
    clipped: bool,
    cluster: Option<ClusterId>,
    shared: Option<GroupId>,
    arrow_length: f64,
    label: Option<Label>,
}
/// A box round some nodes.
#[derive(Clone, Debug)]
pub struct Cluster {
    name: Box<str>,
    parent: Option<ClusterId>,
    label: Option<Label>,
    rules: ClusterRules,
}
/// Measured text.
#[derive(Clone, Debug)]
pub struct Label {
    size: Size,
}

impl Graph {
    /// Its nodes.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }
    /// Its edges.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }
    /// Its clusters.
    pub fn clusters(&self) -> &[Cluster] {
        &self.clusters
    }
    /// Its rank groups.
    pub fn rank_groups(&self) -> &[RankGroup] {
        &self.rank_groups
    }
    /// Its rules.
    pub fn rules(&self) -> &GraphRules {
        &self.rules
    }
    /// Its label.
    pub fn label(&self) -> Option<&Label> {
        self.label.as_ref()
    }
    /// Its directed.
    pub fn is_directed(&self) -> bool {
        self.directed
    }
}

impl Node {
    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }
    /// Its size.
    pub fn size(&self) -> Size {
        self.size
    }
    /// Its outline.
    pub fn outline(&self) -> &Outline {
        &self.outline
    }
    /// Its cluster.
    pub fn cluster(&self) -> Option<ClusterId> {
        self.cluster
    }
    /// Its xlabel.
    pub fn xlabel(&self) -> Option<&Label> {
        self.xlabel.as_ref()
    }
    /// Its invisible.
    pub fn is_invisible(&self) -> bool {
        self.invisible
    }
    /// Its rules.
    pub fn rules(&self) -> &NodeRules {
        &self.rules
    }
}

impl Edge {
    /// Its tail.
    pub fn tail(&self) -> &EdgeEnd {
        &self.tail
    }
    /// Its head.
    pub fn head(&self) -> &EdgeEnd {
        &self.head
    }
    /// Its label.
    pub fn label(&self) -> Option<&Label> {
        self.label.as_ref()
    }
    /// Its xlabel.
    pub fn xlabel(&self) -> Option<&Label> {
        self.xlabel.as_ref()
    }
    /// Its invisible.
    pub fn is_invisible(&self) -> bool {
        self.invisible
    }
    /// Its rules.
    pub fn rules(&self) -> &EdgeRules {
        &self.rules
    }
}

impl EdgeEnd {
    /// Its node.
    pub fn node(&self) -> NodeId {
        self.node
    }
    /// Its port area.
    pub fn port_area(&self) -> Option<Rect> {
        self.port_area
    }
    /// Its compass.
    pub fn compass(&self) -> Option<Compass> {
        self.compass
    }
    /// Its clipped.
    pub fn is_clipped(&self) -> bool {
        self.clipped
    }
    /// Its cluster.
    pub fn cluster(&self) -> Option<ClusterId> {
        self.cluster
    }
    /// Its shared.
    pub fn shared(&self) -> Option<GroupId> {
        self.shared
    }
    /// Its arrow length.
    pub fn arrow_length(&self) -> f64 {
        self.arrow_length
    }
    /// Its label.
    pub fn label(&self) -> Option<&Label> {
        self.label.as_ref()
    }
}

impl Cluster {
    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }
    /// Its parent.
    pub fn parent(&self) -> Option<ClusterId> {
        self.parent
    }
    /// Its label.
    pub fn label(&self) -> Option<&Label> {
        self.label.as_ref()
    }
    /// Its rules.
    pub fn rules(&self) -> &ClusterRules {
        &self.rules
    }
}

impl Label {
    /// Its size.
    pub fn size(&self) -> Size {
        self.size
    }
}
