//! The incremental engine against laying out afresh, as graphs grow one edge at a time.

use std::collections::HashSet;
use std::path::Path;
use std::process::Command;
use std::{fs, io};

use anyhow::{Context, Result, ensure};
use dot_model::Graph;
use layout_incremental::incrface::{Options, Server};
use layout_incremental::metrics::{Picture, Stability};

use super::html::{self, Series, heading, number, table};
use super::{Case, measure};

/// Larger graphs take too long to lay out afresh at every step.
const EDGES: std::ops::RangeInclusive<usize> = 10..=200;

/// Means over the steps, and the crossings after the last.
struct Growth {
    moved: f64,
    flips: f64,
    milliseconds: f64,
    crossings: f64,
}

pub fn section(gv: &Path, cases: &[Case], folder: &Path) -> Result<String> {
    let mut rows = Vec::new();
    for case in cases {
        let graph = super::read(&case.path)?;
        if EDGES.contains(&graph.edges().len()) {
            let grow = |afresh| grow(gv, &steps(&graph), afresh, folder);
            rows.push((case.name(), graph.edges().len(), [grow(false)?, grow(true)?]));
        }
    }
    let figures: [fn(&Growth) -> f64; 4] =
        [|one| one.moved, |one| one.flips, |one| one.crossings, |one| one.milliseconds];
    let lines = rows.iter().map(|(name, _, both)| {
        let pairs = figures.iter().flat_map(|figure| both.iter().map(|one| number(figure(one))));
        (name.as_str(), pairs.collect())
    });
    let plot = |name, figure: fn(&Growth) -> f64| {
        let series = [(0, "gv dg"), (1, "gv dg -f")].map(|(side, name)| {
            let points = rows.iter().map(|row| (row.1 as f64, figure(&row.2[side]).max(0.01)));
            let points = points.collect();
            Series { name: name.into(), colour: side, is_peer: side == 1, is_joined: false, points }
        });
        html::plot(["edges", name], &series)
    };
    let method = "Each graph grows by one edge a step, under <code>gv dg</code> and under \
                  <code>gv dg -f</code>, which lays out afresh. Crossings are those of the last \
                  step, and the rest are means for one step.";
    let heads = "graph|points moved|with -f|order flips|with -f|crossings|with -f|ms|with -f";
    Ok(heading("Stability", method)
        + &table(heads, lines)
        + &plot("points that a kept node moves in a step (0.01 at least)", figures[0])?
        + &plot("milliseconds a step", figures[3])?)
}

/// The commands of each step, the first of which opens the view.
fn steps(graph: &Graph) -> Vec<String> {
    let mut present = HashSet::new();
    let edges = graph.edges().iter().enumerate().map(|(index, edge)| {
        let [tail, head] = [edge.tail(), edge.head()].map(|end| end.node().index());
        let new = [tail, head].into_iter().filter(|&node| present.insert(node));
        let nodes: String = new.map(|n| format!("insert node V n{n} [shape=box]\n")).collect();
        format!("lock graph V\n{nodes}insert edge V e{index} n{tail} n{head}\nunlock graph V\n")
    });
    ["open graph V\n".to_owned()].into_iter().chain(edges).collect()
}

/// The drawings come from the library, and the time from the binary, which is optimised.
fn grow(gv: &Path, steps: &[String], afresh: bool, folder: &Path) -> Result<Growth> {
    let script = folder.join("script.incr");
    fs::write(&script, steps.concat())?;
    let mut dg = Command::new(gv);
    dg.args(["dg", "-d"]).args(afresh.then_some("-f")).stdin(fs::File::open(script)?);
    let (code, seconds) = measure::quietly(&mut dg)?;
    ensure!(code == Some(0), "gv dg failed");

    let mut server = Server::new(Options::default().with_points(true).with_afresh(afresh))?;
    let mut pictures = Vec::new();
    for step in steps {
        server.serve(step.as_bytes(), io::sink())?;
        pictures.push(Picture::of_queue(server.view("V").context("no view")?.queue()));
    }
    let changes: Vec<_> =
        pictures.windows(2).map(|pair| Stability::between(&pair[0], &pair[1])).collect();
    let count = changes.len() as f64;
    Ok(Growth {
        moved: changes.iter().map(|change| change.mean_distance).sum::<f64>() / count,
        flips: changes.iter().map(|change| change.order_flips as f64).sum::<f64>() / count,
        milliseconds: seconds * 1e3 / count,
        crossings: pictures[changes.len()].readability().crossings as f64,
    })
}
