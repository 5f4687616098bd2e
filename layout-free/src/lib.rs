//! Graph layout without ranks: the engines `neato`, `fdp`, `sfdp`, `twopi`, `circo`, `osage` and `patchwork`.
//!
//! The graph's `layout` attribute chooses the engine, or else [`dot_model::Options::with_engine`].
//!
//! ```
//! let graph = dot_model::parse("graph { layout=neato; a -- b [len=2] }")?;
//! let layout = layout_free::layout(&graph, &layout_free::Options::default());
//! let inches = layout.nodes[0].centre.distance(layout.nodes[1].centre) / 72.0;
//! assert!((inches - 2.0).abs() < 0.01);
//! # Ok::<(), dot_model::Diagnostic>(())
//! ```
//!
//! - Layout cannot fail: every node gets a place, and every edge a curve.
//! - Nodes do not overlap, unless the graph says `overlap=true` or pins them.
//! - The same graph gives the same layout on every run and at any thread count. Budgets count work, not time.
//! - Nothing recurses on the size of the graph.

mod circular;
mod clusters;
mod component;
mod distances;
mod edges;
mod force;
mod iterative;
mod near;
mod network;
mod orient;
mod overlap;
mod packed;
mod radial;
mod ring;
mod spacing;
mod stress;
mod treemap;

use dot_model::{ClusterLayout, Engine, GivenLayout, Graph, Layout, NodeLayout, Pack, PackMode};
use kurbo::{Point, Rect, Vec2};
use layout_core::{finish, median_shift, pack, parallel};

use component::{Component, Shared};
use iterative::Previous;

/// The room round each connected component, unless `pack` gives it.
const COMPONENT_MARGIN: f64 = 12.0;

/// Choices that are not part of the graph.
#[derive(Clone, Debug, PartialEq)]
pub struct Options {
    effort: f64,
}

impl Default for Options {
    fn default() -> Self {
        Self { effort: 1.0 }
    }
}

impl Options {
    /// Multiplies the work spent on the search for fewer crossings, by 0.1 to 10.
    #[must_use]
    pub fn with_effort(mut self, factor: f64) -> Self {
        self.effort = if factor.is_nan() { 1.0 } else { factor.clamp(0.1, 10.0) };
        self
    }
}

/// Under `patchwork`, makes each node as large as its tile; call it before [`layout`]. Other graphs stay as they are.
pub fn size_tiles(graph: &mut Graph) {
    if graph.rules().engine == Some(Engine::Patchwork) {
        let (tiles, _) = treemap::tiles(graph);
        graph.set_tile_sizes(tiles.iter().map(Rect::size));
    }
}

/// Lays `graph` out with its engine. A graph that names none of these is drawn by `neato`.
pub fn layout(graph: &Graph, options: &Options) -> Layout {
    layout_from(graph, &GivenLayout::default(), 0.0, options)
}

/// Lays `graph` out near to an earlier drawing, which is indexed by this graph's ids. Only `neato`, `fdp` and
/// `sfdp` can; the other engines draw afresh.
///
/// `stability` runs from 0, a fresh layout, to 1, where kept nodes move only if they must. 0.5 suits most uses.
pub fn layout_from(
    graph: &Graph,
    previous: &GivenLayout,
    stability: f64,
    options: &Options,
) -> Layout {
    let previous =
        (stability > 0.0).then_some(Previous { layout: previous, stability: stability.min(1.0) });
    let mut layout = Layout::default();
    layout.nodes = vec![NodeLayout::default(); graph.nodes().len()];
    layout.clusters = vec![ClusterLayout::default(); graph.clusters().len()];
    parallel::enter(graph.edges().len(), || {
        match graph.rules().engine {
            Some(Engine::Osage) => packed::place(graph, &mut layout),
            Some(Engine::Patchwork) => treemap::place(graph, &mut layout),
            _ => place_components(&Shared::new(graph, options.effort), previous, &mut layout),
        }
        edges::complete(graph, &mut layout);
    });
    layout
}

fn place_components(shared: &Shared, previous: Option<Previous>, layout: &mut Layout) {
    let graph = shared.graph;
    let engine = graph.rules().engine.filter(|engine| engine.is_free()).unwrap_or(Engine::Neato);
    let previous = previous.filter(|_| engine.is_iterative());
    let components = Component::all(shared);
    let placed = parallel::map(&components, graph.nodes().len(), |component| {
        let mut centres = match engine {
            _ if component.nodes.len() == 1 => vec![Point::ZERO],
            Engine::Twopi => radial::place(component),
            Engine::Circo => circular::place(component),
            _ => iterative::place(component, engine, previous),
        };
        let boxes = clusters::separate(component, &mut centres);
        (centres, boxes)
    });
    let items = components.iter().zip(&placed).map(|(component, (centres, boxes))| {
        let nodes = component.room(centres);
        pack::Item {
            bounds: boxes.iter().fold(nodes, |all, &one| all.union(one)),
            sortv: component.sortv(),
        }
    });
    let wanted = components.iter().zip(&placed).map(|(component, (centres, _))| {
        let previous = previous?;
        let shifts = component.nodes.iter().zip(centres);
        median_shift(shifts.filter_map(|(&node, &centre)| Some(previous.centre(node)? - centre)))
    });
    let mut rules = Pack::default();
    (rules.margin, rules.mode) = (COMPONENT_MARGIN, PackMode::Graph);
    let (items, wanted): (Vec<_>, Vec<_>) = items.zip(wanted).unzip();
    let shifts = pack::steady_shifts(&items, &wanted, graph.rules().pack.unwrap_or(rules));
    for ((component, (centres, boxes)), shift) in components.iter().zip(placed).zip(shifts) {
        for (&node, centre) in component.nodes.iter().zip(centres) {
            layout.nodes[node as usize].centre = centre + shift;
        }
        for (cluster, bounds) in component.clusters.iter().zip(boxes) {
            layout.clusters[cluster.index()].bounds = bounds + shift;
        }
    }
    if previous.is_none() && !graph.free_rules().nodes.iter().any(|node| node.is_pinned) {
        stretch_to_ratio(graph, layout);
    }
}

/// Moves nodes apart to the shape that `ratio` asks for. Clusters grow with them.
fn stretch_to_ratio(graph: &Graph, layout: &mut Layout) {
    let Some(first) = layout.nodes.first().filter(|_| graph.rules().ratio.is_some()) else {
        return;
    };
    let point = Rect::from_points(first.centre, first.centre);
    let centres = layout.nodes.iter().fold(point, |all, node| all.union_pt(node.centre));
    let whole = finish::ink(graph, layout, 0..layout.nodes.len(), 0..0, 0..layout.clusters.len());
    let by = whole.and_then(|whole| {
        layout_core::stretch_for_ratio(graph.rules(), whole.size(), centres.size())
    });
    let Vec2 { x, y } = by.unwrap_or(Vec2::new(1.0, 1.0));
    layout
        .nodes
        .iter_mut()
        .for_each(|node| node.centre = Point::new(node.centre.x * x, node.centre.y * y));
    for ClusterLayout { bounds, .. } in &mut layout.clusters {
        *bounds = Rect::new(bounds.x0 * x, bounds.y0 * y, bounds.x1 * x, bounds.y1 * y);
    }
}
