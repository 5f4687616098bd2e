//! Routing. Each edge is a taut string between the things in its way, with its corners rounded.
//! Edges know of each other only through lane numbers, so they are routed in parallel.
//!
//! Leaves every edge with a curve from inside its tail, or from its port, to the same at its head.

mod chain;
mod fans;
mod flat;
mod leads;
mod ortho;
mod walls;

use dot_model::Splines;
use kurbo::{Point, Rect};

use crate::kernel::{Gate, round_corners, straight_pieces};
use crate::layers::{Course, is_ortho};
use crate::parallel;
use crate::position::Placed;
use crate::sketch::{Frame, Sketch};
use leads::Leads;
use walls::Walls;

/// An edge on the page, before it is clipped.
#[derive(Clone, Debug, Default)]
pub(crate) struct Trace {
    /// Cubic control points from tail to head.
    pub curve: Vec<Point>,
    /// The centre of its label, if room was made for one.
    pub label: Option<Point>,
}

impl Trace {
    fn on_page(mut self, frame: Frame) -> Self {
        self.curve
            .iter_mut()
            .chain(&mut self.label)
            .for_each(|point| *point = frame.to_page(*point));
        self
    }
}

struct Router<'a> {
    sketch: &'a Sketch<'a>,
    placed: &'a Placed,
    walls: Walls,
    leads: Leads,
    starts: Vec<[fans::Start; 2]>,
}

/// Buffers that one thread uses for edge after edge.
#[derive(Default)]
struct Scratch {
    steps: Vec<(u32, u32)>,
    gates: Vec<Gate>,
    line: Vec<Point>,
    posts: Vec<Point>,
}

pub(crate) fn edges(sketch: &Sketch, placed: &Placed) -> Vec<Trace> {
    let layers = &placed.ordered.layers;
    let ends = || (Leads::new(sketch, placed), fans::starts(sketch, placed));
    let (walls, (leads, starts)) =
        parallel::join(layers.vertices.len(), || Walls::new(sketch, placed), ends);
    let router = Router { sketch, placed, walls, leads, starts };
    parallel::map_indices(
        sketch.edges.len(),
        layers.vertices.len(),
        |scratch: &mut Scratch, edge| {
            let edge = edge as u32;
            scratch.line.clear();
            scratch.posts.clear();
            let trace = match layers.courses[edge as usize] {
                Course::Loop(shape) => {
                    router.self_loop(edge, &layers.loops[shape as usize], scratch)
                }
                Course::Arch { .. } => router.arch(edge, scratch),
                Course::Level { y, alone, room } => router.level(edge, y, alone, room, scratch),
                Course::Chain { link, strand, toward } => {
                    placed.ordered.follow(link, strand, toward, &mut scratch.steps);
                    let upper = layers.links[scratch.steps[0].0 as usize].ends[0];
                    let upper_end = usize::from(sketch.edges[edge as usize].nodes[1] == upper);
                    let mut trace = if is_ortho(sketch) {
                        router.ortho(edge, upper_end, scratch)
                    } else {
                        router.chain(edge, upper_end, scratch)
                    };
                    if upper_end == 1 {
                        trace.curve.reverse();
                    }
                    trace
                }
            };
            trace.on_page(sketch.frame)
        },
    )
}

impl Scratch {
    /// The curve for `line`, in the style that the graph asks for.
    fn draw(&mut self, splines: Splines) -> Vec<Point> {
        self.line.dedup_by(|next, kept| next.distance_squared(*kept) < 1e-6);
        if self.line.len() == 1 {
            self.line.push(self.line[0]);
        }
        match splines {
            Splines::Polyline | Splines::Ortho => straight_pieces(&self.line),
            _ => round_corners(&self.line, &mut self.posts),
        }
    }

    /// Keeps rounded corners out of `bounds`.
    fn fence(&mut self, bounds: Rect) {
        self.posts.extend(corners(bounds));
    }
}

pub(crate) fn corners(Rect { x0, y0, x1, y1 }: Rect) -> [Point; 4] {
    [Point::new(x0, y0), Point::new(x1, y0), Point::new(x1, y1), Point::new(x0, y1)]
}
