//! Cycle breaking in one scope. Merges the nodes that must share a rank, and turns edges so that no cycle is left.

mod depth_first;
mod improve;

use dot_model::RankKind;
use layout_core::{DisjointSets, Lists};

pub(crate) use depth_first::{places, preorder};

use crate::input::{Input, NONE};
use crate::rank::Scope;

/// A demand that `head` is at least `min_len` ranks below `tail`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arc {
    pub tail: u32,
    pub head: u32,
    pub min_len: u32,
    /// None if it stands for a rank constraint, and not for an edge.
    pub weight: Option<f64>,
}

/// An acyclic graph of units: the sets of members that share a rank. Soft edges are not part of it.
pub(crate) struct Dag {
    pub unit_of: Vec<u32>,
    pub arcs: Vec<Arc>,
    /// Each unit's place in an order in which every arc points forward.
    pub places: Vec<u32>,
}

/// The unit that is first or last in a cluster, and how many ranks it keeps from the rest.
#[derive(Clone, Copy)]
struct Extreme {
    unit: u32,
    clearance: u32,
}

const NO_EXTREMES: [Extreme; 2] = [Extreme { unit: NONE, clearance: 0 }; 2];

/// The first and last unit of the scope's own cluster, and of each open one.
struct Extremes<'a>(&'a Scope, Vec<[Extreme; 2]>);

impl Extremes<'_> {
    fn index(&self, cluster: u32) -> usize {
        self.0.open_clusters.binary_search(&cluster).map_or(0, |index| index + 1)
    }

    fn of(&self, cluster: u32) -> [Extreme; 2] {
        self.1[self.index(cluster)]
    }
}

pub(crate) fn orient(input: &Input, scope: &Scope) -> Dag {
    let (count, unit_of, extremes) = merge_rank_groups(scope);
    let mut arcs = Vec::with_capacity(scope.edges.len());
    for edge in scope.edges.iter().filter(|edge| !scope.is_soft(edge)) {
        let [mut tail, mut head] = edge.members.map(|member| unit_of[member as usize]);
        let is_against = |[first, last]: [Extreme; 2]| first.unit == head || last.unit == tail;
        if is_against(extremes.of(scope.cluster)) || is_against(extremes.of(edge.cluster)) {
            (tail, head) = (head, tail);
        }
        if tail != head {
            arcs.push(Arc { tail, head, min_len: edge.min_len, weight: Some(edge.weight) });
        }
    }
    let mut places = if input.previous_ranks().is_some() {
        let mut old_ranks = vec![None; count];
        for (member, &unit) in scope.members.iter().zip(&unit_of) {
            old_ranks[unit as usize] = old_ranks[unit as usize].or(member.old_rank);
        }
        improve::steady_places(&arcs, &old_ranks)
    } else {
        improve::fresh_places(&arcs, &roots(scope, &unit_of, count))
    };
    turn_forward(&mut arcs, &places);
    if scope.groups.iter().any(|group| group.kind != RankKind::Same) {
        add_extreme_arcs(input, &unit_of, &extremes, &mut arcs);
        let pairs = arcs.iter().map(|arc| (arc.tail, arc.head));
        places = depth_first::places(count, pairs, 0..count as u32);
        turn_forward(&mut arcs, &places);
    }
    Dag { unit_of, arcs, places }
}

/// The units in the order in which `dot` starts from them: as a walk that ignores direction finds them.
fn roots(scope: &Scope, unit_of: &[u32], count: usize) -> Vec<u32> {
    let ends = |from: usize| {
        let units = scope.edges.iter().map(|edge| edge.members.map(|end| unit_of[end as usize]));
        units.map(move |units| (units[from], units[1 - from]))
    };
    preorder(&Lists::new(count, ends(0).chain(ends(1))), 0..count as u32)
}

fn turn_forward(arcs: &mut [Arc], places: &[u32]) {
    for arc in arcs.iter_mut().filter(|arc| places[arc.tail as usize] > places[arc.head as usize]) {
        (arc.tail, arc.head) = (arc.head, arc.tail);
    }
}

/// The number of units, each member's unit, and each cluster's first and last unit.
fn merge_rank_groups(scope: &Scope) -> (usize, Vec<u32>, Extremes<'_>) {
    let mut sets = DisjointSets::new(scope.members.len());
    let mut extremes = Extremes(scope, vec![NO_EXTREMES; scope.open_clusters.len() + 1]);
    for group in &scope.groups {
        let Some(&first) = group.nodes.first() else { continue };
        group.nodes.iter().for_each(|&node| sets.join(first, node));
        let (end, clearance) = match group.kind {
            RankKind::Min => (0, 0),
            RankKind::Source => (0, 1),
            RankKind::Max => (1, 0),
            RankKind::Sink => (1, 1),
            _ => continue,
        };
        let index = extremes.index(group.cluster);
        let extreme = &mut extremes.1[index][end];
        if extreme.unit != NONE {
            sets.join(first, extreme.unit);
        }
        *extreme = Extreme { unit: first, clearance: clearance.max(extreme.clearance) };
    }
    let (count, unit_of) = sets.numbered();
    for extreme in extremes.1.iter_mut().flatten().filter(|extreme| extreme.unit != NONE) {
        extreme.unit = unit_of[extreme.unit as usize];
    }
    (count, unit_of, extremes)
}

fn add_extreme_arcs(input: &Input, unit_of: &[u32], extremes: &Extremes, arcs: &mut Vec<Arc>) {
    let scope = extremes.0;
    for (member, &unit) in scope.members.iter().zip(unit_of) {
        let mut cluster = member.cluster;
        loop {
            let [first, last] = extremes.of(cluster);
            let mut add =
                |tail, head, min_len| arcs.push(Arc { tail, head, min_len, weight: None });
            if first.unit != NONE && first.unit != unit {
                add(first.unit, unit, first.clearance);
            }
            if last.unit != NONE && last.unit != unit && last.unit != first.unit {
                add(unit, last.unit, last.clearance + member.height.unwrap_or(0));
            }
            if cluster == scope.cluster {
                break;
            }
            cluster = input.clusters[cluster as usize].parent;
        }
    }
}
