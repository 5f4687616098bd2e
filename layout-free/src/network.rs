//! A component as the solvers see it: an undirected graph with no loops or multi-edges.

use layout_core::Lists;

use crate::component::Component;

pub(crate) const NONE: u32 = u32::MAX;

/// An edge, seen from one end.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Link {
    pub to: u32,
    pub length: f32,
    pub weight: f32,
}

pub(crate) struct Network {
    /// For each vertex, in the order of their far ends.
    pub links: Lists<Link>,
    /// How much each vertex counts to the others.
    pub masses: Vec<f32>,
}

impl Network {
    /// Each edge comes once, with the vertex at its other end. Of parallel edges, `merge` makes one.
    pub fn new(
        masses: Vec<f32>,
        edges: &[(u32, Link)],
        merge: impl Fn(&Link, &Link) -> Link,
    ) -> Self {
        let both_ways = edges.iter().filter(|(from, link)| *from != link.to);
        let both_ways = both_ways
            .flat_map(|&(from, link)| [(from, link), (link.to, Link { to: from, ..link })]);
        let mut all = Lists::new(masses.len(), both_ways);
        (0..masses.len() as u32).for_each(|vertex| all[vertex].sort_by_key(|link| link.to));
        let merged = |run: &[Link]| run[1..].iter().fold(run[0], |sum, link| merge(&sum, link));
        let links = Lists::in_order(
            all.iter().map(|links| links.chunk_by(|a, b| a.to == b.to).map(merged)),
        );
        Self { links, masses }
    }

    /// With every length and weight 1.
    pub fn plain(component: &Component) -> Self {
        let link = |&(_, [tail, head]): &(u32, [u32; 2])| {
            (tail, Link { to: head, length: 1.0, weight: 1.0 })
        };
        let edges: Vec<_> = component.edges.iter().map(link).collect();
        Self::new(vec![1.0; component.nodes.len()], &edges, |first, _| *first)
    }

    pub fn len(&self) -> usize {
        self.masses.len()
    }

    pub fn neighbours(&self, vertex: u32) -> impl ExactSizeIterator<Item = u32> + Clone {
        self.links[vertex].iter().map(|link| link.to)
    }

    pub fn link(&self, from: u32, to: u32) -> Option<&Link> {
        let links = &self.links[from];
        Some(&links[links.binary_search_by_key(&to, |link| link.to).ok()?])
    }

    /// Each edge once, from its lesser end.
    pub fn edges(&self) -> impl Iterator<Item = (u32, Link)> + Clone {
        let each = self
            .links
            .iter()
            .zip(0..)
            .flat_map(|(links, from)| links.iter().map(move |&link| (from, link)));
        each.filter(|(from, link)| *from < link.to)
    }

    /// The vertices that `root` reaches, nearest first, and each one's parent.
    pub fn breadth_first(&self, root: u32) -> (Vec<u32>, Vec<u32>) {
        let (mut order, mut parents) = (vec![root], vec![NONE; self.len()]);
        let mut next = 0;
        while let Some(&vertex) = order.get(next) {
            next += 1;
            for other in self.neighbours(vertex).filter(|&other| other != root) {
                if parents[other as usize] == NONE {
                    parents[other as usize] = vertex;
                    order.push(other);
                }
            }
        }
        (order, parents)
    }

    /// The middle of a longest path, as two searches find it. In a tree that is its centre.
    pub fn middle(&self) -> u32 {
        let farthest = |order: &[u32]| order[order.len() - 1];
        let (order, parents) = self.breadth_first(farthest(&self.breadth_first(0).0));
        let up = |&vertex: &u32| Some(parents[vertex as usize]).filter(|&parent| parent != NONE);
        let path: Vec<u32> = std::iter::successors(Some(farthest(&order)), up).collect();
        let middles = [path[path.len() / 2], path[(path.len() - 1) / 2]];
        middles
            .into_iter()
            .min_by_key(|&vertex| (std::cmp::Reverse(self.links[vertex].len()), vertex))
            .unwrap_or(0)
    }
}
