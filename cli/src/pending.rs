//! The interface of `layout-dag`, until that crate has it.
#![allow(missing_docs)]
use dot_model::*;
#[derive(Clone, Copy, Debug, Default)]
pub enum Effort {
    Fast,
    #[default]
    Normal,
    Best,
}
#[derive(Clone, Copy)]
pub enum Keep {
    Nodes,
    NodesAndEdges,
}
#[derive(Default)]
pub struct Options(());
impl Options {
    pub fn with_effort(self, _: Effort) -> Self {
        self
    }
}
pub enum Phase {
    Route,
}
impl std::fmt::Display for Phase {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad("route")
    }
}
pub struct MissingPosition(NodeId);
impl MissingPosition {
    pub fn node(&self) -> NodeId {
        self.0
    }
}
pub fn layout(_: &Graph, _: &Options) -> Layout {
    Layout::default()
}
pub fn layout_observed(_: &Graph, _: &Options, _: &(dyn Fn(Phase) + Sync)) -> Layout {
    Layout::default()
}
pub fn keep_positions(_: &Graph, _: &GivenLayout, _: Keep) -> Result<Layout, MissingPosition> {
    Ok(Layout::default())
}
