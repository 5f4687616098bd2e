//! The dummies and links of edges that change rank.
//!
//! Parallel edges share one chain. Long edges with one end in common may share a trunk as well: when
//! `concentrate` asks for it, and when chains of their own would make the layers quadratic in size.

use dot_model::Diagnostic;
use kurbo::{Insets, Size};
use layout_core::Lists;
use layout_core::parallel::{self, LIGHT};

use super::build::crossing_weight;
use super::trunks::{Trunk, can_skip};
use super::{Course, Exit, Kind, LOWER, Layers, Link, UPPER, exit_of, strand_gap};
use crate::Budget;
use crate::input::{Input, InputEdge, NONE};

/// The space between an edge and its label.
const LABEL_GAP: f64 = 4.0;
/// Edges share trunks once the dummies would outnumber this, plus [`DUMMIES_PER_EDGE`].
const LEAST_DUMMIES: u64 = 10_000;
const DUMMIES_PER_EDGE: u64 = 16;
/// The most by which a heavy edge's weight is multiplied.
const GREATEST_EMPHASIS: f64 = 5.0;
/// An edge with `constraint=false` keeps itself straight, but hardly moves its nodes.
const UNCONSTRAINED_WEIGHT: f64 = 0.125;

/// Edges that run together from end to end.
struct Bundle<'a> {
    edges: &'a [u32],
    nodes: [u32; 2],
    offsets: [f64; 2],
    has_two_ways: [bool; 2],
    span: u32,
    label: Option<Size>,
    /// The end at which it joins others in a trunk, and what those have in common.
    trunk: Option<(usize, TrunkKey)>,
}

/// The shared node, the cluster that the trunk runs in, whether its edges point up, and the port at that node.
type TrunkKey = (u32, u32, bool, (u64, bool));

/// Whether so many dummies are too many for so many edges.
pub(crate) fn is_quadratic(dummies: u64, edges: usize) -> bool {
    dummies > LEAST_DUMMIES + DUMMIES_PER_EDGE * edges as u64
}

/// Adds every chain. Returns, for each edge, its link at the tail and at the head.
pub(super) fn add(
    input: &Input,
    layers: &mut Layers,
    budget: &Budget,
) -> Result<Vec<[u32; 2]>, Diagnostic> {
    let is_plain = |edge: u32| {
        let edge = &input.edges[edge as usize];
        edge.label().is_none() && !edge.has_port()
    };
    let mut keyed: Vec<(u32, u32, u32, u32)> = Vec::with_capacity(input.edges.len());
    for (edge, index) in input.edges.iter().zip(0..) {
        let ([tail, head], rows) = (edge.nodes, layers.rows_of(edge));
        if rows[0] != rows[1] {
            let own = if is_plain(index) { NONE } else { index };
            keyed.push((tail.min(head), tail.max(head), own, index));
        }
    }
    parallel::sort(&mut keyed);
    let sorted: Vec<u32> = keyed.iter().map(|key| key.3).collect();
    let (mut runs, mut start) = (Vec::new(), 0);
    for run in keyed.chunk_by(|a, b| (a.0, a.1, a.2) == (b.0, b.1, b.2)) {
        // The order in which `dot` follows edges.
        let first = run.iter().map(|key| (input.edges[key.3 as usize].nodes, key.3)).min();
        runs.push((first.unwrap_or_default(), start, run.len() as u32));
        start += run.len() as u32;
    }
    drop(keyed);
    parallel::sort(&mut runs);
    let mut bundles = parallel::map(&runs, runs.len() / LIGHT, |&(_, start, len)| {
        Bundle::new(input, layers, &sorted[start as usize..][..len as usize])
    });
    drop(runs);

    let dummies: u64 = bundles.iter().map(|bundle| u64::from(bundle.span - 1)).sum();
    let is_quadratic = is_quadratic(dummies, bundles.len());
    if input.rules.concentrate || is_quadratic {
        choose_trunks(input, &mut bundles, |edge| is_quadratic || is_plain(edge));
        bundles.sort_by_key(|bundle| bundle.trunk.map(|trunk| (trunk, bundle.shared_span())));
    }
    let trunks = bundles.chunk_by(|a, b| a.trunk.is_some() && a.trunk == b.trunk);
    let vertices: u64 =
        trunks.clone().map(|members| u64::from(members[members.len() - 1].span - 1)).sum();
    let walked = |members: &[Bundle]| {
        let is_skipped = can_skip(input) && (members.len() > 1 || members[0].edges.len() == 1);
        let steps = members.iter().map(|bundle| bundle.edges.len() as u64 * u64::from(bundle.span));
        if is_skipped { 0 } else { steps.sum::<u64>() }
    };
    budget.spend(vertices + trunks.clone().map(walked).sum::<u64>())?;
    layers.vertices.reserve_exact(vertices as usize);
    layers.links.reserve_exact(vertices as usize + bundles.len());
    let mut end_links = vec![[NONE; 2]; input.edges.len()];
    trunks.for_each(|members| add_trunk(input, layers, members, &mut end_links));
    count_back_crossings(input, layers, &end_links);
    Ok(end_links)
}

/// An edge that leaves by the back of its node passes the ports on one side of its own.
fn count_back_crossings(input: &Input, layers: &mut Layers, end_links: &[[u32; 2]]) {
    if layers.links.iter().all(|link| link.has_two_ways == [false; 2]) {
        return;
    }
    let mut offsets = [UPPER, LOWER].map(|end| {
        let at_nodes =
            layers.links.iter().filter(|link| (link.ends[end] as usize) < input.nodes.len());
        Lists::new(input.nodes.len(), at_nodes.map(|link| (link.ends[end], link.offsets[end])))
    });
    for lists in &mut offsets {
        (0..input.nodes.len() as u32).for_each(|node| lists[node].sort_by(f64::total_cmp));
    }
    for (edge, links) in input.edges.iter().zip(end_links).filter(|(_, links)| links[0] != NONE) {
        for ((node, port), &link) in edge.nodes.into_iter().zip(edge.ports()).zip(links) {
            let link = &mut layers.links[link as usize];
            let (end, down) = if link.ends[UPPER] == node { (UPPER, 1.0) } else { (LOWER, -1.0) };
            if let Exit::Behind(at) = exit_of(port, down) {
                let others = &offsets[1 - end][node];
                let left = others.partition_point(|&x| x < at.x);
                let right = others.len() - others.partition_point(|&x| x <= at.x);
                link.back_crossings[end] = (right as i64 - left as i64).clamp(-100, 100) as i8;
            }
        }
    }
}

impl<'a> Bundle<'a> {
    fn new(input: &Input, layers: &Layers, edges: &'a [u32]) -> Self {
        let edge = &input.edges[edges[0] as usize];
        let rows = layers.rows_of(edge);
        let ends = if rows[0] < rows[1] { [0, 1] } else { [1, 0] };
        let halves = ends.map(|end| input.nodes[edge.nodes[end] as usize].half);
        let exits =
            [(UPPER, 1.0), (LOWER, -1.0)].map(|(end, down)| exit_of(edge.ports()[ends[end]], down));
        Self {
            edges,
            nodes: ends.map(|end| edge.nodes[end]),
            offsets: [UPPER, LOWER].map(|end| exits[end].expected_x(halves[end])),
            has_two_ways: exits.map(Exit::has_two_ways),
            span: rows[0].abs_diff(rows[1]),
            label: edge.label(),
            trunk: None,
        }
    }

    /// How many rows from the shared node it leaves its trunk for. A label stands in the row before its own node.
    fn shared_span(&self) -> u32 {
        self.span - u32::from(self.label.is_some())
    }
}

/// Lets each long bundle join the others at whichever of its ends has more of them.
fn choose_trunks(input: &Input, bundles: &mut [Bundle], may_share: impl Fn(u32) -> bool) {
    let tail_of = |edge: u32| input.edges[edge as usize].nodes[0];
    // Merged lines must all point one way, or a reader could not tell which node leads to which.
    let can_join = |bundle: &Bundle| {
        bundle.shared_span() > 1
            && may_share(bundle.edges[0])
            && bundle.edges.iter().all(|&edge| tail_of(edge) == tail_of(bundle.edges[0]))
    };
    let mut counts = vec![[0u32; 2]; input.nodes.len()];
    for bundle in bundles.iter().filter(|bundle| can_join(bundle)) {
        [UPPER, LOWER].into_iter().for_each(|end| counts[bundle.nodes[end] as usize][end] += 1);
    }
    for bundle in bundles.iter_mut().filter(|bundle| can_join(bundle)) {
        let count = |end: usize| counts[bundle.nodes[end] as usize][end];
        let end = if count(UPPER) > count(LOWER) { UPPER } else { LOWER };
        let edge = &input.edges[bundle.edges[0] as usize];
        let (points_up, port) = (
            edge.nodes[0] != bundle.nodes[UPPER],
            (bundle.offsets[end].to_bits(), bundle.has_two_ways[end]),
        );
        bundle.trunk = Some((end, (bundle.nodes[end], input.cluster_of(edge), points_up, port)));
    }
}

/// How much it matters that an edge is straight. A heavy edge outweighs many light ones that pull at its ends.
fn straightness(edge: &InputEdge) -> f64 {
    let emphasis = (edge.weight / 2.0).clamp(1.0, GREATEST_EMPHASIS);
    if edge.constraint { edge.weight * emphasis } else { UNCONSTRAINED_WEIGHT }
}

/// What a link carries.
#[derive(Clone, Copy, Default)]
struct Load {
    strands: u32,
    weight: f64,
    crossing_weight: u32,
    is_visible: bool,
    constrains: bool,
}

impl Load {
    fn plus(mut self, input: &Input, bundle: &Bundle) -> Self {
        for edge in bundle.edges.iter().map(|&edge| &input.edges[edge as usize]) {
            self.strands += 1;
            self.is_visible |= edge.is_visible;
            self.constrains |= edge.constraint;
            if input.rules.concentrate {
                self.weight = self.weight.max(straightness(edge));
                self.crossing_weight = self.crossing_weight.max(crossing_weight(edge));
            } else {
                self.weight += straightness(edge);
                self.crossing_weight += crossing_weight(edge);
            }
        }
        self
    }
}

/// Adds the chain that `members`, sorted by shared span, share from their common node outward.
fn add_trunk(input: &Input, layers: &mut Layers, members: &[Bundle], end_links: &mut [[u32; 2]]) {
    let first = &members[0];
    let hub_end = first.trunk.map_or(UPPER, |trunk| trunk.0);
    let far_end = 1 - hub_end;
    let hub = first.nodes[hub_end];
    let hub_row = layers.vertices[hub as usize].row;
    let row_at =
        |distance: u32| if hub_end == UPPER { hub_row + distance } else { hub_row - distance };
    let cluster = input.cluster_of(&input.edges[first.edges[0] as usize]);
    let is_alone = members.len() == 1;
    let label_distance = first.label.filter(|_| is_alone).and_then(|_| {
        // Of two rows that are as near to the middle, one between ranks is there for labels.
        (1..first.span).min_by_key(|&d| {
            (2 * d).abs_diff(first.span) + u32::from(layers.is_rank[row_at(d) as usize])
        })
    });
    // A link comes as its end nearer to the hub, and the far one: a dummy, or the node of a member.
    let add_link = |layers: &mut Layers,
                    near: u32,
                    far: u32,
                    member: Option<&Bundle>,
                    load: Load| {
        let Load { strands, crossing_weight, is_visible, constrains, weight } = load;
        let weight = weight as f32;
        let mut link =
            Link { strands, weight, crossing_weight, is_visible, constrains, ..Link::default() };
        (link.ends[hub_end], link.ends[far_end]) = (near, far);
        for (end, bundle) in [(hub_end, Some(first).filter(|_| near == hub)), (far_end, member)] {
            if let Some(bundle) = bundle {
                link.offsets[end] = bundle.offsets[end];
                link.has_two_ways[end] = bundle.has_two_ways[end];
            }
        }
        layers.links.push(link);
        layers.links.len() as u32 - 1
    };
    let end_clusters = first.nodes.map(|node| input.nodes[node as usize].cluster);

    let mut onward = vec![Load::default(); members.len() + 1];
    for (index, member) in members.iter().enumerate().rev() {
        onward[index] = onward[index + 1].plus(input, member);
    }
    let hub_link = layers.links.len() as u32;
    let (mut near, mut distance) = (hub, 1);
    let mut shared = Vec::new();
    for (member, &load) in members.iter().zip(&onward) {
        while distance < if is_alone { member.span } else { member.shared_span() } {
            let (kind, extent) = match first.label.filter(|_| label_distance == Some(distance)) {
                Some(label) => {
                    (Kind::Label(first.edges[0]), label_extent(label, input.frame.label_side()))
                }
                None => (
                    Kind::Dummy,
                    Insets::uniform_xy(f64::from(load.strands - 1) * strand_gap(input) / 2.0, 0.0),
                ),
            };
            let dummy = layers.add_vertex(kind, row_at(distance), cluster, extent);
            let link = add_link(layers, near, dummy, None, load);
            shared.extend((!is_alone).then_some(link));
            if is_alone && end_clusters != [cluster; 2] {
                layers.end_clusters.push((dummy, end_clusters));
            }
            (near, distance) = (dummy, distance + 1);
        }
        let load = Load::default().plus(input, member);
        let last = member.label.filter(|_| !is_alone).map_or(near, |label| {
            let extent = label_extent(label, input.frame.label_side());
            let vertex =
                layers.add_vertex(Kind::Label(member.edges[0]), row_at(distance), cluster, extent);
            add_link(layers, near, vertex, None, load);
            vertex
        });
        let link = add_link(layers, last, member.nodes[far_end], Some(member), load);
        for (&edge, strand) in member.edges.iter().zip(0..) {
            layers.courses[edge as usize] = Course::Chain { link, strand, toward: hub_end };
            end_links[edge as usize] = if input.edges[edge as usize].nodes[0] == hub {
                [hub_link, link]
            } else {
                [link, hub_link]
            };
        }
    }
    if can_skip(input) {
        layers.trunks.extend(Trunk::new(shared, hub_end, members[members.len() - 1].edges[0]));
    }
}

fn label_extent(label: Size, side: f64) -> Insets {
    let (width, half_height) = (label.width + LABEL_GAP, label.height / 2.0);
    if side > 0.0 {
        Insets::new(0.0, half_height, width, half_height)
    } else {
        Insets::new(width, half_height, 0.0, half_height)
    }
}
