//! What each flaw of a route costs, in points of length, and the distances at which flaws begin.

pub const BEND: f64 = 75.0;
/// Each bend after the second costs this much more: a crossing is easier to follow than a way round.
const WINDING: f64 = 50.0;
pub const CROSSING: f64 = 85.0;
/// A crossing of two edges that have a node in common.
pub const TANGLE: f64 = 130.0;
/// A run between two corners that is shorter than `LEAST_RUN` looks like a slip of the pen.
pub const STEP: f64 = 70.0;
pub const LEAST_RUN: f64 = 9.0;
/// No route that costs this much is taken.
pub const FORBIDDEN: f64 = 1e6;

/// The eye parts two lines that are this far apart. It is no round number, so no usual gap ties with it.
pub const CLEARANCE: f64 = 8.23;
/// Where there is room, edges keep this far from each other, and this far from nodes.
pub const EDGE_GAP: f64 = 12.0;
pub const NODE_GAP: f64 = 18.0;
/// The length of a first or last run that holds the crow's feet which PlantUML draws for itself.
pub const END_RUN: f64 = 20.1;
/// The line that shows between an arrow and a corner.
pub const ARROW_SHAFT: f64 = 3.0;

/// Between a label and its own edge.
pub const LABEL_GAP: f64 = 3.0;
/// Another edge that is this near to a label could be taken for its owner.
pub const LABEL_CLEARANCE: f64 = 8.0;
pub const STRAY_LABEL: f64 = 90.0;
pub const STRUCK_LABEL: f64 = 600.0;
pub const STRUCK_TITLE: f64 = 110.0;
pub const STRUCK_ARROW: f64 = 60.0;
pub const PILED_ARROWS: f64 = 200.0;

/// The cost of a route's `nth` bend, counted from 1.
pub fn bend_cost(nth: usize) -> f64 {
    if nth > 2 { BEND + WINDING } else { BEND }
}
