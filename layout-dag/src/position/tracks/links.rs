//! What the edges on a link ask of its runs.

use layout_core::{Port, STUB};

use super::END_GAP;
use crate::input::Input;
use crate::layers::{Exit, Kind, LOWER, Link, Ordered, UPPER, exit_of};

/// Two nodes that overlap by this much in x can be joined by a straight line.
const FACING: f64 = 10.0;
/// How far along a row to look for a node that stands in the way.
const MOST_NEIGHBOURS: usize = 8;

/// Pairs are for the upper and the lower end.
#[derive(Clone, Copy, Default)]
pub(super) struct LinkEnds {
    /// How far an end is from its vertex, beyond the link's own offset.
    pub offsets: [f64; 2],
    pub leeway: [f64; 2],
    pub arrows: [f64; 2],
    /// Whether all edges at that place meet in one point.
    pub is_shared: [bool; 2],
    has_port: [bool; 2],
}

pub(super) fn link_ends(input: &Input, ordered: &Ordered) -> Vec<LinkEnds> {
    let layers = &ordered.layers;
    let mut all = vec![LinkEnds::default(); layers.links.len()];
    let mut steps = Vec::new();
    for (edge, &course) in input.edges.iter().zip(&layers.courses) {
        let Some(links) = ordered.end_links(course, &mut steps) else { continue };
        for (end, down) in [(UPPER, 1.0), (LOWER, -1.0)] {
            let (ends, link) = (&mut all[links[end]], &layers.links[links[end]]);
            let node = link.ends[end];
            let which = usize::from(edge.nodes[1] == node);
            let (half, extent) =
                (input.nodes[node as usize].half, layers.vertices[node as usize].extent);
            let reach = extent.x0.max(extent.x1);
            ends.arrows[end] = ends.arrows[end].max(edge.arrows[which]);
            ends.has_port[end] = edge.ports()[which] != Port::Free;
            if !ends.has_port[end] {
                ends.offsets[end] = ordered.ortho_offset(input, link, end);
            }
            ends.is_shared[end] = match edge.ports()[which] {
                Port::Free => ordered.ortho_step(input, node, end) == 0.0,
                Port::Area(..) => false,
                Port::Centre | Port::Shared(_) | Port::Point(..) => true,
            };
            ends.leeway[end] = match exit_of(edge.ports()[which], down) {
                Exit::Ahead(_) => 0.0,
                Exit::Beside([None, _] | [_, None]) => reach - half.x - STUB + END_GAP,
                _ => reach + half.x,
            };
        }
    }
    all
}

impl LinkEnds {
    /// Whether `link` joins two nodes, and can neither go straight nor use a side of either.
    pub fn needs_track(self, input: &Input, ordered: &Ordered, xs: &[f64], link: &Link) -> bool {
        let vertices = &ordered.layers.vertices;
        let is_node = |vertex: u32| vertices[vertex as usize].kind == Kind::Node;
        if !link.is_visible || !link.ends.into_iter().all(is_node) {
            return false;
        }
        let x = |vertex: u32| xs[vertex as usize];
        let half = |node: u32| input.nodes[node as usize].half.x;
        let play = |end: usize| if self.has_port[end] { 0.0 } else { half(link.ends[end]) };
        let distance = (x(link.ends[UPPER]) - x(link.ends[LOWER])).abs();
        let is_side_shut = |end: usize| {
            let (node, far) = (link.ends[end], link.ends[1 - end]);
            let row = &ordered.rows[vertices[node as usize].row];
            let place = ordered.places[node as usize] as usize;
            let step = if x(far) > x(node) { 1 } else { -1 };
            let next = (1..=MOST_NEIGHBOURS as isize)
                .map_while(|count| row.get(place.checked_add_signed(step * count)?))
                .find(|&&other| is_node(other));
            self.has_port[end]
                || next.is_some_and(|&next| {
                    (x(next) - x(node)).abs() - half(next) - FACING < distance - play(1 - end)
                })
        };
        distance > play(UPPER) + play(LOWER) - FACING && is_side_shut(UPPER) && is_side_shut(LOWER)
    }
}
