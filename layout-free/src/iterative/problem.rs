//! The network that the solvers get: edges with their lengths, and a hidden vertex that holds each cluster together.

use dot_model::free_rules::Overlap;
use dot_model::{Engine, math};
use kurbo::Point;

use crate::component::Component;
use crate::distances;
use crate::network::{Link, Network};
use crate::spacing::quantile;

/// The length of an edge unless it is given: an inch, or this many sides of a node if that is less.
const INCH: f64 = 72.0;
const SIDES_PER_EDGE: f64 = 4.0;
/// Lengths and weights are brought within this factor of 1, so that their powers stay finite.
const RANGE: f64 = 1e3;
/// Beyond these, a `weight` that was meant for layers would crush its edge or let it drift away.
const WEIGHTS: (f64, f64) = (0.25, 16.0);
/// All pairs' distances are found for a component of up to this many vertices, and fewer in a large graph.
const DENSE: f64 = 700.0;
const ALWAYS_DENSE: f64 = 30.0;
/// `sfdp` needs them only to untangle, which it does up to here.
const SFDP_DENSE: f64 = 200.0;
/// A cluster's radius, in edges for each root of the number of its nodes.
const RADIUS: f64 = 0.45;
/// An edge grows by this for each border that it crosses, and by this share of that cluster's radius.
const BORDER_LENGTH: f64 = 0.3;
const BORDER_SHARE: f64 = 0.3;
/// Under force, the weight of an edge that clusters have lengthened grows by this power of that.
const STIFFENING: f64 = 3.3;
/// The mass of a cluster's hidden vertex, and the weight of its edges.
const HUB_MASS: f32 = 0.05;
const HUB_WEIGHT: f64 = 1.2;

pub(super) struct Problem<'a> {
    pub component: &'a Component<'a>,
    pub engine: Engine,
    /// The nodes' vertices, and then those of the clusters. Lengths are in units.
    pub network: Network,
    pub distances: Option<Vec<Vec<f32>>>,
    /// In points.
    pub unit: f64,
}

impl<'a> Problem<'a> {
    pub fn new(component: &'a Component<'a>, engine: Engine) -> Self {
        let (shared, count) = (component.shared, component.nodes.len());
        let has_positions = (0..count).any(|vertex| component.rules_of(vertex).position.is_some());
        let is_inch = shared.has_lengths || has_positions || shared.rules.overlap == Overlap::Keep;
        let usual =
            if is_inch { INCH } else { INCH.min(SIDES_PER_EDGE * shared.node_side).max(1.0) };
        let usual_in = |cluster: Option<usize>| {
            let rules = shared.rules.cluster(cluster.map(|cluster| component.clusters[cluster]));
            rules.edge_length.filter(|_| engine != Engine::Neato).unwrap_or(usual)
        };
        let wanted = |&(edge, ends): &(u32, [u32; 2])| {
            let [tail, head] = ends.map(|end| component.cluster_of(end as usize));
            shared
                .rules
                .edge_length(edge as usize)
                .unwrap_or_else(|| usual_in(tail.filter(|_| tail == head)))
        };
        let lengths: Vec<f64> = component.edges.iter().map(wanted).collect();
        let unit = quantile(lengths, 0.5).unwrap_or_else(|| usual_in(None));
        let bounded = |value: f64| value.clamp(1.0 / RANGE, RANGE) as f32;

        // A long edge pulls so weakly that clusters would drift far apart.
        let stiffening =
            |length: f64| if engine == Engine::Neato { 1.0 } else { math::pow(length, STIFFENING) };
        let radii = radii(component);
        let mut edges = Vec::with_capacity(component.edges.len());
        for entry @ &(edge, [tail, head]) in &component.edges {
            let own = wanted(entry) / unit;
            let length = own + border_lengths(component, &radii, [tail, head]);
            let weight = bounded(
                component.edge(edge).rules().weight.clamp(WEIGHTS.0, WEIGHTS.1)
                    * stiffening(length / own),
            );
            edges.push((tail, Link { to: head, length: bounded(length), weight }));
        }
        let around = (0..count).map(|vertex| component.cluster_of(vertex));
        let around = around.chain((0..radii.len()).map(|cluster| component.parent_of(cluster)));
        for (cluster, vertex) in
            around.zip(0..).filter_map(|(cluster, vertex)| Some((cluster?, vertex)))
        {
            let is_at_centre = (vertex as usize) < count
                && component.rules_of(vertex as usize).stands_for.is_some();
            let inner = (vertex as usize).checked_sub(count).map_or(0.0, |inner| radii[inner]);
            let length =
                if is_at_centre { BORDER_LENGTH } else { (radii[cluster] - inner / 2.0).max(0.5) };
            edges.push((
                vertex,
                Link {
                    to: (count + cluster) as u32,
                    length: bounded(length),
                    weight: bounded(HUB_WEIGHT * stiffening(length)),
                },
            ));
        }
        let mut masses = vec![1.0; count];
        masses.resize(count + radii.len(), HUB_MASS);
        let network = Network::new(masses, &edges, |a, b| Link {
            length: a.length.max(b.length),
            weight: a.weight.max(b.weight),
            ..*a
        });
        let dense = if engine == Engine::Sfdp { SFDP_DENSE } else { DENSE };
        let is_dense =
            network.len() as f64 <= (dense * shared.effort.sqrt()).clamp(ALWAYS_DENSE, 2.0 * dense);
        Self {
            component,
            engine,
            distances: is_dense.then(|| distances::all_pairs(&network)),
            network,
            unit,
        }
    }

    /// How long an edge of length 1 is in a drawing, going by the median of those whose ends have a place.
    pub fn unit_of(&self, centre: impl Fn(usize) -> Option<Point>) -> Option<f64> {
        let ratio = |(from, link): (u32, Link)| {
            Some(
                centre(from as usize)?.distance(centre(link.to as usize)?) / f64::from(link.length),
            )
        };
        quantile(self.network.edges().filter_map(ratio).collect(), 0.5).filter(|&unit| unit > 1e-9)
    }
}

fn radii(component: &Component) -> Vec<f64> {
    let mut sizes = vec![0.0; component.clusters.len()];
    (0..component.nodes.len())
        .filter_map(|vertex| component.cluster_of(vertex))
        .for_each(|cluster| sizes[cluster] += 1.0);
    for cluster in (0..sizes.len()).rev() {
        if let Some(parent) = component.parent_of(cluster) {
            sizes[parent] += sizes[cluster];
        }
    }
    sizes.into_iter().map(|size: f64| RADIUS * size.sqrt()).collect()
}

fn border_lengths(component: &Component, radii: &[f64], ends: [u32; 2]) -> f64 {
    let (mut sum, mut around) = (0.0, ends.map(|end| component.cluster_of(end as usize)));
    // A cluster comes after those around it.
    while around[0] != around[1]
        && let Some(inner) = around[0].max(around[1])
    {
        sum += BORDER_LENGTH + BORDER_SHARE * radii[inner];
        around[usize::from(around[0] != Some(inner))] = component.parent_of(inner);
    }
    let centred =
        ends.into_iter().filter(|&end| component.rules_of(end as usize).stands_for.is_some());
    sum + centred
        .filter_map(|end| component.cluster_of(end as usize))
        .map(|cluster| radii[cluster])
        .sum::<f64>()
}
