//! Labels for which no room was made. Each takes the place near its owner that covers the least ink.

use std::cell::Cell;

use dot_model::{Curve, Edge, EdgeLayout, Graph, Layout, math};
use kurbo::{Line, Point, Rect, Size, Vec2};

use crate::{SpatialIndex, along, cuts};

const GAP: f64 = 2.0;
/// What it costs to cover an edge, and to touch a node or a label, in square points of overlap.
const EDGE_COST: f64 = 60.0;
const TOUCH_COST: f64 = 300.0;
/// The corners and sides of a box, best first.
const DIRECTIONS: [(f64, f64); 8] = [
    (-1.0, -1.0),
    (1.0, -1.0),
    (1.0, 1.0),
    (-1.0, 1.0),
    (1.0, 0.0),
    (-1.0, 0.0),
    (0.0, -1.0),
    (0.0, 1.0),
];
/// Among this many marks there is no clear place to find.
const HOPELESS: usize = 400;
/// Labels may look at this many marks each, and these more between them. Past that, one takes its first place.
const VISITS_PER_LABEL: usize = 250;
const SPARE_VISITS: usize = 400_000;
/// What one look into the index costs, in marks, whatever it finds.
const VISITS_PER_QUERY: usize = 8;
const DEFAULT_LABEL_ANGLE: f64 = -25.0;
/// One unit of `labeldistance`.
const LABEL_DISTANCE: f64 = 10.0;

/// Places every label that has no place yet.
pub fn place(graph: &Graph, layout: &mut Layout) {
    let lacks_one = |(edge, route): (&Edge, &EdgeLayout)| {
        let labels = [edge.label(), edge.xlabel(), edge.tail().label(), edge.head().label()];
        labels.iter().flatten().count() > route.label_boxes(edge).count()
    };
    let mut nodes = graph.nodes().iter().zip(&layout.nodes);
    if !graph.edges().iter().zip(&layout.edges).any(lacks_one)
        && nodes.all(|(node, at)| node.xlabel().is_none() || at.xlabel.is_some())
    {
        return;
    }
    let mut page = Page::new(graph, layout);
    let must = graph.rules().force_labels;
    for (edge, route) in
        graph.edges().iter().zip(&mut layout.edges).filter(|(_, route)| !route.curve.is_empty())
    {
        let line = flatten(route);
        for (end, is_head, slot) in [
            (edge.tail(), false, &mut route.tail_label),
            (edge.head(), true, &mut route.head_label),
        ] {
            if let (Some(label), None) = (end.label(), *slot) {
                let from_end: Vec<Point> =
                    if is_head { line.iter().rev().copied().collect() } else { line.clone() };
                *slot = page.place_at_end(edge, label.size(), &from_end);
            }
        }
        let length = crate::length(&line);
        for (label, slot, must) in
            [(edge.label(), &mut route.label, true), (edge.xlabel(), &mut route.xlabel, must)]
        {
            if let (Some(label), None) = (label, *slot) {
                let spots = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8]
                    .map(|share| Rect::from_center_size(along(&line, share * length), Size::ZERO));
                *slot = page.place_near(&spots, None, label.size(), must);
            }
        }
    }
    for (node, placed) in graph.nodes().iter().zip(&mut layout.nodes) {
        if let (Some(label), None) = (node.xlabel(), placed.xlabel) {
            let home = node.cluster().map(|cluster| layout.clusters[cluster.index()].bounds);
            placed.xlabel = page.place_near(
                &[Rect::from_center_size(placed.centre, node.size())],
                home,
                label.size(),
                must,
            );
        }
    }
}

/// An edge from tip to tip, as a polyline.
fn flatten(route: &EdgeLayout) -> Vec<Point> {
    route
        .tail_tip
        .into_iter()
        .chain(Curve::new(&route.curve).samples(4))
        .chain(route.head_tip)
        .collect()
}

fn nearest(bounds: Rect, to: Point) -> Point {
    Point::new(to.x.max(bounds.x0).min(bounds.x1), to.y.max(bounds.y0).min(bounds.y1))
}

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Solid(Rect),
    Stroke(Line),
}

/// The ink so far.
struct Page {
    marks: SpatialIndex<Mark>,
    /// How many have been looked at, beyond the labels' own shares.
    visits: Cell<usize>,
}

impl Page {
    fn new(graph: &Graph, layout: &Layout) -> Self {
        let (mut marks, mut labels) = (Vec::new(), Vec::new());
        for (node, placed) in
            graph.nodes().iter().zip(&layout.nodes).filter(|(node, _)| !node.is_invisible())
        {
            marks.push(Mark::Solid(Rect::from_center_size(placed.centre, node.size())));
            labels.push((node.xlabel(), placed.xlabel));
        }
        for (edge, route) in
            graph.edges().iter().zip(&layout.edges).filter(|(edge, _)| !edge.is_invisible())
        {
            marks.extend(
                flatten(route).windows(2).map(|leg| Mark::Stroke(Line::new(leg[0], leg[1]))),
            );
            marks.extend(route.label_boxes(edge).map(Mark::Solid));
        }
        for (cluster, placed) in graph.clusters().iter().zip(&layout.clusters) {
            let corners = crate::corners(placed.bounds);
            marks.extend(
                (0..4).map(|side| Mark::Stroke(Line::new(corners[side], corners[(side + 1) % 4]))),
            );
            labels.push((cluster.label(), placed.label));
        }
        for (label, centre) in labels.into_iter().filter_map(|(label, centre)| label.zip(centre)) {
            marks.push(Mark::Solid(Rect::from_center_size(centre, label.size())));
        }
        let bounds = |mark| match mark {
            Mark::Solid(bounds) => bounds,
            Mark::Stroke(line) => Rect::from_points(line.p0, line.p1),
        };
        Self {
            marks: marks.into_iter().map(|mark| (mark, bounds(mark))).collect(),
            visits: Cell::new(0),
        }
    }

    fn add_solid(&mut self, bounds: Rect) {
        self.marks.insert(Mark::Solid(bounds), bounds);
    }

    fn near(&self, area: Rect) -> impl Iterator<Item = Mark> {
        self.visits.update(|visits| visits + VISITS_PER_QUERY);
        self.marks.near(area).take(HOPELESS).inspect(|_| self.visits.update(|visits| visits + 1))
    }

    /// What covering `bounds` costs: for nodes and labels, and for lines.
    fn cost(&self, bounds: Rect) -> (f64, f64) {
        self.near(bounds).fold((0.0, 0.0), |(solids, strokes), mark| match mark {
            Mark::Solid(other) if other.intersect(bounds).area() > 0.0 => {
                (solids + TOUCH_COST + other.intersect(bounds).area(), strokes)
            }
            Mark::Stroke(line) if cuts(line, bounds) => (solids, strokes + EDGE_COST),
            _ => (solids, strokes),
        })
    }

    /// Takes the best place beside one of `spots`, which come best first, and within `home` if it can.
    /// Unless it `must`, it covers no node or label.
    fn place_near(
        &mut self,
        spots: &[Rect],
        home: Option<Rect>,
        size: Size,
        must: bool,
    ) -> Option<Point> {
        let core = Size::new(size.width, (size.height - 3.0).max(1.0));
        let mut best = (f64::INFINITY, 0.0, Point::ZERO);
        self.visits.update(|visits| visits.saturating_sub(VISITS_PER_LABEL));
        let area = spots[0].inflate(size.width, size.height);
        if self.visits.get() > SPARE_VISITS || self.near(area).count() == HOPELESS {
            return must.then(|| spots[0].origin() - size.to_vec2() / 2.0);
        }
        for distance in [GAP, 8.0, 16.0, 28.0, 44.0, 64.0] {
            for (spot, rank) in spots.iter().zip(0..) {
                let handicap = 4.0 * (distance - GAP) + 5.0 * f64::from(rank);
                let reach = (spot.size() + core).to_vec2() / 2.0 + Vec2::new(distance, distance);
                for (x, y) in DIRECTIONS {
                    if handicap >= best.0 {
                        break;
                    }
                    let centre = spot.center() + Vec2::new(x * reach.x, y * reach.y);
                    let bounds = Rect::from_center_size(centre, core);
                    let (solids, mut strokes) = self.cost(bounds);
                    // A line between a label and its node would seem to own the label.
                    if spot.area() > 0.0 {
                        let between = Rect::from_points(
                            nearest(*spot, centre),
                            nearest(bounds, spot.center()),
                        );
                        strokes += self.cost(between.inflate(GAP, GAP)).1 / 2.0;
                    }
                    if home.is_some_and(|home| !home.contains_rect(bounds)) {
                        strokes += EDGE_COST;
                    }
                    if handicap + solids + strokes < best.0 {
                        best = (handicap + solids + strokes, solids, centre);
                    }
                }
            }
        }
        (must || best.1 == 0.0).then(|| {
            self.add_solid(Rect::from_center_size(best.2, size));
            best.2
        })
    }

    /// Places a head or tail label. `line` runs from that end of the edge.
    fn place_at_end(&mut self, edge: &Edge, size: Size, line: &[Point]) -> Option<Point> {
        let rules = edge.rules();
        if rules.label_angle.is_none() && rules.label_distance.is_none() {
            let spots = [2.0, 8.0, 14.0]
                .map(|distance| Rect::from_center_size(along(line, distance), (3.0, 0.0)));
            return self.place_near(&spots, None, size, true);
        }
        let angle = math::angle(along(line, LABEL_DISTANCE) - line[0])
            - rules.label_angle.unwrap_or(DEFAULT_LABEL_ANGLE).to_radians();
        let centre =
            line[0] + math::unit(angle) * LABEL_DISTANCE * rules.label_distance.unwrap_or(1.0);
        self.add_solid(Rect::from_center_size(centre, size));
        Some(centre)
    }
}
