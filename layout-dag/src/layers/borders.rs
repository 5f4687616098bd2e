//! The vertices that stand for the sides of clusters.

use dot_model::Diagnostic;
use kurbo::Insets;

use super::build::BORDER;
use super::{Kind, Layers, Link};
use crate::Budget;
use crate::input::Input;

pub(super) fn add(input: &Input, layers: &mut Layers, budget: &Budget) -> Result<(), Diagnostic> {
    // Each cluster's first and last row.
    let mut spans = vec![(u32::MAX, 0); input.clusters.len()];
    let widen = |span: &mut (u32, u32), first: u32, last: u32| {
        *span = (span.0.min(first), span.1.max(last))
    };
    for vertex in &layers.vertices {
        widen(&mut spans[vertex.cluster as usize], vertex.row, vertex.row);
    }
    for cluster in (1..spans.len()).rev() {
        let (first, last) = spans[cluster];
        widen(&mut spans[input.clusters[cluster].parent as usize], first, last);
    }
    budget.spend(
        spans.iter().skip(1).map(|span| 2 * u64::from(span.1.saturating_sub(span.0) + 1)).sum(),
    )?;
    for (cluster, span) in (0..).zip(spans).skip(1) {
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
    Ok(())
}
