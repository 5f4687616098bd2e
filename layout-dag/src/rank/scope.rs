//! Cutting ranking into one problem for each cluster that is ranked by itself.

use dot_model::RankKind;
use layout_core::Lists;
use layout_core::parallel::{self, LIGHT};

use crate::input::{Input, InputGroup, NONE, ROOT};

/// Which clusters are ranked by themselves, before what is around them.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Apart {
    /// All whose border no rank constraint crosses.
    Clusters,
    Nothing,
}

/// One ranking problem: the root or a cluster, in which each inner scope is a single member.
pub(crate) struct Scope {
    pub cluster: u32,
    pub members: Vec<Member>,
    /// By tail and then by head, which is the order in which `dot` follows them.
    pub edges: Vec<ScopeEdge>,
    /// These name members, not nodes.
    pub groups: Vec<InputGroup>,
    /// The clusters that are ranked with this one, parents before children.
    pub open_clusters: Vec<u32>,
}

#[derive(Clone, Copy)]
pub(crate) struct Member {
    /// The innermost cluster around it.
    pub cluster: u32,
    /// For a cluster, how far its last rank is from its first.
    pub height: Option<u32>,
    /// The rank at which it started in the last drawing.
    pub old_rank: Option<i64>,
}

#[derive(Clone, Copy)]
pub(crate) struct ScopeEdge {
    /// Tail, then head.
    pub members: [u32; 2],
    /// How far below the start of its member each end lies.
    pub offsets: [u32; 2],
    pub min_len: u32,
    pub weight: f64,
    /// The innermost cluster that holds both ends.
    pub cluster: u32,
}

/// The scopes of an input, and the ranks found so far. An *item* is a node, or the node count plus a cluster.
pub(super) struct Scopes<'a> {
    input: &'a Input<'a>,
    /// For each cluster, the scope in which its contents are ranked.
    ranked_in: Vec<u32>,
    /// Empty, or for each node the share of their weight that its edges keep.
    shares: &'a [f64],
    items: Lists<u32>,
    edges: Lists<u32>,
    groups: Lists<u32>,
    open_clusters: Lists<u32>,
    /// For each item: its member, and its index and rank in its scope.
    members: Vec<Member>,
    indices: Vec<u32>,
    ranks: Vec<u32>,
}

impl<'a> Scopes<'a> {
    /// `old_ranks` is empty, or has an entry for each node.
    pub fn new(
        input: &'a Input,
        apart: Apart,
        old_ranks: &[Option<i64>],
        shares: &'a [f64],
    ) -> Self {
        let (nodes, clusters) = (input.nodes.len() as u32, input.clusters.len());
        let ranked_in = ranked_in(input, apart);
        let scope_of = |cluster: u32| ranked_in[cluster as usize];
        let around = input.nodes.iter().map(|node| node.cluster);
        let around = around.chain(input.clusters.iter().map(|cluster| cluster.parent));
        let members: Vec<Member> = (around.enumerate())
            .map(|(item, cluster)| Member {
                cluster,
                height: None,
                old_rank: old_ranks.get(item).copied().flatten(),
            })
            .collect();
        // A cluster takes its place among its neighbours when its first node is written.
        let mut is_listed = vec![false; clusters];
        let mut items = Vec::with_capacity(members.len());
        for node in 0..nodes {
            let mut item = node;
            loop {
                let scope = scope_of(members[item as usize].cluster);
                items.push((scope, item));
                if scope == ROOT || std::mem::replace(&mut is_listed[scope as usize], true) {
                    break;
                }
                item = nodes + scope;
            }
        }
        let items = Lists::new(clusters, items.iter().copied());
        let mut indices = vec![NONE; members.len()];
        for (&item, index) in items.iter().flat_map(|items| items.iter().zip(0..)) {
            indices[item as usize] = index;
        }
        let edges = (input.edges.iter().zip(0..))
            .filter(|(edge, _)| edge.constraint && edge.nodes[0] != edge.nodes[1])
            .map(|(edge, index)| (scope_of(input.cluster_of(edge)), index));
        let groups = (input.rank_groups.iter().zip(0..))
            .map(|(group, index)| (scope_of(extent_of(input, group)), index));
        let open = (1..clusters as u32).map(|cluster| (scope_of(cluster), cluster));
        Self {
            input,
            edges: Lists::new(clusters, edges),
            groups: Lists::new(clusters, groups),
            open_clusters: Lists::new(clusters, open.filter(|(scope, cluster)| scope != cluster)),
            ranks: vec![0; members.len()],
            ranked_in,
            shares,
            items,
            members,
            indices,
        }
    }

    /// Ranks each scope with `solve`, innermost first, and returns each node's rank.
    pub fn rank(mut self, mut solve: impl FnMut(&Scope) -> Vec<u32>) -> Vec<u32> {
        let nodes = self.input.nodes.len();
        for cluster in (0..self.input.clusters.len() as u32).rev() {
            if self.items[cluster].is_empty() {
                continue;
            }
            let scope = self.scope(cluster);
            let ranks = solve(&scope);
            let placed = || scope.members.iter().zip(&ranks);
            let whole = &mut self.members[nodes + cluster as usize];
            whole.height = placed().map(|(member, rank)| rank + member.height.unwrap_or(0)).max();
            whole.old_rank =
                placed().find_map(|(member, &rank)| Some(member.old_rank? - i64::from(rank)));
            for (&item, rank) in self.items[cluster].iter().zip(ranks) {
                self.ranks[item as usize] = rank;
            }
        }
        (0..nodes as u32)
            .map(|node| {
                let (item, offset) = self.locate(node, ROOT);
                self.ranks[item] + offset
            })
            .collect()
    }

    /// The item of `scope` that holds `node`, and how far below that item's start the node lies.
    fn locate(&self, node: u32, scope: u32) -> (usize, u32) {
        let (mut item, mut offset) = (node as usize, 0);
        loop {
            let own = self.ranked_in[self.members[item].cluster as usize];
            if own == scope {
                return (item, offset);
            }
            (item, offset) = (self.input.nodes.len() + own as usize, offset + self.ranks[item]);
        }
    }

    fn scope(&self, cluster: u32) -> Scope {
        let input = self.input;
        let with_ends = |&edge: &u32| (input.edges[edge as usize].nodes, edge);
        let mut edges: Vec<_> = self.edges[cluster].iter().map(with_ends).collect();
        parallel::sort(&mut edges);
        let edges = parallel::map(&edges, edges.len() / LIGHT, |&(_, edge)| {
            let edge = &input.edges[edge as usize];
            let ends = edge.nodes.map(|node| self.locate(node, cluster));
            ScopeEdge {
                members: ends.map(|end| self.indices[end.0]),
                offsets: ends.map(|end| end.1),
                min_len: edge.min_len,
                weight: edge
                    .nodes
                    .iter()
                    .filter_map(|&node| self.shares.get(node as usize))
                    .fold(edge.weight, |weight, share| weight * share),
                cluster: input.cluster_of(edge),
            }
        });
        let groups = self.groups[cluster].iter().map(|&group| {
            let group = &input.rank_groups[group as usize];
            let nodes = group.nodes.iter().map(|&node| self.indices[node as usize]).collect();
            InputGroup { nodes, ..*group }
        });
        Scope {
            cluster,
            members: self.items[cluster].iter().map(|&item| self.members[item as usize]).collect(),
            edges,
            groups: groups.collect(),
            open_clusters: self.open_clusters[cluster].to_vec(),
        }
    }
}

impl Scope {
    /// Whether an edge has an end in a cluster that is already ranked. Such an edge may point backward.
    pub fn is_soft(&self, edge: &ScopeEdge) -> bool {
        edge.members.iter().any(|&member| self.members[member as usize].height.is_some())
    }
}

/// The innermost cluster that holds all that a rank constraint speaks of.
fn extent_of(input: &Input, group: &InputGroup) -> u32 {
    let own = (group.kind != RankKind::Same).then_some(group.cluster);
    let clusters = group.nodes.iter().map(|&node| input.nodes[node as usize].cluster);
    clusters.chain(own).reduce(|a, b| input.common_cluster(a, b)).unwrap_or(ROOT)
}

fn ranked_in(input: &Input, apart: Apart) -> Vec<u32> {
    let mut is_open = vec![apart == Apart::Nothing; input.clusters.len()];
    for group in &input.rank_groups {
        let extent = extent_of(input, group);
        let own = (group.kind != RankKind::Same).then_some(group.cluster);
        let named = group.nodes.iter().map(|&node| input.nodes[node as usize].cluster);
        for mut cluster in named.chain(own) {
            while cluster != extent {
                is_open[cluster as usize] = true;
                cluster = input.clusters[cluster as usize].parent;
            }
        }
    }
    let mut scopes = vec![ROOT; is_open.len()];
    for (index, cluster) in input.clusters.iter().enumerate().skip(1) {
        scopes[index] = if is_open[index] { scopes[cluster.parent as usize] } else { index as u32 };
    }
    scopes
}
