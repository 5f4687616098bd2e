//! The ways of laying a graph out.

/// A layout engine, as `layout` and `-K` name it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// `dot`: in layers.
    Dot,
    /// `nop` or `nop1`: the nodes stay where `pos` puts them.
    Nop,
    /// `nop2`: so do the edges that have a `pos`.
    Nop2,
}

impl Engine {
    /// The engine called `name`, if gv has it.
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "dot" => Some(Self::Dot),
            "nop" | "nop1" => Some(Self::Nop),
            "nop2" => Some(Self::Nop2),
            _ => None,
        }
    }
}
