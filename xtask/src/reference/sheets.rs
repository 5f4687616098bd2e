//! The graphs that illustrate the reference pages: grids of captioned samples.

use dot_model::Shape;

/// A caption, and the attributes that it shows.
pub type Sample = (&'static str, &'static str);

pub const POLYGONS: &[Sample] = &[
    ("sides", "shape=polygon sides=7"),
    ("regular", "shape=polygon sides=7 regular=true"),
    ("skew", "shape=polygon skew=0.5"),
    ("distortion", "shape=polygon distortion=0.6"),
    ("orientation", "shape=polygon sides=5 orientation=20"),
    ("peripheries", "shape=hexagon peripheries=3"),
];

pub const NODE_STYLES: &[Sample] = &[
    ("filled", "style=filled fillcolor=gold"),
    ("dashed", "style=dashed"),
    ("dotted", "style=dotted"),
    ("bold", "style=bold"),
    ("rounded", "shape=box style=rounded"),
    ("diagonals", "shape=box style=diagonals"),
    ("gradient", r#"style=filled fillcolor="gold:tomato" gradientangle=90"#),
    ("split", r#"style=filled fillcolor="gold;0.3:tomato""#),
    ("radial", r#"style=radial fillcolor="white:steelblue""#),
    ("striped", r#"shape=box style=striped fillcolor="gold:tomato:skyblue""#),
    ("wedged", r#"style=wedged fillcolor="gold;0.5:tomato:skyblue""#),
    ("scheme", "style=filled colorscheme=blues9 fillcolor=4"),
];

pub const LABELS: &[Sample] = &[
    ("lines", r#"shape=box width=1.2 label="left\lcentre\nright\r""#),
    ("record", r#"shape=record label="<in> a|{b|c}|d""#),
    ("Mrecord", r#"shape=Mrecord label="{a|{b|c}}""#),
    (
        "font tags",
        r#"shape=plain label=<<b>H</b><sub>2</sub><i>O</i> <font color="red"><u>x</u></font>>"#,
    ),
    (
        "table",
        r#"shape=plain label=<<table><tr><td rowspan="2" bgcolor="gold">a</td><td port="p">b</td></tr><tr><td>c</td></tr></table>>"#,
    ),
    (
        "rules",
        r#"shape=plain label=<<table cellborder="0" style="rounded"><tr><td>a</td><vr/><td>b</td></tr><hr/><tr><td colspan="2">c</td></tr></table>>"#,
    ),
];

pub const EDGE_STYLES: &[Sample] = &[
    ("stacked", "arrowhead=lteeoldiamond"),
    ("gap", "arrowhead=nonenormal"),
    ("both ends", "dir=both arrowtail=crowodot"),
    ("arrowsize", "arrowsize=2"),
    ("penwidth", "penwidth=3"),
    ("fillcolor", "fillcolor=gold arrowsize=1.5"),
    ("dashed", "style=dashed"),
    ("dotted", "style=dotted"),
    ("bold", "style=bold"),
    ("tapered", "style=tapered penwidth=7 arrowhead=none"),
    ("parallel", r#"color="tomato:invis:steelblue""#),
    ("stretches", r#"color="tomato;0.4:steelblue""#),
];

const COLUMNS: usize = 6;
const CELL_WIDTH: f64 = 124.0;

/// Each picture's name and DOT text.
pub fn all() -> Vec<(&'static str, String)> {
    let owned =
        |samples: &'static [Sample]| samples.iter().map(|&(name, set)| (name.into(), set.into()));
    let shapes = Shape::names().map(|name| {
        let label = if name.contains("record") {
            "a|b"
        } else if name == "star" || is_glyph(name) {
            ""
        } else {
            "a"
        };
        (name.into(), format!("shape={name} label=\"{label}\" style=filled fillcolor=\"#dbe9f6\""))
    });
    let arrows = arrow_names().into_iter().map(|name| {
        let attributes = format!("arrowhead={name} arrowsize=1.5");
        (name, attributes)
    });
    vec![
        ("shapes", nodes(shapes, 90.0)),
        ("polygons", nodes(owned(POLYGONS), 90.0)),
        ("node-styles", nodes(owned(NODE_STYLES), 74.0)),
        ("labels", nodes(owned(LABELS), 100.0)),
        ("arrows", edges(arrows)),
        ("edge-styles", edges(owned(EDGE_STYLES))),
    ]
}

/// The biology shapes, which come last, are clearer with no label over them.
fn is_glyph(name: &str) -> bool {
    Shape::names().skip_while(|&known| known != "promoter").any(|glyph| glyph == name)
}

/// Every arrow of one shape that gv takes without a warning.
pub fn arrow_names() -> Vec<String> {
    let shapes = "normal inv box diamond crow vee tee curve icurve dot none".split(' ');
    let names =
        shapes.flat_map(|shape| ["", "l", "r", "o", "ol", "or"].map(|m| format!("{m}{shape}")));
    names.filter(|name| dot_syntax::arrow::parse(name).diagnostics.is_empty()).collect()
}

fn nodes(samples: impl Iterator<Item = (String, String)>, height: f64) -> String {
    grid(samples, height, |at, x, y, attributes| {
        format!("n{at} [pos=\"{x},{y}\" label=a {attributes}]")
    })
}

fn edges(samples: impl Iterator<Item = (String, String)>) -> String {
    grid(samples, 52.0, |at, x, y, attributes| {
        let end = |name, x| format!("{name}{at} [pos=\"{x},{y}\" shape=point color=gray]");
        format!("{} {} t{at} -> h{at} [{attributes}]", end('t', x - 42.0), end('h', x + 42.0))
    })
}

fn grid(
    samples: impl Iterator<Item = (String, String)>,
    height: f64,
    sample: impl Fn(usize, f64, f64, &str) -> String,
) -> String {
    let cell = |(at, (caption, attributes)): (usize, (String, String))| {
        let (x, y) = ((at % COLUMNS) as f64 * CELL_WIDTH, (at / COLUMNS) as f64 * -height);
        let (drawn, below) = (sample(at, x, y, &attributes), y - 0.43 * height);
        format!(
            "{drawn}\nc{at} [pos=\"{x},{below}\" shape=plain fontsize=12 label=\"{caption}\"]\n"
        )
    };
    let cells: String = samples.enumerate().map(cell).collect();
    format!("digraph {{\npad=0.2\nnode [fontname=Helvetica]\n{cells}}}\n")
}
