//! The checks of `gv watch`'s page, which run on Node with the packages of `xtask/web`.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::interop::Check;
use crate::shell;

pub const CHECKS: &[Check] = &[
    Check("watch", |gv, folder| in_chromium("watch.js", gv, folder)),
    Check("animation", |gv, folder| in_chromium("animation.js", gv, folder)),
];

/// Runs ESLint on all JavaScript, and TypeScript's checker on the page's.
pub fn lint(_: &[String]) -> Result<()> {
    let web = installed()?;
    let tool = |name: &str| {
        let mut command = Command::new(web.join("node_modules/.bin").join(name));
        command.current_dir(shell::root());
        command
    };
    let config = "--config=xtask/web/eslint.config.js";
    shell::run(tool("eslint").args([config, "--max-warnings=0", "cli/src", "xtask/web"]))?;
    shell::run(tool("tsc").arg("--project").arg(&web))
}

/// The script leaves its screenshots in `folder`.
fn in_chromium(script: &str, gv: &Path, folder: &Path) -> Result<()> {
    shell::run(Command::new("node").arg(installed()?.join(script)).arg(gv).current_dir(folder))
}

/// The folder `xtask/web`, with its packages as the lock file has them.
fn installed() -> Result<PathBuf> {
    let web = shell::root().join("xtask/web");
    let changed = |file| web.join(file).metadata().and_then(|file| file.modified()).ok();
    if changed("node_modules/.package-lock.json") < changed("package-lock.json") {
        let install = ["ci", "--ignore-scripts", "--no-audit", "--no-fund"];
        shell::output(Command::new("npm").args(install).current_dir(&web))?;
    }
    Ok(web)
}
