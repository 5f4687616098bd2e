//! `tred`: the transitive reduction, which leaves out each edge that a longer path implies.

use clap::Args;
use dot_model::{Graph, GraphBuilder};
use gv::Diagnostic;
use petgraph::graph::DiGraph;

use super::FilterArgs;
use crate::messages;
use crate::status::Status;

/// What a part reaches is found for this many words of targets at a time, which bounds the memory.
const WORDS: usize = 16;
/// The edges that the searches within cycles may follow. Past that, the rest of their edges stay.
const CYCLE_STEPS: usize = 200_000_000;

#[derive(Debug, Args)]
pub struct TredArgs {
    /// Name each edge that is removed, on standard error
    #[arg(short = 'r')]
    names_removed: bool,
    /// Say how many edges are removed, on standard error
    #[arg(short = 'v')]
    verbose: bool,
    #[command(flatten)]
    files: FilterArgs,
}

/// An edge's tail and head, and its index.
type Arc = (usize, usize, usize);

pub fn run(args: &TredArgs) -> Result<Status, Diagnostic> {
    super::run(&args.files, |graph| {
        let is_kept =
            if graph.is_directed() { kept_edges(graph) } else { vec![true; graph.edges().len()] };
        let removed = graph.edges().iter().zip(&is_kept).filter(|(_, is_kept)| !**is_kept);
        for (edge, _) in removed.clone().filter(|_| args.names_removed) {
            let [tail, head] =
                [edge.tail(), edge.head()].map(|end| graph.nodes()[end.node().index()].name());
            messages::print_text(&format!("removed edge: {tail} -> {head}\n"));
        }
        if args.verbose {
            messages::print_text(&format!(
                "{} of {} edges removed\n",
                removed.count(),
                is_kept.len()
            ));
        }
        GraphBuilder::copy_of(graph, |edge| is_kept[edge.index()])
    })
}

/// A *part* is a strongly connected component. Of parallel edges, the first is kept.
fn kept_edges(graph: &Graph) -> Vec<bool> {
    let ends =
        graph.edges().iter().map(|edge| (edge.tail().node().index(), edge.head().node().index()));
    let mut part_of = vec![0; graph.nodes().len()];
    let parts = petgraph::algo::kosaraju_scc(&DiGraph::<(), (), usize>::from_edges(ends.clone()));
    for (part, nodes) in parts.iter().enumerate() {
        nodes.iter().for_each(|node| part_of[node.index()] = part);
    }
    let (mut within, mut between) = (Vec::new(), Vec::new());
    for (index, (tail, head)) in ends.enumerate() {
        if part_of[tail] == part_of[head] {
            within.push((tail, head, index));
        } else {
            between.push((part_of[tail], part_of[head], index));
        }
    }
    let mut is_kept = vec![false; graph.edges().len()];
    for arcs in [&mut within, &mut between] {
        arcs.sort_unstable();
        arcs.dedup_by_key(|arc| (arc.0, arc.1));
        arcs.iter().for_each(|arc| is_kept[arc.2] = true);
    }
    within.retain(|arc| arc.0 != arc.1);
    if let Some(&(tail, head, _)) = within.first() {
        let [tail, head] = [tail, head].map(|node| graph.nodes()[node].name());
        let cause = format!(
            "the edge `{tail} -> {head}` is on a cycle, so the reduction is not the only one"
        );
        messages::print(
            &Diagnostic::warning(cause).with_help("break the cycle, if it matters which edges go"),
        );
    }
    reduce_acyclic(&between, parts.len(), &mut is_kept);
    reduce_cycles(&within, part_of.len(), &mut is_kept);
    is_kept
}

/// `arcs` are sorted, and each points to a lesser part.
fn reduce_acyclic(arcs: &[Arc], parts: usize, is_kept: &mut [bool]) {
    for first in (0..parts).step_by(64 * WORDS) {
        let mut reached = vec![[0u64; WORDS]; parts - first];
        for run in arcs[arcs.partition_point(|arc| arc.0 < first)..].chunk_by(|a, b| a.0 == b.0) {
            let mut own = [0; WORDS];
            // A head can be reached only through greater ones.
            for &(_, head, edge) in run.iter().rev().take_while(|arc| arc.1 >= first) {
                if let Some(word) = own.get_mut((head - first) / 64) {
                    is_kept[edge] = *word & 1 << (head % 64) == 0;
                    *word |= 1 << (head % 64);
                }
                own.iter_mut()
                    .zip(&reached[head - first])
                    .for_each(|(own, further)| *own |= further);
            }
            reached[run[0].0 - first] = own;
        }
    }
}

/// Takes each arc away, the last written first, if its head can be reached without it. `arcs` are sorted.
fn reduce_cycles(arcs: &[Arc], nodes: usize, is_kept: &mut [bool]) {
    let starts: Vec<usize> =
        (0..=nodes).map(|node| arcs.partition_point(|arc| arc.0 < node)).collect();
    let mut by_age = arcs.to_vec();
    by_age.sort_unstable_by_key(|arc| std::cmp::Reverse(arc.2));
    let (mut seen_for, mut steps) = (vec![usize::MAX; nodes], 0);
    for (tail, head, edge) in by_age {
        is_kept[edge] = false;
        let mut pending = vec![tail];
        while let Some(node) =
            pending.pop().filter(|_| seen_for[head] != edge && steps < CYCLE_STEPS)
        {
            for &(_, next, by) in &arcs[starts[node]..starts[node + 1]] {
                steps += 1;
                if is_kept[by] && std::mem::replace(&mut seen_for[next], edge) != edge {
                    pending.push(next);
                }
            }
        }
        is_kept[edge] = seen_for[head] != edge;
    }
}
