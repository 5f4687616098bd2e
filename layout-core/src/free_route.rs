//! Routing among nodes that stand in no rows.

use std::cell::Cell;

use dot_model::{Curve, EdgeEnd, Graph, Layout, NodeId, RankDir, Splines};
use kurbo::{Line, Point, Rect, Vec2};

use crate::detour::{self, Obstacles};
use crate::{AXES, Frame, Port, STUB, SpatialIndex, corners, cubic_meets, cuts};
use crate::{round_corners, straight_pieces};

/// How far from a box an edge turns, and how near to one it may pass.
const MARGIN: f64 = 5.0;
const GRAZE: f64 = 1.0;
/// More boxes than this in one place must overlap, and there is no way between them.
const CROWD: usize = 256;
/// Rounding a corner changes nothing further from it than this.
const ROUNDING_REACH: f64 = 165.0;
/// The edges of a graph share this many steps, but each has at least these. A step looks at one box.
const STEPS: usize = 40_000_000;
const LEAST_STEPS: usize = 2_000;
const STEPS_PER_QUERY: usize = 8;

pub struct FreeRouter {
    boxes: Vec<(NodeId, Rect)>,
    index: SpatialIndex<usize>,
    splines: Splines,
    margin: Vec2,
    steps_per_edge: usize,
}

/// The nodes that one edge must go round: all but those that are `open`, or hold one of its `ends`.
struct Walls<'a> {
    router: &'a FreeRouter,
    open: &'a [NodeId],
    ends: [Point; 2],
    steps: Cell<usize>,
}

impl Obstacles for Walls<'_> {
    type Id = usize;
    const MOST_LEGS: usize = 2_000;

    fn bounds(&self, wall: usize) -> Rect {
        self.router.boxes[wall].1
    }

    fn is_spent(&self) -> bool {
        self.steps.get() > self.router.steps_per_edge
    }

    fn near(&self, area: Rect) -> impl Iterator<Item = usize> {
        self.steps.update(|steps| steps + STEPS_PER_QUERY);
        self.router.index.near(area).take(CROWD).filter(|&wall| {
            self.steps.update(|steps| steps + 1);
            let (node, bounds) = self.router.boxes[wall];
            !self.open.contains(&node) && !self.ends.iter().any(|&end| bounds.contains(end))
        })
    }
}

impl FreeRouter {
    /// A router that avoids `nodes`.
    pub fn new(graph: &Graph, layout: &Layout, nodes: impl Iterator<Item = NodeId>) -> Self {
        Self::in_style(graph, layout, nodes, graph.rules().splines)
    }

    pub(crate) fn in_style(
        graph: &Graph,
        layout: &Layout,
        nodes: impl Iterator<Item = NodeId>,
        splines: Splines,
    ) -> Self {
        let bounds = |node: usize| {
            Rect::from_center_size(layout.nodes[node].centre, graph.nodes()[node].size())
        };
        let nodes = nodes.filter(|node| {
            avoids_nodes(splines) && graph.free_rules().node(node.index()).stands_for.is_none()
        });
        let boxes: Vec<_> = nodes.map(|node| (node, bounds(node.index()).inset(GRAZE))).collect();
        let index = boxes.iter().map(|entry| entry.1).enumerate().collect();
        Self {
            boxes,
            index,
            splines,
            margin: Vec2::splat(MARGIN),
            steps_per_edge: (STEPS / graph.edges().len().max(1)).max(LEAST_STEPS),
        }
    }

    /// Sets how far from a node an edge turns where it can.
    #[must_use]
    pub fn with_margin(self, margin: Option<Vec2>) -> Self {
        let margin = margin
            .map_or(self.margin, |margin| Vec2::new(margin.x.max(GRAZE), margin.y.max(GRAZE)));
        Self { margin, ..self }
    }

    /// The curve that leaves along `start` and arrives along `end`; both are listed from the outside of the edge in.
    /// It may enter the nodes in `open`. With it comes a node that it crosses, if no way round was found.
    pub fn curve(
        &self,
        start: &[Point],
        end: &[Point],
        open: &[NodeId],
    ) -> (Vec<Point>, Option<NodeId>) {
        let ends = [start[start.len() - 1], end[end.len() - 1]];
        let walls = Walls { router: self, open, ends, steps: Cell::new(0) };
        let avoids = avoids_nodes(self.splines);
        if !avoids && start.len() + end.len() == 2 {
            return (straight_pieces(&ends), None);
        }
        let found = avoids.then(|| detour::search(&walls, self.margin, ends)).flatten();
        let mut path = found.map_or(ends.to_vec(), |path| path.line);
        if self.splines == Splines::Ortho {
            path = walls.squared(&path);
        }
        let crossed =
            Curve::new(&straight_pieces(&path)).cubics().filter(|_| avoids).find_map(|leg| {
                let mut near = walls.near(Rect::from_points(leg.p0, leg.p3));
                near.find(|&wall| cubic_meets(leg, walls.bounds(wall).inset(-2.0 * GRAZE)))
            });
        let mut line: Vec<Point> =
            start.iter().chain(&path).chain(end.iter().rev()).copied().collect();
        line.dedup();
        line.resize(line.len().max(2), ends[1]);
        let curve = match self.splines {
            Splines::Polyline | Splines::Ortho => straight_pieces(&line),
            _ => round_corners(&line, &mut walls.posts(&line)),
        };
        (curve, crossed.map(|wall| self.boxes[wall].0))
    }
}

/// Whether edges of this kind go round nodes.
pub fn avoids_nodes(splines: Splines) -> bool {
    !matches!(splines, Splines::Line | Splines::Curved | Splines::None)
}

impl Walls<'_> {
    fn posts(&self, line: &[Point]) -> Vec<Point> {
        let near = line.windows(3).flat_map(|corner| {
            let reach = Rect::from_points(corner[1], corner[1]).inset(ROUNDING_REACH);
            self.near(Rect::from_points(corner[0], corner[1]).union_pt(corner[2]).intersect(reach))
        });
        let [x, y] = [self.router.margin.x, self.router.margin.y]
            .map(|margin| (margin - MARGIN).max(0.0) - GRAZE / 2.0);
        near.flat_map(|wall| corners(self.bounds(wall).inflate(x, y))).collect()
    }

    /// Replaces each slanting leg by two or three at right angles, in the way that meets fewest nodes.
    fn squared(&self, path: &[Point]) -> Vec<Point> {
        let mut line = vec![path[0]];
        for leg in path.windows(2) {
            let (a, b, middle) = (leg[0], leg[1], leg[0].midpoint(leg[1]));
            let ways = [
                [(a.x, middle.y), (b.x, middle.y)],
                [(middle.x, a.y), (middle.x, b.y)],
                [(a.x, b.y); 2],
                [(b.x, a.y); 2],
            ];
            let hits = |way: &[Point; 2]| {
                let legs = [Line::new(a, way[0]), Line::new(way[0], way[1]), Line::new(way[1], b)];
                let hits = |leg: Line| {
                    self.near(Rect::from_points(leg.p0, leg.p1))
                        .filter(|&wall| cuts(leg, self.bounds(wall).inset(-GRAZE)))
                        .count()
                };
                legs.into_iter().map(hits).sum::<usize>()
            };
            line.extend(
                ways.into_iter()
                    .map(|way| way.map(Point::from))
                    .min_by_key(hits)
                    .into_iter()
                    .flatten()
                    .chain([b]),
            );
        }
        line
    }
}

/// The first points of an edge at a node that stands at `centre`, on its way to `toward`.
pub fn port_stub(graph: &Graph, end: &EdgeEnd, centre: Point, toward: Point) -> Vec<Point> {
    let node = &graph.nodes()[end.node().index()];
    let half = node.size().to_vec2() / 2.0;
    let out_of_node = |at: Point, outward: Vec2| {
        let depth = (half.dot(outward).abs() - at.to_vec2().dot(outward)).max(0.0)
            * f64::from(u8::from(outward.x * outward.y == 0.0));
        vec![at + centre.to_vec2(), at + centre.to_vec2() + outward * (depth + 0.8 * STUB)]
    };
    match Port::of(end, node, Frame(RankDir::TopToBottom)) {
        Port::Point(at, outward) => out_of_node(at, outward),
        port @ Port::Area(..) => {
            let exits = AXES.into_iter().filter_map(|axis| Some((port.exit(axis)?, axis)));
            let best =
                exits.max_by(|a, b| a.1.dot(toward - centre).total_cmp(&b.1.dot(toward - centre)));
            best.map_or_else(|| vec![centre], |(at, outward)| out_of_node(at, outward))
        }
        _ => vec![centre],
    }
}
