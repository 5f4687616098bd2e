//! Our rasteriser beside tiny-skia's, on the shapes of one drawing. Ours also compresses its pixels as PNG.

use std::hint::black_box;
use std::io;
use std::time::{Duration, Instant};

use gv_render::scene::{Geometry, Item, Scene};
use gv_render::{Format, Options, Resources};
use resvg::tiny_skia::{
    Color, FillRule, Paint, Path, PathBuilder, Pixmap, Rect, Stroke, Transform,
};

/// Pixels to a point.
const SCALE: f32 = 96.0 / 72.0;

fn path(geometry: &Geometry) -> Option<Path> {
    let (mut path, pair) =
        (PathBuilder::new(), |point: &kurbo::Point| (point.x as f32, point.y as f32));
    match geometry {
        Geometry::Ellipse { centre, radii } => {
            let [(x0, y0), (x1, y1)] = [*centre - *radii, *centre + *radii].each_ref().map(pair);
            path.push_oval(Rect::from_ltrb(x0, y0, x1, y1)?);
        }
        Geometry::Polygon(points) | Geometry::Polyline(points) | Geometry::Bezier(points) => {
            let points: Vec<_> = points.iter().map(pair).collect();
            path.move_to(points[0].0, points[0].1);
            if matches!(geometry, Geometry::Bezier(_)) {
                for [a, b, c] in points[1..].as_chunks().0 {
                    path.cubic_to(a.0, a.1, b.0, b.1, c.0, c.1);
                }
            } else {
                points[1..].iter().for_each(|point| path.line_to(point.0, point.1));
            }
        }
    }
    path.finish()
}

fn paint_with_tiny_skia(scene: &Scene<'_>) -> Option<Pixmap> {
    let mut pixmap = Pixmap::new(
        (scene.size.width as f32 * SCALE) as u32,
        (scene.size.height as f32 * SCALE) as u32,
    )?;
    pixmap.fill(Color::WHITE);
    let (black, scale) = (Paint::default(), Transform::from_scale(SCALE, SCALE));
    for item in scene.groups.iter().flat_map(|group| &group.items) {
        let Item::Shape(shape) = item else { continue };
        let Some(path) = path(&shape.geometry) else { continue };
        if shape.fill.is_some() {
            pixmap.fill_path(&path, &black, FillRule::Winding, scale, None);
        }
        pixmap.stroke_path(&path, &black, &Stroke::default(), scale, None);
    }
    Some(pixmap)
}

fn least_time<T>(job: impl Fn() -> T) -> Duration {
    let once = |_| {
        let start = Instant::now();
        black_box(job());
        start.elapsed()
    };
    (0..5).map(once).min().unwrap_or_default()
}

fn main() {
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global().expect("no thread has started");
    for nodes in [20, 400] {
        let edges: String =
            (1..nodes).map(|n| format!("{} -> {n} {} -> {n} ", n / 2, n * 2 / 3)).collect();
        let graph = dot_model::parse(&format!("digraph {{ node [label=\"\"] {edges} }}"))
            .expect("it is DOT");
        let (layout, resources) =
            (layout_dag::layout(&graph, &Default::default()), Resources::builtin());
        let ours = least_time(|| {
            gv_render::render(
                &graph,
                &layout,
                Format::Png,
                &resources,
                &Options::default(),
                &mut io::sink(),
            )
        });
        let theirs = least_time(|| paint_with_tiny_skia(&Scene::new(&graph, &layout)));
        println!(
            "{nodes} nodes: ours {ours:.1?}, tiny-skia {theirs:.1?}, {:.1} times",
            theirs.div_duration_f64(ours)
        );
    }
}
