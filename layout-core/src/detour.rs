//! Routing among nodes that stand in no rows: the shortest way round their boxes.
//!
//! The visibility graph holds only the boxes that have been in the way so far, which are few.

use dot_model::{EdgeEnd, Graph, Layout, NodeId, RankDir, Splines};
use kurbo::{Line, Point, Rect, Vec2};

use crate::STUB;
use crate::corners;
use crate::cuts;
use crate::spatial::Grid;
use crate::{AXES, Frame, Port};
use crate::{round_corners, straight_pieces};

/// How far from a box an edge turns, and how near to one it may pass.
const MARGIN: f64 = 6.0;
const GRAZE: f64 = 1.0;
/// An edge that more boxes than this stand in the way of goes through the rest.
const MOST_BOXES: usize = 48;

/// More boxes than this in one place must overlap, and there is no way between them.
const CROWD: usize = 256;

pub struct Detours {
    nodes: Vec<NodeId>,
    boxes: Vec<Rect>,
    grid: Grid,
    splines: Splines,
}

impl Detours {
    /// A router that avoids `nodes`.
    pub fn new(graph: &Graph, layout: &Layout, nodes: Vec<NodeId>) -> Self {
        let boxes: Vec<Rect> = nodes
            .iter()
            .map(|node| {
                Rect::from_center_size(
                    layout.nodes[node.index()].centre,
                    graph.nodes()[node.index()].size(),
                )
            })
            .collect();
        let mut grid = Grid::new(
            boxes.iter().copied().reduce(|a, b| a.union(b)).unwrap_or_default(),
            boxes.len(),
        );
        boxes
            .iter()
            .zip(0..)
            .for_each(|(bounds, index)| grid.insert(index, bounds.inflate(MARGIN, MARGIN)));
        Self { nodes, boxes, grid, splines: graph.rules().splines }
    }

    /// The curve that leaves along `start` and arrives along `end`; both are listed from the outside of the edge in.
    /// It may enter the nodes in `open`.
    pub fn curve(&self, start: &[Point], end: &[Point], open: &[NodeId]) -> Vec<Point> {
        let (from, to) = (start[start.len() - 1], end[end.len() - 1]);
        let is_wall = |index: u32| {
            let bounds = self.boxes[index as usize];
            !open.contains(&self.nodes[index as usize])
                && !bounds.contains(from)
                && !bounds.contains(to)
        };
        let (mut path, mut walls) = (vec![from, to], Vec::new());
        while !matches!(self.splines, Splines::Line | Splines::Curved) && walls.len() < MOST_BOXES {
            let known = walls.len();
            for leg in path.windows(2).map(|leg| Line::new(leg[0], leg[1])) {
                let mut near =
                    self.grid.cover(leg).flat_map(|piece| self.grid.near(piece).take(CROWD));
                walls.extend(near.find(|&index| {
                    !walls.contains(&index)
                        && is_wall(index)
                        && cuts(leg, self.boxes[index as usize].inflate(GRAZE, GRAZE))
                }));
            }
            let boxes: Vec<Rect> = walls.iter().map(|&index| self.boxes[index as usize]).collect();
            match (walls.len() > known)
                .then(|| shortest(from, to, &boxes, self.splines == Splines::Ortho))
            {
                Some(Some(around)) => path = around,
                _ => break,
            }
        }
        if self.splines == Splines::Ortho {
            path = self.squared(&path, is_wall);
        }
        let mut line: Vec<Point> =
            start.iter().chain(&path).chain(end.iter().rev()).copied().collect();
        line.dedup();
        line.resize(line.len().max(2), to);
        if matches!(self.splines, Splines::Polyline | Splines::Ortho) {
            return straight_pieces(&line);
        }
        let near = line.windows(3).flat_map(|bend| {
            self.grid
                .near(
                    Rect::from_points(bend[0], bend[1])
                        .union_pt(bend[2])
                        .intersect(Rect::from_center_size(bend[1], (330.0, 330.0))),
                )
                .take(CROWD)
        });
        let mut posts: Vec<Point> = near
            .filter(|&index| is_wall(index))
            .flat_map(|index| corners(self.boxes[index as usize].inflate(GRAZE / 2.0, GRAZE / 2.0)))
            .collect();
        round_corners(&line, &mut posts)
    }

    /// Replaces each slanting leg by two or three at right angles, in the way that meets fewest nodes.
    fn squared(&self, path: &[Point], is_wall: impl Fn(u32) -> bool) -> Vec<Point> {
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
                    self.grid
                        .near(Rect::from_points(leg.p0, leg.p1))
                        .filter(|&index| is_wall(index) && cuts(leg, self.boxes[index as usize]))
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
        port @ Port::Area(_) => {
            let exits = AXES.into_iter().filter_map(|axis| Some((port.exit(axis, half)?, axis)));
            let best =
                exits.max_by(|a, b| a.1.dot(toward - centre).total_cmp(&b.1.dot(toward - centre)));
            best.map_or_else(|| vec![centre], |(at, outward)| out_of_node(at, outward))
        }
        _ => vec![centre],
    }
}

/// Dijkstra's search over the corners of `boxes`, each set a little way out.
fn shortest(from: Point, to: Point, boxes: &[Rect], is_ortho: bool) -> Option<Vec<Point>> {
    let outside = |point: &Point| !boxes.iter().any(|bounds| bounds.contains(*point));
    let mut points = vec![from, to];
    points.extend(
        boxes.iter().flat_map(|bounds| corners(bounds.inflate(MARGIN, MARGIN))).filter(outside),
    );
    let length = |step: Vec2| {
        if is_ortho { step.x.abs() + step.y.abs() + 0.01 * step.length() } else { step.length() }
    };
    let mut reached = vec![(f64::INFINITY, 0, false); points.len()];
    reached[0].0 = 0.0;
    loop {
        let promise = |index: &usize| reached[*index].0 + points[*index].distance(to);
        let open =
            (0..points.len()).filter(|&index| !reached[index].2 && reached[index].0.is_finite());
        let nearest = open.min_by(|a, b| promise(a).total_cmp(&promise(b)))?;
        if nearest == 1 {
            let mut path: Vec<Point> =
                std::iter::successors(Some(1), |&index| (index != 0).then(|| reached[index].1))
                    .map(|index| points[index])
                    .collect();
            path.reverse();
            return Some(path);
        }
        reached[nearest].2 = true;
        for (index, &point) in points.iter().enumerate() {
            let distance = reached[nearest].0 + length(point - points[nearest]);
            if distance < reached[index].0
                && !boxes.iter().any(|&bounds| {
                    cuts(Line::new(points[nearest], point), bounds.inflate(GRAZE, GRAZE))
                })
            {
                reached[index] = (distance, nearest, false);
            }
        }
    }
}
