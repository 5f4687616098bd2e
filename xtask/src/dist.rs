//! Makes the archive that is handed to users.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::{packages, shell};

/// Files that the binary writes, each with the arguments that ask for it.
const GENERATED: [(&str, &[&str]); 5] = [
    ("man/gv.1", &["man"]),
    ("completions/gv.bash", &["completions", "bash"]),
    ("completions/_gv", &["completions", "zsh"]),
    ("completions/gv.fish", &["completions", "fish"]),
    ("completions/gv.ps1", &["completions", "powershell"]),
];

pub fn run(arguments: &[String]) -> Result<()> {
    ensure!(arguments.is_empty(), "usage: cargo xtask dist");
    let (gv, host) = (shell::gv()?, shell::host()?);
    let name = format!("gv-{}-{host}", env!("CARGO_PKG_VERSION"));
    let dist = shell::scratch("dist")?;
    let folder = dist.join(&name);
    for (file, arguments) in GENERATED {
        let file = folder.join(file);
        fs::create_dir_all(file.parent().context("no folder")?)?;
        fs::write(file, shell::output(Command::new(&gv).args(arguments))?)?;
    }
    let binary = folder.join(gv.file_name().context("no binary")?);
    fs::copy(&gv, &binary)?;
    for file in ["README.md", "LICENSE-APACHE", "LICENSE-MIT"] {
        fs::copy(shell::root().join(file), folder.join(file)).context(file)?;
    }
    fs::write(folder.join("THIRD-PARTY-NOTICES"), notices(&host)?)?;

    let archive = format!("{name}.tar.gz");
    shell::run(Command::new("tar").current_dir(&dist).args(["-czf", &archive, &name]))?;
    fs::remove_dir_all(&folder)?;
    shell::run(Command::new("tar").current_dir(&dist).args(["-xzf", &archive]))?;
    packages::draws_a_png(&binary)?;
    println!("{}", dist.join(archive).display());
    Ok(())
}

/// The licence of every crate in the binary. A text that several share stands once.
fn notices(host: &str) -> Result<String> {
    let tree = "tree --locked --package gv --edges normal,no-proc-macro --prefix none";
    let tree = shell::output(shell::cargo().args(tree.split(' ')))?;
    let linked: BTreeSet<&str> = tree.lines().map(|line| line.trim_end_matches(" (*)")).collect();
    let flags = ["metadata", "--locked", "--format-version", "1", "--filter-platform", host];
    let metadata: Value = serde_json::from_str(&shell::output(shell::cargo().args(flags))?)?;

    let mut notices = String::from("gv contains these crates, and the fonts among them.\n\n");
    let mut holders: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for package in metadata["packages"].as_array().context("no packages")? {
        let field = |name: &str| package[name].as_str().unwrap_or_default();
        let name = format!("{} v{}", field("name"), field("version"));
        if linked.contains(name.as_str()) {
            notices += &format!("{name}: {} {}\n", field("license"), field("repository"));
            let manifest = Path::new(field("manifest_path"));
            for file in licence_files(manifest.parent().context("no folder")?)? {
                let text = String::from_utf8_lossy(&fs::read(file)?).trim().to_owned();
                holders.entry(text).or_default().insert(name.clone());
            }
        }
    }
    ensure!(!holders.is_empty(), "no licence was found");
    for (text, names) in holders {
        notices += &format!("\n\n==== {}\n\n{text}\n", Vec::from_iter(names).join(", "));
    }
    Ok(notices)
}

/// Fonts keep their licences in subfolders.
fn licence_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let (entry, marks) = (entry?, ["LICENSE", "LICENCE", "COPYING", "COPYRIGHT", "NOTICE"]);
        let name = entry.file_name().to_string_lossy().to_uppercase();
        if entry.file_type()?.is_dir() {
            files.extend(licence_files(&entry.path())?);
        } else if marks.iter().any(|mark| name.starts_with(mark)) && !name.ends_with(".RS") {
            files.push(entry.path());
        }
    }
    Ok(files)
}
