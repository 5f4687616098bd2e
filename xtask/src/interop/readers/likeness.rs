//! How much two renderings of one drawing differ.
//!
//! No two rasterisers or fonts give the same pixels, so the pictures are compared through a blur
//! that is about as wide as a letter.

use std::fs::File;
use std::io::BufReader;
use std::path::Path;

use anyhow::{Context, Result, ensure};

/// The side of the squares whose mean colours are compared, in pixels. They overlap by half.
const WINDOW: usize = 24;

/// RGB, as seen against white.
pub struct Picture {
    pub width: usize,
    pub height: usize,
    pixels: Vec<[f64; 3]>,
}

impl Picture {
    pub fn open(path: &Path) -> Result<Self> {
        let file = File::open(path).with_context(|| path.display().to_string())?;
        let mut decoder = png::Decoder::new(BufReader::new(file));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        let mut reader = decoder.read_info()?;
        let mut samples = vec![0; reader.output_buffer_size().context("too large")?];
        let frame = reader.next_frame(&mut samples)?;
        let pixel = |sample: &[u8]| {
            let alpha = if sample.len().is_multiple_of(2) { sample[sample.len() - 1] } else { 255 };
            let channel = |index: usize| sample[if sample.len() < 3 { 0 } else { index }];
            std::array::from_fn(|index| {
                255.0 - f64::from(255 - channel(index)) * f64::from(alpha) / 255.0
            })
        };
        let pixels = samples.chunks_exact(frame.color_type.samples()).map(pixel).collect();
        Ok(Self { width: frame.width as usize, height: frame.height as usize, pixels })
    }

    /// The mean colour of a window, weighted toward its middle so that a slight shift counts little.
    fn window(&self, left: usize, top: usize) -> [f64; 3] {
        let weight =
            |step: usize| (step.min(WINDOW - 1 - step) as f64 + 0.5) / (WINDOW * WINDOW / 4) as f64;
        let mut mean = [0.0; 3];
        for (x, y) in (0..WINDOW).flat_map(|y| (0..WINDOW).map(move |x| (x, y))) {
            let pixel = self.pixels[(top + y) * self.width + left + x];
            mean = std::array::from_fn(|channel| {
                mean[channel] + pixel[channel] * weight(x) * weight(y)
            });
        }
        mean
    }

    /// The greatest difference in any window and channel, from 0 to 255.
    pub fn difference(&self, other: &Self) -> Result<f64> {
        let [ours, theirs] = [self, other].map(|picture| (picture.width, picture.height));
        ensure!(
            ours.0.abs_diff(theirs.0) <= 4 && ours.1.abs_diff(theirs.1) <= 4,
            "the sizes are {ours:?} and {theirs:?}"
        );
        // Readers round the page's size in different ways, so its last pixels are left out.
        let starts =
            |a: usize, b: usize| (2..a.min(b).saturating_sub(WINDOW + 2)).step_by(WINDOW / 2);
        let mut greatest = None;
        for top in starts(ours.1, theirs.1) {
            for left in starts(ours.0, theirs.0) {
                for (a, b) in self.window(left, top).into_iter().zip(other.window(left, top)) {
                    greatest = Some((a - b).abs().max(greatest.unwrap_or(0.0)));
                }
            }
        }
        greatest.context("the picture is too small to compare")
    }
}
