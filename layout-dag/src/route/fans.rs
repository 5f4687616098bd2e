//! Where the edges of a fan start across their node: toward where they go, in order, and apart.

use kurbo::Vec2;
use layout_core::RowFitter;

use crate::input::Input;
use crate::layers::{LOWER, UPPER, strand_gap};
use crate::position::Placed;

/// The share of a node's half width within which edges start.
const WIDTH_SHARE: f64 = 0.85;
/// The distance between neighbouring edges at the bases of their arrows: an arrow's width and a little.
const ARROW_SPACING: f64 = 8.0;
const ARROW_LENGTH: f64 = 10.0;
/// How far along a wide node a nearly level edge starts, as a share of the way to its end.
const LEAN: f64 = 0.7;
/// Slanting edges need more room along x to be as far apart, up to this factor.
const GREATEST_SLANT: f64 = 3.0;

/// Where a link's strands start, from its node's centre.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Start {
    first: f32,
    /// From each strand to the next.
    pub step: f32,
}

impl Start {
    pub fn of(self, strand: u32) -> f64 {
        f64::from(self.first + self.step * strand as f32)
    }
}

/// How far apart along x edges heading `toward` must be, to be one unit apart.
pub(super) fn slant(toward: Vec2) -> f64 {
    (toward.length() / toward.y.abs().max(1e-6)).min(GREATEST_SLANT)
}

/// For each link, its start at each end that is a node.
pub(super) fn starts(input: &Input, placed: &Placed) -> Vec<[Start; 2]> {
    let links = &placed.ordered.layers.links;
    let mut starts = vec![[Start::default(); 2]; links.len()];
    let (mut fitter, mut items, mut xs) = (RowFitter::default(), Vec::new(), Vec::new());

    for ((node, index), end) in
        input.nodes.iter().zip(0..).flat_map(|node| [(node, UPPER), (node, LOWER)])
    {
        let fan = &placed.ordered.links_at[end][index];
        let (reach, centre) = (WIDTH_SHARE * node.half.x, placed.centre(index));
        items.clear();
        let mut before: Option<([Vec2; 2], f64)> = None;
        for &index in fan {
            let link = &links[index as usize];
            let toward =
                placed.centre(link.ends[1 - end]) + Vec2::new(link.offsets[1 - end], 0.0) - centre;
            let step = strand_gap(input) * slant(toward);
            let half_breadth = step * f64::from(link.strands - 1) / 2.0;
            // Edges that part at an angle are clear of each other by the time they leave the node.
            let ways = [toward, placed.centre(further(input, placed, index, end)) - centre]
                .map(Vec2::normalize);
            let distance =
                before.replace((ways, half_breadth)).map_or(0.0, |(others, other_breadth)| {
                    let angle = (ways[0] - others[0]).length().min((ways[1] - others[1]).length());
                    let parted = (node.half.y.min(node.half.x) + ARROW_LENGTH) * angle;
                    other_breadth
                        + half_breadth
                        + (ARROW_SPACING - parted).max(0.0) * slant(ways[0] + others[0])
                });
            let target = LEAN * (node.half.x - node.half.y / 2.0).max(0.0) * toward.x
                / (toward.x.abs() + 1.5 * toward.y.abs()).max(1.0);
            // An upright edge stays upright, and the others make way.
            items.push((target, if toward.x == 0.0 { 20.0 } else { 1.0 }, distance, half_breadth));
            starts[index as usize][end].step = step as f32;
        }
        let (Some(first), Some(last)) = (items.first(), items.last()) else { continue };
        let wanted = first.3 + items.iter().map(|item| item.2).sum::<f64>() + last.3;
        let scale = (2.0 * reach / wanted.max(1e-9)).min(1.0);
        xs.resize(items.len(), 0.0);
        fitter.fit(items.iter().map(|item| (item.0, item.1, scale * item.2)), &mut xs);
        let mut least = scale * first.3 - reach;
        for ((&link, item), x) in fan.iter().zip(&items).zip(&xs) {
            least += scale * item.2;
            let start = &mut starts[link as usize][end];
            start.first =
                (x.min(least + 2.0 * reach - scale * wanted).max(least) - scale * item.3) as f32;
            start.step *= scale as f32;
        }
    }
    starts
}

/// The vertex a few links on from `end`, at which the edge will aim if nothing is in its way.
fn further(input: &Input, placed: &Placed, link: u32, end: usize) -> u32 {
    let far_end = |link: u32| placed.link(link).ends[1 - end];
    (0..3).fold(far_end(link), |vertex, _| {
        if (vertex as usize) < input.nodes.len() {
            vertex
        } else {
            far_end(placed.ordered.links_at[end][vertex][0])
        }
    })
}
