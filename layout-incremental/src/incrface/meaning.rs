//! What attributes mean: from text to geometry. The protocol's y grows upward, and ours downward.

use std::time::Duration;

use dot_model::value::{self, COMPASS, RANK_DIRS, TRUTHS};
use dot_syntax::incrface::Dialect;
use dot_syntax::{Diagnostic, Limit, Limits, closest};
use kurbo::{Point, Size, Vec2};

use super::Options;
use super::attributes::{Attributes, brief};
use crate::{
    Compass, EdgeGeometry, GraphGeometry, Nail, NodeGeometry, NodeShape, POINTS_PER_INCH, Shape,
    SplineLevel,
};

/// The finest resolution, and the most units of it in a coordinate.
const FINEST: f64 = 1e-6;
const MOST_TICKS: f64 = 1e10;

/// In points.
const RANK_GAP: f64 = 36.0;

type Read<T> = Result<Option<T>, Diagnostic>;

/// A view's attributes, resolved.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Settings {
    pub geometry: GraphGeometry,
    pub least_size: Size,
    pub emphasize_flow: bool,
    pub finds_change_rects: bool,
    pub age_colors: Vec<String>,
    /// Coordinates in one unit of a node's size.
    pub size_unit: f64,
    pub limits: Limits,
}

impl Settings {
    pub fn new(own: &Attributes, dialect: Dialect, options: &Options) -> Result<Self, Diagnostic> {
        let read = Values { attributes: &options.defaults.and(own), limits: &options.limits };
        let (resolution, separation, least) = match (dialect, options.points) {
            (Dialect::Specification, false) => (0.1, (0.5, 1.0), (1.0, 1.0)),
            (Dialect::Released, false) => (0.1, (0.5, 0.5), (1.5, 1.0)),
            (Dialect::Specification, true) => (1.0, (27.0, 36.0), (54.0, 36.0)),
            (Dialect::Released, true) => (1.0, (24.0, 24.0), (54.0, 36.0)),
        };
        let resolution = read.pair("resolution", 1.0)?.unwrap_or(Vec2::splat(resolution));
        if resolution.x.min(resolution.y) < FINEST {
            return Err(read.wrong("resolution", "two numbers of at least 0.000001"));
        }
        let size_unit = if options.points { POINTS_PER_INCH } else { 1.0 };
        let [across, along] = ["nodesep", "ranksep"].map(|name| read.dot_gap(name, size_unit));
        let separation = Vec2::new(across?.unwrap_or(separation.0), along?.unwrap_or(separation.1));
        let separation = read.pair("separation", 1.0)?.unwrap_or(separation);
        let stability =
            read.number("stability", "a number from 0 to 1", |s| (0.0..=1.0).contains(&s))?;
        let seconds = read.number("timelimit", "a number of seconds", |seconds| seconds >= 0.0)?;
        let geometry = GraphGeometry {
            label_gap: read.pair("labelgap", 1.0)?.unwrap_or(separation / 4.0),
            resolution,
            separation,
            edge_separation: read.length("edgeseparation", 1.0)?,
            direction: read.choice("rankdir", &RANK_DIRS)?.unwrap_or_default(),
            spline_level: read.choice("splinelevel", &LEVELS)?.unwrap_or_default(),
            time_limit: seconds
                .filter(|&s| s > 0.0)
                .and_then(|s| Duration::try_from_secs_f64(s).ok()),
            stability: if options.afresh {
                0.0
            } else {
                stability.unwrap_or(crate::DEFAULT_STABILITY)
            },
        };
        read.flag("intermediate")?;
        let colors = read.attributes.get("agecolors").unwrap_or_default();
        let marks: &[char] = if colors.contains([';', ':']) { &[';', ':'] } else { &[',', ' '] };
        let colors = colors.split(marks).map(str::trim).filter(|color| !color.is_empty());
        Ok(Self {
            geometry,
            least_size: read.pair("defaultsize", 1.0)?.unwrap_or(least.into()).to_size(),
            emphasize_flow: read.flag("emphasizeflow")?.unwrap_or_default(),
            finds_change_rects: read.flag("findchangerects")?.unwrap_or_default(),
            age_colors: colors.map(str::to_owned).collect(),
            size_unit,
            limits: options.limits,
        })
    }

    pub fn shape(&self, attributes: &Attributes) -> Result<NodeShape, Diagnostic> {
        let (read, unit) = (Values { attributes, limits: &self.limits }, self.size_unit);
        let mut base = attributes.get("shape").map_or(Ok(Shape::default()), named_shape)?;
        // A node with nothing to draw, through which edges flow, is a joint between them.
        let is_joint = base.peripheries == 0 && read.flows()? && attributes.get("label").is_none();
        let least = if is_joint { Size::ZERO } else { self.least_size };
        let width = read.length("width", unit)?.unwrap_or(least.width);
        let height = read.length("height", unit)?.unwrap_or(least.height);
        // A shape such as `doublecircle` would not show its second border without some spacing.
        let spacing = if base.peripheries > 1 { self.least_size.height / 9.0 } else { 0.0 };
        if let Some(sides) = read.count("sides", Limit::Sides)?.filter(|_| base.sides >= 3) {
            base.sides = sides.max(3);
        }
        if let Some(extra) = read.count("peripheries", Limit::Peripheries)? {
            base.peripheries = extra.saturating_add(base.peripheries.min(1));
        }
        let modest = |name| read.number(name, "a number from -100 to 100", |n| n.abs() <= 100.0);
        let angle = |name| read.number(name, "a number", |angle| angle.abs() < 1e12);
        base.orientation +=
            angle("orientation")?.or(angle("rotation")?.map(degrees)).unwrap_or(0.0);
        base.regular = read.flag("regular")?.unwrap_or(base.regular);
        base.skew = modest("skew")?.unwrap_or(base.skew);
        base.distortion = modest("distortion")?.unwrap_or(base.distortion);
        let least_size = match (base.regular, attributes.get("width"), attributes.get("height")) {
            (true, Some(_), None) => Size::new(width, width),
            (true, None, Some(_)) => Size::new(height, height),
            (true, None, None) => Size::new(width.min(height), width.min(height)),
            _ => Size::new(width, height),
        };
        let boundary = read.points("boundary", self.reach(), "three or more points", |n| n >= 3)?;
        let text_size = read.pair("labelsize", unit)?.or(read.pair("textsize", unit)?);
        Ok(NodeShape {
            base,
            periphery_spacing: read.length("perispacing", 1.0)?.unwrap_or(spacing),
            text_size: text_size.unwrap_or_default().to_size(),
            least_size,
            boundary,
        })
    }

    pub fn node(&self, attributes: &Attributes) -> Result<NodeGeometry, Diagnostic> {
        let read = Values { attributes, limits: &self.limits };
        Ok(NodeGeometry {
            position: read.point("pos", self.reach())?,
            region: self.shape(attributes)?.region(),
            nail: read.choice("nail", &NAILS)?.unwrap_or_default(),
            label_size: read.pair("xlabelsize", self.size_unit)?.map(Vec2::to_size),
            label_position: None,
            suppressed: read.flag("suppressed")?.unwrap_or_default(),
            flow: read.flows()?,
            freeze_out_order: read.flag("freezeoutorder")?.unwrap_or_default(),
        })
    }

    pub fn edge(&self, attributes: &Attributes) -> Result<EdgeGeometry, Diagnostic> {
        let read = Values { attributes, limits: &self.limits };
        let positive = |name| read.number(name, "a number of 0 or more", |number| number >= 0.0);
        let length_hint = positive("minlen")?.unwrap_or(1.0);
        self.limits.check(Limit::MinLen, length_hint.ceil() as u64, None)?;
        let port = |offset, clip| -> Result<crate::Port, Diagnostic> {
            let name = attributes.get(offset).and_then(PortName::parse);
            let offset = if name.is_some() { None } else { read.point(offset, self.reach())? };
            Ok(crate::Port {
                offset: offset.unwrap_or_default().to_vec2(),
                clipped: read.flag(clip)?.unwrap_or(true),
                compass: name.and_then(|name| name.side?.1),
            })
        };
        let route = read.points("pos", self.reach(), "3n+1 points", value::is_curve)?;
        let label_size = read.pair("labelsize", self.size_unit).unwrap_or_default();
        Ok(EdgeGeometry {
            route: route.unwrap_or_default(),
            manual_route: read.flag("manualroute")?.unwrap_or(true),
            width: read.length("width", 1.0)?.unwrap_or_default(),
            length_hint,
            cost: positive("weight")?.unwrap_or(1.0),
            constraint: read.flag("constraint")?.unwrap_or(true),
            backward: read.flag("backward")?.unwrap_or_default(),
            emphasize_flow: read.flag("emphasizeflow")?.unwrap_or(self.emphasize_flow),
            tail_port: port("tailport", "tailclip")?,
            head_port: port("headport", "headclip")?,
            label_size: label_size.map(Vec2::to_size).or_else(|| self.edge_label_size(attributes)),
            label_position: None,
        })
    }

    /// A view that has no units is taken to have the usual gap between ranks.
    pub fn points_per_unit(&self) -> f64 {
        let gap = self.geometry.separation.y;
        let has_units = self.size_unit == POINTS_PER_INCH || gap < FINEST;
        if has_units { 1.0 } else { (RANK_GAP / gap).max(1.0) }
    }

    /// The greatest coordinate.
    fn reach(&self) -> f64 {
        MOST_TICKS * self.geometry.resolution.x.min(self.geometry.resolution.y)
    }
}

const LEVELS: [(&str, SplineLevel); 4] = [
    ("vnode", SplineLevel::VirtualNodes),
    ("bounds", SplineLevel::Bounds),
    ("shortest", SplineLevel::Shortest),
    ("spline", SplineLevel::Spline),
];
const NAILS: [(&str, Nail); 4] =
    [("none", Nail::None), ("x", Nail::X), ("y", Nail::Y), ("both", Nail::Both)];

/// Rounded, so that a quarter turn in radians leaves a box a box.
fn degrees(radians: f64) -> f64 {
    (radians.to_degrees() * 1e3).round() / 1e3
}

fn named_shape(name: &str) -> Result<Shape, Diagnostic> {
    Shape::named(name).ok_or_else(|| {
        let help = match closest(name, Shape::names()) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => "use one of DOT's shapes, such as `ellipse`, `box` or `polygon`".to_owned(),
        };
        Diagnostic::error(format!("unknown shape `{}`", brief(name))).with_help(help)
    })
}

/// A port as DOT writes it: a field, a compass point, or both.
pub(super) struct PortName {
    pub names_a_field: bool,
    pub side: Option<(&'static str, Option<Compass>)>,
}

impl PortName {
    /// `None` for an offset.
    pub fn parse(text: &str) -> Option<Self> {
        let side = COMPASS.iter().find(|(name, _)| text.rsplit(':').next() == Some(name));
        let name =
            Self { names_a_field: side.is_none() || text.contains(':'), side: side.copied() };
        parse_point(text).is_none().then_some(name)
    }
}

fn parse_point(text: &str) -> Option<Point> {
    value::point(text).map(|point| Point::new(point.x, -point.y))
}

fn point_within(text: &str, reach: f64) -> Option<Point> {
    parse_point(text).filter(|point| point.to_vec2().hypot() <= reach)
}

/// Typed access to a list of attributes.
struct Values<'a> {
    attributes: &'a Attributes,
    limits: &'a Limits,
}

impl Values<'_> {
    fn wrong(&self, name: &str, expected: &str) -> Diagnostic {
        let value = brief(self.attributes.get(name).unwrap_or_default());
        Diagnostic::error(format!("`{name}` cannot be `{value}`"))
            .with_help(format!("give {expected}"))
    }

    fn read<T>(&self, name: &str, expected: &str, parse: impl Fn(&str) -> Option<T>) -> Read<T> {
        let value = self.attributes.get(name);
        value.map(|text| parse(text.trim()).ok_or_else(|| self.wrong(name, expected))).transpose()
    }

    fn choice<T: Copy>(&self, name: &str, choices: &[(&str, T)]) -> Read<T> {
        let Some(text) = self.attributes.get(name) else { return Ok(None) };
        value::choice(text, choices).map(Some).ok_or_else(|| {
            let words: Vec<&str> = choices.iter().map(|&(word, _)| word).collect();
            self.wrong(name, &format!("one of {}", words.join(", ")))
        })
    }

    fn flag(&self, name: &str) -> Read<bool> {
        self.choice(name, &TRUTHS)
    }

    fn number(&self, name: &str, expected: &str, suits: impl Fn(f64) -> bool) -> Read<f64> {
        self.read(name, expected, |text| value::number(text).filter(|&n| suits(n)))
    }

    fn flows(&self) -> Result<bool, Diagnostic> {
        Ok(self.number("flow", "a number", |_| true)?.is_some_and(|flow| flow > 0.0))
    }

    fn count(&self, name: &str, limit: Limit) -> Read<u32> {
        let count = self.read(name, "a whole number", |text| text.parse::<u64>().ok())?;
        self.limits.check(limit, count.unwrap_or_default(), None)?;
        Ok(count.map(|count| u32::try_from(count).unwrap_or(u32::MAX)))
    }

    fn length(&self, name: &str, unit: f64) -> Read<f64> {
        let length = self.number(name, "a number of 0 or more", |n| n >= 0.0)?.map(|n| n * unit);
        self.limits.check(Limit::Size, length.unwrap_or_default() as u64, None)?;
        Ok(length)
    }

    /// `nodesep` or `ranksep`. As in DOT, words may follow the number, and without one it is the default.
    fn dot_gap(&self, name: &str, unit: f64) -> Read<f64> {
        let first = self.attributes.get(name).and_then(|text| text.split_whitespace().next());
        let gap = first.and_then(value::number).filter(|&gap| gap >= 0.0).map(|gap| gap * unit);
        self.limits.check(Limit::Size, gap.unwrap_or_default() as u64, None)?;
        Ok(gap)
    }

    /// Two lengths, or one that serves as both.
    fn pair(&self, name: &str, unit: f64) -> Read<Vec2> {
        let pair = self.read(name, "two numbers of 0 or more, as \"x,y\"", |text| {
            let (x, y) = text.split_once(',').unwrap_or((text, text));
            let pair = Vec2::new(value::number(x)?, value::number(y)?) * unit;
            (pair.is_finite() && pair.x >= 0.0 && pair.y >= 0.0).then_some(pair)
        })?;
        self.limits.check(Limit::Size, pair.map_or(0, |pair| pair.x.max(pair.y) as u64), None)?;
        Ok(pair)
    }

    fn point(&self, name: &str, reach: f64) -> Read<Point> {
        let expected = format!("a point, as \"x,y\", within {reach} of the origin");
        self.read(name, &expected, |text| point_within(text, reach))
    }

    /// The marks of a degree, as in `b3`, and of DOT's arrows, as in `e,1,2`, are passed over.
    fn points(
        &self,
        name: &str,
        reach: f64,
        count: &str,
        suits: fn(usize) -> bool,
    ) -> Read<Vec<Point>> {
        self.read(name, &format!("{count}, as \"x,y x,y ...\""), |text| {
            let first = text.split(';').next()?;
            let (points, _) = value::points_and_marks(first, |word| point_within(word, reach))?;
            suits(points.len()).then_some(points)
        })
    }
}
