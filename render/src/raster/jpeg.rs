//! JPEG, on white where the page is transparent.

use std::cell::RefCell;
use std::io::{self, Write};

use jpeg_encoder::{Encoder, EncodingError, ImageBuffer, JpegColorType, SamplingFactor};

use super::{Band, Channels, Raster};

const QUALITY: u8 = 90;

pub(crate) fn write(raster: &Raster, out: &mut dyn io::Write) -> io::Result<()> {
    let mut out = io::BufWriter::with_capacity(1 << 16, out);
    let mut encoder = Encoder::new(&mut out, QUALITY);
    // Thin coloured lines would lose their colour to subsampling.
    encoder.set_sampling_factor(SamplingFactor::F_1_1);
    let rows = raster.encode_bands(|(): &mut (), band| planes(band)).flatten();
    let source = Source { raster, state: RefCell::new((rows, 0, Vec::new())) };
    encoder.encode_image(source).map_err(|error| match error {
        EncodingError::IoError(error) => error,
        other => io::Error::other(other),
    })?;
    out.flush()
}

/// For each row, its luma and then, unless the picture is grey, its two chromas.
fn planes(band: &Band) -> Vec<Vec<u8>> {
    if band.channels == Channels::Grey {
        return band.rows().map(<[u8]>::to_vec).collect();
    }
    let width = band.width;
    let convert = |row: &[u8]| {
        let mut planes = vec![0; 3 * width];
        for (x, pixel) in row.chunks_exact(band.channels as usize).enumerate() {
            let alpha = u32::from(pixel.get(3).copied().unwrap_or(255));
            let on_white =
                |channel: usize| 255 - (u32::from(255 - pixel[channel]) * alpha / 255) as u8;
            (planes[x], planes[width + x], planes[2 * width + x]) =
                jpeg_encoder::rgb_to_ycbcr(on_white(0), on_white(1), on_white(2));
        }
        planes
    };
    band.rows().map(convert).collect()
}

/// Paints the picture as the encoder asks for its rows, which it does in order.
struct Source<'a, Rows> {
    raster: &'a Raster,
    /// The rows to come, how many were taken, and the last of those.
    state: RefCell<(Rows, u32, Vec<u8>)>,
}

impl<Rows: Iterator<Item = Vec<u8>>> ImageBuffer for Source<'_, Rows> {
    fn get_jpeg_color_type(&self) -> JpegColorType {
        if self.raster.channels == Channels::Grey {
            JpegColorType::Luma
        } else {
            JpegColorType::Ycbcr
        }
    }

    fn width(&self) -> u16 {
        self.raster.width as u16
    }

    fn height(&self) -> u16 {
        self.raster.height as u16
    }

    fn fill_buffers(&self, y: u16, buffers: &mut [Vec<u8>; 4]) {
        let (rows, taken, row) = &mut *self.state.borrow_mut();
        while *taken <= y.into() {
            *row = rows.next().unwrap_or_default();
            *taken += 1;
        }
        for (buffer, plane) in buffers.iter_mut().zip(row.chunks_exact(self.raster.width)) {
            buffer.extend_from_slice(plane);
        }
    }
}
