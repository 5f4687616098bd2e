//! The vertices that stand for the sides of clusters.

use kurbo::Insets;

use super::build::BORDER;
use super::{Kind, Layers, Link};
use crate::input::Input;

/// Finds the left border of a cluster in a row. Its right border is the next vertex.
pub(super) struct LeftBorders {
    /// Each cluster's first and last row, and its first border.
    spans: Vec<(u32, u32, u32)>,
}

impl LeftBorders {
    pub fn at(&self, cluster: u32, row: u32) -> u32 {
        let (first_row, _, first) = self.spans[cluster as usize];
        first + 2 * (row - first_row)
    }

    /// The rows that both clusters span.
    pub fn shared_rows(&self, a: u32, b: u32) -> std::ops::RangeInclusive<u32> {
        let (a, b) = (self.spans[a as usize], self.spans[b as usize]);
        a.0.max(b.0)..=a.1.min(b.1)
    }
}

pub(super) fn add(input: &Input, layers: &mut Layers) -> LeftBorders {
    let mut spans = vec![(u32::MAX, 0, 0); input.clusters.len()];
    let widen = |span: &mut (u32, u32, u32), first: u32, last: u32| {
        *span = (span.0.min(first), span.1.max(last), 0)
    };
    for vertex in &layers.vertices {
        widen(&mut spans[vertex.cluster as usize], vertex.row, vertex.row);
    }
    for cluster in (1..spans.len()).rev() {
        let (first, last, _) = spans[cluster];
        widen(&mut spans[input.clusters[cluster].parent as usize], first, last);
    }
    for (cluster, span) in (0..).zip(&mut spans).skip(1) {
        span.2 = layers.vertices.len() as u32;
        for row in span.0..=span.1 {
            for kind in [Kind::LeftBorder(cluster), Kind::RightBorder(cluster)] {
                let border = layers.add_vertex(
                    kind,
                    row,
                    input.clusters[cluster as usize].parent,
                    Insets::ZERO,
                );
                if row > span.0 {
                    let ends = [border - 2, border];
                    layers.links.push(Link { ends, crossing_weight: BORDER, ..Link::default() });
                }
            }
        }
    }
    LeftBorders { spans }
}
