//! Tracks for right-angled edges: each level run between two rows has a height that no run beside it shares.

mod links;

use std::collections::BTreeMap;

use super::Band;
use super::skyline::Skyline;
use crate::input::Input;
use crate::layers::{Kind, LOWER, Link, Ordered, UPPER, strand_gap};

/// The distance between tracks that the eye needs, and the least that keeps them from being one line.
const TRACK_GAP: f64 = 9.0;
const LEAST_TRACK_GAP: f64 = 2.5;
/// Most runs are given up when edges are rerouted on the page, to go straight or by a node's side. So
/// this many tracks in a channel get no more than the least room, in a graph small enough for all its
/// edges to be rerouted.
const SPARED_TRACKS: f64 = 4.0;
const ALL_REROUTED: f64 = 400.0;
/// The least room between a track and a row, and the line that shows between a track and an arrow.
const MARGIN: f64 = 5.0;
const SHAFT: f64 = 3.5;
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
    /// The vertex, and which end of the run it is, at which it meets the others of its bar.
    bar: Option<(u32, usize)>,
    /// Whether it is likely to be there still when edges have been rerouted.
    is_lasting: bool,
}

impl Run {
    pub fn has_leeway(self) -> bool {
        self.leeway != [0.0; 2]
    }

    /// What it keeps other runs out of.
    fn span(self) -> [f64; 2] {
        let Self { xs, leeway, .. } = self;
        [
            (xs[0] - leeway[0]).min(xs[1] - leeway[1]) - END_GAP,
            (xs[0] + leeway[0]).max(xs[1] + leeway[1]) + END_GAP,
        ]
    }
}

#[derive(Default)]
pub(crate) struct Tracks {
    /// Each link's first run.
    starts: Vec<u32>,
    runs: Vec<Run>,
    /// The number of tracks under each row.
    pub counts: Vec<u32>,
    /// How many the lasting runs would need by themselves.
    lasting: Vec<u32>,
    /// The longest arrows above and below those tracks.
    arrows: Vec<[f64; 2]>,
    spared: f64,
    is_merged: bool,
}

impl Tracks {
    /// The height that the tracks under `row` need, if there are any.
    pub fn room_under(&self, row: usize, bands: [Band; 2]) -> Option<f64> {
        let gaps = f64::from(self.counts.get(row)?.checked_sub(1)?);
        let [above, below] = self.margins(row, bands);
        let wide_gaps = (gaps - self.spared).max(f64::from(self.lasting[row]) - 1.0);
        Some(above + below + (LEAST_TRACK_GAP * gaps).max(TRACK_GAP * wide_gaps))
    }

    /// The room between the tracks under `row` and the outer reach of the bands above and below.
    fn margins(&self, row: usize, [above, below]: [Band; 2]) -> [f64; 2] {
        let margin = |end: usize, band: Band| {
            let beyond_nodes = band.outer[1 - end] - band.inner[1 - end];
            (self.arrows[row][end] + SHAFT - beyond_nodes).max(MARGIN)
        };
        [margin(UPPER, above), margin(LOWER, below)]
    }

    /// The height of a track under `row`. Track 0 is the middle, and there is a spare one after the last.
    pub fn y(&self, row: usize, track: u32, bands: &[Band]) -> f64 {
        let (above, below) = (bands[row], bands[row + 1]);
        let (top, bottom) = (above.y + above.outer[1], below.y - below.outer[0]);
        let margins = self.margins(row, [above, below]);
        let (first, last) = (top + margins[UPPER], bottom - margins[LOWER]);
        let gaps = f64::from(self.counts[row].saturating_sub(1));
        let pitch =
            ((last - first) / gaps.max(1.0)).min(((bottom - top) / (gaps + 2.0)).max(TRACK_GAP));
        let reach = pitch * gaps / 2.0;
        let middle = ((top + bottom) / 2.0).min(last - reach).max(first + reach);
        match track {
            0 => (top + bottom) / 2.0,
            _ => (middle - reach + pitch * f64::from(track - 1)).min(bottom - MARGIN / 2.0),
        }
    }

    pub fn run(&self, link: u32, strand: u32) -> Run {
        self.runs[(self.starts[link as usize] + if self.is_merged { 0 } else { strand }) as usize]
    }

    pub(super) fn new(input: &Input, ordered: &Ordered, xs: &[f64]) -> Self {
        let layers = &ordered.layers;
        let mut tracks = Self {
            starts: vec![0; layers.links.len()],
            spared: SPARED_TRACKS * (ALL_REROUTED / input.edges.len().max(1) as f64).min(1.0),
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
        let link_ends = links::link_ends(input, ordered);
        for row in ordered.rows.iter() {
            let (first, mut arrows) = (tracks.runs.len(), [0.0f64; 2]);
            for &index in row.iter().flat_map(|&vertex| &ordered.links_at[UPPER][vertex]) {
                let (link, ends) = (&layers.links[index as usize], link_ends[index as usize]);
                tracks.starts[index as usize] = tracks.runs.len() as u32;
                arrows = [UPPER, LOWER].map(|end| arrows[end].max(ends.arrows[end]));
                let shared = [UPPER, LOWER].into_iter().filter(|&end| ends.is_shared[end]);
                let shared = shared.max_by_key(|&end| ordered.strands_at(link.ends[end], end));
                let bar = shared.filter(|_| link.strands == 1).map(|end| (link.ends[end], end));
                let is_lasting = ends.needs_track(input, ordered, xs, link);
                let strands = 0..if tracks.is_merged { 1 } else { link.strands };
                tracks.runs.extend(strands.map(|strand| Run {
                    xs: [UPPER, LOWER].map(|end| strand_x(link, strand, end) + ends.offsets[end]),
                    track: 0,
                    leeway: ends.leeway,
                    bar,
                    is_lasting,
                }));
            }
            let mut lasting: Vec<_> =
                tracks.runs[first..].iter().copied().filter(|run| run.is_lasting).collect();
            tracks.lasting.push(stack(&mut lasting));
            tracks.counts.push(stack(&mut tracks.runs[first..]));
            tracks.arrows.push(arrows);
        }
        tracks
    }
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
    let bar_of = |run: &Run| run.bar.map(|(vertex, end)| (vertex, end, run.xs[end].round() as i64));
    let mut bars: BTreeMap<_, ([f64; 2], Option<u32>)> = BTreeMap::new();
    for (bar, [from, to]) in turning.iter().filter_map(|run| Some((bar_of(run)?, run.span()))) {
        let (span, _) = bars.entry(bar).or_insert(([from, to], None));
        *span = [span[0].min(from), span[1].max(to)];
    }
    let mut skyline = Skyline::default();
    let mut lay = |[from, to]: [f64; 2]| {
        let track = skyline.highest(from, to) as u32 + 1;
        skyline.set(from, to, track.into());
        track
    };
    let tracks = turning.into_iter().map(|run| {
        run.track = match bar_of(run).and_then(|bar| bars.get_mut(&bar)) {
            Some((span, track)) => *track.get_or_insert_with(|| lay(*span)),
            None => lay(run.span()),
        };
        run.track
    });
    tracks.max().unwrap_or(0)
}
