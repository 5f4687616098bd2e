//! DOT graphs with typed attributes, measured shapes and layouts.

mod color;
mod graph;
mod ids;
mod layout;
mod outline;
mod rules;
mod text;

pub use color::Color;
pub use graph::{Cluster, Edge, EdgeEnd, Graph, Label, Node};
pub use ids::{ClusterId, EdgeId, GroupId, NodeId, SubgraphId};
pub use layout::{ClusterLayout, EdgeLayout, GivenLayout, Layout, NodeLayout};
pub use outline::Outline;
pub use rules::{
    Balance, ClusterRules, Compass, EdgeRules, GraphRules, HAlign, NodeRules, Ordering, Pack,
    PackMode, RankDir, RankGroup, RankKind, Ratio, Splines, VAlign,
};
pub use text::{Font, ImageMeasurer, StandardFamily, TextExtent, TextMeasurer};
