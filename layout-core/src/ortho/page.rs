//! The drawing as it stands: each edge's route, and an index of all the ink.

use dot_model::{Graph, Layout};
use kurbo::Rect;

use super::bundles::{self, Sharing};
use super::costs::NODE_GAP;
use super::ends::{Anchor, End};
use super::obstacles::{Kind, Kinship};
use super::price::Task;
use super::route::{Axis, Route, Run};
use super::traces;
use crate::{SpatialIndex, corners, finish};

/// How far outside the box round its ends and its present route an edge may look.
const LOOK_OUT: f64 = 40.0;
/// The gaps between edges allow for lines up to this wide.
const THIN_PEN: f64 = 2.0;
/// An edge with more than this round it keeps its route.
pub const MOST_OBSTACLES: usize = 700;

#[derive(Clone, Copy, PartialEq)]
enum Ink {
    Node(u32),
    Cluster,
    Title,
    /// With whether it is the edge's first run, and its last.
    Run(u32, Axis, [bool; 2]),
    Label(u32),
    Arrow(u32, usize),
}

pub struct Page<'a> {
    pub graph: &'a Graph,
    pub routes: Vec<Route>,
    pub ends: Vec<[End<'a>; 2]>,
    sharing: Sharing,
    ink: SpatialIndex<(Ink, Rect)>,
    bounds: Rect,
}

impl<'a> Page<'a> {
    pub fn new(graph: &'a Graph, layout: &Layout) -> Self {
        let edges = || graph.edges().iter().zip(&layout.edges);
        let routes: Vec<_> =
            edges().map(|(edge, trace)| traces::read(graph, layout, edge, trace)).collect();
        let ends = graph.edges().iter().zip(&routes).map(|(edge, route)| {
            [(edge.tail(), 0), (edge.head(), 1)].map(|(end, which)| {
                let drawn = (!route.points.is_empty()).then(|| route.end_run(which));
                End::new(graph, layout, end, drawn)
            })
        });
        let mut ends: Vec<_> = ends.collect();
        let sharing = bundles::assign(graph, &mut ends);
        let mut page =
            Self { graph, routes, ends, sharing, ink: SpatialIndex::default(), bounds: Rect::ZERO };

        let nodes = graph.nodes().iter().zip(&layout.nodes).zip(0..).map(|((node, at), index)| {
            (Ink::Node(index), Rect::from_center_size(at.centre, node.size()))
        });
        let mut ink: Vec<_> = nodes.collect();
        let mut titled = Layout::default();
        titled.clusters.clone_from(&layout.clusters);
        finish::label_clusters(graph, &mut titled);
        for (cluster, at) in graph.clusters().iter().zip(&titled.clusters) {
            ink.extend((at.bounds.area() > 0.0).then_some((Ink::Cluster, at.bounds)));
            let title = at.label.zip(cluster.label());
            ink.extend(
                title.map(|(at, text)| (Ink::Title, Rect::from_center_size(at, text.size()))),
            );
        }
        (0..graph.edges().len()).for_each(|edge| page.ink_of(edge, &mut ink));
        page.ink = ink.into_iter().map(|mark| (mark, mark.1)).collect();
        page.bounds = page.ink.bounds().unwrap_or_default();
        page
    }

    /// Self-loops stay as they are, and so does what nobody sees.
    pub fn is_movable(&self, edge: usize) -> bool {
        let own = &self.graph.edges()[edge];
        own.tail().node() != own.head().node() && !self.routes[edge].points.is_empty()
    }

    /// Gives `edge` a new route, and returns the old one.
    pub fn replace(&mut self, edge: usize, route: Route) -> Route {
        let mut ink = Vec::new();
        self.ink_of(edge, &mut ink);
        ink.drain(..).for_each(|mark| self.ink.remove(mark, mark.1));
        let old = std::mem::replace(&mut self.routes[edge], route);
        self.ink_of(edge, &mut ink);
        ink.into_iter().for_each(|mark| self.ink.insert(mark, mark.1));
        old
    }

    fn ink_of(&self, edge: usize, ink: &mut Vec<(Ink, Rect)>) {
        let (route, id) = (&self.routes[edge], edge as u32);
        ink.extend(route.label.map(|label| (Ink::Label(id), label)));
        ink.extend(route.runs().enumerate().map(|(index, run)| {
            (Ink::Run(id, run.axis, [index == 0, index == route.bends()]), run.bounds())
        }));
        for end in (0..2).filter(|_| !route.points.is_empty()) {
            let arrow = self.ends[edge][end].arrow_box(route.end_run(end));
            ink.extend(arrow.map(|arrow| (Ink::Arrow(id, end), arrow)));
        }
    }

    /// The area in which a change could give `edge` a better route. For a straight edge it is small.
    pub fn haunt(&self, edge: usize) -> Rect {
        let (route, [tail, head]) = (&self.routes[edge], &self.ends[edge]);
        match route.bends() {
            0 => route.bounds().inset(NODE_GAP),
            _ => route.bounds().union(tail.bounds).union(head.bounds),
        }
    }

    /// All that bears on the route of `edge`, unless that is too much.
    pub fn task(&self, edge: usize) -> Option<Task<'a>> {
        let (route, ends) = (&self.routes[edge], self.ends[edge]);
        let window = route.bounds().union(ends[0].bounds).union(ends[1].bounds);
        let window = window.inset(LOOK_OUT.max(ends[0].arrow.max(ends[1].arrow) + NODE_GAP));
        let label = route.label.map(|label| label.size());
        let flow = if self.graph.rules().rank_dir.is_sideways() { Axis::X } else { Axis::Y };
        let (obstacles, stems) = (Vec::with_capacity(64), Default::default());
        let mut task = Task { ends, obstacles, stems, label, window, page: self.bounds, flow };
        ends.iter().for_each(|end| task.add(end.bounds, Kind::Own, None));
        let margin = label.unwrap_or_default();
        let area = window.inflate(margin.width, margin.height).inset(NODE_GAP);
        let mut near = self.ink.near(area);
        for (ink, bounds) in near.by_ref().take(MOST_OBSTACLES) {
            self.add_ink(&mut task, edge, ink, bounds);
        }
        near.next().is_none().then_some(task)
    }

    fn add_ink(&self, task: &mut Task, edge: usize, ink: Ink, bounds: Rect) {
        let own = &self.graph.edges()[edge];
        match ink {
            Ink::Run(other, ..) | Ink::Label(other) | Ink::Arrow(other, _)
                if other as usize == edge => {}
            Ink::Node(node) => {
                if [own.tail(), own.head()].iter().all(|end| end.node().index() != node as usize) {
                    task.add(bounds, Kind::Node, None);
                }
            }
            Ink::Cluster => add_cluster(task, bounds),
            Ink::Title => task.add(bounds, Kind::Title, None),
            Ink::Label(other) => task.add(bounds, Kind::Label, Some(other)),
            Ink::Arrow(other, end) => {
                if self.sharing.end_shared(&self.ends, edge, other as usize, end).is_none()
                    && self.sharing.kinship(edge, other as usize) != Kinship::Crammed
                {
                    task.add(bounds, Kind::Arrow, Some(other));
                }
            }
            Ink::Run(id, axis, is_at) => {
                let other = id as usize;
                let shared = (0..2).filter(|&end| is_at[end]).find_map(|end| {
                    Some((self.sharing.end_shared(&self.ends, edge, other, end)?, end))
                });
                let shares_bar = self.sharing.shares_bar(edge, other);
                if let Some((mine, theirs)) = shared.filter(|_| shares_bar && is_at != [true; 2]) {
                    task.stems[mine].push(self.routes[other].end_run(theirs));
                }
                if shares_bar || shared.is_some() {
                    return task.add(bounds, Kind::Mate(axis), Some(id));
                }
                let pens = own.rules().pen_width + self.graph.edges()[other].rules().pen_width;
                let extra = axis.point(0.0, (pens / 2.0 - THIN_PEN).clamp(0.0, NODE_GAP));
                let kind = Kind::Run(axis, self.sharing.kinship(edge, other));
                task.add(bounds.inflate(extra.x, extra.y), kind, Some(id));
            }
        }
    }
}

fn add_cluster(task: &mut Task, bounds: Rect) {
    if !task.ends.iter().any(|end| bounds.contains(end.centre)) {
        task.add(bounds, Kind::Foreign, None);
    }
    if !task.ends.iter().any(|end| end.anchor == Anchor::Border && end.bounds == bounds) {
        let corners = corners(bounds);
        for side in (0..4).map(|side| Run::between(corners[side], corners[(side + 1) % 4])) {
            task.add(side.bounds(), Kind::Border(side.axis), None);
        }
    }
}
