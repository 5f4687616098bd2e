//! Layouts, seen from outside the crate. `drawing::draw` checks each for faults.

mod drawing;
mod properties;
mod random;
mod reports;
mod rules;
mod starts;
