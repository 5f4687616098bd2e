//! The first steps of an edge: from inside its node, or from its port to where it can head for the next row.

use dot_model::Splines;
use kurbo::{Point, Rect, Vec2};
use layout_core::{Port, STUB, on_outline};

use super::Router;
use crate::input::Input;
use crate::layers::{Course, Exit, LOWER, STUB_STEP, UPPER, exit_of, is_ortho};
use crate::position::Placed;

/// How far beyond its node an edge from a field runs straight.
const FIELD_STUB: f64 = 8.0;

/// Which way an edge leaves its node.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Heading {
    /// 1 for downward, -1 for upward.
    pub down: f64,
    /// From the node's centre to the next vertex.
    pub toward: Vec2,
    /// The side, -1 or 1, round which it must go if it has two ways.
    pub side: Option<f64>,
}

/// Points outward from a node.
#[derive(Clone, Copy, Debug)]
pub(super) struct PortStub {
    points: [Point; 4],
    len: usize,
    /// The node's box, if the stub goes round it.
    pub rounds: Option<Rect>,
}

impl PortStub {
    fn new(given: &[Point]) -> Self {
        let mut points = [Point::ZERO; 4];
        points[..given.len()].copy_from_slice(given);
        Self { points, len: given.len(), rounds: None }
    }

    pub fn points(&self) -> &[Point] {
        &self.points[..self.len]
    }

    pub fn last(&self) -> Point {
        self.points[self.len - 1]
    }
}

/// What an end's stub owes to the other ends at its node.
#[derive(Clone, Copy, Debug, Default)]
struct Share {
    /// How many stubs go round the node inside this one.
    nest: u32,
    /// For `samehead` and `sametail`, the point that all of them use.
    point: Point,
}

/// For each edge, the shares of its tail and head. Empty if no edge has a port.
pub(super) struct PortStubs(Vec<[Share; 2]>);

/// The side, -1 or 1, round which an edge goes, and where it starts; nothing if it heads straight out.
fn way_round(exit: Exit, heading: Heading) -> Option<(f64, Point)> {
    let side =
        |from: f64| heading.side.unwrap_or(if heading.toward.x + from < 0.0 { -1.0 } else { 1.0 });
    match exit {
        Exit::Ahead(_) => None,
        Exit::Beside([Some(left), right]) if right.is_none() || side(0.0) < 0.0 => {
            Some((-1.0, left))
        }
        Exit::Beside([_, right]) => Some((1.0, right?)),
        Exit::Behind(at) => Some((side(at.x), at)),
    }
}

impl PortStubs {
    pub fn new(input: &Input, placed: &Placed) -> Self {
        let (mut rounding, mut sharing) = (Vec::new(), Vec::new());
        let mut steps = Vec::new();
        for (index, edge) in input.edges.iter().enumerate().filter(|(_, edge)| edge.has_port()) {
            for (end, heading) in
                headings(input, placed, index, &mut steps).into_iter().flatten().enumerate()
            {
                let node = edge.nodes[end];
                let exit = exit_of(edge.ports()[end], heading.down);
                if let Port::Shared(group) = edge.ports()[end] {
                    sharing.push(((node, group, end, heading.down > 0.0), heading.toward, index));
                } else if let Some((side, at)) = way_round(exit, heading) {
                    let depth = (-heading.down * at.y, -side * at.x, side * heading.toward.x);
                    rounding.push(((node, side > 0.0, heading.down > 0.0), depth, index, end));
                }
            }
        }
        let mut shares = vec![
            [Share::default(); 2];
            if rounding.len() + sharing.len() > 0 { input.edges.len() } else { 0 }
        ];
        rounding.sort_by(|a, b| {
            (a.0, a.1).partial_cmp(&(b.0, b.1)).unwrap_or(std::cmp::Ordering::Equal)
        });
        for run in rounding.chunk_by(|a, b| a.0 == b.0) {
            run.iter()
                .zip(0..)
                .for_each(|(&(_, _, edge, end), nest)| shares[edge][end].nest = nest);
        }
        sharing.sort_by_key(|entry| entry.0);
        for run in sharing.chunk_by(|a, b| a.0 == b.0) {
            let (node, _, end, is_down) = run[0].0;
            let mut direction =
                run.iter().fold(Vec2::ZERO, |sum, entry| sum + entry.1 / entry.1.length().max(1.0));
            // The point must face all of its edges.
            direction =
                Vec2::new(direction.x.clamp(-direction.y.abs(), direction.y.abs()), direction.y);
            direction.y += if is_down { 1e-3 } else { -1e-3 };
            let Some(node) = input.nodes[node as usize].node else { continue };
            let point = input
                .frame
                .point(on_outline(node, input.frame.to_page(direction.to_point()).to_vec2()));
            run.iter().for_each(|entry| shares[entry.2][end].point = point);
        }
        Self(shares)
    }
}

/// The headings of an edge's tail and head, unless it stays on its node's centre line.
pub(super) fn headings(
    input: &Input,
    placed: &Placed,
    edge: usize,
    steps: &mut Vec<(u32, u32)>,
) -> Option<[Heading; 2]> {
    let layers = &placed.ordered.layers;
    let nodes = input.edges[edge].nodes;
    match layers.courses[edge] {
        Course::Chain { link, strand, toward } => {
            placed.ordered.follow(link, strand, toward, steps);
            let [upper, lower] = chain_headings(input, placed, steps);
            Some(if layers.links[steps[0].0 as usize].ends[UPPER] == nodes[0] {
                [upper, lower]
            } else {
                [lower, upper]
            })
        }
        Course::Arch { is_below } => {
            let down = if is_below { 1.0 } else { -1.0 };
            let apart = placed.xs[nodes[1] as usize] - placed.xs[nodes[0] as usize];
            Some([apart, -apart].map(|x| Heading {
                down,
                toward: Vec2::new(x, down * x.abs()),
                side: None,
            }))
        }
        Course::Loop(_) | Course::Level { .. } => None,
    }
}

/// The headings of a chain's upper and lower end.
pub(super) fn chain_headings(input: &Input, placed: &Placed, steps: &[(u32, u32)]) -> [Heading; 2] {
    [(UPPER, steps[0].0, 1.0), (LOWER, steps[steps.len() - 1].0, -1.0)].map(|(end, link, down)| {
        let link = placed.link(link);
        Heading {
            down,
            toward: placed.centre(link.ends[1 - end]) + Vec2::new(link.offsets[1 - end], 0.0)
                - placed.centre(link.ends[end]),
            side: link.chosen_side(end, input.nodes[link.ends[end] as usize].half.x),
        }
    })
}

impl Router<'_> {
    /// The stub of an edge's tail (0) or head (1). A free end starts `aside` from the centre.
    pub(super) fn stub(&self, edge: u32, end: usize, heading: Heading, aside: f64) -> PortStub {
        let (input, Heading { down, toward, .. }) = (self.input, heading);
        let (node, port) =
            (input.edges[edge as usize].nodes[end], input.edges[edge as usize].ports()[end]);
        let half = input.nodes[node as usize].half;
        let share = self.stubs.0.get(edge as usize).map_or(Share::default(), |shares| shares[end]);
        let is_direct = matches!(input.rules.splines, Splines::Line | Splines::Curved);
        let exit = exit_of(port, down);
        let mut stub = match (port, way_round(exit, heading)) {
            (Port::Free, _) => PortStub::new(&[self.free_start(node, down, aside)]),
            (Port::Shared(_), _) => PortStub::new(&[share.point]),
            _ if is_direct => PortStub::new(&[port.anchor()]),
            (_, Some((side, at))) => {
                let ring = STUB + f64::from(share.nest) * STUB_STEP;
                let x = side * (half.x + ring - 3.0);
                let mut stub = match exit {
                    Exit::Behind(_) => {
                        let y = -down * (half.y + ring - 2.0);
                        PortStub::new(&[
                            at,
                            Point::new(at.x, y),
                            Point::new(x, y),
                            Point::new(x, down * half.y),
                        ])
                    }
                    _ if side * toward.x > side * x => PortStub::new(&[at, Point::new(x, at.y)]),
                    _ => PortStub::new(&[
                        at,
                        Point::new(x, at.y),
                        Point::new(x, down * (half.y + 2.0).min(self.band_edge(node, down))),
                    ]),
                };
                stub.rounds = Some(
                    Rect::from_center_size(self.placed.centre(node), (2.0 * half).to_size())
                        .inflate(0.5, 0.5),
                );
                stub
            }
            (Port::Point(at, outward), None) if outward != Vec2::ZERO && !is_ortho(input) => {
                let length =
                    (self.band_edge(node, down) - down * at.y).min(STUB) / outward.length();
                let is_turning_back = outward.x * (toward.x - at.x) < 0.0;
                let mut ahead = at + outward * length.max(0.0);
                let reach = half.x + 0.4 * input.rules.node_sep;
                ahead.x = ahead.x.clamp(-reach, reach);
                if is_turning_back {
                    ahead.x = at.x;
                    ahead.y = down * (down * ahead.y).max(half.y);
                }
                PortStub::new(&[at, ahead])
            }
            // Leaving square to a field's side shows which field is meant.
            (Port::Area(..), None)
                if let (Exit::Ahead(at), false) = (exit, is_ortho(input))
                    && (toward.x - at.x).abs() > 3.0 =>
            {
                let depth = (half.y + FIELD_STUB).min(self.band_edge(node, down));
                PortStub::new(&[at, Point::new(at.x, down * depth.max(down * at.y))])
            }
            _ => PortStub::new(&[port.exit(Vec2::new(0.0, down)).unwrap_or(port.anchor())]),
        };
        let centre = self.placed.centre(node).to_vec2();
        stub.points.iter_mut().for_each(|point| *point += centre);
        stub
    }

    /// How far from a node's centre its stubs may go toward the next row.
    fn band_edge(&self, node: u32, down: f64) -> f64 {
        let band = self.placed.band(node);
        let facing = usize::from(down > 0.0);
        (band.inner[facing] + 0.4 * band.gaps[facing]).min(band.limit[facing])
    }

    /// A point inside a node at about `x`, and toward the end of the node if that is long.
    fn free_start(&self, node: u32, down: f64, x: f64) -> Point {
        let own = &self.input.nodes[node as usize];
        let Vec2 { x: across, y: along } = own.half;
        let depth = if is_ortho(self.input) { 0.0 } else { 0.9 * (along - across).max(0.0) };
        let start = Point::new(x, down * depth * (1.0 - (x / across).powi(2)).max(0.0).sqrt());
        let Some(node) = own.node else { return start };
        let tries = [
            start,
            Point::new(start.x, 0.0),
            Point::new(start.x, 0.8 * along),
            Point::new(start.x, -0.8 * along),
            Point::new(start.x / 2.0, 0.0),
        ];
        tries
            .into_iter()
            .find(|&point| node.outline().contains(self.input.frame.to_page(point)))
            .unwrap_or_default()
    }
}
