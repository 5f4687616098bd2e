//! `patchwork`: a squarified treemap (Bruls, Huizing and van Wijk, 2000).
//!
//! Tiles have the areas that `area` asks for, relative to each other. The whole grows until most labels fit.

use dot_model::{Graph, Label, Layout, VAlign};
use kurbo::{Insets, Rect, Size};

use crate::clusters::members;

/// The square points of an `area` of 1, before any growth.
const UNIT_AREA: f64 = 1000.0;
/// The share of labels that must fit, and the most that a side grows for them. For the rest it grows half as much.
const FITTING_LABELS: f64 = 0.85;
const GREATEST_GROWTH: f64 = 6.0;
/// A tile may be narrower than a square of its area by this factor.
const OBLONG: f64 = 1.15;
const LABEL_MARGIN: f64 = 8.0;
/// The room inside a cluster's border, and round each tile where edges must show between them.
const PADDING: f64 = 3.0;
const EDGE_MARGIN: f64 = 12.0;
/// Padding takes at most this share of a side.
const PADDING_SHARE: f64 = 0.4;

pub(crate) fn place(graph: &Graph, layout: &mut Layout) {
    let (tiles, boxes) = tiles(graph);
    layout.nodes.iter_mut().zip(tiles).for_each(|(node, tile)| node.centre = tile.center());
    layout.clusters.iter_mut().zip(boxes).for_each(|(cluster, bounds)| cluster.bounds = bounds);
}

/// The boxes of the nodes and of the clusters. They do not depend on the sizes that the nodes have.
pub(crate) fn tiles(graph: &Graph) -> (Vec<Rect>, Vec<Rect>) {
    let (nodes, count, members) = (graph.nodes().len(), graph.clusters().len(), members(graph));
    let margin = if graph.edges().is_empty() { 0.0 } else { EDGE_MARGIN };
    let mut areas: Vec<f64> = (0..nodes)
        .map(|node| UNIT_AREA * graph.free_rules().node(node).area.unwrap_or(1.0))
        .collect();
    let lack = |(node, area): (&dot_model::Node, &f64)| {
        (node.label().map_or(0.0, |label| label.size().max_side()) + LABEL_MARGIN + 2.0 * margin)
            / area.sqrt()
    };
    let mut lacks: Vec<f64> = graph.nodes().iter().zip(&areas).map(lack).collect();
    lacks.sort_unstable_by(f64::total_cmp);
    let growth_for = |share: f64, most: f64| {
        lacks
            .get((share * nodes.saturating_sub(1) as f64) as usize)
            .map_or(1.0, |lack| (OBLONG * lack).clamp(1.0, most))
    };
    let growth =
        growth_for(FITTING_LABELS, GREATEST_GROWTH).max(growth_for(1.0, GREATEST_GROWTH / 2.0));
    areas.iter_mut().for_each(|area| *area *= growth * growth);

    let padding = |scope: usize| {
        let Some(cluster) = graph.clusters().get(scope) else { return Insets::ZERO };
        let title = cluster
            .label()
            .map(Label::size)
            .map_or(0.0, |size| size.height + LABEL_MARGIN - PADDING);
        let (top, bottom) =
            if cluster.rules().label_side == VAlign::Bottom { (0.0, title) } else { (title, 0.0) };
        Insets::new(PADDING, PADDING + top, PADDING, PADDING + bottom)
    };
    areas.resize(nodes + count + 1, 0.0);
    for scope in (0..count).rev().chain([count]) {
        let side = members[scope as u32].iter().map(|&item| areas[item]).sum::<f64>().sqrt();
        areas[nodes + scope] = (Size::new(side, side) + padding(scope).size()).area();
    }
    let mut boxes = vec![Rect::ZERO; areas.len()];
    boxes[nodes + count] =
        Size::new(areas[nodes + count].sqrt(), areas[nodes + count].sqrt()).to_rect();
    for scope in std::iter::once(count).chain(0..count) {
        let mut items = members[scope as u32].to_vec();
        items.sort_by(|&a, &b| areas[b].total_cmp(&areas[a]));
        squarify(&items, &areas, inset(boxes[nodes + scope], padding(scope)), &mut boxes);
    }
    let tiles = boxes[..nodes].iter().map(|&tile| inset(tile, Insets::uniform(margin))).collect();
    (tiles, boxes[nodes..nodes + count].to_vec())
}

fn inset(bounds: Rect, by: Insets) -> Rect {
    let share = |side: f64, taken: f64| (PADDING_SHARE * side / taken.max(1e-9)).min(1.0);
    let (across, down) =
        (share(bounds.width(), by.x_value()), share(bounds.height(), by.y_value()));
    bounds - Insets::new(by.x0 * across, by.y0 * down, by.x1 * across, by.y1 * down)
}

/// Fills `room` with strips along its shorter side. A strip takes items, largest first, while that makes them squarer.
fn squarify(mut items: &[usize], areas: &[f64], mut room: Rect, boxes: &mut [Rect]) {
    let scale = room.area() / items.iter().map(|&item| areas[item]).sum::<f64>();
    let area = |item: usize| areas[item] * scale;
    while let Some(&first) = items.first() {
        let side = room.size().min_side().max(1e-9);
        let worst = |sum: f64, least: f64| {
            (side * side * area(first) / (sum * sum)).max(sum * sum / (side * side * least))
        };
        let (mut taken, mut sum) = (1, area(first));
        while let Some(&next) = items.get(taken)
            && worst(sum + area(next), area(next)) <= worst(sum, area(items[taken - 1]))
        {
            (taken, sum) = (taken + 1, sum + area(next));
        }
        let (is_column, thickness, mut start) = (room.width() >= room.height(), sum / side, 0.0);
        for &item in &items[..taken] {
            let end = start + side * area(item) / sum.max(f64::MIN_POSITIVE);
            let tile = if is_column {
                Rect::new(0.0, start, thickness, end)
            } else {
                Rect::new(start, 0.0, end, thickness)
            };
            (boxes[item], start) = (tile + room.origin().to_vec2(), end);
        }
        if is_column {
            room.x0 = room.x1.min(room.x0 + thickness)
        } else {
            room.y0 = room.y1.min(room.y0 + thickness)
        }
        items = &items[taken..];
    }
}
