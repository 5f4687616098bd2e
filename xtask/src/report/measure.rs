//! Times whole processes.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, bail, ensure};

use super::Case;

/// A run that takes longer is stopped.
pub const PATIENCE_SECONDS: u32 = 30;
/// Runs are repeated, for the best time, until they have taken this long.
const ENOUGH_SECONDS: f64 = 2.0;
const MOST_RUNS: usize = 7;

/// One program on one file.
pub struct Run {
    pub seconds: f64,
    pub megabytes: f64,
}

/// Everything that is measured of one file.
pub struct Row {
    pub name: String,
    pub kind: Option<&'static str>,
    pub nodes: usize,
    pub edges: usize,
    pub gv: Run,
    /// `None` if it failed or ran out of time.
    pub dot: Option<Run>,
    /// gv's milliseconds in each phase, on one thread and on all.
    pub phases: [Vec<(String, f64)>; 2],
}

impl Row {
    pub fn measure(gv: &Path, case: &Case, with_dot: bool, folder: &Path) -> Result<Self> {
        let graph = super::read(&case.path)?;
        let (nodes, edges) = (graph.nodes().len(), graph.edges().len());
        let run = |program: &Path| run(program, &case.path, folder);
        Ok(Self {
            name: case.name(),
            kind: case.kind,
            nodes,
            edges,
            gv: run(gv)?.context("gv failed or ran out of time")?,
            dot: if with_dot { run(Path::new("dot"))? } else { None },
            phases: [phases(gv, &case.path, "1")?, phases(gv, &case.path, "0")?],
        })
    }
}

/// The exit code, and the seconds that it took.
pub fn quietly(command: &mut Command) -> Result<(Option<i32>, f64)> {
    let start = Instant::now();
    let status = command.stdout(Stdio::null()).stderr(Stdio::null()).status()?;
    Ok((status.code(), start.elapsed().as_secs_f64()))
}

fn run(program: &Path, file: &Path, folder: &Path) -> Result<Option<Run>> {
    let memory = folder.join("memory.txt");
    let mut first = Command::new("timeout");
    first.arg(PATIENCE_SECONDS.to_string()).args(["time", "--format=%M", "--output"]).arg(&memory);
    let mut times = match quietly(first.arg(program).arg("-Tsvg").arg(file))? {
        (Some(0), seconds) => vec![seconds],
        (Some(127), _) => bail!("cannot start {program:?} or GNU time; run `.ci/install`"),
        _ => return Ok(None),
    };
    while times.len() < MOST_RUNS && times.iter().sum::<f64>() < ENOUGH_SECONDS {
        times.push(quietly(Command::new(program).arg("-Tsvg").arg(file))?.1);
    }
    Ok(Some(Run {
        seconds: times.into_iter().fold(f64::INFINITY, f64::min),
        megabytes: fs::read_to_string(memory)?.trim().parse::<f64>()? / 1024.0,
    }))
}

/// The least time that `gv -v` gives for each phase, over three runs. 0 threads are all.
fn phases(gv: &Path, file: &Path, threads: &str) -> Result<Vec<(String, f64)>> {
    let mut best: Vec<(String, f64)> = Vec::new();
    for _ in 0..3 {
        let mut command = Command::new(gv);
        command.args(["-q", "-v", "-Tsvg"]).arg(file).env("RAYON_NUM_THREADS", threads);
        let said = String::from_utf8(command.stdout(Stdio::null()).output()?.stderr)?;
        for line in said.lines().filter_map(|line| line.strip_suffix(" ms")) {
            let mut words = line.split_whitespace().rev();
            let (time, phase) = words.next().zip(words.next()).context("no phase")?;
            match best.iter_mut().find(|known| known.0 == phase) {
                Some(known) => known.1 = known.1.min(time.parse()?),
                None => best.push((phase.to_owned(), time.parse()?)),
            }
        }
    }
    ensure!(best.pop().is_some_and(|last| last.0 == "total"), "`gv -v` gave no times");
    Ok(best)
}

pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// The programs and the machine.
pub fn setting(gv: &Path) -> Result<String> {
    let version = |program: &Path| -> Result<String> {
        Ok(String::from_utf8(Command::new(program).arg("-V").output()?.stderr)?.trim().to_owned())
    };
    Ok(format!("{} against {}, on {} cores.", version(gv)?, version(Path::new("dot"))?, cores()))
}
