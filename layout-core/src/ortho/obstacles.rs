//! What one edge has to mind, and what it pays to pass each thing.

use kurbo::Rect;

use super::costs::*;
use super::route::{Axis, HAIR, Run};

/// No line comes this near to a node.
const SKIN: f64 = 1.5;
/// Lines that are nearer than this look like one, though in a ribbon they may be nearer.
const ONE_LINE: f64 = 2.4;
const RIBBON_GAP: f64 = 0.6;
/// The costs of coming too near at all: to a node, and to another edge.
const GRAZE: f64 = 50.0;
const JOSTLE: f64 = 45.0;
const BORDER_CROSSING: f64 = 25.0;
/// The costs of each point of length: on another line, too near to one, a little near, and in a
/// cluster that holds neither end.
const ON_LINE: f64 = 40.0;
const CROWDED: f64 = 0.7;
const SNUG: f64 = 0.12;
const TRESPASS: f64 = 3.0;
/// A line is clear of a cluster's border at this distance.
pub const BORDER_GAP: f64 = 7.0;

/// What two edges have to do with each other.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kinship {
    Strangers,
    /// They have a node in common, so a crossing looks needless.
    Siblings,
    /// Their common node has too many edges to keep apart. A close ribbon is better than a tangle.
    Crammed,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Node,
    /// The box at one of the edge's own ends.
    Own,
    /// The inside of a cluster that holds neither end.
    Foreign,
    Border(Axis),
    Title,
    /// A run of another edge.
    Run(Axis, Kinship),
    /// A run that this edge may share.
    Mate(Axis),
    Label,
    Arrow,
}

#[derive(Clone, Copy, Debug)]
pub struct Obstacle {
    pub bounds: Rect,
    pub kind: Kind,
    /// The edge that it is part of.
    pub edge: Option<u32>,
    /// The share of the cost of nearness that is charged. It is less for what may be shoved aside.
    pub firmness: f64,
}

/// A cost for each point of a line between two coordinates.
#[derive(Clone, Copy)]
pub struct Toll {
    pub from: f64,
    pub to: f64,
    pub rate: f64,
}

impl Toll {
    pub fn between(self, low: f64, high: f64) -> f64 {
        self.rate * (high.min(self.to) - low.max(self.from)).max(0.0)
    }
}

impl Obstacle {
    /// What it charges a line along `axis` at `across`.
    #[inline(always)]
    pub fn toll(&self, axis: Axis, across: f64) -> Option<Toll> {
        let [low, high] = axis.other().span(self.bounds);
        let distance = (low - across).max(across - high);
        if distance >= NODE_GAP - HAIR {
            return None;
        }
        let [from, to] = axis.span(self.bounds);
        // `whole` is paid for passing it all, on top of `rate`.
        let toll = |margin: f64, rate: f64, whole: f64| {
            let (from, to) = (from - margin, to + margin);
            Some(Toll { from, to, rate: rate + whole / (to - from).max(1.0) })
        };
        let snug = |gap: f64| SNUG * (gap - distance) / (gap - CLEARANCE);
        let crowded = CROWDED * (1.0 + (CLEARANCE - distance) / 2.0);
        let firmness = self.firmness;
        match self.kind {
            Kind::Node if distance < SKIN => toll(SKIN, 10.0 * FORBIDDEN, 0.0),
            Kind::Node if distance < CLEARANCE => toll(CLEARANCE / 2.0, crowded / 2.0, GRAZE),
            Kind::Own if distance < SKIN => toll(-HAIR, 10.0 * FORBIDDEN, 0.0),
            Kind::Own if distance < CLEARANCE => toll(0.0, crowded, GRAZE),
            Kind::Node | Kind::Own => toll(0.0, snug(NODE_GAP), 0.0),
            Kind::Foreign if distance < 0.0 => toll(0.0, TRESPASS, 4.0 * BEND),
            Kind::Border(own) if own != axis && distance <= 0.0 => toll(1.0, 0.0, BORDER_CROSSING),
            Kind::Border(own) if own == axis && distance < BORDER_GAP => {
                toll(0.0, CROWDED * (BORDER_GAP - distance), 0.0)
            }
            Kind::Title if distance < SKIN => toll(SKIN, 1.0, STRUCK_TITLE),
            Kind::Run(own, Kinship::Crammed) if own != axis => {
                toll(RIBBON_GAP, 0.0, 2.0 * TANGLE).filter(|_| distance < RIBBON_GAP)
            }
            Kind::Run(own, kinship) if own != axis && distance < SKIN => {
                toll(1.0, 0.0, if kinship == Kinship::Strangers { CROSSING } else { TANGLE })
            }
            Kind::Mate(_) if distance < HAIR => None,
            Kind::Run(own, Kinship::Crammed) if own == axis && distance > RIBBON_GAP => {
                toll(0.0, firmness * snug(EDGE_GAP).max(0.0), 0.0)
            }
            Kind::Run(own, _) | Kind::Mate(own) if own == axis && distance < EDGE_GAP => {
                let rate = match distance {
                    ..ONE_LINE => ON_LINE,
                    ..CLEARANCE => crowded,
                    _ => return toll(0.0, firmness * snug(EDGE_GAP), 0.0),
                };
                toll(
                    CLEARANCE / 2.0,
                    if firmness < 1.0 { firmness } else { rate },
                    firmness * JOSTLE,
                )
            }
            Kind::Label if distance < 1.0 => {
                toll(1.0, firmness * firmness * ON_LINE, firmness * STRUCK_LABEL / 2.0)
            }
            Kind::Label if distance < LABEL_CLEARANCE - HAIR => {
                toll(0.0, 0.0, firmness * STRAY_LABEL)
            }
            Kind::Arrow if distance < 1.0 => toll(0.0, 0.0, firmness * STRUCK_ARROW),
            _ => None,
        }
    }

    pub fn toll_on(&self, run: Run) -> f64 {
        let toll = self.toll(run.axis, run.across);
        toll.map_or(0.0, |toll| toll.between(run.from.min(run.to), run.from.max(run.to)))
    }
}
