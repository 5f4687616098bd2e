//! A wheel cannot hold links. So it holds a copy of this small program under each of Graphviz's names, which hands
//! over to the `gv` beside it.

use std::process::{Command, ExitCode};
use std::{env, io};

fn main() -> ExitCode {
    start().unwrap_or_else(|error| {
        eprintln!(
            "error: cannot start the gv beside this program: {error}; install the gv wheel again"
        );
        ExitCode::FAILURE
    })
}

fn start() -> io::Result<ExitCode> {
    // Tools such as pipx link to this file from elsewhere.
    let own = env::current_exe()?.canonicalize()?;
    let mut gv = Command::new(own.with_file_name(format!("gv{}", env::consts::EXE_SUFFIX)));
    // Windows cannot start a program under another name, so the name goes in an argument.
    gv.arg("--started-as").args(env::args_os());
    hand_over(&mut gv)
}

#[cfg(unix)]
fn hand_over(gv: &mut Command) -> io::Result<ExitCode> {
    Err(std::os::unix::process::CommandExt::exec(gv))
}

#[cfg(not(unix))]
fn hand_over(gv: &mut Command) -> io::Result<ExitCode> {
    Ok(if gv.status()?.success() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
