//! The faults and aesthetic criteria of a finished drawing, read from `-Tjson`.

mod comparison;
mod convex;
mod drawing;
mod faults;
mod figure;
mod index;
mod json;
mod legibility;
mod polyline;
mod stress;

use kurbo::Point;

pub use comparison::Comparison;
pub use figure::Figure;
pub use json::UnreadableDrawing;

use crate::curve;
use comparison::Arrangement;
use drawing::{Drawing, Edge};
use index::Index;

/// Points by which two things may overlap, or differ in rank, before it counts.
const TOLERANCE: f64 = 2.0;
/// Points left off each end of an edge, so that edges which share a port do not cross there.
const PORT_RADIUS: f64 = 3.0;
/// Nobody follows single edges among more than this many, so legibility is left at zero.
const MOST_LEGIBLE_EDGES: usize = 2500;

/// The family of the engine that made a drawing, which decides the figures that apply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LayoutStyle {
    /// In ranks, as by `dot`.
    Layered,
    /// Without ranks, as by `neato`. Edges are straight unless the graph sets `splines`.
    Free,
}

/// Every [`Figure`] of one drawing.
///
/// ```
/// use layout_incremental::metrics::{Figure, LayoutStyle, Quality};
///
/// let quality = Quality::of_json(r#"{"bb": "0,0,200,50"}"#, LayoutStyle::Layered)?;
/// assert_eq!(quality.get(Figure::Area), 10_000);
/// assert_eq!(quality.faults(), 0);
/// # Ok::<(), layout_incremental::metrics::UnreadableDrawing>(())
/// ```
#[derive(Clone, Debug)]
pub struct Quality {
    values: [u64; Figure::ALL.len()],
    arrangement: Option<Arrangement>,
}

impl Quality {
    /// Measures the first graph in the `-Tjson` output of gv or Graphviz.
    ///
    /// With `concentrate`, edges share their curves, and the figures of whole edges are zero. So are
    /// those from [`Figure::Grazes`] on in a drawing of over 2,500 edges.
    ///
    /// # Errors
    ///
    /// If the text is not JSON, or a position or an edge's end is missing or malformed.
    pub fn of_json(text: &str, style: LayoutStyle) -> Result<Self, UnreadableDrawing> {
        let drawing = json::read(text, style)?;
        let mut values = [0; Figure::ALL.len()];
        let counts = inventory(&drawing).into_iter().chain(faults::count(&drawing));
        let counts = counts.map(|(figure, count)| (figure, count as f64));
        let edges = drawing.whole_edges();
        let legibility = (edges.len() <= MOST_LEGIBLE_EDGES).then(|| legibility::measure(&drawing));
        for (figure, value) in
            counts.chain(criteria(&drawing)).chain(legibility.into_iter().flatten())
        {
            values[figure as usize] = value.round() as u64;
        }
        Ok(Self { values, arrangement: Arrangement::of(&drawing) })
    }

    /// One figure, to the nearest whole number.
    pub fn get(&self, figure: Figure) -> u64 {
        self.values[figure as usize]
    }

    /// The sum of [`Figure::FAULTS`].
    pub fn faults(&self) -> u64 {
        Figure::FAULTS.iter().map(|&fault| self.get(fault)).sum()
    }
}

fn inventory(drawing: &Drawing) -> [(Figure, usize); 4] {
    let mut joined: Vec<[usize; 2]> = drawing.edges.iter().map(|edge| edge.ends).collect();
    if drawing.is_concentrated {
        joined.iter_mut().for_each(|ends| ends.sort_unstable());
        joined.sort_unstable();
        joined.dedup();
    }
    [
        (Figure::Nodes, drawing.nodes.iter().filter(|node| !node.outline.is_empty()).count()),
        (Figure::Edges, joined.len()),
        (Figure::Clusters, drawing.clusters.len()),
        (Figure::Texts, drawing.texts().filter(|text| !text.is_empty()).count()),
    ]
}

/// The classic aesthetic criteria.
fn criteria(drawing: &Drawing) -> [(Figure, f64); 8] {
    let edges = drawing.whole_edges();
    let total = |of: fn(&[Point]) -> f64| edges.iter().map(|edge| of(&edge.line)).sum();
    let points_back = |edge: &&Edge| {
        let [tail, head] = edge.ends.map(|end| drawing.upright_centre(end).y);
        tail - head > TOLERANCE
    };
    let (backward, stress) = match drawing.style {
        LayoutStyle::Layered => (drawing.edges.iter().filter(points_back).count(), 0.0),
        LayoutStyle::Free => (0, stress::in_millionths(drawing)),
    };
    let (crossings, tangles) = crossings_and_tangles(edges);
    [
        (Figure::Crossings, crossings as f64),
        (Figure::Tangles, tangles as f64),
        (Figure::Backward, backward as f64),
        (Figure::Stress, stress),
        (Figure::Size, drawing.nodes.iter().map(|node| node.frame.area()).sum()),
        (Figure::Area, drawing.bounds.area()),
        (Figure::Length, total(curve::length)),
        (Figure::Turning, total(polyline::turning)),
    ]
}

fn crossings_and_tangles(edges: &[Edge]) -> (usize, usize) {
    let lines: Vec<_> = edges.iter().map(|edge| polyline::trim(&edge.line, PORT_RADIUS)).collect();
    let index = Index::new(lines.iter().map(|line| line.windows(2)));
    let (mut crossings, mut tangles) = (0, 0);
    for (first, line) in lines.iter().enumerate() {
        for second in index.within(0.0, line.windows(2), |other| other > first) {
            if edges[second].ends.iter().any(|end| edges[first].ends.contains(end)) {
                tangles += 1;
            } else {
                crossings += 1;
            }
        }
    }
    (crossings, tangles)
}
