//! Several versions of a graph as one moving picture.

mod captions;
mod film;
mod pose;
mod smil;

use std::io;
use std::time::Duration;

use dot_model::{Graph, Layout};

use crate::device_map::DeviceMap;
use crate::images::Images;
use crate::raster::gif_changes::{Screen, Tones};
use crate::raster::{self, Raster};
use crate::scene::Scene;
use crate::{Error, Format, Options, Resources, Warning};
use film::Film;

/// How long a GIF shows each frame of a glide, in hundredths of a second.
const FRAME_DELAY: u16 = 4;
/// A picture with more pixels gets fewer frames, as each takes many bytes.
const LARGE: f64 = 250_000.0;
const LARGE_FRAME_DELAY: u16 = 8;

/// The pace of an animation. It repeats for ever, and holds the last version twice as long.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Timing {
    hold: Duration,
    glide: Duration,
}

impl Default for Timing {
    fn default() -> Self {
        Self { hold: Duration::from_millis(1200), glide: Duration::from_millis(600) }
    }
}

impl Timing {
    /// Sets how long each version stands still: 1.2 seconds by default.
    #[must_use]
    pub fn with_hold(self, hold: Duration) -> Self {
        Self { hold, ..self }
    }

    /// Sets how long the change from one version to the next takes: 0.6 seconds by default.
    #[must_use]
    pub fn with_glide(self, glide: Duration) -> Self {
        Self { glide, ..self }
    }
}

pub(crate) fn write(
    versions: &[(&Graph, &Layout)],
    scenes: &[Scene<'_>],
    format: Format,
    timing: Timing,
    resources: &Resources,
    options: &Options,
    out: &mut dyn io::Write,
) -> Result<Vec<Warning>, Error> {
    let resources = &resources.under(options);
    let mut film = Film::new(versions, scenes);
    let font = captions::font(&film);
    captions::add(&mut film, &options.captions, &font, resources);
    let mut warnings = resources.font_warnings(scenes);
    match format {
        Format::Svg => smil::write(&film, timing, resources, options, out)?,
        Format::Gif => {
            let frame = DeviceMap::screen(&film.stage, format, options, &mut warnings);
            let images = Images::load(scenes, frame.scale, resources, &mut warnings);
            let delay = if frame.size.area() > LARGE { LARGE_FRAME_DELAY } else { FRAME_DELAY };
            let mut screen = Screen::default();
            let frames =
                moments(scenes.len().max(1), timing, delay).map(|(version, share, delay)| {
                    let raster =
                        Raster::new(&film.still(version, ease(share)), frame, resources, &images);
                    screen.show(&raster, delay, if share > 0.0 { Tones::Few } else { Tones::Many })
                });
            raster::gif::write_frames(frames, true, out)?;
        }
        _ => return Err(Error::CannotMove { format }),
    }
    Ok(warnings)
}

/// The frames of a GIF: a version, the share of the time to the next that has gone, and a delay.
fn moments(versions: usize, timing: Timing, delay: u16) -> impl Iterator<Item = (usize, f64, u16)> {
    let hundredths = |time: Duration| u16::try_from(time.as_millis() / 10).unwrap_or(u16::MAX);
    let (hold, steps) = (hundredths(timing.hold).max(delay), hundredths(timing.glide) / delay);
    (0..versions).flat_map(move |version| {
        let (hold, steps) =
            if version + 1 == versions { (hold.saturating_mul(2), 0) } else { (hold, steps) };
        let gliding =
            (1..=steps).map(move |step| (version, f64::from(step) / f64::from(steps + 1), delay));
        std::iter::once((version, 0.0, hold)).chain(gliding)
    })
}

/// Starts and ends at rest.
fn ease(share: f64) -> f64 {
    share * share * (3.0 - 2.0 * share)
}
