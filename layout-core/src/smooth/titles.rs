//! Keeping edges off the titles of clusters: the title slides along its side, or else the edge gives way.

use kurbo::{Line, Point, Rect};

use super::Draft;
use super::body::nearest_on;
use super::polyline::Polyline;
use super::terminal::Freedom;

/// An edge goes round the end of a title if that is no further off than this.
pub(super) const SIDESTEP: f64 = 30.0;
/// The room that a title keeps from edges, and from the sides of its cluster.
const ROOM: f64 = 4.0;
const MARGIN: f64 = 5.0;
/// Costs, where sliding by one point costs 1: for each point by which an edge must give way, and if it cannot.
const GIVE_WAY: f64 = 25.0;
const STRUCK: f64 = 2000.0;

impl Draft<'_> {
    pub(super) fn title_box(&self, cluster: usize) -> Option<Rect> {
        let centre = self.layout.clusters[cluster].label?;
        Some(self.inks[self.lines.len() + cluster].hull + centre.to_vec2())
    }

    pub(super) fn slide_titles(&mut self) {
        for (index, cluster) in self.graph.clusters().iter().enumerate() {
            let Some(title) = self.title_box(index).filter(|_| !cluster.rules().is_label_held)
            else {
                continue;
            };
            let bounds = self.layout.clusters[index].bounds;
            let (half, home) = (title.width() / 2.0, title.center().x);
            let (least, most) = (bounds.x0 + MARGIN + half, bounds.x1 - MARGIN - half);
            if least >= most {
                continue;
            }
            let taken =
                self.taken_along(Rect { x0: bounds.x0, x1: bounds.x1, ..title.inflate(0.0, 1.0) });
            let cost = |x: f64| {
                let depths = taken
                    .iter()
                    .map(|&(from, to)| (to + ROOM + half - x).min(x + half + ROOM - from).max(0.0));
                let edges: f64 = depths
                    .map(|depth| if depth < SIDESTEP { GIVE_WAY * depth } else { STRUCK })
                    .sum();
                edges + (x - home).abs()
            };
            let beside = taken.iter().flat_map(|&(from, to)| {
                [
                    from - 2.0 * ROOM - half,
                    to + 2.0 * ROOM + half,
                    from - ROOM - half,
                    to + ROOM + half,
                ]
            });
            let places = std::iter::once(home).chain(beside.map(|x| x.clamp(least, most)));
            let best = places.map(|x| (cost(x), x)).min_by(|a, b| a.0.total_cmp(&b.0));
            if let (Some(centre), Some((_, x))) = (&mut self.layout.clusters[index].label, best) {
                centre.x += x - home;
            }
        }
    }

    /// Sends a straight edge that strikes a title round its nearer end, if that is near. Its own ends follow.
    pub(super) fn pass_titles(&mut self, edge: usize) {
        let Some(terminals) = self.terminals[edge].filter(|_| self.lines[edge].is_straight())
        else {
            return;
        };
        let now = self.lines[edge].ends();
        let mut titles =
            (0..self.layout.clusters.len()).filter_map(|cluster| self.title_box(cluster));
        let Some(title) = titles.find(|&title| crate::cuts(Line::new(now[0], now[1]), title))
        else {
            return;
        };
        let room = title.inflate(ROOM + 1.0, 0.0);
        let levels = if now[0].y < now[1].y { [room.y0, room.y1] } else { [room.y1, room.y0] };
        let mut ways = [room.x0, room.x1].map(|x| levels.map(|y| Point::new(x, y)));
        let detour = |way: &[Point; 2]| {
            way.iter().map(|&at| nearest_on(now[0], now[1], at).distance(at)).fold(0.0, f64::max)
        };
        ways.sort_by(|a, b| detour(a).total_cmp(&detour(b)));
        for way in ways.into_iter().filter(|way| detour(way) < SIDESTEP + ROOM) {
            let [tail, head] = [0, 1].map(|end| match terminals[end].freedom {
                Freedom::Outline => {
                    terminals[end].body.exit(terminals[end].body.start_toward(way[end]), way[end])
                }
                _ => now[end],
            });
            let curve = crate::round_corners(
                &[tail, way[0], way[1], head],
                &mut crate::corners(title.inflate(1.0, 1.0)),
            );
            let line = Polyline::of_curve(&curve);
            if self.is_harmless(edge, &line)
                && !self.adds_crossings(edge, &line, true)
                && self.take_label_along(edge, &line)
            {
                (self.layout.edges[edge].curve, self.lines[edge]) = (curve, line);
                return;
            }
        }
    }

    /// The spans of x over which edges and their labels lie in `strip`.
    fn taken_along(&self, strip: Rect) -> Vec<(f64, f64)> {
        let mut taken: Vec<(f64, f64)> = Vec::new();
        for (_, line) in self.lines_near(usize::MAX, strip) {
            let first = taken.len();
            for leg in line.legs_near(strip).filter(|&leg| crate::cuts(leg, strip)) {
                let x_at = |y: f64, otherwise: f64| {
                    let share = (y - leg.p0.y) / (leg.p1.y - leg.p0.y);
                    if share.is_finite() {
                        leg.p0.lerp(leg.p1, share.clamp(0.0, 1.0)).x
                    } else {
                        otherwise
                    }
                };
                let (a, b) = (x_at(strip.y0, leg.p0.x), x_at(strip.y1, leg.p1.x));
                match taken[first..]
                    .last_mut()
                    .filter(|last| a.min(b) <= last.1 + ROOM && a.max(b) >= last.0 - ROOM)
                {
                    Some(last) => *last = (last.0.min(a.min(b)), last.1.max(a.max(b))),
                    None => taken.push((a.min(b), a.max(b))),
                }
            }
        }
        let labels = (0..self.lines.len()).filter_map(|edge| self.label_box(edge));
        taken
            .extend(labels.filter(|label| label.overlaps(strip)).map(|label| (label.x0, label.x1)));
        taken
    }
}
