//! Parallel layered graph layout.
