//! The incremental engine against laying out afresh, as graphs grow one edge at a time.

use std::collections::HashSet;
use std::io;
use std::time::Instant;

use anyhow::{Context, Result};
use dot_model::Graph;
use layout_incremental::incrface::{Options, Server};
use layout_incremental::metrics::{Picture, Stability};

use super::Case;
use super::html::{self, Series, heading, number, table};

/// Larger graphs take too long to lay out afresh at every step.
const EDGES: std::ops::RangeInclusive<usize> = 10..=350;

/// Means over the steps, and the crossings after the last.
struct Growth {
    moved: f64,
    flips: f64,
    milliseconds: f64,
    crossings: f64,
}

pub fn section(cases: &[Case]) -> Result<String> {
    let mut rows = Vec::new();
    for case in cases {
        let graph = super::read(&case.path)?;
        if EDGES.contains(&graph.edges().len()) {
            rows.push((
                case.name(),
                graph.edges().len(),
                [grow(&graph, false)?, grow(&graph, true)?],
            ));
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

fn grow(graph: &Graph, afresh: bool) -> Result<Growth> {
    let mut server = Server::new(Options::default().with_points(true).with_afresh(afresh))?;
    let mut send = |script: &str| -> Result<(f64, Picture)> {
        let start = Instant::now();
        server.serve(script.as_bytes(), io::sink())?;
        let milliseconds = start.elapsed().as_secs_f64() * 1e3;
        Ok((milliseconds, Picture::of_queue(server.view("V").context("no view")?.queue())))
    };
    let (_, mut picture) = send("open graph V\n")?;
    let mut growth = Growth { moved: 0.0, flips: 0.0, milliseconds: 0.0, crossings: 0.0 };
    let (mut present, steps) = (HashSet::new(), graph.edges().len() as f64);
    for (index, edge) in graph.edges().iter().enumerate() {
        let [tail, head] = [edge.tail(), edge.head()].map(|end| end.node().index());
        let new = [tail, head].into_iter().filter(|&node| present.insert(node));
        let nodes: String = new.map(|n| format!("insert node V n{n} [shape=box]\n")).collect();
        let edge = format!("insert edge V e{index} n{tail} n{head}\n");
        let (milliseconds, next) = send(&format!("lock graph V\n{nodes}{edge}unlock graph V\n"))?;
        let change = Stability::between(&picture, &next);
        growth.moved += change.mean_distance / steps;
        growth.flips += change.order_flips as f64 / steps;
        growth.milliseconds += milliseconds / steps;
        picture = next;
    }
    Ok(Growth { crossings: picture.readability().crossings as f64, ..growth })
}
