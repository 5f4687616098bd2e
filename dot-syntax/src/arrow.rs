//! Arrow names, such as `normal` or `lteeoldiamond`.

use crate::{Diagnostic, Parsed};

/// One shape of an arrow, with its modifiers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Part {
    /// The primitive.
    pub shape: Shape,
    /// `o`: drawn hollow.
    pub open: bool,
    /// `l` or `r`: the only half that is drawn.
    pub side: Option<Side>,
}

impl Part {
    /// The shape, whole and filled.
    pub const fn new(shape: Shape) -> Self {
        Self { shape, open: false, side: None }
    }
}

/// A side of the edge, looking along it toward the node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// `l`
    Left,
    /// `r`
    Right,
}

/// The primitive shapes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    /// `box`
    Box,
    /// `crow`
    Crow,
    /// `curve`
    Curve,
    /// `icurve`
    ICurve,
    /// `diamond`
    Diamond,
    /// `dot`
    Dot,
    /// `inv`
    Inv,
    /// `none`: a gap.
    None,
    /// `normal`
    Normal,
    /// `tee`
    Tee,
    /// `vee`
    Vee,
}

/// Parses an arrow name into one to four parts, the first nearest the node. `none` alone is one
/// part. Old names such as `empty` are understood. A modifier that its shape does not allow is
/// dropped with a warning. Spans count from the start of `name`.
pub fn parse(_name: &str) -> Parsed<Vec<Part>> {
    Parsed::failed(Diagnostic::error("arrow names are not read yet"))
}
