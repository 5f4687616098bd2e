//! What grows as a steady drawing goes stale.

use dot_model::{GivenLayout, Graph, Layout, math};
use layout_core::Frame;

use crate::curve;
use crate::metrics::Picture;

/// For each flaw, what is added to it on both sides of a ratio, and how much the ratio counts.
const CROSSINGS: (f64, f64) = (3.0, 3.5);
const AREA: (f64, f64) = (1000.0, 0.5);
const LENGTH: (f64, f64) = (100.0, 1.0);
const DETOUR: (f64, f64) = (100.0, 0.35);
const OVERHANG: (f64, f64) = (50.0, 0.3);

pub(super) struct Flaws {
    crossings: f64,
    area: f64,
    length: f64,
    /// The length of the edges beyond straight lines.
    detour: f64,
    /// How far parents stand from the middle of those children that have no other parent.
    overhang: f64,
}

impl Flaws {
    pub fn of(graph: &Graph, layout: &Layout) -> Self {
        let seen = graph.edges().iter().zip(&layout.edges).filter(|(edge, _)| !edge.is_invisible());
        let (mut length, mut detour) = (0.0, 0.0);
        for (edge, route) in seen {
            let line = curve::flatten(&route.curve);
            length += curve::length(&line);
            if let (&[first, .., last], true) =
                (&line[..], edge.tail().node() != edge.head().node())
            {
                detour += curve::length(&line) - first.distance(last);
            }
        }
        let crossings = Picture::of_layout(graph, layout).crossings() as f64;
        Self {
            crossings,
            area: layout.size.area(),
            length,
            detour,
            overhang: overhang(graph, layout),
        }
    }

    /// A weighted sum of the logarithms of the ratios that are over 1.
    pub fn excess_over(&self, other: &Self) -> f64 {
        let excess = |own: f64, other: f64, (damping, weight): (f64, f64)| {
            weight * math::ln((own + damping) / (other + damping)).max(0.0)
        };
        excess(self.crossings, other.crossings, CROSSINGS)
            + excess(self.area, other.area, AREA)
            + excess(self.length, other.length, LENGTH)
            + excess(self.detour, other.detour, DETOUR)
            + excess(self.overhang, other.overhang, OVERHANG)
    }
}

/// The children of each node, in the order written, unless one of them has another parent.
fn families(graph: &Graph) -> impl Iterator<Item = (usize, Vec<usize>)> {
    let mut children = vec![Vec::new(); graph.nodes().len()];
    let mut parents = vec![0; children.len()];
    for edge in graph.edges() {
        let [tail, head] = [edge.tail(), edge.head()].map(|end| end.node().index());
        children[tail].push(head);
        parents[head] += 1;
    }
    let all = children.into_iter().enumerate();
    all.filter(move |(_, children)| {
        children.len() > 1 && children.iter().all(|&child| parents[child] == 1)
    })
}

fn overhang(graph: &Graph, layout: &Layout) -> f64 {
    let x = |node: usize| Frame(graph.rules().rank_dir).point(layout.nodes[node].centre).x;
    let off_centre = |(parent, children): (usize, Vec<usize>)| {
        let xs = children.into_iter().map(x);
        let (left, right) =
            xs.fold((f64::MAX, f64::MIN), |(left, right), x| (left.min(x), right.max(x)));
        (left.midpoint(right) - x(parent)).abs()
    };
    families(graph).map(off_centre).sum()
}

/// How many siblings stand before the one that is written before them, and did not at the `start`.
pub(super) fn siblings_out_of_order(graph: &Graph, start: &GivenLayout, layout: &Layout) -> usize {
    let frame = Frame(graph.rules().rank_dir);
    let is_spoilt = |pair: &&[usize]| {
        let new = [0, 1].map(|at| frame.point(layout.nodes[pair[at]].centre).x);
        let old =
            [0, 1].map(|at| start.nodes[pair[at]].as_ref().map(|node| frame.point(node.centre).x));
        new[0] > new[1] && old[0].zip(old[1]).is_none_or(|(first, second)| first < second)
    };
    families(graph).map(|(_, children)| children.windows(2).filter(is_spoilt).count()).sum()
}
