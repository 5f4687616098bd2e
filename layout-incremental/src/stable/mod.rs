//! Steady drawings of whole DOT graphs, with everything that batch layout draws.
//!
//! ```
//! use layout_incremental::stable::{StableOptions, relayout_from};
//!
//! let before = dot_model::parse("digraph { a -> b; a -> c }")?;
//! let layout = layout_dag::layout(&before, &Default::default());
//! let after = dot_model::parse("digraph { a -> c; a -> b; c -> d }")?;
//! let next = relayout_from((&before, &layout), &after, &StableOptions::default());
//! // A fresh layout would put `c`, which is now written first, on the left.
//! assert!(next.nodes[1].centre.x > next.nodes[2].centre.x);
//! # Ok::<(), dot_model::Diagnostic>(())
//! ```

mod choice;
mod flaws;
mod likeness;
mod matching;
mod renamed;
mod snap;

use dot_model::{EdgeLayout, Engine, GivenLayout, Graph, Layout};
use kurbo::{Point, Rect};
use layout_core::Frame;

use self::likeness::Pair;
use self::matching::Matching;
pub(crate) use self::matching::edge_names;

/// Laid-out DOT holds hundredths of a point.
const PRECISION: f64 = 100.0;

/// How to trade a steady drawing against a readable one.
#[derive(Clone, Debug)]
pub struct StableOptions {
    stability: f64,
    layout: layout_dag::Options,
}

impl Default for StableOptions {
    fn default() -> Self {
        Self { stability: crate::DEFAULT_STABILITY, layout: layout_dag::Options::default() }
    }
}

impl StableOptions {
    /// From 0, which lays out afresh, to 1, which moves only what must move. The default is 0.5.
    #[must_use]
    pub fn with_stability(self, stability: f64) -> Self {
        Self { stability: crate::usable_stability(stability), ..self }
    }

    /// Sets the options of the layout itself.
    #[must_use]
    pub fn with_layout(self, layout: layout_dag::Options) -> Self {
        Self { layout, ..self }
    }
}

/// Lays `graph` out, starting from an earlier graph and the positions that it carries.
///
/// Nodes and clusters are matched by name, or else by their neighbours and labels, and edges by their ends. If nothing that
/// bears on geometry has changed, the earlier positions come back untouched. Coordinates are
/// hundredths of a point, so a drawing that is saved as DOT and read back is the same drawing.
pub fn relayout(
    previous: (&Graph, &GivenLayout),
    graph: &Graph,
    options: &StableOptions,
) -> Layout {
    relayout_with_method(previous, graph, options).0
}

/// How a layout came about.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// There was nothing to start from.
    First,
    /// From the earlier drawing.
    Steady,
    /// A fresh layout, or its mirror image, was better by more than it moves.
    Afresh,
}

#[doc(hidden)]
pub fn relayout_with_method(
    (before, given): (&Graph, &GivenLayout),
    graph: &Graph,
    options: &StableOptions,
) -> (Layout, Method) {
    let matching = Matching::new(before, graph);
    let mut start = matching.carry_over(given);
    let [from, to] = [before, graph].map(|graph| Frame(graph.rules().rank_dir));
    let free_engine = graph.rules().engine.filter(|engine| engine.is_free());
    if from.0 != to.0 && free_engine.is_none() {
        // The ranks and their order carry over.
        map_points(&mut start, |point| to.to_page(from.point(point)));
    }
    let pair = Pair { before, after: graph, matching: &matching, given: &start };
    let may_keep =
        options.stability > 0.0 && free_engine.is_none_or(Engine::is_iterative) && pair.is_alike();
    let (mut layout, method) = match may_keep.then(|| complete(graph, &start)).flatten() {
        Some(kept) => (kept, Method::Steady),
        None if free_engine.is_some() => {
            let effort = layout_free::Options::default().with_effort(options.layout.work_factor());
            // Another engine's drawing is no start.
            let stability =
                if before.rules().engine == free_engine { options.stability } else { 0.0 };
            (layout_free::layout_from(graph, &start, stability, &effort), Method::Steady)
        }
        None => {
            let (mut layout, method) = choice::best(&pair, options);
            if method != Method::First && before.rules().splines == graph.rules().splines {
                snap::restore(&pair, &mut layout);
            }
            (layout, method)
        }
    };
    round(&mut layout);
    (layout, method)
}

/// [`relayout`], from a layout that is still in memory.
pub fn relayout_from(
    previous: (&Graph, &Layout),
    graph: &Graph,
    options: &StableOptions,
) -> Layout {
    relayout((previous.0, &previous.1.into()), graph, options)
}

/// The given positions as a layout, if none is missing that the graph needs.
fn complete(graph: &Graph, given: &GivenLayout) -> Option<Layout> {
    let rules = graph.rules();
    let may_lack_curves = rules.splines == dot_model::Splines::None || rules.concentrate;
    let edges = graph.edges().iter().zip(&given.edges).map(|(edge, place)| {
        let place = place.clone().unwrap_or_default();
        let has_curve = !place.curve.is_empty() || may_lack_curves || edge.is_invisible();
        let has_label = place.label.is_some() || edge.label().is_none() || place.curve.is_empty();
        (has_curve && has_label).then_some(place)
    });
    let mut layout = Layout::default();
    (layout.size, layout.label) = (given.size?, given.label);
    layout.nodes = given.nodes.iter().copied().collect::<Option<_>>()?;
    layout.edges = edges.collect::<Option<_>>()?;
    layout.clusters = given.clusters.iter().copied().collect::<Option<_>>()?;
    Some(layout)
}

/// `map` turns or mirrors the page.
fn map_points(given: &mut GivenLayout, map: impl Fn(Point) -> Point) {
    let centres = given.nodes.iter_mut().flatten().map(|node| &mut node.centre);
    centres
        .chain(given.edges.iter_mut().flatten().flat_map(EdgeLayout::points_mut))
        .for_each(|point| *point = map(*point));
    for cluster in given.clusters.iter_mut().flatten() {
        let Rect { x0, y0, x1, y1 } = cluster.bounds;
        cluster.bounds = Rect::from_points(map(Point::new(x0, y0)), map(Point::new(x1, y1)));
    }
}

fn round(layout: &mut Layout) {
    // Adding 0 turns -0 into 0.
    let number = |value: f64| (value * PRECISION).round() / PRECISION + 0.0;
    let point = |point: &mut Point| *point = Point::new(number(point.x), number(point.y));
    layout.size = (number(layout.size.width), number(layout.size.height)).into();
    layout.label.iter_mut().for_each(point);
    for node in &mut layout.nodes {
        node.xlabel.iter_mut().chain([&mut node.centre]).for_each(point);
    }
    layout.edges.iter_mut().flat_map(EdgeLayout::points_mut).for_each(point);
    for cluster in &mut layout.clusters {
        let Rect { x0, y0, x1, y1 } = cluster.bounds;
        cluster.bounds = Rect::new(number(x0), number(y0), number(x1), number(y1));
        cluster.label.iter_mut().for_each(point);
    }
}
