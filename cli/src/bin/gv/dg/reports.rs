//! The logs of `-r`, and the layouts of `-ol`.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::time::Duration;

use clap_lex::OsStrExt;
use gv::Diagnostic;
use indexmap::{IndexMap, IndexSet};
use layout_incremental::incrface::{Observer, View};
use layout_incremental::metrics::{Picture, Stability};
use layout_incremental::{Outcome, Tally};

use crate::messages;
use crate::output::Output;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Kind {
    Crossings,
    Times,
    Tallies,
    Graph,
    Queue,
    Readability,
    Stability,
    Progress,
    Debugging,
}

/// One `-r`: some kinds of report, and their stream.
#[derive(Clone, Debug)]
pub struct Order(Vec<Kind>, u8);

impl FromStr for Order {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (letters, stream) = match text.as_bytes() {
            [letters @ .., digit @ b'0'..=b'9'] => (letters, digit - b'0'),
            letters => (letters, 0),
        };
        let kinds = letters.iter().map(|letter| match letter {
            b'c' => Some(Kind::Crossings),
            b't' => Some(Kind::Times),
            b'd' => Some(Kind::Tallies),
            b'g' => Some(Kind::Graph),
            b'q' => Some(Kind::Queue),
            b'r' => Some(Kind::Readability),
            b's' => Some(Kind::Stability),
            b'p' => Some(Kind::Progress),
            b'b' => Some(Kind::Debugging),
            _ => None,
        });
        let kinds = kinds.collect::<Option<Vec<_>>>().filter(|kinds| !kinds.is_empty());
        Ok(Self(
            kinds.ok_or("write some of the letters ctdgqrspb and one digit, as in -rts1")?,
            stream,
        ))
    }
}

/// One `-o`.
pub enum Destination {
    Stream(u8, PathBuf),
    /// What the files' names start with.
    Layouts(OsString),
}

impl Destination {
    pub fn parse(word: &OsStr) -> Result<Self, Diagnostic> {
        let after = |prefix: &str| word.strip_prefix(prefix).filter(|name| !name.is_empty());
        let stream = (0..=9).find_map(|n: u8| Some(Self::Stream(n, after(&n.to_string())?.into())));
        stream.or_else(|| Some(Self::Layouts(after("l")?.into()))).ok_or_else(|| {
            Diagnostic::error(format!("`-o{}` names no stream and file", word.display()))
                .with_help("write `-o1 FILE` for a stream from 0 to 9, or `-ol NAME` for layouts")
        })
    }
}

pub struct Reports {
    wanted: IndexSet<(Kind, u8)>,
    paths: IndexMap<u8, PathBuf>,
    /// Streams with one path share one file.
    files: IndexMap<PathBuf, File>,
    layouts: Option<OsString>,
    /// Of all views, from 1.
    step: u64,
    /// Each view's drawing after its last step.
    pictures: IndexMap<String, Picture>,
}

fn unwritable(path: &Path, error: &io::Error) -> Diagnostic {
    Diagnostic::error(format!("cannot write {}: {}", path.display(), messages::reason(error)))
}

impl Reports {
    pub fn open(orders: &[Order], destinations: &[Destination]) -> Result<Self, Diagnostic> {
        let wanted = orders.iter().flat_map(|Order(kinds, n)| kinds.iter().map(|&kind| (kind, *n)));
        let (paths, files, pictures) = Default::default();
        let mut reports =
            Self { wanted: wanted.collect(), paths, files, layouts: None, step: 0, pictures };
        for destination in destinations {
            match destination {
                Destination::Layouts(start) => reports.layouts = Some(start.clone()),
                Destination::Stream(stream, path) => {
                    let file = File::create(path).map_err(|error| unwritable(path, &error))?;
                    reports.files.insert(path.clone(), file);
                    reports.paths.insert(*stream, path.clone());
                }
            }
        }
        Ok(reports)
    }

    /// `text` is called only if the report is wanted.
    fn write(&self, kind: Kind, view: &View, text: impl FnOnce() -> String) -> io::Result<()> {
        if !self.wants(kind) {
            return Ok(());
        }
        // A graph's heading is a comment, so that a stream of them is a DOT file.
        let mark = if kind == Kind::Graph { "// " } else { "" };
        let text =
            format!("{mark}step {} of {:?}: {}\n", self.step, view.name(), text().trim_end());
        for (_, stream) in self.wanted.iter().filter(|wanted| wanted.0 == kind) {
            let Some(path) = self.paths.get(stream) else {
                messages::print_text(&text);
                continue;
            };
            let written = (&self.files[path]).write_all(text.as_bytes());
            written.map_err(|error| io::Error::other(unwritable(path, &error)))?;
        }
        Ok(())
    }

    fn wants(&self, kind: Kind) -> bool {
        self.wanted.iter().any(|wanted| wanted.0 == kind)
    }
}

impl Observer for Reports {
    fn before_step(&mut self, view: &View) -> io::Result<()> {
        self.step += 1;
        self.write(Kind::Queue, view, || format!("queue\n{}", view.changes_as_commands()))
    }

    fn after_step(&mut self, view: &View, outcome: &Outcome) -> io::Result<()> {
        let queue = view.queue();
        self.write(Kind::Progress, view, || {
            format!("progress nodes={} edges={}", queue.nodes().count(), queue.edges().count())
        })?;
        self.write(Kind::Times, view, || times(outcome))?;
        self.write(Kind::Crossings, view, || crossings(&outcome.tally))?;
        self.write(Kind::Tallies, view, || tallies(&outcome.tally))?;
        self.write(Kind::Debugging, view, || debugging(view, outcome))?;
        self.write(Kind::Readability, view, || {
            format!("readability {}", Picture::of_queue(queue).readability())
        })?;
        if self.wants(Kind::Stability) {
            let now = Picture::of_queue(queue);
            let before = self.pictures.get(view.name());
            let figures = before.map(|before| Stability::between(before, &now)).unwrap_or_default();
            self.write(Kind::Stability, view, || format!("stability {figures}"))?;
            self.pictures.insert(view.name().to_owned(), now);
        }
        self.write(Kind::Graph, view, || format!("graph\n{}", view.to_dot()))?;
        if let Some(mut name) = self.layouts.clone() {
            name.push(format!("{}.dot", self.step));
            Output::to(name.as_ref()).save(view.to_dot().as_bytes()).map_err(io::Error::other)?;
        }
        Ok(())
    }

    fn after_close(&mut self, view: &View) {
        self.pictures.swap_remove(view.name());
    }
}

fn times(outcome: &Outcome) -> String {
    let total = ("total", outcome.times.iter().map(|&(_, time)| time).sum::<Duration>());
    let each = outcome.times.iter().chain([&total]);
    each.fold("milliseconds".to_owned(), |line, (phase, time)| {
        format!("{line} {phase}={:.3}", 1e3 * time.as_secs_f64())
    })
}

fn crossings(tally: &Tally) -> String {
    let Tally { orders_tried, orders_taken, crossings_removed, .. } = tally;
    format!("crossings tried={orders_tried} taken={orders_taken} removed={crossings_removed}")
}

fn tallies(tally: &Tally) -> String {
    let Tally { ranks, model_nodes, ranked, placed, routed, .. } = tally;
    format!(
        "tallies ranks={ranks} model_nodes={model_nodes} ranked={ranked} placed={placed} routed={routed}"
    )
}

fn debugging(view: &View, outcome: &Outcome) -> String {
    let (timed_out, conflicts) = (outcome.timed_out, outcome.conflicts.len());
    format!("debugging timed_out={timed_out} conflicts={conflicts}\n{}", view.changes_as_commands())
}
