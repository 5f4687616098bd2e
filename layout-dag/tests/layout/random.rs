//! Random DOT text with every feature that shapes a layout.

use std::ops::Range;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

const SHAPES: &[&str] = &[
    "",
    "",
    "shape=box",
    "shape=circle",
    "shape=diamond",
    "shape=box, width=2.2, height=0.3",
    "shape=box, width=0.3, height=1.6, label=i",
    "shape=record, label=\"<p>one|<q>two|<r>three\"",
    "shape=record, label=\"{<p>one|<q>two|<r>three}\"",
    "shape=plain, label=<<table><tr><td port='p'>one</td><td port='q'>two</td></tr><tr><td port='r' colspan='2'>three</td></tr></table>>",
];
const FIELDS: &[&str] = &["", ":p", ":q", ":r"];
const COMPASSES: &[&str] = &["", "", "", "", "", "", "", "", ":n", ":e", ":s", ":w", ":ne", ":sw"];
const EDGE_RULES: &[&str] = &[
    "",
    "",
    "",
    "",
    "",
    "",
    "",
    "label=yes",
    "label=\"two lines\\nof text\"",
    "constraint=false",
    "minlen=2",
    "minlen=0",
    "weight=5",
    "dir=both",
    "samehead=h",
    "sametail=t",
    "headlabel=1",
];
const DIRECTIONS: &[&str] = &["TB", "LR", "BT", "RL"];

/// Seeded, so that a failure comes back on every run.
pub fn seeded(cases: u32) -> ProptestConfig {
    let cases =
        std::env::var("PROPTEST_CASES").ok().and_then(|cases| cases.parse().ok()).unwrap_or(cases);
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// A graph with one of `settings` as a statement of its own. With `turned`, some clusters have their own direction.
pub fn graph(settings: &'static [&'static str], turned: bool) -> impl Strategy<Value = String> {
    graph_of_size(settings, turned, 1..14, 0..24)
}

/// [`graph`], with so many nodes and edges.
pub fn graph_of_size(
    settings: &'static [&'static str],
    turned: bool,
    nodes: Range<usize>,
    edges: Range<usize>,
) -> impl Strategy<Value = String> {
    let most = nodes.end;
    let nodes = prop::collection::vec((select(SHAPES), 0..9usize), nodes);
    let end = || (0..most, select(FIELDS), select(COMPASSES));
    let edges = prop::collection::vec((end(), end(), select(EDGE_RULES)), edges);
    let clusters = prop::collection::vec(
        (
            0..4usize,
            select(&["", "label=\"a rather long name\"", "margin=20"][..]),
            select(DIRECTIONS),
        ),
        0..5,
    );
    let groups = prop::collection::vec(
        (
            select(&["same", "same", "same", "min", "sink"][..]),
            prop::collection::vec(0..14usize, 1..4),
        ),
        0..3,
    );
    (select(settings), select(DIRECTIONS), nodes, edges, clusters, groups).prop_map(
        move |(setting, direction, nodes, edges, clusters, groups)| {
            let mut bodies = vec![String::new(); clusters.len() + 1];
            for (index, (shape, cluster)) in nodes.iter().enumerate() {
                bodies[if *cluster > clusters.len() { 0 } else { *cluster }] +=
                    &format!("n{index} [{shape}]; ");
            }
            for (index, (parent, look, direction)) in clusters.iter().enumerate().rev() {
                let own = if turned && index % 2 == 0 {
                    format!("clusterdir={direction}")
                } else {
                    String::new()
                };
                let text = format!(
                    "subgraph cluster_{index} {{ graph [{look}] {own} {} }} ",
                    bodies[index + 1]
                );
                bodies[if *parent > index { 0 } else { *parent }] += &text;
            }
            let end = |(node, field, compass): (usize, &str, &str)| {
                let node = node % nodes.len();
                format!(
                    "n{node}{}{compass}",
                    if nodes[node].0.contains("one") { field } else { "" }
                )
            };
            let edges: String = edges
                .into_iter()
                .map(|(tail, head, rules)| format!("{} -> {} [{rules}]; ", end(tail), end(head)))
                .collect();
            let members = |members: &[usize]| {
                members.iter().map(|node| format!("n{} ", node % nodes.len())).collect::<String>()
            };
            let groups: String = groups
                .iter()
                .map(|(kind, nodes)| format!("{{ rank={kind} {} }} ", members(nodes)))
                .collect();
            format!("digraph {{ rankdir={direction} {setting} {} {edges} {groups}}}", bodies[0])
        },
    )
}
