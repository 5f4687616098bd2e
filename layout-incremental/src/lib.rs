//! Layered layout that stays steady while the graph changes.
