//! Checks that the library crates still offer the public API that was released.

mod reexports;

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::shell;

const RELEASED_COMMIT: &str = "4b14a984826171c0efeaf2741cafd187bd6868ff";
/// The libraries of that commit. Later ones have promised nothing yet.
const RELEASED_CRATES: [&str; 6] =
    ["dot-syntax", "dot-model", "layout-dag", "layout-incremental", "gv-render", "gv"];

const CHECKER: &str = "cargo-semver-checks";
/// The checker needs private and hidden items too, to tell which are reachable from outside.
const RUSTDOC_FLAGS: &str = "-Z unstable-options --output-format json --cap-lints allow \
    --document-private-items --document-hidden-items";

pub fn run(arguments: &[String]) -> Result<()> {
    ensure!(arguments.is_empty(), "usage: cargo xtask compat");
    require_released_commit()?;
    print!("{}", shell::output(Command::new(CHECKER).arg("--version"))?);
    let folder = shell::scratch("compat/api")?;
    describe(check_out_release()?.path(), &folder.join("released"))?;
    describe(shell::root(), &folder.join("current"))?;

    let mut broken = Vec::new();
    for name in RELEASED_CRATES {
        eprintln!("compat: {name}");
        if !keeps_its_api(name, &folder)? {
            broken.push(name);
        }
    }
    ensure!(broken.is_empty(), "the released API check failed for {}", broken.join(", "));
    println!("compat: {} passed, 0 failed", RELEASED_CRATES.len());
    Ok(())
}

fn git() -> Command {
    let mut git = Command::new("git");
    git.current_dir(shell::root());
    git
}

fn require_released_commit() -> Result<()> {
    let found = git().args(["cat-file", "-e", RELEASED_COMMIT]).output();
    ensure!(
        found.context("cannot start git")?.status.success(),
        "this checkout lacks commit {RELEASED_COMMIT}, which holds the released API; \
        use a full clone, or deepen a shallow one with `git fetch --unshallow`"
    );
    Ok(())
}

fn check_out_release() -> Result<tempfile::TempDir> {
    let folder = tempfile::tempdir()?;
    let archive = folder.path().join("release.tar");
    shell::run(git().args(["archive", RELEASED_COMMIT, "--output"]).arg(&archive))?;
    shell::run(Command::new("tar").arg("-xf").arg(&archive).current_dir(&folder))?;
    Ok(folder)
}

/// Writes rustdoc's JSON for each crate into `folder`. The checker could do that itself, but it
/// ignores `Cargo.lock`, and builds the dependencies anew for each crate of each side.
fn describe(workspace: &Path, folder: &Path) -> Result<()> {
    let build = shell::target().join("compat/build");
    let cargo = |words: &[&str]| {
        let mut cargo = shell::cargo();
        cargo.current_dir(workspace).env("CARGO_TARGET_DIR", &build);
        // Stable rustdoc writes JSON only when told to take unstable flags.
        cargo.env("RUSTC_BOOTSTRAP", "1").env("RUSTDOCFLAGS", RUSTDOC_FLAGS);
        shell::run(cargo.args(words).args(["--workspace", "--quiet", "--locked"]))
    };
    // Both sides share the dependencies' builds, and cargo would take one's crates for the other's.
    cargo(&["clean"])?;
    cargo(&["doc", "--exclude", "xtask", "--lib", "--no-deps", "--no-default-features"])?;
    Ok(fs::rename(build.join("doc"), folder)?)
}

fn keeps_its_api(name: &str, folder: &Path) -> Result<bool> {
    let mut checker = Command::new(CHECKER);
    // Whatever the version numbers say, additions pass and breaks fail.
    checker.args(["semver-checks", "--release-type", "minor"]);
    let mut prepare = |side: &str, flag: &str| {
        let description = reexports::merged(&folder.join(side), name)?;
        let file = folder.join(format!("{name}-{side}.json"));
        fs::write(&file, description.to_string())?;
        checker.arg(flag).arg(file);
        reexports::public_paths(&description)
    };
    let released = prepare("released", "--baseline-rustdoc")?;
    let current = prepare("current", "--current-rustdoc")?;
    released.difference(&current).for_each(|path| eprintln!("`{path}` is no longer public"));
    Ok(checker.status()?.success() && released.is_subset(&current))
}
