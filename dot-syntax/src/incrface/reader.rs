//! Cuts a stream into commands, without waiting for more than each one needs.

use std::io::{self, BufRead, Read};

use super::VERBS;
use crate::encoding::Utf8Reader;
use crate::lexer::Lexer;
use crate::{Diagnostic, Limit, Limits};

/// The text of one command.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// The number of its first line, from 1.
    pub line: usize,
    /// The text, or else the limit that it is over.
    pub text: Result<String, Diagnostic>,
    /// Guesses at the stream's encoding that this command has called for.
    pub warnings: Vec<Diagnostic>,
}

/// An iterator over the commands of a stream in any encoding. A command is one line, unless a
/// comment, a continued string or a graph runs on.
pub struct Reader<R> {
    source: Utf8Reader<R>,
    limits: Limits,
    lines_read: usize,
    /// A line that has ended an unfinished graph.
    held: Option<String>,
}

impl<R: BufRead> Reader<R> {
    /// Reads `source`. A line may not pass [`Limit::Line`], nor a command [`Limit::Input`].
    pub fn new(source: R, limits: Limits) -> Self {
        Self { source: Utf8Reader::new(source, None), limits, lines_read: 0, held: None }
    }

    /// The next line with its ending; empty at the end, and `None` if it is too long.
    fn line(&mut self) -> io::Result<Option<String>> {
        self.lines_read += 1;
        if self.held.is_some() {
            return Ok(self.held.take());
        }
        let (mut bytes, most) = (Vec::new(), self.limits.get(Limit::Line));
        self.source.by_ref().take(most.saturating_add(1)).read_until(b'\n', &mut bytes)?;
        if bytes.len() as u64 > most && !bytes.ends_with(b"\n") {
            self.source.skip_until(b'\n')?;
            return Ok(None);
        }
        Ok(Some(String::from_utf8_lossy(&bytes).into_owned()))
    }

    /// Empty at the end of the stream.
    fn command(&mut self) -> io::Result<Result<String, Diagnostic>> {
        let (mut text, mut scan) = (String::new(), Scan::default());
        loop {
            let Some(line) = self.line()? else {
                return Ok(Err(self.limits.exceeded(Limit::Line)));
            };
            if scan.awaits_graph() && scan.within == Within::Code && is_command(&line) {
                (self.held, self.lines_read) = (Some(line), self.lines_read - 1);
                break;
            }
            scan.feed(&line);
            if text.len() as u64 <= self.limits.get(Limit::Input) {
                text.push_str(&line);
            }
            if line.is_empty() || !scan.runs_on(&line) {
                break;
            }
        }
        let limit = if scan.has_graph == Some(true) { Limit::Input } else { Limit::Line };
        let length = text.trim_end_matches('\n').len() as u64;
        let fits = self.limits.check(Limit::Input, text.len() as u64, None);
        Ok(fits.and_then(|()| self.limits.check(limit, length, None)).map(|()| text))
    }
}

impl<R: BufRead> Iterator for Reader<R> {
    type Item = io::Result<Entry>;

    fn next(&mut self) -> Option<Self::Item> {
        let line = self.lines_read + 1;
        match self.command() {
            Ok(Ok(text)) if text.is_empty() => None,
            Ok(text) => {
                Some(Ok(Entry { line, text, warnings: self.source.new_warnings().to_vec() }))
            }
            Err(error) => Some(Err(error)),
        }
    }
}

/// Whether a line starts as a command does, and as no DOT statement can.
fn is_command(line: &str) -> bool {
    let words: Vec<&str> = line.split_whitespace().take(4).collect();
    let names_a_subject = |pair: &[&str]| {
        matches!(pair[0], "graph" | "view" | "node" | "edge")
            && !pair[1].starts_with(['[', '-', '=', ';'])
    };
    let [verb, rest @ ..] = &words[..] else { return false };
    VERBS.iter().any(|(word, _)| word == verb)
        && rest.first().is_some_and(|word| !word.starts_with(['[', '-', '=', ';']))
        && rest.windows(2).any(names_a_subject)
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Within {
    #[default]
    Code,
    String,
    Comment,
    /// This many angle brackets.
    Html(usize),
}

/// What is open at the end of the lines so far.
#[derive(Default)]
struct Scan {
    within: Within,
    /// Unknown until the first word.
    has_graph: Option<bool>,
    depth: usize,
    has_closed: bool,
}

impl Scan {
    fn awaits_graph(&self) -> bool {
        self.has_graph == Some(true) && !self.has_closed
    }

    fn runs_on(&self, line: &str) -> bool {
        let is_continued = self.within == Within::String && line.ends_with("\\\n");
        self.awaits_graph() || self.within == Within::Comment || is_continued
    }

    fn feed(&mut self, line: &str) {
        let (bytes, mut at) = (line.as_bytes(), 0);
        while let Some(&byte) = bytes.get(at) {
            let mut length = 1;
            match (self.within, byte, bytes.get(at + 1)) {
                (Within::Code, b'#', _) | (Within::Code, b'/', Some(b'/')) => return,
                (Within::Code, b'/', Some(b'*')) => (self.within, length) = (Within::Comment, 2),
                (Within::Comment, b'*', Some(b'/')) => (self.within, length) = (Within::Code, 2),
                (Within::Code, b'"', _) => self.within = Within::String,
                (Within::String, b'\\', _) => length = 2,
                (Within::String, b'"', _) | (Within::Html(1), b'>', _) => {
                    self.within = Within::Code
                }
                (Within::Code, b'<', _) => self.within = Within::Html(1),
                (Within::Html(depth), b'<', _) => self.within = Within::Html(depth + 1),
                (Within::Html(depth), b'>', _) => self.within = Within::Html(depth - 1),
                (Within::Code, b'{', _) => self.depth += 1,
                (Within::Code, b'}', _) => {
                    self.depth = self.depth.saturating_sub(1);
                    self.has_closed |= self.depth == 0;
                }
                (Within::Code, b'a'..=b'z', _) if self.has_graph.is_none() => {
                    self.has_graph = Some(takes_graph(&line[at..]));
                }
                _ => {}
            }
            at += length;
        }
    }
}

fn takes_graph(command: &str) -> bool {
    let mut words = Lexer::new(command).map(|token| token.source(command));
    match words.next() {
        Some("segue") => true,
        Some("fulfil") => matches!(words.next(), Some("graph" | "view")),
        _ => false,
    }
}
