//! Checks that no generated input exhausts the machine under `--untrusted`.

mod graphs;

use std::fs;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail, ensure};

use crate::shell;

const MOST_SECONDS: f64 = 20.0;
const MOST_MEBIBYTES: f64 = 2048.0;
const FORMATS: [&str; 4] = ["svg", "png", "pdf", "json"];

pub fn run(arguments: &[String]) -> Result<()> {
    let seeds = match arguments {
        [] => 0..480,
        [first, end] => first.parse::<u64>()?..end.parse()?,
        _ => bail!("usage: cargo xtask stress [FIRST END]"),
    };
    let (gv, folder) = (shell::gv()?, shell::scratch("stress")?);
    let (mut worst, mut refused, mut failed) = ([0.0f64; 2], 0, 0);
    for seed in seeds.clone() {
        let ((text, about), format) =
            (graphs::generate(seed), FORMATS[seed as usize % FORMATS.len()]);
        let file = folder.join(format!("{seed}.gv"));
        fs::write(&file, text)?;
        let mut command = Command::new("/usr/bin/time");
        command.args(["-f", "%e %M", "timeout", &MOST_SECONDS.to_string()]).arg(&gv);
        command.args(["--untrusted", "-q", "-T", format]).arg(&file).stdout(Stdio::null());
        let output = command.output().context("GNU time is needed")?;
        let messages = String::from_utf8_lossy(&output.stderr);
        let (seconds, kibibytes) =
            messages.lines().last().and_then(|line| line.split_once(' ')).context("no time")?;
        let (seconds, mebibytes) = (seconds.parse::<f64>()?, kibibytes.parse::<f64>()? / 1024.0);
        let is_refused = output.status.code() == Some(1) && messages.contains("limit");
        if (output.status.success() || is_refused) && mebibytes <= MOST_MEBIBYTES {
            fs::remove_file(file)?;
        } else {
            println!(
                "{}: {format}, {seconds} s, {mebibytes:.0} MiB, {}: {about}",
                file.display(),
                output.status
            );
            failed += 1;
        }
        (worst, refused) =
            ([worst[0].max(seconds), worst[1].max(mebibytes)], refused + usize::from(is_refused));
    }
    println!(
        "{} inputs, {refused} refused by a limit; at worst {} s and {:.0} MiB",
        seeds.count(),
        worst[0],
        worst[1]
    );
    ensure!(failed == 0, "{failed} inputs were neither drawn nor refused in time");
    Ok(())
}
