//! The algorithms that batch and incremental layout share. Not part of the stable interface.

mod clip;
mod corridor;
mod crossings;
mod isotonic;
mod lists;
mod rounding;
mod simplex;

pub use clip::{trim_end, trim_start};
pub use corridor::{Gate, posts, route, shortest_path};
pub use crossings::CrossingCounter;
pub use isotonic::RowFitter;
pub use lists::Lists;
pub use rounding::{round_corners, straight_pieces};
pub(crate) use simplex::Solver;
pub use simplex::{Spring, minimise};
