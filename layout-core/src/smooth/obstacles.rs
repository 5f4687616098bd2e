//! What one edge must keep clear of.

use dot_model::{ClusterId, NodeId};
use kurbo::{Point, Rect};

use super::Draft;
use super::body::{Body, Clearance};
use super::polyline::Polyline;
use super::terminal::Freedom;

/// Crossings this near to a node that both edges end at go away when the ends are spread.
const NEAR_END: f64 = 22.0;
/// The distance between the points at which a line is checked.
const CHECK_STEP: f64 = 5.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Node,
    /// What its tail (0) or its head (1) ends at.
    Terminal(usize),
    /// Another edge's label.
    Label,
    Title,
    /// A cluster that it has no business in.
    Cluster,
    /// The cluster that holds both its ends, seen from inside.
    Enclosure,
    /// A cluster whose border it must cross, and should not run along.
    Border,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Obstacle<'a> {
    pub body: Body<'a>,
    pub kind: Kind,
}

impl Obstacle<'_> {
    /// None if it is further off than `reach`.
    #[inline]
    pub fn clearance(&self, point: Point, reach: f64) -> Option<Clearance> {
        let clearance = if self.kind == Kind::Enclosure {
            let Clearance { distance, normal } = self.body.clearance(point);
            Clearance { distance: -distance, normal: -normal }
        } else if self.body.bounds.inflate(reach, reach).contains(point) {
            self.body.clearance(point)
        } else {
            return None;
        };
        (clearance.distance < reach).then_some(clearance)
    }

    /// How near `points` come, or `reach` if that is less.
    pub fn distance(&self, points: &[Point], reach: f64) -> f64 {
        let distances = points.iter().filter_map(|&point| self.clearance(point, reach));
        distances.fold(reach, |least, clearance| least.min(clearance.distance))
    }

    /// How near `line` comes, or `reach` if that is less.
    pub fn distance_from(&self, line: &Polyline, reach: f64) -> f64 {
        if self.kind == Kind::Enclosure {
            return self.distance(&line.points, reach);
        }
        let around = self.body.bounds.inflate(reach, reach);
        line.legs_near(around).fold(reach, |least, leg| {
            let Some((enter, leave)) = crate::part_inside(leg, around) else { return least };
            let steps = ((leave - enter) * (leg.p1 - leg.p0).hypot2().sqrt() / CHECK_STEP)
                .ceil()
                .clamp(1.0, 400.0);
            let points = (0..=steps as u32)
                .map(|step| leg.p0.lerp(leg.p1, enter + (leave - enter) * f64::from(step) / steps));
            points.fold(least, |least, point| least.min(self.body.clearance(point).distance))
        })
    }
}

impl<'a> Draft<'a> {
    pub(super) fn nodes_of(&self, edge: usize) -> [NodeId; 2] {
        let edge = &self.graph.edges()[edge];
        [edge.tail().node(), edge.head().node()]
    }

    fn clusters_around(&self, node: NodeId) -> impl Iterator<Item = ClusterId> {
        let innermost = self.graph.nodes()[node.index()].cluster();
        std::iter::successors(innermost, |cluster| self.graph.clusters()[cluster.index()].parent())
    }

    /// What is within `reach` of `line`, apart from other edges and from this edge's own label.
    pub(super) fn obstacles(&self, edge: usize, line: &Polyline, reach: f64) -> Vec<Obstacle<'a>> {
        let nodes = self.nodes_of(edge);
        let area = line.bounds.inflate(reach, reach);
        let is_near =
            |bounds: Rect| bounds.overlaps(area) && line.cuts(bounds.inflate(reach, reach));
        let mut all = Vec::new();
        self.spend((self.bodies.len() + self.lines.len()) / 8);
        for (index, &body) in self.bodies.iter().enumerate() {
            if nodes.iter().all(|node| node.index() != index) && is_near(body.bounds) {
                all.push(Obstacle { body: body.filled(), kind: Kind::Node });
            }
        }
        for (end, terminal) in self.terminals[edge].iter().flatten().enumerate() {
            // From a cell, the rest of the node is in the way too.
            let node = self.bodies[nodes[end].index()];
            let is_side = matches!(terminal.freedom, Freedom::Side(_));
            all.push(Obstacle {
                body: if is_side { node } else { terminal.body },
                kind: Kind::Terminal(end),
            });
        }
        let labels = (0..self.lines.len())
            .filter(|&other| other != edge)
            .filter_map(|other| self.label_ink(other));
        let titles = (0..self.layout.clusters.len()).filter_map(|cluster| self.title_box(cluster));
        let texts = labels
            .map(|bounds| (bounds, Kind::Label))
            .chain(titles.map(|bounds| (bounds, Kind::Title)));
        let texts = texts.filter(|text| is_near(text.0));
        all.extend(texts.map(|(bounds, kind)| Obstacle { body: Body::rectangle(bounds), kind }));
        let mut enclosure = None;
        for (index, cluster) in
            self.layout.clusters.iter().enumerate().filter(|(_, cluster)| is_near(cluster.bounds))
        {
            let body = Body::rectangle(cluster.bounds);
            match nodes.map(|node| self.clusters_around(node).any(|around| around.index() == index))
            {
                [false, false] if cluster.bounds.area() > 0.0 => {
                    all.push(Obstacle { body, kind: Kind::Cluster })
                }
                [true, true] => enclosure = Some(Obstacle { body, kind: Kind::Enclosure }),
                [false, false] => {}
                _ => all.push(Obstacle { body, kind: Kind::Border }),
            }
        }
        all.extend(enclosure);
        all
    }

    /// Whether `line` enters nothing that the edge's route keeps out of.
    pub(super) fn is_harmless(&self, edge: usize, line: &Polyline) -> bool {
        /// Less than this from an obstacle is as good as in it.
        const TOUCH: f64 = 1.5;
        self.obstacles(edge, line, TOUCH).iter().all(|obstacle| {
            let is_terminal = matches!(obstacle.kind, Kind::Terminal(_));
            if obstacle.kind == Kind::Border || (line.is_straight() && is_terminal) {
                return true;
            }
            let distance = obstacle.distance_from(line, if is_terminal { 0.0 } else { TOUCH });
            distance >= if is_terminal { -TOUCH } else { TOUCH } || {
                let before = obstacle.distance_from(&self.lines[edge], TOUCH);
                distance >= before - 0.1
                    || (before < 0.0
                        && matches!(obstacle.kind, Kind::Label | Kind::Title | Kind::Cluster))
            }
        })
    }

    /// Whether `line` crosses more edges than the edge does now. Unless `is_final`, the ends will still be spread.
    pub(super) fn adds_crossings(&self, edge: usize, line: &Polyline, is_final: bool) -> bool {
        let count = |line: &Polyline| {
            let crossed = self.lines_near(edge, line.bounds).filter(|&(other, theirs)| {
                let reaches =
                    self.nodes_of(edge).map(|node| match self.nodes_of(other).contains(&node) {
                        true if !is_final => NEAR_END,
                        _ => 1.0,
                    });
                self.spend(line.points.len().min(theirs.points.len()) / 2);
                line.crosses(theirs, |at| {
                    (0..2).all(|end| line.ends()[end].distance(at) > reaches[end])
                })
            });
            crossed.count()
        };
        let new = count(line);
        new > 0 && new > count(&self.lines[edge])
    }
}
