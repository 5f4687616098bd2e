//! Seeded graphs of the kinds that get large in practice, for benchmarks, reports and tests.

pub const KINDS: [&str; 6] = ["imports", "modules", "flow", "tree", "chain", "star"];

/// The DOT text of a graph of one of [`KINDS`], with `size` nodes.
pub fn generate(kind: &str, size: usize) -> String {
    let mut random = fastrand::Rng::with_seed(size as u64);
    let edge = |tail: usize, head: usize| format!("n{tail} -> n{head}\n");
    let later = 1..size;
    let body: String = match kind {
        "imports" => imports(size, &mut random),
        "modules" => modules(size, &mut random),
        "flow" => flow(size, &mut random),
        "tree" => later.map(|n| edge(random.usize(n / 5..=n / 3), n)).collect(),
        "chain" => later.map(|n| edge(n - 1, n)).collect(),
        "star" => later.map(|n| edge(0, n)).collect(),
        _ => panic!("no kind of graph is named {kind}"),
    };
    format!("digraph {kind} {{\n{body}}}\n")
}

/// Ten layers of libraries. Each uses a few that are near it in the layers below, and a few use
/// one of the bottom layer's four favourites.
fn imports(size: usize, random: &mut fastrand::Rng) -> String {
    let width = size.div_ceil(10);
    let mut text: String = (0..width).map(|n| format!("lib{n}\n")).collect();
    for user in width..size {
        for _ in 0..random.usize(1..=3) {
            let drop = 1 + usize::from(random.bool()) * random.usize(0..3);
            let column = (user % width + random.usize(0..=16)).saturating_sub(8).min(width - 1);
            let near = (user / width).saturating_sub(drop) * width + column;
            let used = if random.u8(0..30) == 0 { random.usize(0..4) * width / 4 } else { near };
            text += &format!("lib{user} -> lib{used}\n");
        }
    }
    text
}

/// Functions, eight to a file and four files to a folder, which mostly call within their file.
fn modules(size: usize, random: &mut fastrand::Rng) -> String {
    let mut text = String::new();
    for folder in (0..size).step_by(32) {
        text += &format!("subgraph cluster_d{folder} {{ label=\"src/{folder}\"\n");
        for file in (folder..size.min(folder + 32)).step_by(8) {
            let members: String = (file..size.min(file + 8)).map(|n| format!("fn{n} ")).collect();
            text += &format!("subgraph cluster_f{file} {{ label=\"{file}.rs\" {members}}}\n");
        }
        text += "}\n";
    }
    for callee in 1..size {
        let is_public = callee % 8 == 0 || random.u8(0..12) == 0;
        let first = if is_public { callee.saturating_sub(300) } else { callee - callee % 8 };
        text += &format!("fn{} -> fn{callee}\n", random.usize(first..callee));
    }
    text
}

/// Basic blocks in a row, with labelled branches, loops, and returns to the last block.
fn flow(size: usize, random: &mut fastrand::Rng) -> String {
    let mut text = String::from("node [shape=box]\n");
    let exit = size - 1;
    for block in 0..exit {
        text += &format!("bb{block} -> bb{}\n", block + 1);
        let (target, label) = match random.u8(0..100) {
            0..30 => (exit.min(block + random.usize(2..10)), " [label=no]"),
            30..38 => (block.saturating_sub(random.usize(1..12)), ""),
            38..42 => (exit, ""),
            _ => continue,
        };
        text += &format!("bb{block} -> bb{target}{label}\n");
    }
    text
}
