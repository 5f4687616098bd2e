//! The drawing of an edge: its lines, arrows and labels.

use dot_model::{Band, Curve, EdgeId, EdgeLook, Strands};
use kurbo::{ParamCurve, ParamCurveArclen, Point, Rect, Vec2};

use super::ink::Ink;
use super::object::{Painter, group};
use crate::scene::{Area, Fill, Geometry, Group, Object, Role, Stroke};

/// In points.
const LENGTH_ACCURACY: f64 = 0.05;
/// The straight pieces that stand for each cubic of a curve.
const STEPS: usize = 12;

impl<'g> Painter<'g, '_> {
    pub(super) fn edge(self, id: EdgeId) -> Option<Group<'g>> {
        let edge = &self.graph.edges()[id.index()];
        let place = self.layout.edges.get(id.index()).filter(|_| !edge.is_invisible())?;
        let (curve, tags, mut ink) = (&place.curve[..], edge.tags(), Ink::new());
        if let [first, _, _, .., last] = *curve {
            line(curve, edge.look(), &mut ink);
            let tail = (edge.tail(), first, place.tail_tip, Role::TailArrow);
            for (end, base, tip, role) in
                [tail, (edge.head(), last, place.head_tip, Role::HeadArrow)]
            {
                if let Some((arrow, tip)) = end.arrow().zip(tip) {
                    arrow.draw(base, tip, |figure, fill| {
                        ink.shape(role, figure, fill.map(Fill::Solid), Some(arrow.stroke()));
                    });
                }
            }
            ink.link(0, tags.map(|tags| &tags.link), "", || Area::Along(curve.to_vec()));
        }
        let links = tags.map_or([None; 3], |tags| {
            [&tags.label_link, &tags.end_links[0], &tags.end_links[1]].map(Some)
        });
        for (role, label, centre, link, suffix) in [
            (Role::Label, edge.label(), place.label, links[0], "-label"),
            (Role::Label, edge.xlabel(), place.xlabel, links[0], "-xlabel"),
            (Role::HeadLabel, edge.head().label(), place.head_label, links[2], "-headlabel"),
            (Role::TailLabel, edge.tail().label(), place.tail_label, links[1], "-taillabel"),
        ] {
            let start = ink.items.len();
            let Some(bounds) = ink.label(role, label, centre) else { continue };
            if let Some(pen) = edge.look().leader.filter(|_| role == Role::Label) {
                ink.shape(role, leader(bounds, curve), None, Some(pen));
            }
            ink.link(start, link, suffix, || Area::Rect(bounds));
        }
        (!ink.items.is_empty()).then(|| group(Object::Edge(id), self.title(id).into(), tags, ink))
    }

    fn title(self, id: EdgeId) -> String {
        let edge = &self.graph.edges()[id.index()];
        let [tail, head] = [edge.tail(), edge.head()].map(|end| {
            let name = self.graph.nodes()[end.node().index()].name();
            end.port().map_or([name, "", ""], |port| [name, ":", port])
        });
        let joint = if self.graph.is_directed() { "->" } else { "--" };
        [tail[0], tail[1], tail[2], joint, head[0], head[1], head[2]].concat()
    }
}

fn line(curve: &[Point], look: &EdgeLook, ink: &mut Ink<'_>) {
    let mut strand = |points, color| {
        ink.shape(
            Role::Body,
            Geometry::Bezier(points),
            None,
            Some(Stroke { color, ..look.stroke }),
        );
    };
    match &look.strands {
        Strands::Parallel(colors) => {
            let (gap, middle) = (look.stroke.width.max(2.0), (colors.len() - 1) as f64 / 2.0);
            for (at, &color) in colors.iter().enumerate() {
                strand(offset(curve, |_| (at as f64 - middle) * gap), color);
            }
        }
        Strands::Stretches(bands) => stretches(curve, bands, strand),
        Strands::Tapered(widths) => {
            let outline = band(curve, widths.map(|share| share * look.stroke.width));
            ink.shape(
                Role::Body,
                Geometry::Polygon(outline),
                Some(Fill::Solid(look.stroke.color)),
                None,
            );
        }
        _ => strand(curve.to_vec(), look.stroke.color),
    }
}

fn sampled(curve: &[Point]) -> Vec<Point> {
    Curve::new(curve).samples(STEPS as u32).collect()
}

/// Moves each point to the left of the way through them, by the distance given for its index.
fn offset(points: &[Point], distance: impl Fn(usize) -> f64) -> Vec<Point> {
    let moved = |(at, &point): (usize, &Point)| {
        let apart = |other: &&Point| other.distance_squared(point) > 1e-6;
        let unit = |other: Option<&Point>| other.map_or(Vec2::ZERO, |&p| (p - point).normalize());
        let ahead = unit(points[at..].iter().take(6).find(apart));
        let along = ahead - unit(points[..at].iter().rev().take(6).find(apart));
        point + Vec2::new(along.y, -along.x) * (distance(at) / along.length().max(1e-9))
    };
    points.iter().enumerate().map(moved).collect()
}

/// The outline of a band along `curve` that is so wide at its start, its middle and its end.
pub(crate) fn band(curve: &[Point], [start, middle, end]: [f64; 3]) -> Vec<Point> {
    let points = sampled(curve);
    let mut along = vec![0.0];
    for (at, pair) in points.windows(2).enumerate() {
        along.push(along[at] + pair[0].distance(pair[1]));
    }
    let half = |at: usize| {
        let share = 2.0 * along[at] / along[along.len() - 1].max(1e-9) - 1.0;
        (middle + (if share < 0.0 { start } else { end } - middle) * share.abs()) / 2.0
    };
    let mut outline = offset(&points, half);
    outline.extend(offset(&points, |at| -half(at)).into_iter().rev());
    outline
}

fn stretches(curve: &[Point], bands: &[Band], mut draw: impl FnMut(Vec<Point>, dot_model::Color)) {
    let pieces: Vec<_> =
        Curve::new(curve).cubics().map(|cubic| (cubic, cubic.arclen(LENGTH_ACCURACY))).collect();
    let (total, mut from) = (pieces.iter().map(|piece| piece.1).sum::<f64>(), 0.0);
    for band in bands {
        let (to, mut start, mut points) = (from + band.share * total, 0.0, Vec::new());
        for &(cubic, length) in &pieces {
            let (low, high) = ((from - start).max(0.0), (to - start).min(length));
            if low < high {
                let [low, high] = [low, high].map(|at| cubic.inv_arclen(at, LENGTH_ACCURACY));
                let part = cubic.subsegment(low..high);
                points.extend(points.is_empty().then_some(part.p0));
                points.extend([part.p1, part.p2, part.p3]);
            }
            start += length;
        }
        if !points.is_empty() {
            draw(points, band.color);
        }
        from = to;
    }
}

/// Underlines a label, and joins the nearer end of the line to the curve.
fn leader(label: Rect, curve: &[Point]) -> Geometry {
    let (left, right) = (Point::new(label.x0, label.y1), Point::new(label.x1, label.y1));
    let ways = sampled(curve).into_iter().flat_map(|at| [[left, right, at], [right, left, at]]);
    let shortest = ways.min_by(|a, b| a[1].distance(a[2]).total_cmp(&b[1].distance(b[2])));
    Geometry::Polyline(shortest.map_or(vec![left, right], Vec::from))
}
