//! What the ends of edges are attached to.

use dot_model::{EdgeEnd, Graph, Layout};
use kurbo::{Point, Vec2};

use super::body::Body;
use crate::{AXES, Port};

/// The least sine of the angle between an edge and the outline that it ends at.
pub(super) const LEAST_SINE: f64 = 0.3;
/// An end is this near to what it ends at.
pub(super) const TOUCH: f64 = 0.5;

/// What an end of an edge is attached to.
#[derive(Clone, Copy, Debug)]
pub(super) struct Terminal<'a> {
    /// The node, cell or cluster at whose outline it lies.
    pub body: Body<'a>,
    pub freedom: Freedom,
    /// The same for all ends at one body.
    pub owner: (usize, [u64; 2]),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Freedom {
    Fixed,
    /// Along the side of a cell that faces this entry of [`AXES`].
    Side(usize),
    Outline,
}

impl<'a> Terminal<'a> {
    /// None if the end, which is now `at`, lies deep in its node.
    pub fn new(
        graph: &Graph,
        layout: &Layout,
        bodies: &[Body<'a>],
        end: &EdgeEnd,
        at: Point,
    ) -> Option<Self> {
        let touches = |body: &Body| body.clearance(at).distance.abs() < TOUCH;
        if let Some(cluster) = end.cluster() {
            let body = Body::rectangle(layout.clusters[cluster.index()].bounds);
            let owner = (bodies.len() + cluster.index(), [0; 2]);
            if touches(&body) {
                return Some(Self { body, freedom: Freedom::Outline, owner });
            }
        }
        let (index, node) = (end.node().index(), &graph.nodes()[end.node().index()]);
        let whole = Self { body: bodies[index], freedom: Freedom::Fixed, owner: (index, [0; 2]) };
        match Port::of(end, node, crate::Frame(Default::default())) {
            Port::Free if touches(&whole.body) => Some(Self { freedom: Freedom::Outline, ..whole }),
            Port::Free | Port::Centre => None,
            Port::Point(_, Vec2::ZERO) => None,
            Port::Area(area, open) if area.area() > 0.0 => {
                let body = Body::rectangle(area + layout.nodes[index].centre.to_vec2());
                let side = AXES.iter().position(|&axis| axis == body.clearance(at).normal)?;
                let freedom =
                    if open == [true; 4] { Freedom::Outline } else { Freedom::Side(side) };
                touches(&body).then_some(Self {
                    body,
                    freedom,
                    owner: (index, [area.x0.to_bits(), area.y0.to_bits()]),
                })
            }
            Port::Area(..) => None,
            Port::Point(..) | Port::Shared(_) => Some(whole),
        }
    }

    /// Where a straight edge toward `target` starts. An end that is not free stays `at` its place.
    pub fn start_toward(&self, at: Point, target: Point) -> Point {
        if self.freedom == Freedom::Outline { self.body.start_toward(target) } else { at }
    }
}
