//! Tracks for right-angled edges: each level run between two rows has a height that no run beside it shares.

use layout_core::{Port, STUB};

use super::skyline::Skyline;
use crate::input::Input;
use crate::layers::{Exit, Kind, LOWER, Link, Ordered, UPPER, exit_of, strand_gap};

const TRACK_GAP: f64 = 6.0;
/// Runs on one track keep this far apart.
const END_GAP: f64 = 3.0;
/// Ends that are nearer than this in x need no run between them.
const UPRIGHT: f64 = 0.3;

/// One strand of one link.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Run {
    /// Where it comes down, and where it goes on.
    pub xs: [f64; 2],
    /// Counted from 1 at the top; 0 if the strand goes straight down.
    pub track: u32,
    /// How far from `xs` an end may be, because it goes round its node from a port.
    leeway: [f64; 2],
}

impl Run {
    pub fn has_leeway(self) -> bool {
        self.leeway != [0.0; 2]
    }
}

#[derive(Default)]
pub(crate) struct Tracks {
    /// Each link's first run.
    starts: Vec<u32>,
    runs: Vec<Run>,
    /// The number of tracks under each row.
    pub counts: Vec<u32>,
    is_merged: bool,
}

impl Tracks {
    /// The room that an arrow needs between a track and a row.
    pub const ARROW_ROOM: f64 = 8.0;

    /// The height that the tracks under `row` need, if there are any.
    pub fn room_under(&self, row: usize) -> Option<f64> {
        let count = self.counts.get(row).filter(|&&count| count > 0)?;
        Some(f64::from(count + 1) * TRACK_GAP + 2.0 * Self::ARROW_ROOM)
    }

    pub fn run(&self, link: u32, strand: u32) -> Run {
        self.runs[(self.starts[link as usize] + if self.is_merged { 0 } else { strand }) as usize]
    }

    pub(super) fn new(input: &Input, ordered: &Ordered, xs: &[f64]) -> Self {
        let layers = &ordered.layers;
        let mut tracks = Self {
            starts: vec![0; layers.links.len()],
            is_merged: input.rules.concentrate,
            ..Self::default()
        };
        let strand_x = |link: &Link, strand: u32, end: usize| {
            let vertex = link.ends[end];
            let step = match layers.vertices[vertex as usize].kind {
                Kind::Node if !input.rules.concentrate => ordered.ortho_step(input, vertex, end),
                _ => strand_gap(input),
            };
            xs[vertex as usize] + link.offsets[end] + link.place_of(strand) * step
        };
        let leeways = leeways(input, ordered);
        for row in ordered.rows.iter() {
            let first = tracks.runs.len();
            for &index in row.iter().flat_map(|&vertex| &ordered.links_at[UPPER][vertex]) {
                let link = &layers.links[index as usize];
                tracks.starts[index as usize] = tracks.runs.len() as u32;
                let strands = 0..if tracks.is_merged { 1 } else { link.strands };
                tracks.runs.extend(strands.map(|strand| Run {
                    xs: [UPPER, LOWER].map(|end| strand_x(link, strand, end)),
                    track: 0,
                    leeway: leeways[index as usize],
                }));
            }
            tracks.counts.push(stack(&mut tracks.runs[first..]));
        }
        tracks
    }
}

fn leeways(input: &Input, ordered: &Ordered) -> Vec<[f64; 2]> {
    let layers = &ordered.layers;
    let mut leeways = vec![[0.0; 2]; layers.links.len()];
    let mut steps = Vec::new();
    for (edge, &course) in
        input.edges.iter().zip(&layers.courses).filter(|(edge, _)| edge.ports != [Port::Free; 2])
    {
        let Some(links) = ordered.end_links(course, &mut steps) else { continue };
        for (end, down) in [(UPPER, 1.0), (LOWER, -1.0)] {
            let link = links[end];
            let node = layers.links[link].ends[end];
            let (half, extent) =
                (input.nodes[node as usize].half, layers.vertices[node as usize].extent);
            let reach = extent.x0.max(extent.x1);
            leeways[link][end] = match exit_of(edge.ports[usize::from(edge.nodes[1] == node)], down)
            {
                Exit::Ahead(_) => 0.0,
                Exit::Beside([None, _] | [_, None]) => reach - half.x - STUB + END_GAP,
                _ => reach + half.x,
            };
        }
    }
    leeways
}

/// Gives the runs of one channel their tracks, and returns how many there are.
///
/// Of two runs that go the same way, the one in front turns first, so they cross only if they must.
fn stack(runs: &mut [Run]) -> u32 {
    let mut turning: Vec<&mut Run> = runs
        .iter_mut()
        .filter(|run| (run.xs[1] - run.xs[0]).abs() > UPRIGHT || run.has_leeway())
        .collect();
    let key = |run: &Run| {
        if run.xs[0] < run.xs[1] { (0, -run.xs[0], -run.xs[1]) } else { (1, run.xs[0], run.xs[1]) }
    };
    turning.sort_by(|a, b| key(a).partial_cmp(&key(b)).unwrap_or(std::cmp::Ordering::Equal));
    let (rightward, leftward) = {
        let count = turning.partition_point(|run| run.xs[0] < run.xs[1]);
        turning.split_at_mut(count)
    };
    // A leftward run is lower, so its way down would lie on that of a rightward run that ends there.
    for run in rightward.iter_mut() {
        let clash = leftward.partition_point(|other| other.xs[0] < run.xs[1] - END_GAP);
        if let Some(other) = leftward.get(clash).filter(|other| other.xs[0] < run.xs[1] + END_GAP) {
            run.xs[1] = other.xs[0] - END_GAP - 1.0;
        }
    }
    let mut skyline = Skyline::default();
    let tracks = turning.into_iter().map(|run| {
        let from = (run.xs[0] - run.leeway[0]).min(run.xs[1] - run.leeway[1]) - END_GAP;
        let to = (run.xs[0] + run.leeway[0]).max(run.xs[1] + run.leeway[1]) + END_GAP;
        run.track = skyline.highest(from, to) as u32 + 1;
        skyline.set(from, to, run.track.into());
        run.track
    });
    tracks.max().unwrap_or(0)
}
