//! Layouts, seen from outside the crate. `drawing::draw` checks each for faults.

mod drawing;
mod edges;
mod figures;
mod ortho;
mod properties;
mod random;
mod reports;
mod rules;
mod starts;
mod structure;
