//! Each stage of gv on its own. Run these with `cargo xtask bench`.

mod graphs;

use std::hint::black_box;
use std::io;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};
use dot_model::Graph;
use gv::{Format, Options};
use layout_dag::Phase;

const INPUTS: [(&str, usize); 4] =
    [("tree", 20), ("imports", 1000), ("modules", 1000), ("flow", 400)];

/// The time that one layout spends in `phase`.
fn time_in(phase: Phase, graph: &Graph) -> Duration {
    let starts = Mutex::new(Vec::new());
    let note = |phase| starts.lock().unwrap().push((phase, Instant::now()));
    black_box(layout_dag::layout_observed(graph, &Default::default(), &note));
    let (end, starts) = (Instant::now(), starts.into_inner().unwrap());
    let ends = starts.iter().skip(1).map(|next| next.1).chain([end]);
    starts
        .iter()
        .zip(ends)
        .filter(|(start, _)| start.0 == phase)
        .map(|(start, end)| end - start.1)
        .sum()
}

fn stages(criterion: &mut Criterion, kind: &str, size: usize) {
    let (text, options) = (graphs::generate(kind, size), Options::default());
    let ast = dot_syntax::parse(&text, &options.limits()).value.unwrap();
    let graph = dot_model::parse(&text).unwrap();
    let layout = layout_dag::layout(&graph, &options.layout());

    let mut group = criterion.benchmark_group(format!("{kind}-{size}"));
    group.sampling_mode(SamplingMode::Flat);
    group.bench_function("parse", |b| b.iter(|| dot_syntax::parse(&text, &options.limits())));
    group.bench_function("resolve", |b| {
        b.iter(|| dot_model::resolve(&ast.graphs[0], &options.model()));
    });
    for phase in [Phase::Rank, Phase::Order, Phase::Position, Phase::Route] {
        group.bench_function(phase.to_string(), |b| {
            b.iter_custom(|count| (0..count).map(|_| time_in(phase, &graph)).sum());
        });
    }
    let small = dot_model::parse(&text.replacen('{', "{ size=30;", 1)).unwrap();
    for (format, graph) in [(Format::Svg, &graph), (Format::Pdf, &graph), (Format::Png, &small)] {
        group.bench_function(format.name(), |b| {
            b.iter(|| options.render(graph, &layout, format, &mut io::sink()).unwrap());
        });
    }
    group.finish();
}

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(20)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    assert!(INPUTS.iter().all(|(kind, _)| graphs::KINDS.contains(kind)));
    for (kind, size) in INPUTS {
        stages(&mut criterion, kind, size);
    }
    criterion.final_summary();
}
