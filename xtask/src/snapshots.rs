//! Runs the insta suites.

use anyhow::{Result, bail};

use crate::shell;

pub fn run(arguments: &[String]) -> Result<()> {
    let update = match arguments {
        [] => "new",
        [flag] if flag == "--accept" => "always",
        _ => bail!("usage: cargo xtask snapshots [--accept]"),
    };
    let mut tests = shell::cargo();
    tests.args(["test", "--workspace", "--no-fail-fast", "--test", "snapshots"]);
    shell::run(tests.env("INSTA_UPDATE", update))
}
