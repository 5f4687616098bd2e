//! What `dot` draws, gv draws: both get our own graphs with one small thing changed.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use anyhow::{Context, Result, ensure};

use super::Check;
use crate::shell;

pub const CHECKS: &[Check] = &[Check("mutants", check)];

const SOURCES: [&str; 3] = ["cli/tests/graphs", "xtask/graphs/readers", "xtask/graphs/labels"];
const MUTANTS_OF_EACH: usize = 400;
/// With fewer, the comparison says too little.
const LEAST_REFUSED: usize = 100;

/// What is put into a text, or in place of a word.
const FRAGMENTS: &[&str] = &[
    " ",
    "\n",
    "\t",
    "\r",
    "\u{c}",
    "\u{a0}",
    "\u{feff}",
    "\u{1}",
    "“",
    "’",
    "—",
    "→",
    "é",
    ",",
    ";",
    ":",
    "=",
    "\"",
    "'",
    "\\",
    "\\ ",
    "\\\n",
    "{",
    "}",
    "{}",
    "[",
    "]",
    "[]",
    "<",
    ">",
    "<>",
    "|",
    "&",
    "&x;",
    "&#0;",
    "#",
    "@",
    "%",
    "+",
    "-",
    ".",
    "/",
    "//",
    "/*",
    "*/",
    "->",
    "--",
    "0",
    "-1",
    "1.",
    "1e9",
    "1.2.3",
    "99999",
    "\"\"",
    "node",
    "subgraph",
    "strict",
    "<br/>",
    "<br>",
    "<hr/>",
    "<vr/>",
    "<b>",
    "</b>",
    "<b></b>",
    "<tr></tr>",
    "<td></td>",
    "<td/>",
    "<table></table>",
    "<img/>",
    "<html>",
    "</html>",
    "<font>x</font>",
    "<!--x-->",
];

fn check(gv: &Path, folder: &Path) -> Result<()> {
    let (mut random, mut refused, mut faults) = (Random(1), 0, Vec::new());
    let file = folder.join("mutant.gv");
    for source in sources()? {
        for _ in 0..MUTANTS_OF_EACH {
            let mutant = mutate(&source, &mut random);
            fs::write(&file, &mutant)?;
            let ours = draw(gv, &file)?;
            let said = String::from_utf8_lossy(&ours.stderr);
            if ours.status.success() || said.contains("error: over the `") {
                continue;
            }
            refused += 1;
            if ours.status.code() != Some(1) || is_drawn(&draw(Path::new("dot"), &file)?) {
                let name = format!("{}.gv", faults.len() + 1);
                fs::write(folder.join(&name), &mutant)?;
                let error = said.lines().find(|line| line.contains("error")).unwrap_or("a crash");
                faults.push(format!("{name}: {error}"));
            }
        }
    }
    ensure!(refused >= LEAST_REFUSED, "only {refused} mutants were put to dot");
    ensure!(faults.is_empty(), "dot draws these, and gv does not:\n{}", faults.join("\n"));
    Ok(())
}

fn sources() -> Result<Vec<String>> {
    let mut paths = Vec::new();
    for folder in SOURCES {
        for entry in fs::read_dir(shell::root().join(folder))? {
            paths.push(entry?.path());
        }
    }
    paths.sort();
    paths.iter().map(|path| Ok(fs::read_to_string(path)?)).collect()
}

fn draw(program: &Path, file: &Path) -> Result<Output> {
    let mut command = Command::new("timeout");
    let output = command.arg("20").arg(program).arg("-Tsvg").arg(file).output()?;
    const NOT_FOUND: i32 = 127;
    let found = Some(output).filter(|output| output.status.code() != Some(NOT_FOUND));
    found.with_context(|| format!("cannot start {}", program.display()))
}

fn is_drawn(output: &Output) -> bool {
    output.status.success() && !output.stdout.is_empty()
}

fn mutate(text: &str, random: &mut Random) -> String {
    let at = text.floor_char_boundary(random.below(text.len() + 1));
    let (before, after) = text.split_at(at);
    let fragment = FRAGMENTS[random.below(FRAGMENTS.len())];
    let after_word = after.trim_start_matches(char::is_alphanumeric);
    match random.below(5) {
        0 => [before, &after[after.ceil_char_boundary(1)..]].concat(),
        1 => [before.trim_end_matches(char::is_alphanumeric), fragment, after_word].concat(),
        2 => [before, fragment, after].concat(),
        // Between two words or tags, where a slip is least likely to be plainly wrong.
        3 => [&text[..text.len() - after_word.len()], fragment, after_word].concat(),
        _ => {
            let end = after.find(['>', '}', '|']).map_or(text.len(), |found| at + found + 1);
            [&text[..end], fragment, &text[end..]].concat()
        }
    }
}

/// A linear congruential generator, with Knuth's constants.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }
}
