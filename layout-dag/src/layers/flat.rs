//! The course of each flat edge, once its row is in order: level between neighbours, or else an arch.

use kurbo::{Insets, Vec2};
use layout_core::Lists;

use super::{Course, Kind, LOWER, Layers, SHAFT, UPPER};
use crate::input::{Input, InputEdge, NONE};

/// The least height that each of several level edges between two nodes takes.
const LEVEL_GAP: f64 = 12.0;
/// The space that a label takes beyond its own height.
const LABEL_GAP: f64 = 4.0;
/// The further length that edges side by side need, to bow apart.
const BOW_ROOM: f64 = 12.0;

/// For each vertex, sums over those before it.
#[derive(Clone, Copy, Default)]
struct Before {
    /// Edges and cluster borders can be crossed; these are what cannot.
    solids: u32,
    /// The weight of the links that an arch would cross above the row, and below it.
    links: [u64; 2],
}

/// `order` lists all vertices, with each row of a component in one piece. Returns, for each vertex, the
/// spacer that is to follow it, or [`NONE`]; nothing if there is no flat edge.
pub(super) fn choose_courses(input: &Input, layers: &mut Layers, order: &Lists<u32>) -> Vec<u32> {
    let flat: Vec<u32> = layers.flat_edges().collect();
    if flat.is_empty() {
        return Vec::new();
    }
    let mut own = vec![[0u64; 2]; layers.vertices.len()];
    for link in layers.links.iter().filter(|link| link.is_visible) {
        own[link.ends[LOWER] as usize][0] += u64::from(link.strands);
        own[link.ends[UPPER] as usize][1] += u64::from(link.strands);
    }
    let mut sums = vec![Before::default(); order.items().len() + 1];
    let mut places = vec![0; layers.vertices.len()];
    for (place, &vertex) in order.items().iter().enumerate() {
        let is_solid = matches!(layers.vertices[vertex as usize].kind, Kind::Node | Kind::Label(_));
        places[vertex as usize] = place;
        sums[place + 1] = Before {
            solids: sums[place].solids + u32::from(is_solid),
            links: [0, 1].map(|side| sums[place].links[side] + own[vertex as usize][side]),
        };
    }
    let mut level = Vec::new();
    for index in flat {
        let edge = &input.edges[index as usize];
        let [tail, head] = edge.nodes.map(|node| places[node as usize]);
        let (first, last) = (sums[tail.min(head) + 1], sums[tail.max(head)]);
        let rightward = Vec2::new(if tail < head { 1.0 } else { -1.0 }, 0.0);
        if first.solids == last.solids && faces(edge, 0, rightward) && faces(edge, 1, -rightward) {
            let height = edge.ports()[0].anchor().y + edge.ports()[1].anchor().y;
            level.push((tail.min(head), height, index));
            continue;
        }
        // Its ports choose the side, or else the crossings, or else the links of its own ends.
        let cost = |side: usize| {
            let away = Vec2::new(0.0, if side == 0 { -1.0 } else { 1.0 });
            let turned = (0..2).filter(|&end| !faces(edge, end, away)).count();
            let at_ends: u64 = edge.nodes.iter().map(|&node| own[node as usize][side]).sum();
            (turned, last.links[side] - first.links[side], at_ends > 0)
        };
        layers.courses[index as usize] = Course::Arch { is_below: cost(1) < cost(0) };
    }
    level.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    let mut spacers = vec![NONE; layers.vertices.len()];
    for run in level.chunk_by(|a, b| a.0 == b.0) {
        let spacer = lay_level(input, layers, run);
        // It stands outside the clusters that hold only one of the two nodes.
        let cluster = layers.vertices[spacer as usize].cluster;
        let is_in_it = |vertex: &&u32| layers.vertices[**vertex as usize].cluster == cluster;
        let before = order.items()[run[0].0..].iter().find(is_in_it).expect("borders nest");
        spacers[*before as usize] = spacer;
    }
    spacers
}

fn faces(edge: &InputEdge, end: usize, direction: Vec2) -> bool {
    edge.ports()[end].exit(direction).is_some()
}

/// Stacks the level edges between two nodes, and returns the spacer that makes room for them.
/// Each comes as its left node's place, the sum of its ports' heights, and its index.
fn lay_level(input: &Input, layers: &mut Layers, run: &[(usize, f64, u32)]) -> u32 {
    let edges = || run.iter().map(|entry| &input.edges[entry.2 as usize]);
    // An invisible edge beside a visible one takes no height.
    let is_shown = |edge: &InputEdge| edge.is_visible || edge.label().is_some();
    let shown = || edges().filter(|edge| is_shown(edge));
    let is_merged = input.rules.concentrate && edges().all(|edge| edge.label().is_none());
    let alone = shown().count() <= 1 || is_merged;
    let height = |edge: &InputEdge| {
        edge.label().map_or(LEVEL_GAP, |label| LEVEL_GAP.max(label.height + LABEL_GAP))
    };
    // The first label is above its edge. So are the others, but for the last of several, which is below.
    let count = shown().count();
    let steps: Vec<f64> = (shown().enumerate().skip(1))
        .map(|(index, edge)| if index + 1 == count { LEVEL_GAP } else { height(edge) })
        .collect();
    let total: f64 = if alone { 0.0 } else { steps.iter().sum() };
    let widest =
        edges().filter_map(|edge| edge.label()).map(|label| label.width).fold(0.0, f64::max);
    let longest = edges().map(|edge| edge.min_len.max(1)).max().unwrap_or(1);
    let arrows = shown().map(|edge| edge.arrows[0] + edge.arrows[1]).fold(0.0, f64::max);
    let for_arrows = arrows + SHAFT + if alone { 0.0 } else { BOW_ROOM };
    let node_sep = input.rules.node_sep;
    let room = widest + (f64::from(longest) * node_sep).max(for_arrows) - node_sep;

    let first = &input.edges[run[0].2 as usize];
    let spacer = layers.vertices.len() as u32;
    let mut extent = Insets::uniform_xy(room / 2.0, total / 2.0);
    let (mut y, mut seen) = (-total / 2.0, 0);
    for (entry, edge) in run.iter().zip(edges()) {
        if is_shown(edge) {
            y += if seen > 0 { steps[seen - 1] } else { 0.0 };
            seen += 1;
        }
        let y = if alone { entry.1 / 2.0 } else { y };
        let is_label_below = !alone && seen == count;
        layers.courses[entry.2 as usize] = Course::Level { y, alone, spacer, is_label_below };
        match edge.label() {
            Some(_) if is_label_below => extent.y1 = extent.y1.max(y + height(edge)),
            Some(_) => (extent.y0, extent.y1) = (extent.y0.max(height(edge) - y), extent.y1.max(y)),
            None => {}
        }
    }
    let kind = Kind::Spacer { edge: run[0].2, is_solid: widest > 0.0 };
    layers.add_vertex(kind, layers.rows_of(first)[0], input.cluster_of(first), extent)
}
