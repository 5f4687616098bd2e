//! Valid graphs that push the limits of `--untrusted`, several at once.

use std::fmt::Write;

use fastrand::Rng;

const MOST_NODES: usize = 4_900;
const MOST_EDGES: usize = 9_900;
const DEEPEST: usize = 30;

/// Seeds go to each in turn.
const ENGINES: [&str; 12] = [
    "dot",
    "dot",
    "dot",
    "dot",
    "dot",
    "neato",
    "fdp",
    "sfdp",
    "twopi",
    "circo",
    "osage",
    "patchwork",
];
const SEEDS_PER_ENGINE: usize = 40;

/// Each is set in about one graph in five.
const SETTINGS: [&str; 30] = [
    "splines=ortho",
    "splines=curved",
    "concentrate=true",
    "pack=true",
    "newrank=true compound=true",
    "mclimit=1e9 nslimit=1e9 nslimit1=1e9 searchsize=1000000",
    "ordering=out",
    "rankdir=LR",
    "ranksep=\"270 equally\" nodesep=270",
    "nodesep=0.02 ranksep=0.02",
    "ratio=fill size=\"270,270!\"",
    "page=\"2,2\"",
    "layers=\"a:b:c:d:e:f:g:h:i:j:k:l:m:n:o:p:q:r:s:t\"",
    "edge [minlen=100]",
    "edge [minlen=0]",
    "edge [constraint=false]",
    "edge [label=word]",
    "edge [xlabel=word headlabel=h taillabel=t]",
    "edge [tailport=n headport=w]",
    "edge [samehead=h sametail=t]",
    "edge [style=dotted penwidth=0.1]",
    "edge [style=tapered penwidth=2000 dir=both arrowsize=100]",
    "edge [color=\"red:green:blue:black:red:green:blue:black\"]",
    "node [group=g]",
    "node [xlabel=word]",
    "node [shape=polygon sides=200 peripheries=20]",
    "node [width=270 height=270 style=filled fillcolor=\"red:blue\"]",
    "node [fontsize=19000]",
    "node [shape=record label=\"{a|{<p>b|c}|d}\"] edge [tailport=p]",
    "node [shape=point]",
];

/// The graph's text, and a line about it.
pub fn generate(seed: u64) -> (String, String) {
    let mut rng = Rng::with_seed(seed);
    let settings: Vec<&str> = SETTINGS.into_iter().filter(|_| rng.u8(..5) == 0).collect();
    let nodes = [2, 30, 200, 1_000, MOST_NODES, MOST_NODES][rng.usize(..6)];
    let edges = [250, 1_500, MOST_EDGES, MOST_EDGES][rng.usize(..4)].max(nodes);
    let (pattern, grouping, has_chain) = (rng.usize(..6), rng.usize(..7), rng.bool());
    let mut body = settings.join("\n") + "\n" + &groups(grouping, nodes, &mut rng);
    let chained = if has_chain { nodes - 1 } else { 0 };
    (0..chained).for_each(|node| _ = writeln!(body, "{node} -> {}", node + 1));
    for edge in 0..edges - chained {
        let (any, other) = (rng.usize(..nodes), rng.usize(..nodes));
        let (tail, head) = match pattern {
            0 => (0, nodes - 1),
            1 => (any, other),
            2 => (any.min(other), any.max(other)),
            3 => (edge % 3 % nodes, any),
            4 => (any % 4, any % 4),
            _ => (any / 2, nodes / 2 + other / 2),
        };
        _ = writeln!(body, "{tail} -> {head}");
    }
    let copies = if edges < 1_000 { [1, 150][rng.usize(..2)] } else { 1 };
    let engine = ENGINES[seed as usize / SEEDS_PER_ENGINE % ENGINES.len()];
    let about = format!(
        "{engine}, {copies} x {nodes} nodes, {edges} edges, pattern {pattern}, chain {has_chain}, grouping {grouping}: {}",
        settings.join("; ")
    );
    (format!("digraph {{ layout={engine}\n{body}}}\n").repeat(copies), about)
}

fn groups(kind: usize, nodes: usize, rng: &mut Rng) -> String {
    let pairs = 0..nodes / 2;
    match kind {
        0 => pairs
            .map(|n| format!("subgraph cluster{n} {{ label=title {n} {} }}\n", nodes - 1 - n))
            .collect(),
        1 => pairs.map(|n| format!("{{ rank=same {n} {} }}\n", rng.usize(..nodes))).collect(),
        2 => {
            format!("{{ rank=same {} }}\n", (0..nodes).map(|n| format!("{n} ")).collect::<String>())
        }
        3 => (0..nodes.div_ceil(DEEPEST))
            .map(|nest| {
                let open = (0..DEEPEST).map(|depth| (depth * nodes / DEEPEST + nest) % nodes);
                let open = open
                    .enumerate()
                    .map(|(depth, node)| format!("subgraph cluster{nest}_{depth} {{ {node} "));
                open.collect::<String>() + &"}".repeat(DEEPEST) + "\n"
            })
            .collect(),
        _ => (0..nodes).map(|n| format!("{n} ")).collect(),
    }
}
