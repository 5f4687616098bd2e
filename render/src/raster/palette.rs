//! The 256 colours of a GIF.

use rustc_hash::FxHashMap as HashMap;

use super::{Band, Channels, Raster};

/// Only this many of the commonest colours are weighed.
const CANDIDATES: usize = 4096;
/// Stands for every pixel that is more clear than not.
const CLEAR: [u8; 4] = [255, 255, 255, 0];

pub(super) struct Palette {
    pub colors: Vec<[u8; 4]>,
}

/// GIF has no partial transparency, so a pixel is either clear or as seen against white.
fn flatten([r, g, b, a]: [u8; 4]) -> [u8; 4] {
    let on_white = |value: u8| 255 - (u32::from(255 - value) * u32::from(a) / 255) as u8;
    if a < 64 { CLEAR } else { [on_white(r), on_white(g), on_white(b), 255] }
}

/// Clear is farther from every colour than any two colours are from each other.
pub(super) fn distance(a: [u8; 4], b: [u8; 4]) -> u32 {
    (0..4)
        .map(|channel| u32::from(a[channel].abs_diff(b[channel])).pow(2) * [2, 4, 1, 8][channel])
        .sum()
}

/// Calls `visit` with each stretch of equal pixels.
fn for_each_run(band: &Band, mut visit: impl FnMut([u8; 4], usize)) {
    let mut run = ([0; 4], 0);
    band.pixels().for_each(|pixel| {
        if pixel != run.0 && run.1 > 0 {
            visit(flatten(run.0), std::mem::take(&mut run.1));
        }
        run = (pixel, run.1 + 1);
    });
    visit(flatten(run.0), run.1);
}

impl Palette {
    pub fn of(raster: &Raster) -> Self {
        if raster.channels == Channels::Grey {
            return Self { colors: (0..=255).map(|grey| [grey, grey, grey, 255]).collect() };
        }
        let mut counts = HashMap::<[u8; 4], u64>::default();
        let count_band = |(): &mut (), band: &Band| {
            let mut counts = HashMap::<[u8; 4], u64>::default();
            for_each_run(band, |color, length| *counts.entry(color).or_default() += length as u64);
            counts
        };
        for (color, count) in raster.encode_bands(count_band).flatten() {
            *counts.entry(color).or_default() += count;
        }
        Self::of_counts(counts, 256, |_| 0)
    }

    /// Takes the commonest colour, and then again and again the one whose lack shows most. So flat
    /// fills are exact, and what is left goes to gradients and soft edges. A colour is left out if
    /// one within its `tolerance` has been taken.
    pub fn of_counts(
        counts: HashMap<[u8; 4], u64>,
        most: usize,
        tolerance: impl Fn([u8; 4]) -> u32,
    ) -> Self {
        let is_wanted = |&&(_, color, distance): &&(u64, [u8; 4], u32)| distance > tolerance(color);
        let mut candidates: Vec<_> =
            counts.into_iter().map(|(color, count)| (count, color, u32::MAX >> 8)).collect();
        candidates.sort_unstable_by(|a, b| b.cmp(a));
        if candidates.len() > CANDIDATES {
            // The rare colours still get a say: the commonest in each small cube speaks for it.
            let mut cubes = std::collections::HashSet::new();
            let mut rank = 0;
            candidates.retain(|candidate| {
                rank += 1;
                cubes.insert(candidate.1.map(|value| value >> 4)) || rank <= CANDIDATES
            });
        }
        let mut colors = Vec::new();
        while colors.len() < most {
            let lack =
                |candidate: &&(u64, [u8; 4], u32)| candidate.0.saturating_mul(candidate.2.into());
            let Some(&(_, color, _)) = candidates.iter().filter(is_wanted).max_by_key(lack) else {
                break;
            };
            colors.push(color);
            candidates
                .iter_mut()
                .for_each(|candidate| candidate.2 = candidate.2.min(distance(candidate.1, color)));
        }
        Self { colors }
    }

    /// All 256 entries, as RGB.
    pub fn table(&self) -> Vec<u8> {
        let mut table: Vec<u8> =
            self.colors.iter().flat_map(|color| [color[0], color[1], color[2]]).collect();
        table.resize(3 * 256, 0);
        table
    }

    pub fn clear_index(&self) -> Option<u8> {
        self.colors.iter().position(|color| *color == CLEAR).map(|index| index as u8)
    }

    pub fn nearest(&self, color: [u8; 4]) -> u8 {
        let nearest =
            (0..self.colors.len()).min_by_key(|&index| distance(self.colors[index], color));
        nearest.unwrap_or_default() as u8
    }

    /// The index of each pixel of `band`. `known` keeps the answers found so far.
    pub fn indices(&self, known: &mut HashMap<[u8; 4], u8>, band: &Band) -> Vec<u8> {
        if band.channels == Channels::Grey {
            return band.rows().collect::<Vec<_>>().concat();
        }
        let mut indices = Vec::new();
        for_each_run(band, |color, length| {
            let nearest = || self.nearest(color);
            indices.resize(indices.len() + length, *known.entry(color).or_insert_with(nearest));
        });
        indices
    }
}
