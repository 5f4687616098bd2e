//! Writes the reference pages from gv's own tables, and has gv draw their pictures.

mod pages;
mod sheets;

use std::fs;
use std::process::Command;

use anyhow::{Result, bail, ensure};

use crate::shell;

pub fn run(arguments: &[String]) -> Result<()> {
    let check = match arguments {
        [] => false,
        [flag] if flag == "--check" => true,
        _ => bail!("usage: cargo xtask reference [--check]"),
    };
    let (gv, scratch) = (shell::gv()?, shell::scratch("reference")?);
    let mut files = pages::all();
    for (name, text) in sheets::all() {
        let source = scratch.join(format!("{name}.gv"));
        fs::write(&source, text)?;
        // Fixed positions keep the pictures the same whatever the layout engine does.
        let svg = shell::output(Command::new(&gv).args(["-n2", "-Tsvg"]).arg(&source))?;
        files.push((format!("images/{name}.svg"), svg));
    }
    let docs = shell::root().join("docs");
    fs::create_dir_all(docs.join("images"))?;
    for (name, text) in files {
        let path = docs.join(&name);
        if check {
            let current = fs::read_to_string(&path).is_ok_and(|found| found == text);
            ensure!(current, "docs/{name} is out of date; run `cargo xtask reference`");
        } else {
            fs::write(path, text)?;
        }
    }
    Ok(())
}
