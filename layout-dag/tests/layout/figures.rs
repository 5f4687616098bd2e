//! Drawing the files under `tests`, and reading figures off a drawing whichever way its ranks run.

use dot_model::{EdgeLayout, RankDir};
use kurbo::{Line, ParamCurveNearest, Point, Rect};

use crate::drawing::{Drawing, draw, points};

/// Figures that should be equal differ by less than this.
pub const HAIR: f64 = 0.6;

fn read(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/{name}.gv", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

pub fn as_written(name: &str) -> Drawing {
    draw(&read(name))
}

/// The file drawn in each of the four directions.
pub fn each_way(name: &str) -> impl Iterator<Item = Drawing> + use<> {
    let body = read(name).trim_end().strip_suffix('}').unwrap().to_owned();
    ["TB", "LR", "BT", "RL"].into_iter().map(move |way| draw(&format!("{body} rankdir={way} }}")))
}

pub fn are_equal(values: impl IntoIterator<Item = f64>) -> bool {
    let values: Vec<f64> = values.into_iter().collect();
    values.iter().all(|value| (value - values[0]).abs() < HAIR)
}

pub fn distance_to_line(line: &[Point], point: Point) -> f64 {
    let legs =
        line.windows(2).map(|leg| Line::new(leg[0], leg[1]).nearest(point, 0.01).distance_sq);
    legs.fold(f64::MAX, f64::min).sqrt()
}

/// How far an edge strays from the straight line between its ends.
pub fn bulge(route: &EdgeLayout) -> f64 {
    let line = points(route);
    let chord = [line[0], line[line.len() - 1]];
    line.iter().map(|&point| distance_to_line(&chord, point)).fold(0.0, f64::max)
}

/// Whether two edges cross, other than at their very ends.
pub fn cross(first: &EdgeLayout, second: &EdgeLayout) -> bool {
    let [first, second] = [first, second].map(|route| {
        let line = points(route);
        let is_inner =
            |at: &Point| at.distance(line[0]).min(at.distance(line[line.len() - 1])) > 3.0;
        line.iter().copied().filter(is_inner).collect::<Vec<_>>()
    });
    let parts = |leg: &[Point], other: &[Point]| {
        let side = |point: Point| (leg[1] - leg[0]).cross(point - leg[0]) > 0.0;
        side(other[0]) != side(other[1])
    };
    first.windows(2).any(|a| second.windows(2).any(|b| parts(a, b) && parts(b, a)))
}

impl Drawing {
    pub fn is_sideways(&self) -> bool {
        self.graph.rules().rank_dir.is_sideways()
    }

    /// A point of the page with x across the ranks, to the right or down the page, and y along them.
    pub fn turned(&self, Point { x, y }: Point) -> Point {
        match self.graph.rules().rank_dir {
            RankDir::TopToBottom => Point::new(x, y),
            RankDir::BottomToTop => Point::new(x, -y),
            RankDir::LeftToRight => Point::new(y, x),
            RankDir::RightToLeft => Point::new(y, -x),
        }
    }

    pub fn across<const N: usize>(&self, names: [&str; N]) -> [f64; N] {
        names.map(|name| self.turned(self.centre(name)).x)
    }

    pub fn along<const N: usize>(&self, names: [&str; N]) -> [f64; N] {
        names.map(|name| self.turned(self.centre(name)).y)
    }

    /// The index of the first edge from `tail` to `head`.
    pub fn index_of(&self, tail: &str, head: &str) -> usize {
        let name = |end: &dot_model::EdgeEnd| self.graph.nodes()[end.node().index()].name();
        let mut edges = self.graph.edges().iter();
        edges.position(|edge| (name(edge.tail()), name(edge.head())) == (tail, head)).unwrap()
    }

    pub fn route(&self, tail: &str, head: &str) -> &EdgeLayout {
        &self.layout.edges[self.index_of(tail, head)]
    }

    pub fn label_box(&self, edge: usize) -> Rect {
        let size = self.graph.edges()[edge].label().unwrap().size();
        Rect::from_center_size(self.layout.edges[edge].label.unwrap(), size)
    }

    pub fn cluster(&self, name: &str) -> Rect {
        let index = self.graph.clusters().iter().position(|cluster| cluster.name() == name);
        self.layout.clusters[index.unwrap()].bounds
    }

    /// The pairs of visible edges that cross.
    pub fn crossings(&self) -> usize {
        let shown: Vec<_> = self.edges().filter(|(edge, _)| !edge.is_invisible()).collect();
        let pairs = shown
            .iter()
            .enumerate()
            .flat_map(|(index, a)| shown[..index].iter().map(move |b| (a, b)));
        pairs.filter(|(a, b)| cross(a.1, b.1)).count()
    }
}
