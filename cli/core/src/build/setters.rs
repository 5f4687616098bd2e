//! Typed setters for the common attributes. Lengths are in points.

use std::fmt::Display;

use dot_model::{
    Attribute, Compass, EdgeId, GraphBuilder, NodeId, RankDir, RankKind, Splines, Target,
};
use kurbo::Point;

use super::values::{self, POINTS_PER_INCH, literal};
use super::{Arrow, ColorValue, Direction, Shape, Style};

/// Sets the attributes of one node.
#[derive(Debug)]
pub struct NodeMut<'g> {
    pub(super) builder: &'g mut GraphBuilder,
    pub(super) id: NodeId,
}

/// Sets the attributes of one edge.
#[derive(Debug)]
pub struct EdgeMut<'g> {
    pub(super) builder: &'g mut GraphBuilder,
    pub(super) id: EdgeId,
}

/// Sets the defaults for nodes.
#[derive(Debug)]
pub struct NodeDefaults<'g> {
    pub(super) builder: &'g mut GraphBuilder,
}

/// Sets the defaults for edges.
#[derive(Debug)]
pub struct EdgeDefaults<'g> {
    pub(super) builder: &'g mut GraphBuilder,
}

/// Sets the attributes of a graph, a cluster or a subgraph. Those that are opened inside it later inherit them.
#[derive(Debug)]
pub struct GraphAttributes<'g> {
    pub(super) builder: &'g mut GraphBuilder,
}

impl NodeMut<'_> {
    /// Finds the node again, in its graph and in that graph's [`Layout`](crate::Layout).
    pub fn id(&self) -> NodeId {
        self.id
    }

    /// For `neato` and `fdp`, pins the centre, with y growing downward. The drawing as a whole is still moved to the origin.
    pub fn pin(self, at: impl Into<Point>) -> Self {
        let Point { x, y } = at.into();
        self.set("pos", format_args!("{},{}!", x / POINTS_PER_INCH, -y / POINTS_PER_INCH))
    }

    fn put(self, attribute: Attribute) -> Self {
        self.builder.set_one_on_node(self.id, attribute);
        self
    }
}

impl EdgeMut<'_> {
    /// Finds the edge in its graph's [`Layout`](crate::Layout).
    pub fn id(&self) -> EdgeId {
        self.id
    }

    fn put(self, attribute: Attribute) -> Self {
        self.builder.set_on_edge(self.id, attribute);
        self
    }
}

macro_rules! put_on {
    ($($owner:ident: $target:ident),*) => {$(
        impl $owner<'_> {
            fn put(self, attribute: Attribute) -> Self {
                self.builder.set(Target::$target, [attribute]);
                self
            }
        }
    )*};
}

put_on!(NodeDefaults: Node, EdgeDefaults: Edge, GraphAttributes: Graph);

/// Gives each owner the same setters. Each line is a method, its attribute, and the attribute's value.
macro_rules! setters {
    ($($owner:ident),* => $methods:tt) => {
        $(setters!(@for $owner $methods);)*
    };
    (@for $owner:ident { $($(#[$doc:meta])* $method:ident($argument:ident: $type:ty) $name:literal = $value:expr;)* }) => {
        impl $owner<'_> {$(
            $(#[$doc])*
            #[doc = concat!("\n\nIn DOT, `", $name, "`.")]
            pub fn $method(self, $argument: $type) -> Self {
                self.set($name, $value)
            }
        )*}
    };
}

macro_rules! untyped_setters {
    ($($owner:ident),*) => {$(
        impl $owner<'_> {
            /// Sets any attribute, as if `value` were written between quotes in DOT: lengths have DOT's units, and a
            /// label's escapes count.
            pub fn set(self, name: &str, value: impl Display) -> Self {
                self.put(Attribute::new(name, &value.to_string()))
            }

            /// Sets an attribute such as `label` to HTML-like markup, given without the outer angle brackets.
            pub fn set_html(self, name: &str, markup: &str) -> Self {
                self.put(Attribute::html(name, markup))
            }
        }
    )*};
}

untyped_setters!(NodeMut, NodeDefaults, EdgeMut, EdgeDefaults, GraphAttributes);

setters!(NodeMut, NodeDefaults, EdgeMut, EdgeDefaults, GraphAttributes => {
    /// Sets the text, which is shown as it is. A newline starts a line; in a record, `|`, `{}` and `<>` keep their meaning.
    label(text: impl Display) "label" = literal(text);
    /// Sets the colour of the lines.
    color(color: impl Into<ColorValue>) "color" = color.into().0;
    /// Sets the colour of the inside, which a node or a cluster shows with [`Style::Filled`].
    fill_color(color: impl Into<ColorValue>) "fillcolor" = color.into().0;
    /// Sets the colour of the text.
    font_color(color: impl Into<ColorValue>) "fontcolor" = color.into().0;
    /// Sets the font's family.
    font_name(name: &str) "fontname" = name;
    /// Sets the font's size.
    font_size(points: f64) "fontsize" = points;
    /// Sets the width of the lines.
    pen_width(points: f64) "penwidth" = points;
    /// Sets the whole style, as in `[Style::Filled, Style::Rounded]`.
    style(words: impl IntoIterator<Item = Style>) "style" = Vec::from_iter(words.into_iter().map(Style::word)).join(",");
    /// Makes it a link.
    url(address: &str) "URL" = address;
    /// Sets the text that shows under the pointer.
    tooltip(text: impl Display) "tooltip" = literal(text);
    /// Adds classes to its group in SVG.
    class(names: &str) "class" = names;
});

setters!(NodeMut, NodeDefaults => {
    /// Sets the shape.
    shape(shape: Shape) "shape" = shape.word();
    /// Sets the least width.
    width(points: f64) "width" = points / POINTS_PER_INCH;
    /// Sets the least height.
    height(points: f64) "height" = points / POINTS_PER_INCH;
    /// Makes the width and the height exact, whatever the label needs.
    fixed_size(is_fixed: bool) "fixedsize" = is_fixed;
    /// Sets a text that stands beside the node.
    xlabel(text: impl Display) "xlabel" = literal(text);
    /// Keeps the edges between the nodes of one group straight.
    group(name: &str) "group" = name;
});

setters!(EdgeMut, EdgeDefaults => {
    /// Sets which ends have arrows.
    direction(ends: Direction) "dir" = ends.word();
    /// Sets the arrow at the head.
    arrow_head(arrow: Arrow) "arrowhead" = arrow.word();
    /// Sets the arrow at the tail, which shows with [`Direction::Back`] or [`Direction::Both`].
    arrow_tail(arrow: Arrow) "arrowtail" = arrow.word();
    /// Sets a text beside the head.
    head_label(text: impl Display) "headlabel" = literal(text);
    /// Sets a text beside the tail.
    tail_label(text: impl Display) "taillabel" = literal(text);
    /// Sets the side at which it enters its head.
    head_side(side: Compass) "headport" = values::compass(side);
    /// Sets the side at which it leaves its tail.
    tail_side(side: Compass) "tailport" = values::compass(side);
    /// A heavier edge is kept shorter and straighter.
    weight(weight: u32) "weight" = weight;
    /// Sets the fewest ranks that it spans.
    min_len(ranks: u32) "minlen" = ranks;
    /// Sets whether it bears on the ranks.
    constraint(counts: bool) "constraint" = counts;
    /// Sets the length that `neato` and `fdp` aim for.
    length(points: f64) "len" = points / POINTS_PER_INCH;
});

setters!(GraphAttributes => {
    /// Sets the way in which ranks follow each other.
    rank_dir(direction: RankDir) "rankdir" = values::rank_dir(direction);
    /// Puts the nodes of a subgraph in one rank.
    rank(kind: RankKind) "rank" = values::rank(kind);
    /// Sets how edges are drawn.
    splines(kind: Splines) "splines" = values::splines(kind);
    /// Sets the least gap between the nodes of a rank.
    node_sep(points: f64) "nodesep" = points / POINTS_PER_INCH;
    /// Sets the least gap between ranks.
    rank_sep(points: f64) "ranksep" = points / POINTS_PER_INCH;
    /// Sets the colour of the background.
    background(color: impl Into<ColorValue>) "bgcolor" = color.into().0;
    /// Sets the pixels to the inch.
    dpi(resolution: f64) "dpi" = resolution;
});
