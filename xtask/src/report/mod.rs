//! Runs gv and `dot` side by side, and writes a page of tables and plots.

#[path = "../../../cli/benches/stages/graphs.rs"]
mod graphs;
mod html;
mod measure;
mod quality;
mod sections;
mod stability;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::{gallery, shell};
use measure::Row;
use quality::Drawings;

const SIZES: [usize; 5] = [30, 100, 1000, 10_000, 100_000];
const LARGEST_FLOW: usize = 10_000;
/// `dot` needs minutes for the larger generated graphs.
const LARGEST_FOR_QUALITY: usize = 100;
const USAGE: &str = "usage: cargo xtask report [--quality [-FLAG...]] [DIR...]";

/// A file to draw.
struct Case {
    path: PathBuf,
    /// The generator, for files that differ only in size.
    kind: Option<&'static str>,
}

pub fn run(arguments: &[String]) -> Result<()> {
    let (flags, folders): (Vec<_>, Vec<_>) =
        arguments.iter().cloned().partition(|argument| argument.starts_with('-'));
    let (modes, flags): (Vec<_>, Vec<_>) = flags.into_iter().partition(|flag| flag == "--quality");
    let is_quality_only = !modes.is_empty();
    ensure!(is_quality_only || flags.is_empty(), USAGE);

    let gv = shell::gv()?;
    if is_quality_only {
        let cases = cases(&folders, &shell::scratch("generated")?, LARGEST_FOR_QUALITY)?;
        return quality::print(&gv, cases.iter().map(|case| &*case.path), &flags);
    }
    let folder = shell::scratch("report")?;
    let cases = cases(&folders, &folder, usize::MAX)?;
    let mut rows: Vec<Row> = Vec::new();
    for case in &cases {
        eprintln!("{}", case.path.display());
        let gave_up = |row: &Row| row.kind.is_some() && row.kind == case.kind && row.dot.is_none();
        rows.push(Row::measure(&gv, case, !rows.iter().any(gave_up), &folder)?);
    }
    let drawn_by_both = cases.iter().zip(&rows).filter(|(_, row)| row.dot.is_some());
    let drawings = drawn_by_both.map(|(case, _)| Drawings::measure(&gv, &case.path, &[]));
    let sections = [
        sections::speed(&rows),
        sections::phases(&rows),
        sections::growth(&rows)?,
        quality::section(&drawings.collect::<Result<Vec<_>>>()?),
        stability::section(&gv, &cases, &folder)?,
    ];
    let page = folder.join("index.html");
    fs::write(&page, html::page(&measure::setting(&gv)?, &sections.concat()))?;
    println!("{}", page.display());
    Ok(())
}

/// The files of the given folders, or else graphs of up to `most_nodes`, written to `scratch`.
fn cases(folders: &[String], scratch: &Path, most_nodes: usize) -> Result<Vec<Case>> {
    if folders.is_empty() {
        return generate(scratch, most_nodes);
    }
    let mut cases = Vec::new();
    for folder in folders {
        let files = gallery::dot_files(Path::new(folder));
        let files = files.with_context(|| format!("cannot list the folder {folder}"))?;
        ensure!(!files.is_empty(), "{folder} holds no .gv or .dot file");
        cases.extend(files.into_iter().map(|path| Case { path, kind: None }));
    }
    Ok(cases)
}

fn generate(folder: &Path, most_nodes: usize) -> Result<Vec<Case>> {
    let mut cases = Vec::new();
    for kind in graphs::KINDS {
        let largest = if kind == "flow" { most_nodes.min(LARGEST_FLOW) } else { most_nodes };
        for size in SIZES.into_iter().filter(|&size| size <= largest) {
            let path = folder.join(format!("{kind}-{size}.gv"));
            fs::write(&path, graphs::generate(kind, size))?;
            cases.push(Case { path, kind: Some(kind) });
        }
    }
    Ok(cases)
}

impl Case {
    fn name(&self) -> String {
        self.path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
    }
}

/// The first graph of a file.
fn read(path: &Path) -> Result<dot_model::Graph> {
    let bytes = fs::read(path)?;
    let text = dot_syntax::encoding::decode(&bytes, None).text;
    dot_model::parse(&text).with_context(|| format!("cannot read {}", path.display()))
}
