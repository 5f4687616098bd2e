//! GIF, still or moving.

use std::io::{self, Write};

use weezl::BitOrder;
use weezl::encode::Encoder;

use super::Raster;
use super::palette::Palette;

/// Bits in a pixel.
const DEPTH: u8 = 8;

pub(crate) fn write(raster: &Raster, out: &mut dyn io::Write) -> io::Result<()> {
    write_frames(std::iter::once(frame(raster, 0)), false, out)
}

/// `raster`, compressed, to be shown for `delay` hundredths of a second.
pub(crate) fn frame(raster: &Raster, delay: u16) -> io::Result<gif::Frame<'static>> {
    let palette = Palette::of(raster);
    let mut compressed = vec![DEPTH];
    let mut lzw = Encoder::new(BitOrder::Lsb, DEPTH);
    let mut codes = vec![0; 1 << 14];
    for indices in raster.encode_bands(|known, band| palette.indices(known, band)) {
        let mut rest = &indices[..];
        while !rest.is_empty() {
            let done = lzw.encode_bytes(rest, &mut codes);
            done.status.map_err(io::Error::other)?;
            compressed.extend_from_slice(&codes[..done.consumed_out]);
            rest = &rest[done.consumed_in..];
        }
    }
    lzw.into_vec(&mut compressed).encode_all(&[]).status.map_err(io::Error::other)?;
    Ok(gif::Frame {
        delay,
        dispose: if palette.clear_index().is_some() {
            gif::DisposalMethod::Background
        } else {
            gif::DisposalMethod::Keep
        },
        transparent: palette.clear_index(),
        width: raster.width as u16,
        height: raster.height as u16,
        palette: Some(palette.table()),
        buffer: compressed.into(),
        ..gif::Frame::default()
    })
}

/// The first frame gives the size.
pub(crate) fn write_frames(
    mut frames: impl Iterator<Item = io::Result<gif::Frame<'static>>>,
    repeat: bool,
    out: &mut dyn io::Write,
) -> io::Result<()> {
    let Some(mut first) = frames.next().transpose()? else { return Ok(()) };
    let palette = first.palette.take().unwrap_or_default();
    let out = io::BufWriter::with_capacity(1 << 16, out);
    let mut encoder =
        gif::Encoder::new(out, first.width, first.height, &palette).map_err(io_error)?;
    if repeat {
        encoder.set_repeat(gif::Repeat::Infinite).map_err(io_error)?;
    }
    for frame in std::iter::once(Ok(first)).chain(frames) {
        encoder.write_lzw_pre_encoded_frame(&frame?).map_err(io_error)?;
    }
    encoder.into_inner().map_err(io_error)?.flush()
}

fn io_error(error: gif::EncodingError) -> io::Error {
    match error {
        gif::EncodingError::Io(error) => error,
        other => io::Error::other(other),
    }
}
