//! The values of attributes, and how DOT spells each.

use dot_model::{Color, Compass, RankDir, RankKind, Splines};

macro_rules! keywords {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $word:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $(#[doc = concat!("`", $word, "`")] $variant,)*
        }

        impl $name {
            #[cfg(test)]
            const ALL: &[Self] = &[$(Self::$variant),*];

            pub(super) fn word(self) -> &'static str {
                match self {
                    $(Self::$variant => $word,)*
                }
            }
        }
    };
}

keywords! {
    /// A node's shape. Set the rarer ones by name, as in `set("shape", "promoter")`.
    Shape {
        Box = "box",
        Box3d = "box3d",
        Circle = "circle",
        Component = "component",
        Cylinder = "cylinder",
        Diamond = "diamond",
        DoubleCircle = "doublecircle",
        DoubleOctagon = "doubleoctagon",
        Egg = "egg",
        Ellipse = "ellipse",
        Folder = "folder",
        Hexagon = "hexagon",
        House = "house",
        InvertedHouse = "invhouse",
        InvertedTrapezium = "invtrapezium",
        InvertedTriangle = "invtriangle",
        Note = "note",
        Octagon = "octagon",
        Parallelogram = "parallelogram",
        Pentagon = "pentagon",
        Plain = "plain",
        PlainText = "plaintext",
        Point = "point",
        Record = "record",
        RoundedRecord = "Mrecord",
        Square = "square",
        Star = "star",
        Tab = "tab",
        Trapezium = "trapezium",
        Triangle = "triangle",
        Underline = "underline",
    }
}

keywords! {
    /// One word of a `style`.
    Style {
        Solid = "solid",
        Dashed = "dashed",
        Dotted = "dotted",
        Bold = "bold",
        Invisible = "invis",
        Filled = "filled",
        Rounded = "rounded",
        Diagonals = "diagonals",
        Radial = "radial",
        Striped = "striped",
        Wedged = "wedged",
        Tapered = "tapered",
    }
}

keywords! {
    /// An arrowhead. Set combinations by name, as in `set("arrowhead", "teeodot")`.
    Arrow {
        None = "none",
        Normal = "normal",
        Empty = "onormal",
        Vee = "vee",
        Inverted = "inv",
        Dot = "dot",
        OpenDot = "odot",
        Diamond = "diamond",
        OpenDiamond = "odiamond",
        Box = "box",
        OpenBox = "obox",
        Tee = "tee",
        Crow = "crow",
        Curve = "curve",
    }
}

keywords! {
    /// Which ends of an edge have arrows.
    Direction {
        Forward = "forward",
        Back = "back",
        Both = "both",
        None = "none",
    }
}

/// A [`Color`], or text that names one, such as `"steelblue"` or `"#4682b4"`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ColorValue(pub(super) String);

impl From<Color> for ColorValue {
    fn from(Color { r, g, b, a }: Color) -> Self {
        Self(format!("#{r:02x}{g:02x}{b:02x}{a:02x}"))
    }
}

impl From<&str> for ColorValue {
    fn from(name: &str) -> Self {
        Self(name.to_owned())
    }
}

pub(super) const POINTS_PER_INCH: f64 = 72.0;

/// Text in which nothing is read as an escape or an entity.
pub(super) fn literal(text: impl ToString) -> String {
    text.to_string().replace('\\', "\\\\").replace('&', "&amp;")
}

pub(super) fn rank_dir(direction: RankDir) -> &'static str {
    match direction {
        RankDir::TopToBottom => "TB",
        RankDir::BottomToTop => "BT",
        RankDir::LeftToRight => "LR",
        RankDir::RightToLeft => "RL",
    }
}

pub(super) fn rank(kind: RankKind) -> &'static str {
    match kind {
        RankKind::Min => "min",
        RankKind::Max => "max",
        RankKind::Source => "source",
        RankKind::Sink => "sink",
        _ => "same",
    }
}

pub(super) fn splines(kind: Splines) -> &'static str {
    match kind {
        Splines::Polyline => "polyline",
        Splines::Line => "line",
        Splines::Curved => "curved",
        Splines::Ortho => "ortho",
        Splines::None => "none",
        _ => "spline",
    }
}

pub(super) fn compass(point: Compass) -> &'static str {
    match point {
        Compass::N => "n",
        Compass::NE => "ne",
        Compass::E => "e",
        Compass::SE => "se",
        Compass::S => "s",
        Compass::SW => "sw",
        Compass::W => "w",
        Compass::NW => "nw",
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Graph, Options};

    #[test]
    fn every_keyword_is_one_that_the_model_knows() {
        let mut graph = Graph::directed("");
        for shape in Shape::ALL {
            graph.node(shape.word()).shape(*shape);
        }
        Style::ALL.iter().for_each(|&style| _ = graph.edge("a", "b").style([style]));
        Arrow::ALL.iter().for_each(|&arrow| _ = graph.edge("b", "c").arrow_head(arrow));
        Direction::ALL.iter().for_each(|&ends| _ = graph.edge("c", "d").direction(ends));
        assert_eq!(graph.lay_out(&Options::default()).unwrap().warnings(), []);
    }
}
