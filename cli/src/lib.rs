//! A fast stand-in for Graphviz dot.
