//! Placing head and tail labels by their ends, where no other edge could be taken for their owner.

use kurbo::{Rect, Vec2};

use super::Draft;
use super::body::Body;
use super::ink::Ink;
use super::labels::normal_at;

/// From a label's text to its edge, and the room that it keeps from nodes and labels.
const GAP: f64 = 3.5;
const ROOM: f64 = 1.5;
/// The distance between the places that are tried along an edge, and the share of the edge that they cover.
const STEP: f64 = 4.0;
const STEPS: u32 = 40;
const GREATEST_SHARE: f64 = 0.45;
/// Costs, where a point further along the edge costs 1.
const STRUCK: f64 = 300.0;
const AMBIGUOUS: f64 = 45.0;
const ON_A_BORDER: f64 = 40.0;
const IN_OWN_CLUSTER: f64 = 1000.0;
const OTHER_SIDE: f64 = 3.0;

impl Draft<'_> {
    /// Leaves alone a label that `labelangle` or `labeldistance` places, or that has no clear place.
    pub(super) fn place_end_labels(&mut self) {
        let mut solids: Vec<Rect> =
            (0..self.lines.len()).filter_map(|edge| self.label_box(edge)).collect();
        solids
            .extend((0..self.layout.clusters.len()).filter_map(|cluster| self.title_box(cluster)));
        for (index, edge) in self.graph.edges().iter().enumerate() {
            if edge.rules().label_angle.or(edge.rules().label_distance).is_some()
                || self.lines[index].points.is_empty()
            {
                continue;
            }
            for (end, own) in [edge.tail(), edge.head()].into_iter().enumerate() {
                let Some(label) = own.label() else { continue };
                let ink = Ink::of(label).hull;
                let Some(place) = self.end_place(index, end, ink, &solids) else { continue };
                let route = &mut self.layout.edges[index];
                *[&mut route.tail_label, &mut route.head_label][end] =
                    Some(place.center() - ink.center().to_vec2());
                solids.push(place);
            }
        }
    }

    /// The best box for `ink` at an edge's tail (0) or head (1).
    fn end_place(&self, edge: usize, end: usize, ink: Rect, solids: &[Rect]) -> Option<Rect> {
        let (own, line) = (&self.graph.edges()[edge], &self.lines[edge]);
        let (length, half) = (crate::length(&line.points), ink.size().to_vec2() / 2.0);
        let reach = f64::from(STEPS) * STEP + ink.width() + ink.height();
        let area = Rect::from_points(line.ends()[end], line.ends()[end]).inflate(reach, reach);
        let bodies: Vec<_> = self.bodies.iter().filter(|body| body.bounds.overlaps(area)).collect();
        let solids: Vec<_> = solids.iter().filter(|solid| solid.overlaps(area)).collect();
        let others: Vec<_> = self.lines_near(edge, area).map(|entry| entry.1).collect();
        let clipped_to =
            [own.tail(), own.head()].map(|end| end.cluster().map(|cluster| cluster.index()));
        let cost = |place: Rect| {
            let room = place.inflate(ROOM, ROOM);
            let covers = |body: &&Body| {
                let centre = body.bounds.center();
                body.contains(
                    (centre.x.clamp(room.x0, room.x1), centre.y.clamp(room.y0, room.y1)).into(),
                )
            };
            if bodies.iter().any(covers) || solids.iter().any(|solid| solid.overlaps(room)) {
                return None;
            }
            let from_others =
                others.iter().map(|other| match other.distance_to(place, 2.0 * GAP) {
                    ..1.0 => STRUCK,
                    distance => AMBIGUOUS * (2.0 - distance / GAP),
                });
            let clusters = self
                .layout
                .clusters
                .iter()
                .enumerate()
                .filter(|(_, cluster)| cluster.bounds.overlaps(room));
            let from_clusters =
                clusters.map(|(index, cluster)| match cluster.bounds.contains_rect(room) {
                    _ if clipped_to.contains(&Some(index)) => IN_OWN_CLUSTER,
                    true => 0.0,
                    false => ON_A_BORDER,
                });
            let from_own = if line.distance_to(place, 1.0) < 1.0 { STRUCK } else { 0.0 };
            Some(from_own + from_others.sum::<f64>() + from_clusters.sum::<f64>())
        };
        let arrow = [own.tail(), own.head()][end].arrow_length();
        // Between two clusters there may be no room beside the edge at all.
        let furthest: u32 = if clipped_to == [None; 2] { 2 } else { 4 };
        let mut best: Option<(f64, Rect)> = None;
        for distance in (0..=STEPS).map(|step| f64::from(step) * STEP) {
            if distance > GREATEST_SHARE * length + half.x.max(half.y)
                || best.is_some_and(|best| best.0 <= distance)
            {
                break;
            }
            let at = line.at_distance(end, distance);
            let normal = normal_at(
                line,
                if end == 0 { distance.min(length) } else { (length - distance).max(0.0) },
            );
            // Above the edge, or else to its right.
            let usual = normal * normal.dot(Vec2::new(0.1, -1.0)).signum();
            let gap = GAP
                + if distance < arrow + half.x.max(half.y) { arrow.min(10.0) / 4.0 } else { 0.0 };
            for (away, handicap) in [(usual, distance), (-usual, distance + OTHER_SIDE)] {
                let depth = away.x.abs() * half.x + away.y.abs() * half.y + gap;
                // Where the edge is short, a place beside the end is better than none.
                for (extra, penalty) in (0..=furthest)
                    .map(|step| (f64::from(step) * 2.0 * GAP, f64::from(step * step) * AMBIGUOUS))
                {
                    let place = Rect::from_center_size(at + away * (depth + extra), ink.size());
                    if best.is_none_or(|best| handicap + penalty < best.0)
                        && let Some(cost) = cost(place).map(|cost| cost + handicap + penalty)
                        && best.is_none_or(|best| cost < best.0)
                    {
                        best = Some((cost, place));
                    }
                }
            }
        }
        best.map(|best| best.1)
    }
}
