//! Long trunks. Their strands keep one order, so an edge need be followed only near its ends.

use super::{Kind, Link, Ordered, UPPER, is_ortho};
use crate::input::Input;

/// How many links are followed at each end of an edge that skips the rest.
const FOLLOWED: usize = 8;

pub(crate) struct Trunk {
    /// From the shared node outward, which is also in order.
    pub links: Vec<u32>,
    /// For each, the strand of the first link that is its own first strand.
    pub first_strands: Vec<u32>,
    pub hub_end: usize,
    /// The edge that stays in it longest.
    pub edge: u32,
}

/// The part of a trunk that an edge was not followed through.
#[derive(Clone, Copy)]
pub(crate) struct Skip {
    pub trunk: usize,
    /// Of the trunk's first link.
    pub strand: u32,
    /// The dummies at its top and bottom.
    pub ends: [u32; 2],
}

/// Right-angled and concentrated edges have a turn or a junction to draw in any row.
pub(super) fn can_skip(input: &Input) -> bool {
    !is_ortho(input) && !input.rules.concentrate
}

impl Trunk {
    /// `None` if it is too short for any edge to skip a part.
    pub fn new(links: Vec<u32>, hub_end: usize, edge: u32) -> Option<Self> {
        (links.len() > 2 * FOLLOWED).then_some(Self {
            links,
            first_strands: Vec::new(),
            hub_end,
            edge,
        })
    }

    /// Once the links have their lanes.
    pub fn number_strands(&mut self, links: &[Link]) {
        let lanes = self.links[1..].iter().map(|&link| links[link as usize].lanes[self.hub_end]);
        let sums = lanes.scan(0, |sum, lane| {
            *sum += lane;
            Some(*sum)
        });
        self.first_strands = [0].into_iter().chain(sums).collect();
    }
}

impl Ordered {
    /// The links of a [`Course::Chain`](super::Course::Chain) from top to bottom, each with the edge's strand in it.
    /// Those in the middle of a long trunk are left out.
    pub fn follow(
        &self,
        mut link: u32,
        mut strand: u32,
        toward: usize,
        steps: &mut Vec<(u32, u32)>,
    ) -> Option<Skip> {
        steps.clear();
        let mut skip = None;
        loop {
            steps.push((link, strand));
            let Link { ends, lanes, .. } = &self.layers.links[link as usize];
            if self.layers.vertices[ends[toward] as usize].kind == Kind::Node {
                break;
            }
            if let Some((index, place)) =
                (steps.len() == FOLLOWED).then(|| self.place_in_trunk(link)).flatten()
            {
                let trunk = &self.layers.trunks[index];
                let (first, mut ends) = (strand + trunk.first_strands[place], [ends[toward]; 2]);
                (link, strand) =
                    (trunk.links[FOLLOWED - 1], first - trunk.first_strands[FOLLOWED - 1]);
                ends[toward] = self.layers.links[link as usize].ends[1 - toward];
                skip = Some(Skip { trunk: index, strand: first, ends });
            } else {
                strand += lanes[toward];
                link = self.links_at[1 - toward][ends[toward]][0];
            }
        }
        if toward == UPPER {
            steps.reverse();
        }
        skip
    }

    /// Which trunk a link is in, and where, if that is far enough out to skip some.
    fn place_in_trunk(&self, link: u32) -> Option<(usize, usize)> {
        let trunks = &self.layers.trunks;
        let index = trunks.partition_point(|trunk| trunk.links[0] <= link).checked_sub(1)?;
        let place = trunks[index].links.binary_search(&link).ok()?;
        (place > 2 * FOLLOWED).then_some((index, place))
    }
}
