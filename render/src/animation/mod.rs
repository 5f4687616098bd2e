//! Several versions of a graph as one moving picture.

mod captions;
mod film;
#[cfg(feature = "raster")]
mod gif;
mod pose;
mod smil;

use std::io;
use std::time::Duration;

use dot_model::{Graph, Layout};

use crate::scene::Scene;
use crate::{Error, Format, Options, Resources, Warning};
use film::Film;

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
    let drawn = match format {
        Format::Svg => smil::write(&film, timing, resources, options, out).map(|()| Vec::new())?,
        #[cfg(feature = "raster")]
        Format::Gif => gif::write(&film, scenes, timing, resources, options, out)?,
        _ => return Err(Error::CannotMove { format }),
    };
    Ok([resources.font_warnings(scenes), drawn].concat())
}
