//! Parallel layered graph layout.

#[doc(hidden)]
pub mod kernel;
