//! Notices when the file is saved.
//!
//! It asks about the path again and again, where the system's notifications would follow one
//! file. So it works when an editor saves by renaming, through links, and on shared folders.

use std::path::Path;
use std::time::{Duration, SystemTime};
use std::{fs, thread};

use dot_syntax::Limits;
use gv::Diagnostic;

use crate::input::Input;

/// The file must stay the same for this long, so that half a save is not drawn.
const SETTLING: Duration = Duration::from_millis(25);
/// Some editors take the old file away, or empty it, a moment before they write the new.
const GRACE: Duration = Duration::from_millis(300);
/// On some file systems two saves this close together have one time.
const COARSEST_CLOCK: Duration = Duration::from_secs(3);

pub type Content = Result<Vec<u8>, Diagnostic>;

pub struct Saves<'a> {
    path: &'a Path,
    limits: Limits,
    stamp: Option<Stamp>,
    content: Content,
}

/// When the file was changed and made, and its length.
type Stamp = (Option<SystemTime>, Option<SystemTime>, u64);

impl<'a> Saves<'a> {
    pub fn new(path: &'a Path, limits: Limits) -> Self {
        let mut saves = Self { path, limits, stamp: None, content: Ok(Vec::new()) };
        saves.content = saves.read();
        saves
    }

    pub fn content(&self) -> &Content {
        &self.content
    }

    /// Whether the content is new since the last call.
    pub fn poll(&mut self) -> bool {
        let is_recent = |time: SystemTime| time.elapsed().is_ok_and(|age| age < COARSEST_CLOCK);
        if self.stamp() == self.stamp
            && !self.stamp.and_then(|stamp| stamp.0).is_some_and(is_recent)
        {
            return false;
        }
        let content = self.read();
        if content == self.content {
            return false;
        }
        let is_whole = content.as_ref().is_ok_and(|bytes| !bytes.is_empty());
        thread::sleep(if is_whole { SETTLING } else { GRACE });
        if self.read() != content {
            self.stamp = Some((None, None, u64::MAX));
            return false;
        }
        self.content = content;
        true
    }

    fn stamp(&self) -> Option<Stamp> {
        let metadata = fs::metadata(self.path).ok()?;
        Some((metadata.modified().ok(), metadata.created().ok(), metadata.len()))
    }

    fn read(&mut self) -> Content {
        self.stamp = self.stamp();
        Input::File(self.path.to_owned()).read(&self.limits)
    }
}
