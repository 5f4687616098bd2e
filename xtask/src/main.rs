//! Chores and checks for the gv workspace.

fn main() {}
