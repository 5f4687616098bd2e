//! The order that `dot` would find, which is the one that a file's author has seen and tuned.
//!
//! It follows Gansner, Koutsofios, North and Vo (1993): rows are filled by a breadth-first walk, and then improved by
//! [`super::median`]. A cluster is first one vertex in each of its rows, its left border. Then it is opened, and what
//! is in it is ordered while the rest stands still.

use std::collections::VecDeque;

use layout_core::Lists;

use super::arrangement::Arrangement;
use super::level_graph::{CENTRE, DOWN, HalfLink, LevelGraph, Role, UP};
use super::median::{Best, End, Stretches};
use super::sweep::Sweeper;
use crate::acyclic::preorder;
use crate::input::ROOT;
use crate::layers::{Kind, VISIBLE, is_mirrored};

/// What it costs to cross a closed cluster, as a number of edges.
const CLUSTER_WEIGHT: u32 = 1000;
/// Sweeps after each of the two walks, and at the end.
const FIRST_SWEEPS: usize = 4;
const LAST_SWEEPS: usize = 24;
const PATIENCE: usize = 8;
/// Once these steps are spent there are crossings to stay, and the search that follows does better with its time.
const STEPS: i64 = 20_000;
const STEPS_PER_VERTEX: i64 = 120;

struct Classic<'a> {
    graph: &'a LevelGraph<'a>,
    rows: Vec<Vec<u32>>,
    places: Vec<u32>,
    /// What stands for each vertex: itself, or the outermost closed cluster around it.
    stand_ins: Vec<u32>,
    budget: i64,
}

pub(super) fn order(graph: &LevelGraph) -> Arrangement {
    let mut classic = Classic {
        graph,
        rows: vec![Vec::new(); graph.row_count()],
        places: vec![0; graph.len()],
        stand_ins: Vec::new(),
        budget: 0,
    };
    // Clusters are numbered with parents before children, and a parent's children before its next sibling.
    let mut clusters: Vec<u32> =
        (0..graph.len() as u32).filter_map(|vertex| classic.closed(vertex)).collect();
    clusters.push(ROOT);
    clusters.sort_unstable();
    clusters.dedup();
    clusters.into_iter().for_each(|cluster| classic.open(cluster));
    let mut arrangement = Arrangement::new(graph);
    Sweeper::new(graph).sort_all(&mut arrangement, |vertex| {
        // A cluster's left border has stayed in its place.
        let is_placed = !matches!(graph.kinds[vertex as usize], Kind::RightBorder(_));
        if is_placed { (classic.places[vertex as usize].into(), 1.0) } else { (0.0, 0.0) }
    });
    arrangement
}

impl Classic<'_> {
    /// The cluster for which a vertex stands until that is opened.
    fn closed(&self, vertex: u32) -> Option<u32> {
        if let Kind::LeftBorder(cluster) = self.graph.kinds[vertex as usize] {
            Some(cluster)
        } else {
            None
        }
    }

    fn is_in(&self, cluster: u32, vertex: u32) -> bool {
        self.graph.scopes.get(vertex as usize).is_none_or(|&scope| scope == cluster)
            && !matches!(self.graph.kinds[vertex as usize], Kind::RightBorder(_))
    }

    /// Orders what lies directly in `cluster`. All clusters with lower numbers are open.
    fn open(&mut self, cluster: u32) {
        let graph = self.graph;
        self.find_stand_ins(cluster);
        let items: Vec<u32> =
            (0..graph.len() as u32).filter(|&vertex| self.is_in(cluster, vertex)).collect();
        let mut open = vec![0..0; graph.row_count()];
        for own in items.chunk_by(|&a, &b| graph.row_of[a as usize] == graph.row_of[b as usize]) {
            let row = graph.row_of[own[0] as usize] as usize;
            let border =
                self.rows[row].iter().position(|&vertex| self.closed(vertex) == Some(cluster));
            let start = border.map_or(0, |place| place + 1);
            self.rows[row].splice(start..start, own.iter().copied());
            self.rows[row]
                .iter()
                .zip(0..)
                .for_each(|(&vertex, place)| self.places[vertex as usize] = place);
            open[row] = start..start + own.len();
        }
        if open.iter().all(|places| places.len() < 2) {
            return;
        }
        let ends = self.ends(cluster);
        let roots = self.roots(cluster, &items, &ends);
        let walks = [DOWN, UP].map(|ahead| {
            (ahead == DOWN || cluster == ROOT).then(|| self.walk(cluster, &roots, &ends, ahead))
        });
        let own = graph.precedences.iter().filter(|pair| self.is_in(cluster, pair.left));
        let pairs: Vec<(u32, u32)> = own.map(|pair| (pair.left, pair.right)).collect();
        let pairs = pairs.iter().copied();
        let mirrored = is_mirrored(graph.input, cluster);
        let written = Lists::new(
            graph.len(),
            pairs.clone().map(|(a, b)| if mirrored { (b, a) } else { (a, b) }),
        );
        self.budget =
            STEPS * items.len() as i64 / graph.len() as i64 + STEPS_PER_VERTEX * items.len() as i64;
        let mut stretches = Stretches {
            rows: &mut self.rows,
            places: &mut self.places,
            open,
            ends,
            followers: Lists::new(graph.len(), pairs),
            budget: &mut self.budget,
        };
        let mut best = Best::NONE;
        for walk in walks.into_iter().flatten() {
            let rows = Lists::new(
                graph.row_count(),
                walk.iter().map(|&vertex| (graph.row_of[vertex as usize], vertex)),
            );
            rows.iter().enumerate().for_each(|(row, order)| stretches.fill(row, order));
            if cluster == ROOT && stretches.crossings() > 0 {
                stretches.transpose(false);
            }
            for row in 0..graph.row_count() {
                let mut order = follow_flat_edges(stretches.stretch(row), &written);
                if mirrored {
                    order.reverse();
                }
                stretches.fill(row, &order);
            }
            stretches.offer(&mut best);
            if cluster == ROOT {
                stretches.improve(&mut best, FIRST_SWEEPS, PATIENCE);
            }
            if best.crossings == 0 {
                break;
            }
        }
        stretches.restore(&best);
        stretches.improve(&mut best, LAST_SWEEPS, PATIENCE);
        stretches.restore(&best);
    }

    fn find_stand_ins(&mut self, last_open: u32) {
        self.stand_ins.clear();
        // Vertices are numbered so that borders nest.
        let mut around: Option<(u32, u32)> = None;
        for (&kind, vertex) in self.graph.kinds.iter().zip(0..) {
            around = around
                .or(self.closed(vertex).filter(|&cluster| cluster > last_open).zip(Some(vertex)));
            self.stand_ins.push(around.map_or(vertex, |closed| closed.1));
            around.take_if(|closed| kind == Kind::RightBorder(closed.0));
        }
    }

    /// The links that touch what lies directly in `cluster`, between the stand-ins of their ends.
    fn ends(&self, cluster: u32) -> [Lists<End>; 2] {
        let graph = self.graph;
        let mut links: Vec<(u32, u32, End)> = Vec::new();
        for upper in 0..graph.len() as u32 {
            for &HalfLink { to, role, weight, port, own_port, index, .. } in
                &graph.half_links[DOWN][upper]
            {
                let [from, to_shown] = [upper, to].map(|end| self.stand_ins[end as usize]);
                let weight = match role {
                    Role::Border if from == upper && self.closed(upper).is_some() => CLUSTER_WEIGHT,
                    Role::Border => continue,
                    // A link within a closed cluster.
                    _ if self.closed(from).is_some()
                        && self.closed(from) == self.closed(to_shown) =>
                    {
                        continue;
                    }
                    Role::Visible => weight as u32 / VISIBLE,
                    Role::Invisible => 1,
                    Role::Unconstrained | Role::Inert => 0,
                };
                if self.is_in(cluster, from) || self.is_in(cluster, to_shown) {
                    let port = if to_shown == to { port } else { CENTRE };
                    let own_port = if from == upper { own_port } else { CENTRE };
                    let index = if role == Role::Border { 0 } else { index + 1 };
                    links.push((index, from, End { to: to_shown, weight, port, own_port }));
                }
            }
        }
        links.sort_by_key(|link| link.0);
        let upward = links.iter().map(|&(_, from, end)| {
            (end.to, End { to: from, weight: end.weight, port: end.own_port, own_port: end.port })
        });
        [
            Lists::new(graph.len(), upward),
            Lists::new(graph.len(), links.iter().map(|link| (link.1, link.2))),
        ]
    }

    /// The vertices from which walks may start, in the order in which they are tried.
    fn roots(&self, cluster: u32, items: &[u32], ends: &[Lists<End>; 2]) -> Vec<u32> {
        let graph = self.graph;
        if cluster != ROOT {
            let mut roots = items.to_vec();
            roots.sort_by_key(|&vertex| {
                (self.closed(vertex).unwrap_or(u32::MAX), graph.vertices[vertex as usize])
            });
            return roots;
        }
        let links = [DOWN, UP].into_iter().flat_map(|side| {
            items
                .iter()
                .flat_map(move |&from| ends[side][from].iter().map(move |end| (from, end.to)))
        });
        let flat = [0, 1].into_iter().flat_map(|from| {
            let edges = graph.flat_edges.iter().flat_map(|flat| &flat.edges);
            edges.map(move |edge| {
                [from, 1 - from].map(|end| self.stand_ins[edge.ends[end] as usize]).into()
            })
        });
        let mut written: Vec<u32> = (0..graph.len() as u32)
            .filter(|&vertex| graph.kinds[vertex as usize] == Kind::Node)
            .collect();
        written.sort_unstable_by_key(|&vertex| graph.vertices[vertex as usize]);
        let written = written.into_iter().map(|node| self.stand_ins[node as usize]);
        preorder(&Lists::new(graph.len(), links.chain(flat)), written.chain(items.iter().copied()))
    }

    /// What lies directly in `cluster`, as breadth-first walks toward `ahead` meet it. A closed cluster is met whole.
    fn walk(&self, cluster: u32, roots: &[u32], ends: &[Lists<End>; 2], ahead: usize) -> Vec<u32> {
        let onward = |vertex: u32, side: usize| {
            ends[side][vertex].iter().map(|end| end.to).filter(move |&to| self.is_in(cluster, to))
        };
        let mut is_seen = vec![false; self.graph.len()];
        let mut is_met = is_seen.clone();
        let (mut met, mut pending) = (Vec::with_capacity(roots.len()), VecDeque::new());
        for &root in roots.iter().filter(|&&root| onward(root, 1 - ahead).next().is_none()) {
            pending.push_back(root);
            while let Some(vertex) = pending.pop_front() {
                if is_met[vertex as usize] {
                    continue;
                }
                let fellow = |side: usize| {
                    move |&border: &u32| {
                        let link = self.graph.half_links[side][border].first();
                        Some(link.filter(|half| half.role == Role::Border)?.to)
                    }
                };
                let top = std::iter::successors(Some(vertex), fellow(UP)).last();
                for vertex in std::iter::successors(top, fellow(DOWN)) {
                    is_met[vertex as usize] = true;
                    met.push(vertex);
                    let unseen = |&to: &u32| !std::mem::replace(&mut is_seen[to as usize], true);
                    pending.extend(onward(vertex, ahead).filter(unseen));
                }
            }
        }
        met
    }
}

/// A row in which all that must follow a vertex has come to stand right after it.
fn follow_flat_edges(row: &[u32], followers: &Lists<u32>) -> Vec<u32> {
    if row.iter().all(|&vertex| followers[vertex].is_empty()) {
        return row.to_vec();
    }
    let mut sorted: Vec<(u32, u32)> = row.iter().copied().zip(0..).collect();
    sorted.sort_unstable();
    let place_of = |vertex: u32| sorted[sorted.partition_point(|entry| entry.0 < vertex)].1;
    let pairs = (row.iter().zip(0..)).flat_map(|(&left, place)| {
        followers[left].iter().map(move |&right| (place, place_of(right)))
    });
    let mut is_led = vec![false; row.len()];
    pairs.clone().for_each(|(_, right)| is_led[right as usize] = true);
    let leaders = (0..row.len() as u32).rev().filter(|&place| !is_led[place as usize]);
    let mut order = vec![0; row.len()];
    for (&vertex, place) in row.iter().zip(crate::acyclic::places(row.len(), pairs, leaders)) {
        order[place as usize] = vertex;
    }
    order
}
