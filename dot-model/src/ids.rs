//! Small typed indices into a graph's slices.

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            /// The id of the item at `index`.
            #[inline]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The item's place in its slice.
            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids! {
    /// Indexes [`Graph::nodes`](crate::Graph::nodes).
    NodeId
    /// Indexes [`Graph::edges`](crate::Graph::edges).
    EdgeId
    /// Indexes [`Graph::clusters`](crate::Graph::clusters).
    ClusterId
    /// Stands for a name given to `group`, `samehead` or `sametail`: equal names have equal ids.
    GroupId
    /// Identifies a subgraph, or the root graph, which is subgraph 0.
    SubgraphId
}
