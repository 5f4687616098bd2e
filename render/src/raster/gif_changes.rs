//! The frames of a moving GIF. Each holds only what differs from the picture so far.

use std::io;

use rustc_hash::{FxHashMap as HashMap, FxHashSet as HashSet};

use super::palette::{Palette, distance};
use super::{Channels, Raster};

/// A larger picture is not held in memory, and each of its frames is stored whole.
const MOST_PIXELS: usize = 1 << 26;
/// The [`distance`] between two greys that are 12 of 255 apart, and 80.
const UNSEEN_AT_REST: u32 = 7 * 12 * 12;
const UNSEEN_IN_MOTION: u32 = 7 * 80 * 80;

type Pixel = [u8; 4];

/// How many tones the soft edges get.
#[derive(Clone, Copy)]
pub(crate) enum Tones {
    Many,
    /// For a frame that is shown too briefly for the eye to miss the rest. It compresses far better.
    Few,
}

/// What a viewer shows.
#[derive(Default)]
pub(crate) struct Screen {
    pixels: Vec<Pixel>,
}

impl Screen {
    /// The frame that turns the screen into `raster`, to be shown for `delay` hundredths of a second.
    pub fn show(
        &mut self,
        raster: &Raster,
        delay: u16,
        tones: Tones,
    ) -> io::Result<gif::Frame<'static>> {
        let width = raster.width;
        // A frame cannot make a pixel clear again.
        if raster.channels == Channels::Rgba || width * raster.height > MOST_PIXELS {
            return super::gif::frame(raster, delay);
        }
        let bands = raster.encode_bands(|(), band| band.pixels().collect::<Vec<_>>());
        let wanted = bands.collect::<Vec<_>>().concat();
        self.pixels.resize(wanted.len(), Pixel::default());
        let (mut counts, mut corner, mut end) = (HashMap::default(), [usize::MAX; 2], [1; 2]);
        let mut fills = HashSet::default();
        for (at, (&pixel, _)) in
            wanted.iter().zip(&self.pixels).enumerate().filter(|(_, (a, b))| a != b)
        {
            *counts.entry(pixel).or_default() += 1;
            if [1, 2, width, 2 * width].iter().all(|step| wanted.get(at + step) == Some(&pixel)) {
                fills.insert(pixel);
            }
            let (x, y) = (at % width, at / width);
            (corner, end) = ([corner[0].min(x), corner[1].min(y)], [end[0].max(x + 1), y + 1]);
        }
        let [left, top] = if counts.is_empty() { [0; 2] } else { corner };
        let tolerance = match tones {
            Tones::Many => UNSEEN_AT_REST,
            Tones::Few => UNSEEN_IN_MOTION,
        };
        // A fill that is a little off would show the trail of whatever passes over it.
        let tolerance = |color| if fills.contains(&color) { 0 } else { tolerance };
        let palette = Palette::of_counts(counts, u8::MAX.into(), tolerance);
        let places = (top..end[1]).flat_map(|y| y * width + left..y * width + end[0]);
        let mut frame = gif::Frame {
            delay,
            dispose: gif::DisposalMethod::Keep,
            transparent: Some(palette.colors.len() as u8),
            left: left as u16,
            top: top as u16,
            width: (end[0] - left) as u16,
            height: (end[1] - top) as u16,
            palette: Some(palette.table()[..3 * (palette.colors.len() + 1)].to_vec()),
            buffer: self.paint(places, &wanted, &palette).into(),
            ..gif::Frame::default()
        };
        frame.make_lzw_pre_encoded();
        Ok(frame)
    }

    /// The index for each of `places`. The one after the palette's last leaves a pixel as it is.
    fn paint(
        &mut self,
        places: impl Iterator<Item = usize>,
        wanted: &[Pixel],
        palette: &Palette,
    ) -> Vec<u8> {
        let keep = palette.colors.len() as u8;
        let (mut known, mut last) = (HashMap::default(), keep);
        let index = |at: usize| {
            let (shown, wanted) = (&mut self.pixels[at], wanted[at]);
            // Painting a pixel as it is already lengthens a run.
            let repeats = palette.colors.get(usize::from(last)) == Some(&wanted);
            if !repeats {
                let nearest = (*shown != wanted)
                    .then(|| *known.entry(wanted).or_insert_with(|| palette.nearest(wanted)));
                let is_nearer = |&index: &u8| {
                    distance(palette.colors[usize::from(index)], wanted) < distance(*shown, wanted)
                };
                last = nearest.filter(is_nearer).unwrap_or(keep);
            }
            *shown = *palette.colors.get(usize::from(last)).unwrap_or(shown);
            last
        };
        places.map(index).collect()
    }
}
