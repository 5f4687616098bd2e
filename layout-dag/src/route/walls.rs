//! What an edge must keep clear of in each row, as gates.
//!
//! An edge stands off from a wall by one lane for each strand that lies between them. Gates are
//! then in the same order as the strands, and taut strings through them gain no crossings.

use kurbo::{Rect, Vec2};
use layout_core::Gate;

use crate::input::{Input, NONE};
use crate::layers::{Kind, LEFT, LOWER, RIGHT, UPPER};
use crate::position::Placed;

/// After this many ever taller nodes to one side, the rest are taken to be as tall as the row.
const STAIRS: usize = 4;
/// How many borders an edge's end looks past for one that it must not cross.
const BORDERS: usize = 6;
/// How far above or below a corner the nearest strand turns.
const RISE: f64 = 10.0;
/// The share of the gap between rows over which further strands spread their turns, so that level ones keep apart.
const STAGGER: f64 = 0.3;
/// How near a rounded corner may come to what it goes round.
const GRAZE: f64 = 6.0;

/// An edge is kept from a wall by this share of the room that was made for it, up to this.
const MARGIN_SHARE: f64 = 0.75;
const GREATEST_MARGIN: f64 = 16.0;
/// The most that [`RISE`] takes of the gap between rows, and of the room left beyond a wall.
const RISE_OF_GAP: f64 = 3.5;
const RISE_OF_SPARE: f64 = 0.6;
/// The larger this is, the later lanes narrow where they fill the room.
const CROWDED_LANES: f64 = 2.0;
/// With this many strands between it and the wall, a strand has half of the stagger.
const HALF_STAGGER: f64 = 3.0;
/// However narrow a margin, a rounded corner may cut this part of it.
const GIVE_DIVISOR: f64 = 4.0;

pub(super) struct Walls {
    /// For each vertex, the nearest node or label to its left and right.
    solids: Vec<[u32; 2]>,
    /// The same for borders. Empty if there are no clusters.
    borders: Vec<[u32; 2]>,
    /// For a solid, by end and by side: the nearest solid that reaches further from the row.
    taller: Vec<[[u32; 2]; 2]>,
    /// By end: the first lane at each vertex and the one after its last, counted along the row.
    lanes: Vec<[[u32; 2]; 2]>,
    /// Under `concentrate` a link takes one lane. These are its lanes at its two ends.
    merged_lanes: Vec<[u32; 2]>,
    margin: f64,
    lane: f64,
}

/// One strand where it leaves a vertex, downward if `end` is [`UPPER`].
#[derive(Clone, Copy)]
pub(super) struct Passage {
    pub edge: u32,
    pub link: u32,
    pub strand: u32,
    pub end: usize,
    pub x: f64,
}

/// How far `bounds` reaches in the direction that a link leaves its `end`.
fn reach(bounds: Rect, end: usize) -> f64 {
    if end == UPPER { bounds.y1 } else { -bounds.y0 }
}

impl Walls {
    pub fn new(input: &Input, placed: &Placed) -> Self {
        let ordered = &placed.ordered;
        let vertices = &ordered.layers.vertices;
        let mut walls = Self {
            solids: vec![[NONE; 2]; vertices.len()],
            borders: vec![[NONE; 2]; if input.clusters.len() > 1 { vertices.len() } else { 0 }],
            taller: vec![[[NONE; 2]; 2]; vertices.len()],
            lanes: vec![[[0; 2]; 2]; vertices.len()],
            merged_lanes: vec![
                [0; 2];
                if input.rules.concentrate { ordered.layers.links.len() } else { 0 }
            ],
            margin: (MARGIN_SHARE * input.passing_gap()).min(GREATEST_MARGIN),
            lane: input.edge_gap(),
        };
        for row in ordered.rows.iter() {
            walls.look_back(placed, row.iter().copied(), LEFT);
            walls.look_back(placed, row.iter().rev().copied(), RIGHT);
            for end in [UPPER, LOWER] {
                let mut lane = 0;
                for &vertex in row {
                    let links = &ordered.links_at[end][vertex];
                    if input.rules.concentrate {
                        links.iter().zip(0..).for_each(|(&link, lane)| {
                            walls.merged_lanes[link as usize][end] = lane
                        });
                    }
                    let count = if input.rules.concentrate {
                        links.len() as u32
                    } else {
                        ordered.strands_at(vertex, end)
                    };
                    walls.lanes[vertex as usize][end] = [lane, lane + count];
                    lane += count;
                }
            }
        }
        walls
    }

    /// Notes what each vertex has on `side`, from which `row` comes.
    fn look_back(&mut self, placed: &Placed, row: impl Iterator<Item = u32>, side: usize) {
        let (mut solid, mut border) = (NONE, NONE);
        for vertex in row {
            self.solids[vertex as usize][side] = solid;
            if let Some(borders) = self.borders.get_mut(vertex as usize) {
                borders[side] = border;
            }
            match placed.ordered.layers.vertices[vertex as usize].kind {
                Kind::LeftBorder(_) | Kind::RightBorder(_) => border = vertex,
                Kind::Dummy | Kind::Spacer { is_solid: false, .. } => {}
                Kind::Node | Kind::Label(_) | Kind::Spacer { .. } => {
                    for end in [UPPER, LOWER] {
                        let (own, mut other) = (reach(placed.extent(vertex), end), solid);
                        while other != NONE && reach(placed.extent(other), end) <= own + 1e-6 {
                            other = self.taller[other as usize][end][side];
                        }
                        self.taller[vertex as usize][end][side] = other;
                    }
                    solid = vertex;
                }
            }
        }
    }

    /// Adds the gates between the centre line of a row and the edge of it that `passage` goes out by.
    pub fn add_gates(
        &self,
        input: &Input,
        placed: &Placed,
        passage: Passage,
        gates: &mut Vec<Gate>,
    ) {
        let Passage { link, strand, end, x, .. } = passage;
        let layers = &placed.ordered.layers;
        let vertex = layers.links[link as usize].ends[end];
        let band = placed.band(vertex);
        let (down, facing) = if end == UPPER { (1.0, 1) } else { (-1.0, 0) };
        let band_reach = down * band.y + band.inner[facing];
        let own = self.lanes[vertex as usize][end];
        let lane = own[0]
            + self
                .merged_lanes
                .get(link as usize)
                .map_or(layers.links[link as usize].lanes[end] + strand, |lanes| lanes[end]);
        let rise = RISE.min(band.gaps[facing] / RISE_OF_GAP);

        for (side, outward) in [(LEFT, -1.0), (RIGHT, 1.0)] {
            let mut add = |wall: u32, wall_x: f64, wall_reach: f64, stagger: f64| {
                let theirs = self.lanes[wall as usize][end];
                let (siblings, strangers) = if side == LEFT {
                    (lane - own[0], own[0] - theirs[1])
                } else {
                    (own[1] - 1 - lane, theirs[0] - own[1])
                };
                let distance = outward * (wall_x - x);
                let room = (distance - self.margin).max(0.0);
                // Lanes narrow as they fill the room, and never pass the strand's own place.
                let sibling_lane = self.lane.min(2.0 * room / f64::from(own[1] - own[0]));
                let siblings = f64::from(siblings);
                let wanted = f64::from(strangers) * self.lane + siblings * sibling_lane;
                let free =
                    (room - wanted).max(room * room / (room + CROWDED_LANES * wanted).max(1e-9));
                let between = siblings + f64::from(strangers);
                let spare = (down * band.y + band.limit[facing] - wall_reach).max(0.0);
                let rise = rise.min(RISE_OF_SPARE * spare);
                let y = down
                    * (wall_reach
                        + rise
                        + (stagger * band.gaps[facing]).min(spare - rise) * between
                            / (between + HALF_STAGGER));
                let give = |margin: f64| (margin - GRAZE).max(margin / GIVE_DIVISOR).max(0.0);
                let give = Vec2::new(give(distance.min(self.margin)), -down * give(rise));
                let (left, right) = if side == LEFT {
                    (x - free, f64::INFINITY)
                } else {
                    (f64::NEG_INFINITY, x + free)
                };
                gates.push(Gate { y, left, right, give });
            };
            let mut solid = self.solids[vertex as usize][side];
            for stair in 1..=STAIRS {
                if solid == NONE {
                    break;
                }
                let (bounds, next) = (placed.extent(solid), self.taller[solid as usize][end][side]);
                let reach =
                    if stair == STAIRS && next != NONE { band_reach } else { reach(bounds, end) };
                add(
                    solid,
                    if side == LEFT { bounds.x1 } else { bounds.x0 },
                    reach,
                    if band.is_solid { STAGGER } else { 0.0 },
                );
                solid = next;
            }
            if let Some((border, cluster)) =
                self.cluster_wall(input, placed, passage, side).filter(|_| band.is_solid)
            {
                let cluster_reach = reach(placed.boxes[cluster as usize], end);
                let ends_here = cluster_reach <= down * band.y + band.outer[facing] + 1e-6;
                let is_passing = layers.vertices[vertex as usize].kind != Kind::Node;
                if cluster_reach > down * band.y
                    && (ends_here
                        || is_passing
                        || !is_foreign(layers.vertices[border as usize].kind, side))
                {
                    add(
                        border,
                        placed.xs[border as usize],
                        if ends_here { cluster_reach } else { band_reach },
                        STAGGER,
                    );
                }
            }
        }
    }

    /// The nearest side of a cluster that the edge has no need to cross.
    fn cluster_wall(
        &self,
        input: &Input,
        placed: &Placed,
        passage: Passage,
        side: usize,
    ) -> Option<(u32, u32)> {
        let layers = &placed.ordered.layers;
        let vertex = layers.links[passage.link as usize].ends[passage.end];
        let (mut border, mut passed) = (vertex, vertex);
        for _ in 0..BORDERS {
            border = self.borders.get(border as usize)?[side];
            let (Kind::LeftBorder(cluster) | Kind::RightBorder(cluster)) =
                layers.vertices.get(border as usize)?.kind
            else {
                return None;
            };
            let [tail, head] = input.edges[passage.edge as usize].nodes;
            // Where other edges pass between it and a border of its own, it stays on their far side.
            let is_held_off = layers.vertices[vertex as usize].kind != Kind::Node
                && is_foreign(layers.vertices[border as usize].kind, side)
                && placed.ordered.neighbour(passed, side) != Some(border);
            passed = border;
            if is_held_off || input.holds(cluster, tail) == input.holds(cluster, head) {
                return Some((border, cluster));
            }
        }
        None
    }
}

/// Whether a border on this side of a vertex has its cluster on the far side.
fn is_foreign(border: Kind, side: usize) -> bool {
    matches!(border, Kind::LeftBorder(_)) == (side == RIGHT)
}
