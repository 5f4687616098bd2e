//! Decoding a stream as it arrives.

use std::io::{self, BufRead, Read};

use encoding_rs::Decoder;

use super::{Encoding, charset, decode_unmarked, invalid_bytes, marked};
use crate::Diagnostic;

/// A longer line is decoded in parts, so that the caller can refuse it before it ends.
const LONGEST_PART: usize = 1 << 20;

enum Mode {
    /// Too few bytes have come to tell.
    Unknown,
    /// UTF-8 or a legacy encoding, decided line by line.
    Lines,
    Utf16(Decoder),
}

/// Reads any encoding that [`super::decode`] does, and gives UTF-8 whose lines end with LF. It
/// never waits for more than the rest of a line, so it suits a conversation over a pipe.
///
/// ```
/// let mut reader = dot_syntax::encoding::Utf8Reader::new(&b"\xff\xfea\0\r\0\n\0"[..], None);
/// assert_eq!(std::io::read_to_string(&mut reader).unwrap(), "a\n");
/// ```
pub struct Utf8Reader<R> {
    source: R,
    mode: Mode,
    named: Option<Encoding>,
    raw: Vec<u8>,
    text: Vec<u8>,
    consumed: usize,
    after_cr: bool,
    finished: bool,
    warnings: Vec<Diagnostic>,
    warnings_taken: usize,
}

impl<R: BufRead> Utf8Reader<R> {
    /// Wraps `source`. `default` holds until the stream names an encoding with `charset`.
    pub fn new(source: R, default: Option<Encoding>) -> Self {
        Self {
            source,
            mode: Mode::Unknown,
            named: default,
            raw: Vec::new(),
            text: Vec::new(),
            consumed: 0,
            after_cr: false,
            finished: false,
            warnings: Vec::new(),
            warnings_taken: 0,
        }
    }

    /// The warnings that have arisen since the last call. Each is given once, and has no span.
    pub fn new_warnings(&mut self) -> &[Diagnostic] {
        let taken = std::mem::replace(&mut self.warnings_taken, self.warnings.len());
        &self.warnings[taken..]
    }

    fn warn(&mut self, warning: Diagnostic) {
        let warning = warning.at(None);
        if self.warnings.len() < crate::lexer::MOST_DIAGNOSTICS && !self.warnings.contains(&warning)
        {
            self.warnings.push(warning);
        }
    }

    /// Takes bytes up to the next line ending, and says whether one was reached.
    fn fetch(&mut self) -> io::Result<bool> {
        let available = self.source.fill_buf()?;
        self.finished = available.is_empty();
        let ending = memchr::memchr2(b'\n', b'\r', available);
        let length = ending.map_or(available.len().min(LONGEST_PART), |at| at + 1);
        self.raw.extend_from_slice(&available[..length]);
        self.source.consume(length);
        Ok(ending.is_some() || self.finished)
    }

    fn detect(&mut self) {
        let may_be_marked = self.raw.len() < 2 || self.raw == b"\xef\xbb";
        if may_be_marked && !self.finished {
            return;
        }
        let (encoding, mark) = marked(&self.raw).unwrap_or((encoding_rs::UTF_8, 0));
        self.raw.drain(..mark);
        self.mode = if encoding == encoding_rs::UTF_8 {
            Mode::Lines
        } else {
            Mode::Utf16(encoding.new_decoder_without_bom_handling())
        };
    }

    fn decode_line(&mut self, line: &[u8]) {
        match charset::declared(line) {
            Some(Ok(encoding)) => self.named = Some(encoding),
            Some(Err(warning)) => self.warn(warning),
            None => {}
        }
        let decoded = decode_unmarked(line, self.named);
        decoded.diagnostics.into_iter().for_each(|warning| self.warn(warning));
        self.emit(&decoded.text);
    }

    fn emit(&mut self, text: &str) {
        for byte in text.bytes() {
            match (byte, std::mem::replace(&mut self.after_cr, byte == b'\r')) {
                (b'\n', true) => {}
                (b'\r', _) => self.text.push(b'\n'),
                _ => self.text.push(byte),
            }
        }
    }

    fn advance(&mut self) -> io::Result<()> {
        let line_ended = self.fetch()?;
        if matches!(self.mode, Mode::Unknown) {
            self.detect();
        }
        match &mut self.mode {
            Mode::Utf16(decoder) => {
                let mut text = String::with_capacity(2 * self.raw.len() + 16);
                let (_, _, had_errors) =
                    decoder.decode_to_string(&self.raw, &mut text, self.finished);
                if had_errors {
                    let warning = invalid_bytes(decoder.encoding());
                    self.warn(warning);
                }
                self.raw.clear();
                self.emit(&text);
            }
            Mode::Lines if line_ended || self.raw.len() >= LONGEST_PART => {
                let mut line = std::mem::take(&mut self.raw);
                // No encoding uses the bytes below `0` inside a character.
                let boundary = line.iter().rposition(|&byte| byte < b'0').map(|at| at + 1);
                let lead =
                    || line.iter().rposition(|&byte| byte & 0xc0 != 0x80).filter(|&at| at > 0);
                let cut = boundary.or_else(lead).filter(|_| !line_ended);
                self.raw = line.split_off(cut.unwrap_or(line.len()));
                self.decode_line(&line);
            }
            Mode::Lines | Mode::Unknown => {}
        }
        Ok(())
    }
}

impl<R: BufRead> BufRead for Utf8Reader<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.consumed >= self.text.len() && !self.finished {
            self.text.clear();
            self.consumed = 0;
            self.advance()?;
        }
        Ok(self.text.get(self.consumed..).unwrap_or_default())
    }

    fn consume(&mut self, amount: usize) {
        self.consumed += amount;
    }
}

impl<R: BufRead> Read for Utf8Reader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.fill_buf()?.read(buffer)?;
        self.consume(length);
        Ok(length)
    }
}
