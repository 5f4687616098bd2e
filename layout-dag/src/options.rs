//! What a caller chooses about a layout, and what it can learn of its progress.

use std::fmt;

/// Beyond this many vertices each step waits on memory, so each vertex gets fewer steps.
const FITS_THE_CACHE: f64 = 30_000.0;

/// How much time to spend on fewer crossings and shorter edges.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Effort {
    /// A quarter of the normal work.
    Fast,
    /// Fewer crossings than `dot`, in a small part of its time.
    #[default]
    Normal,
    /// Six times the normal work.
    Best,
}

impl Effort {
    /// The factor on every work budget, for a problem of `size` vertices.
    pub(crate) fn factor(self, size: usize) -> f64 {
        let chosen = match self {
            Self::Fast => 0.25,
            Self::Normal => 1.0,
            Self::Best => 6.0,
        };
        chosen * (FITS_THE_CACHE / size.max(1) as f64).sqrt().min(1.0)
    }
}

/// Choices that are not part of the graph.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    pub(crate) effort: Effort,
}

impl Options {
    /// Sets the trade between time and crossings.
    #[must_use]
    pub fn with_effort(mut self, effort: Effort) -> Self {
        self.effort = effort;
        self
    }

    /// The effort as a factor on the normal work, for the other engines.
    #[doc(hidden)]
    pub fn work_factor(&self) -> f64 {
        self.effort.factor(0)
    }
}

/// What it costs a steady layout to change each thing that the last drawing had. 1 is the default.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Inertia {
    /// At 0, cycles are broken and nodes are ranked as in a fresh layout.
    pub ranks: f64,
    pub order: f64,
    /// The side on which an edge passes each node. At 0, edges are routed anew.
    pub routes: f64,
    /// The nodes' places along their ranks.
    pub places: f64,
}

impl Inertia {
    #[must_use]
    pub fn times(self, share: Self) -> Self {
        Self {
            ranks: self.ranks * share.ranks,
            order: self.order * share.order,
            routes: self.routes * share.routes,
            places: self.places * share.places,
        }
    }

    /// For a `stability` above 0.
    pub fn of(stability: f64) -> Self {
        let odds = stability.min(1.0) / (1.0 - stability).max(0.02);
        Self { ranks: odds, order: odds, routes: odds, places: odds }
    }
}

/// A stage of layout. Each runs once for every part of a graph that is laid out apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Phase {
    /// Breaking cycles, giving each node a rank, and passing long edges through the ranks between.
    Rank,
    /// Ordering each rank to reduce crossings.
    Order,
    /// Giving nodes and clusters their coordinates.
    Position,
    /// Drawing edges and placing labels.
    Route,
}

impl fmt::Display for Phase {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Rank => "rank",
            Self::Order => "order",
            Self::Position => "position",
            Self::Route => "route",
        })
    }
}
