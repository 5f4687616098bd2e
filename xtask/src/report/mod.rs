//! Runs gv and `dot` side by side, and writes a page of tables and plots.

#[path = "../../../cli/benches/stages/graphs.rs"]
mod graphs;
mod html;
mod measure;
mod sections;
mod stability;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use crate::{gallery, shell};
use measure::Row;

const SIZES: [usize; 5] = [30, 100, 1000, 10_000, 100_000];
const LARGEST_FLOW: usize = 10_000;

/// A file to draw.
struct Case {
    path: PathBuf,
    /// The generator, for files that differ only in size.
    kind: Option<&'static str>,
}

pub fn run(arguments: &[String]) -> Result<()> {
    let gv = shell::gv()?;
    let folder = shell::scratch("report")?;
    let cases = match arguments {
        [] => generate(&folder)?,
        [given] => {
            let files = gallery::dot_files(Path::new(given)).context("cannot list the folder")?;
            files.into_iter().map(|path| Case { path, kind: None }).collect()
        }
        _ => bail!("usage: cargo xtask report [DIR]"),
    };
    ensure!(!cases.is_empty(), "the folder holds no .gv or .dot file");

    let mut rows: Vec<Row> = Vec::new();
    for case in &cases {
        eprintln!("{}", case.path.display());
        let gave_up = |row: &Row| row.kind.is_some() && row.kind == case.kind && row.dot.is_none();
        rows.push(Row::measure(&gv, case, !rows.iter().any(gave_up), &folder)?);
    }
    let sections = [
        sections::speed(&rows),
        sections::phases(&rows),
        sections::growth(&rows)?,
        sections::readability(&rows),
        stability::section(&gv, &cases, &folder)?,
    ];
    let page = folder.join("index.html");
    fs::write(&page, html::page(&measure::setting(&gv)?, &sections.concat()))?;
    println!("{}", page.display());
    Ok(())
}

fn generate(folder: &Path) -> Result<Vec<Case>> {
    let mut cases = Vec::new();
    for kind in graphs::KINDS {
        for size in SIZES.into_iter().filter(|&size| kind != "flow" || size <= LARGEST_FLOW) {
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
