//! The programs that run `dot`, served by gv through a link of that name.

use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use super::Check;
use crate::shell;

pub const CHECKS: &[Check] = &[Check("link", link)];

fn link(gv: &Path, folder: &Path) -> Result<()> {
    shell::output(Command::new(gv).arg("link").arg(folder))?;
    ensure!(folder.join("dot").exists(), "no link was made");
    Ok(())
}
