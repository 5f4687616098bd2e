//! The engine's own coordinates: edges point down, and the unit, a *tick*, is the resolution.

use kurbo::{Affine, Point, Rect, Size, Vec2};
use layout_core::Frame;

use super::rank::Hold;
use crate::{EdgeGeometry, GraphGeometry, Nail, NodeGeometry};

/// The most ticks in a coordinate or a size. Sums of many such stay exact in an `f64`.
const MOST_TICKS: f64 = 1e11;
/// Forgives the error in dividing by a resolution such as 0.1.
const EPSILON: f64 = 1e-6;
/// The usual gap between ranks, in the points for which the shared router is tuned.
const ROUTER_GAP: f64 = 36.0;

/// The least whole number of ticks that covers `length`.
pub(super) fn whole(length: f64) -> f64 {
    (length - EPSILON).ceil()
}

/// A usable number of ticks, whatever the client gave.
pub(super) fn tame(ticks: f64) -> f64 {
    if ticks.is_nan() { 0.0 } else { ticks.clamp(-MOST_TICKS, MOST_TICKS) }
}

pub(super) fn tame_point(ticks: Point) -> Point {
    Point::new(tame(ticks.x), tame(ticks.y))
}

/// The graph's geometry, in ticks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct TickSpace {
    to_page: Affine,
    from_page: Affine,
    label_gap: Vec2,
    is_sideways: bool,
    /// The size of a tick across the flow and along it.
    pub unit: Vec2,
    pub node_gap: f64,
    pub edge_gap: f64,
    pub rank_gap: f64,
    /// The room kept below every node, in which edges can always move sideways.
    pub pad: i64,
}

impl TickSpace {
    pub fn new(geometry: &GraphGeometry) -> Self {
        let usable = |step: f64| if step.is_finite() && step > 0.0 { step.max(1e-9) } else { 1.0 };
        let (x, y) = (usable(geometry.resolution.x), usable(geometry.resolution.y));
        let axes =
            [(1.0, 0.0), (0.0, 1.0)].map(|axis| Frame(geometry.direction).to_page(axis.into()));
        let to_page =
            Affine::new([x * axes[0].x, y * axes[0].y, x * axes[1].x, y * axes[1].y, 0.0, 0.0]);
        let unit = if geometry.direction.is_sideways() { Vec2::new(y, x) } else { Vec2::new(x, y) };
        let gap = |length: f64, unit: f64| tame(length / unit).max(1.0);
        let separation = geometry.separation;
        let rank_gap = gap(separation.y, unit.y);
        Self {
            to_page,
            from_page: to_page.inverse(),
            label_gap: geometry.label_gap,
            is_sideways: geometry.direction.is_sideways(),
            unit,
            node_gap: gap(separation.x, unit.x),
            edge_gap: gap(geometry.edge_separation.unwrap_or(separation.x / 4.0), unit.x),
            rank_gap,
            pad: (rank_gap / 4.0).max(1.0) as i64,
        }
    }

    pub fn ticks(&self, page: Point) -> Point {
        tame_point(self.from_page * page)
    }

    /// How firmly a node is kept across the flow, and along it.
    pub fn holds(&self, node: &NodeGeometry, is_moved: bool) -> [Hold; 2] {
        let loose = if is_moved { Hold::Pinned } else { Hold::Free };
        let [x, y] = match node.nail {
            _ if node.position.is_none() => [Hold::Free; 2],
            Nail::None => [loose; 2],
            Nail::X => [Hold::Nailed, loose],
            Nail::Y => [loose, Hold::Nailed],
            Nail::Both => [Hold::Immobile; 2],
        };
        if self.is_sideways { [y, x] } else { [x, y] }
    }

    pub fn page(&self, ticks: Point) -> Point {
        self.to_page * ticks
    }

    pub fn page_rect(&self, ticks: Rect) -> Rect {
        self.to_page.transform_rect_bbox(ticks)
    }

    /// Ticks across the flow in one tick along it.
    pub fn aspect(&self) -> f64 {
        self.unit.y / self.unit.x
    }

    /// From ticks to the units of the shared router.
    pub fn router_scale(&self) -> Vec2 {
        Vec2::new(1.0 / self.aspect(), 1.0) * (ROUTER_GAP / self.rank_gap)
    }

    /// Where a node's outside label lies, relative to its position on the page.
    pub fn label_box(&self, node: &NodeGeometry) -> Option<Rect> {
        let (size, region) = (node.label_size?, node.region.bounds());
        let centre = (region.x1 + self.label_gap.x + size.width / 2.0, region.center().y);
        Some(Rect::from_center_size(centre, size))
    }

    /// The size of an edge's label, across the flow and along it.
    pub fn label_size(&self, edge: &EdgeGeometry) -> Option<Size> {
        let corner = self.ticks(edge.label_size?.to_vec2().to_point());
        Some(Size::new(corner.x.abs(), corner.y.abs()).ceil())
    }

    /// The room that a node and its label take, relative to its position.
    pub fn extent(&self, node: &NodeGeometry) -> Rect {
        let label = self.label_box(node).map(|label| label.inflate(0.0, self.label_gap.y));
        let page = node.region.bounds().union(label.unwrap_or_default()).union_pt(Point::ZERO);
        Rect::from_points(
            self.ticks((page.x0, page.y0).into()),
            self.ticks((page.x1, page.y1).into()),
        )
    }
}
