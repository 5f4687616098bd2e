//! How high each flat edge arches: over the nodes between its ends, and over shorter arches.

use kurbo::Size;
use layout_core::STUB;

use super::skyline::Skyline;
use crate::input::Input;
use crate::layers::{Course, Ordered};

const NEXT_ARCH: f64 = 9.0;
const LABEL_GAP: f64 = 2.0;

/// Heights are distances from the row's centre line, away from the row.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Arch {
    pub edge: u32,
    pub row: u32,
    pub is_below: bool,
    /// The height of what it passes over.
    pub base: f64,
    pub height: f64,
    /// How many arches are stacked under it.
    pub level: u32,
    /// The x of its label's centre.
    pub label_x: f64,
    /// The height with the label, which lies on top.
    pub reach: f64,
}

pub(super) fn stack(input: &Input, ordered: &Ordered, xs: &[f64]) -> Vec<Arch> {
    let layers = &ordered.layers;
    let span = |edge: u32| {
        let edge = &input.edges[edge as usize];
        let [tail, head] =
            [0, 1].map(|end| xs[edge.nodes[end] as usize] + edge.ports()[end].anchor().x);
        (tail.min(head), tail.max(head))
    };
    let mut arches: Vec<Arch> = Vec::new();
    for (&course, edge) in layers.courses.iter().zip(0..) {
        if let Course::Arch { is_below } = course {
            let row = layers.rows_of(&input.edges[edge as usize])[0];
            let label_x = span(edge).0.midpoint(span(edge).1);
            arches.push(Arch { edge, row, is_below, label_x, ..Arch::default() });
        }
    }
    let width = |arch: &Arch| span(arch.edge).1 - span(arch.edge).0;
    let ends = |arch: &Arch| {
        let [tail, head] = input.edges[arch.edge as usize].nodes;
        (tail.min(head), tail.max(head))
    };
    arches.sort_by(|a, b| {
        (a.row, a.is_below)
            .cmp(&(b.row, b.is_below))
            .then(width(a).total_cmp(&width(b)))
            .then(ends(a).cmp(&ends(b)))
    });
    for run in arches.chunk_by_mut(|a, b| (a.row, a.is_below) == (b.row, b.is_below)) {
        let (mut heights, mut levels) = (Skyline::default(), Skyline::default());
        for &vertex in &ordered.rows[run[0].row] {
            let (x, vertex) = (xs[vertex as usize], &layers.vertices[vertex as usize]);
            if vertex.is_solid() {
                heights.set(
                    x - vertex.extent.x0,
                    x + vertex.extent.x1,
                    if run[0].is_below { vertex.extent.y1 } else { vertex.extent.y0 },
                );
            }
        }
        let mut last: Option<Arch> = None;
        for arch in run {
            let label = input.edges[arch.edge as usize].label();
            let is_twin = |last: &Arch| {
                ends(last) == ends(arch)
                    && span(last.edge) == span(arch.edge)
                    && last.reach == last.height
            };
            if let Some(twin) =
                last.filter(|last| input.rules.concentrate && label.is_none() && is_twin(last))
            {
                *arch = Arch { edge: arch.edge, ..twin };
                continue;
            }
            let (from, to) = span(arch.edge);
            let size =
                label.map_or(Size::ZERO, |label| label + Size::new(2.0 * LABEL_GAP, LABEL_GAP));
            let (label_from, label_to) =
                (arch.label_x - size.width / 2.0, arch.label_x + size.width / 2.0);
            arch.level = levels.highest(from, to) as u32;
            arch.base = heights
                .highest(from, to)
                .max(label.map_or(0.0, |_| heights.highest(label_from, label_to)));
            for node in input.edges[arch.edge as usize].nodes {
                let extent = layers.vertices[node as usize].extent;
                arch.base = arch.base.max(if arch.is_below { extent.y1 } else { extent.y0 });
            }
            arch.height = arch.base + if arch.level == 0 { STUB + 3.0 } else { NEXT_ARCH };
            arch.reach = arch.height + size.height;
            levels.set(from, to, f64::from(arch.level + 1));
            heights.set(from, to, arch.height);
            heights.set(label_from, label_to, arch.reach);
            last = Some(*arch);
        }
    }
    arches.sort_unstable_by_key(|arch| arch.edge);
    arches
}
