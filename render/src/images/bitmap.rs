//! Decoded pixels.

use std::io::Cursor;

use kurbo::Size;
use resvg::{tiny_skia, usvg};
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

/// An image with more pixels is refused before it is decoded.
const MOST_PIXELS: usize = 100_000_000;

/// At least one pixel: RGBA, with the colours multiplied by alpha, in rows from the top.
#[derive(Clone)]
pub(crate) struct Bitmap {
    pub width: usize,
    pub height: usize,
    pub pixels: Vec<[u8; 4]>,
}

fn check(width: usize, height: usize) -> Result<(), String> {
    match width.saturating_mul(height) {
        1..=MOST_PIXELS => Ok(()),
        _ => Err(format!(
            "it is {width} by {height} pixels, and an image may have 1 to {MOST_PIXELS}"
        )),
    }
}

fn text(error: impl ToString) -> String {
    error.to_string()
}

impl Bitmap {
    /// `samples` are grey or RGB, with or without straight alpha.
    fn new(width: usize, height: usize, samples: &[u8]) -> Result<Self, String> {
        check(width, height)?;
        let pixel = |sample: &[u8]| {
            let [r, g, b, a] = match *sample {
                [grey] => [grey, grey, grey, 255],
                [grey, a] => [grey, grey, grey, a],
                [r, g, b] => [r, g, b, 255],
                _ => [sample[0], sample[1], sample[2], sample[3]],
            };
            let times = |value: u8| ((u32::from(value) * u32::from(a) + 127) / 255) as u8;
            [times(r), times(g), times(b), a]
        };
        match samples.len() / (width * height) {
            0 => Err("it is cut short".into()),
            channels => Ok(Self {
                width,
                height,
                pixels: samples.chunks_exact(channels).take(width * height).map(pixel).collect(),
            }),
        }
    }

    pub fn from_png(bytes: &[u8]) -> Result<Self, String> {
        let mut decoder = png::Decoder::new(Cursor::new(bytes));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        let mut reader = decoder.read_info().map_err(text)?;
        check(reader.info().width as usize, reader.info().height as usize)?;
        let mut samples = vec![0; reader.output_buffer_size().unwrap_or_default()];
        let frame = reader.next_frame(&mut samples).map_err(text)?;
        Self::new(frame.width as usize, frame.height as usize, &samples[..frame.buffer_size()])
    }

    pub fn from_jpeg(bytes: &[u8]) -> Result<Self, String> {
        let options = DecoderOptions::default().jpeg_set_out_colorspace(ColorSpace::RGB);
        let mut decoder = zune_jpeg::JpegDecoder::new_with_options(Cursor::new(bytes), options);
        decoder.decode_headers().map_err(text)?;
        let (width, height) = decoder.dimensions().unwrap_or_default();
        check(width, height)?;
        Self::new(width, height, &decoder.decode().map_err(text)?)
    }

    /// The first frame.
    pub fn from_gif(bytes: &[u8]) -> Result<Self, String> {
        let mut options = gif::DecodeOptions::new();
        options.set_color_output(gif::ColorOutput::RGBA);
        options.check_frame_consistency(true);
        let mut decoder = options.read_info(bytes).map_err(text)?;
        let (width, height) = (usize::from(decoder.width()), usize::from(decoder.height()));
        check(width, height)?;
        let frame = decoder.read_next_frame().map_err(text)?.ok_or("it has no picture")?;
        let mut samples = vec![0; width * height * 4];
        for (row, line) in
            frame.buffer.chunks_exact(usize::from(frame.width).max(1) * 4).enumerate()
        {
            let start = ((usize::from(frame.top) + row) * width + usize::from(frame.left)) * 4;
            samples[start..start + line.len()].copy_from_slice(line);
        }
        Self::new(width, height, &samples)
    }

    pub fn from_svg(tree: &usvg::Tree, size: Size) -> Result<Self, String> {
        let mut pixmap = tiny_skia::Pixmap::new(size.width as u32, size.height as u32)
            .ok_or("it has no size")?;
        let fit = tiny_skia::Transform::from_scale(
            size.width as f32 / tree.size().width(),
            size.height as f32 / tree.size().height(),
        );
        resvg::render(tree, fit, &mut pixmap.as_mut());
        Ok(Self::from_pixmap(pixmap))
    }

    pub fn from_pixmap(pixmap: tiny_skia::Pixmap) -> Self {
        Self {
            width: pixmap.width() as usize,
            height: pixmap.height() as usize,
            pixels: pixmap.data().as_chunks().0.to_vec(),
        }
    }

    /// No larger than `size`, each new pixel the mean of those that it covers.
    pub fn shrunk_to(self, size: Size) -> Self {
        let fit = |own: usize, wanted: f64| (wanted.round() as usize).clamp(1, own);
        let (width, height) = (fit(self.width, size.width), fit(self.height, size.height));
        if (width, height) == (self.width, self.height) {
            self
        } else {
            self.turned_and_shrunk(width).turned_and_shrunk(height)
        }
    }

    /// Shrinks each row to `length`, and makes it a column.
    fn turned_and_shrunk(&self, length: usize) -> Self {
        let step = self.width as f64 / length as f64;
        let mut pixels = vec![[0; 4]; length * self.height];
        for (y, row) in self.pixels.chunks_exact(self.width).enumerate() {
            for x in 0..length {
                let (from, to) = (x as f64 * step, (x + 1) as f64 * step);
                let mut sum = [0.0; 4];
                for (at, pixel) in row.iter().enumerate().take(to as usize + 1).skip(from as usize)
                {
                    let share = (to.min(at as f64 + 1.0) - from.max(at as f64)) / step;
                    sum = std::array::from_fn(|channel| {
                        sum[channel] + f64::from(pixel[channel]) * share
                    });
                }
                pixels[x * self.height + y] = sum.map(|value| (value + 0.5) as u8);
            }
        }
        Self { width: self.height, height: length, pixels }
    }

    /// The colour at a place measured in pixels, between those of the four nearest.
    pub fn sample(&self, x: f64, y: f64) -> [u8; 4] {
        let around = |at: f64, length: usize| {
            let at = (at - 0.5).clamp(0.0, (length - 1) as f64);
            (at as usize, (at as usize + 1).min(length - 1), (at.fract() * 256.0) as u32)
        };
        let ((left, right, across), (top, bottom, down)) =
            (around(x, self.width), around(y, self.height));
        std::array::from_fn(|channel| {
            let at = |x: usize, y: usize| u32::from(self.pixels[y * self.width + x][channel]);
            let row = |y| at(left, y) * (256 - across) + at(right, y) * across;
            ((row(top) * (256 - down) + row(bottom) * down + (1 << 15)) >> 16) as u8
        })
    }

    pub fn is_opaque(&self) -> bool {
        self.pixels.iter().all(|pixel| pixel[3] == 255)
    }

    /// RGB with straight alpha.
    pub fn straight([r, g, b, a]: [u8; 4]) -> [u8; 4] {
        if a == 255 {
            return [r, g, b, a];
        }
        let over = |value: u8| {
            (u32::from(value) * 255 + u32::from(a) / 2)
                .checked_div(a.into())
                .map_or(255, |value| value.min(255) as u8)
        };
        [over(r), over(g), over(b), a]
    }
}
