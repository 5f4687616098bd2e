//! Compass ports: where they are, and the way from one round its own node.

use kurbo::{Point, Rect, Vec2};
use layout_core::{corners, straight_pieces};

use super::{End, Path, Router};
use crate::dynadag::ticks::TickSpace;
use crate::{NodeGeometry, Port, curve};

/// Enough to find a node's border to within a millionth of its size.
const BISECTIONS: u32 = 20;
/// How far from its node an edge turns, as shares of the gaps between nodes and between ranks.
const CLEARANCE: Vec2 = Vec2::new(0.5, 0.4);

/// Where a port is, in ticks from its node's position, and the way out if it is a compass port.
pub(super) fn locate(space: &TickSpace, node: &NodeGeometry, port: Port) -> (Vec2, Option<Vec2>) {
    let Some(way) = port.compass.map(|compass| compass.direction()) else {
        return (space.ticks(port.offset.to_point()).to_vec2(), None);
    };
    let bounds = node.region.bounds();
    let mut inside = bounds.center();
    let mut outside = inside + Vec2::new(way.x * bounds.width(), way.y * bounds.height());
    for _ in 0..BISECTIONS {
        let middle = inside.midpoint(outside);
        *if node.region.contains(middle) { &mut inside } else { &mut outside } = middle;
    }
    let sign = |part: f64| f64::from(part > 0.0) - f64::from(part < 0.0);
    let heading = space.ticks(way.to_point());
    (space.ticks(inside).to_vec2(), Some(Vec2::new(sign(heading.x), sign(heading.y))))
}

impl Router<'_> {
    /// A node's box, and the larger one on which edges go round it.
    fn boxes(&self, end: &End) -> (Rect, Rect) {
        let own = self.model.nodes[end.node].extent + end.centre.to_vec2();
        (own, own.inflate(CLEARANCE.x * self.space.node_gap, CLEARANCE.y * self.space.rank_gap))
    }

    /// How far an edge goes straight out from a compass port.
    pub(super) fn exit(&self, end: &End, heading: Vec2) -> Point {
        let (_, room) = self.boxes(end);
        let pick = |way: f64, places: [f64; 3]| places[(way + 1.0) as usize];
        Point::new(
            pick(heading.x, [room.x0, end.aim.x, room.x1]),
            pick(heading.y, [room.y0, end.aim.y, room.y1]),
        )
    }

    /// Takes a path that starts with an [`Self::exit`] on by the corners that are the shortest way round the node.
    pub(super) fn go_round(&self, end: &End, path: &mut Path) {
        let (&[_, exit, next, ..], (own, room)) = (&path.line[..], self.boxes(end)) else { return };
        let ring = [(room.x0, room.y0), (room.x1, room.y0), (room.x1, room.y1), (room.x0, room.y1)]
            .map(Point::from);
        let ways = (0..ring.len()).flat_map(|count| {
            (0..ring.len()).flat_map(move |first| {
                [1, ring.len() - 1].map(|step| {
                    let passed = (0..count).map(|nth| ring[(first + nth * step) % ring.len()]);
                    [exit]
                        .into_iter()
                        .chain(passed.filter(|&corner| corner != exit))
                        .chain([next])
                        .collect::<Vec<_>>()
                })
            })
        });
        let clear = ways.filter(|way| !curve::meets(&straight_pieces(way), own));
        if let Some(way) = clear.min_by(|a, b| curve::length(a).total_cmp(&curve::length(b))) {
            path.line.splice(1..3, way);
        }
        path.posts.extend(corners(own));
    }
}
