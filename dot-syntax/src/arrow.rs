//! Arrow names, such as `normal` or `lteeoldiamond`.

use chumsky::prelude::{IterParser, Parser, SimpleSpan, choice, group, just};

use crate::diagnostic::brief;
use crate::{Diagnostic, Parsed, Span, closest};

/// One shape of an arrow, with its modifiers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Part {
    /// The primitive.
    pub shape: Shape,
    /// `o`: drawn hollow.
    pub open: bool,
    /// `l` or `r`: the only half that is drawn.
    pub side: Option<Side>,
}

impl Part {
    /// The shape, whole and filled.
    pub const fn new(shape: Shape) -> Self {
        Self { shape, open: false, side: None }
    }
}

/// A side of the edge, looking along it toward the node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// `l`
    Left,
    /// `r`
    Right,
}

/// The primitive shapes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    /// `box`
    Box,
    /// `crow`
    Crow,
    /// `curve`
    Curve,
    /// `icurve`
    ICurve,
    /// `diamond`
    Diamond,
    /// `dot`
    Dot,
    /// `inv`
    Inv,
    /// `none`: a gap.
    None,
    /// `normal`
    Normal,
    /// `tee`
    Tee,
    /// `vee`
    Vee,
}

/// Parses an arrow name into one to four parts, the first nearest the node. `none` alone is one
/// part. Old names such as `empty` are understood. A modifier that its shape does not allow is
/// dropped with a warning. Spans count from the start of `name`.
///
/// ```
/// use dot_syntax::arrow::{self, Shape, Side};
///
/// let parts = arrow::parse("lteeoldiamond").value.unwrap();
/// assert_eq!((parts[0].shape, parts[0].side), (Shape::Tee, Some(Side::Left)));
/// assert_eq!((parts[1].shape, parts[1].open), (Shape::Diamond, true));
/// ```
pub fn parse(name: &str) -> Parsed<Vec<Part>> {
    let whole = Span::new(0, name.len());
    let Some(written) = grammar().parse(name).into_output() else {
        return Parsed::failed(unknown(name).at(whole));
    };
    let mut diagnostics = Vec::new();
    let mut parts: Vec<Part> =
        written.into_iter().map(|(part, span)| allowed(part, span, &mut diagnostics)).collect();
    if parts.len() > MOST_PARTS {
        parts.truncate(MOST_PARTS);
        let warning = Diagnostic::warning(format!("`{}` has more than four shapes", brief(name)));
        diagnostics
            .push(warning.at(whole).with_help("only the first four are drawn; remove the rest"));
    }
    if parts.len() > 1 && parts.last().is_some_and(|part| part.shape == Shape::None) {
        while parts.len() > 1 && parts.pop_if(|part| part.shape == Shape::None).is_some() {}
        let warning = Diagnostic::warning("`none` does nothing at the end of an arrow name");
        diagnostics.push(warning.at(whole).with_help("remove it"));
    }
    Parsed::new(parts, diagnostics)
}

const MOST_PARTS: usize = 4;

const SHAPES: [(&str, Shape); 11] = [
    ("normal", Shape::Normal),
    ("none", Shape::None),
    ("box", Shape::Box),
    ("crow", Shape::Crow),
    ("curve", Shape::Curve),
    ("icurve", Shape::ICurve),
    ("diamond", Shape::Diamond),
    ("dot", Shape::Dot),
    ("inv", Shape::Inv),
    ("tee", Shape::Tee),
    ("vee", Shape::Vee),
];

const OLD_NAMES: [(&str, Part); 5] = [
    ("empty", Part { open: true, ..Part::new(Shape::Normal) }),
    ("invempty", Part { open: true, ..Part::new(Shape::Inv) }),
    ("ediamond", Part { open: true, ..Part::new(Shape::Diamond) }),
    ("open", Part::new(Shape::Vee)),
    ("halfopen", Part { side: Some(Side::Left), ..Part::new(Shape::Vee) }),
];

/// `(old name | ['o'] ['l' | 'r'] shape)+`
fn grammar<'a>() -> impl Parser<'a, &'a str, Vec<(Part, Span)>> {
    let old = choice(OLD_NAMES.map(|(name, part)| just(name).to(part)));
    let shape = choice(SHAPES.map(|(name, shape)| just(name).to(shape)));
    let side = just('l').to(Side::Left).or(just('r').to(Side::Right));
    let part = group((just('o').or_not(), side.or_not(), shape)).map(|(open, side, shape)| Part {
        shape,
        open: open.is_some(),
        side,
    });
    let part = old.or(part);
    // One part too many is enough for the warning; the rest are checked but not kept.
    part.map_with(|part, extra| (part, Span::from(SimpleSpan::into_range(extra.span()))))
        .repeated()
        .at_least(1)
        .at_most(MOST_PARTS + 1)
        .collect()
        .then_ignore(part.repeated())
}

impl Shape {
    fn can_be_open(self) -> bool {
        matches!(self, Self::Box | Self::Diamond | Self::Dot | Self::Inv | Self::Normal)
    }

    fn has_sides(self) -> bool {
        !matches!(self, Self::Dot | Self::None)
    }
}

/// `part` without the modifiers that its shape does not allow.
fn allowed(part: Part, span: Span, warnings: &mut Vec<Diagnostic>) -> Part {
    let Part { shape, open, side } = part;
    let kept =
        Part { shape, open: open && shape.can_be_open(), side: side.filter(|_| shape.has_sides()) };
    if kept != part {
        let modifier = match side {
            _ if kept.open != open => 'o',
            Some(Side::Left) => 'l',
            _ => 'r',
        };
        let name = SHAPES.iter().find(|known| known.1 == shape).map_or("", |known| known.0);
        let warning =
            Diagnostic::warning(format!("the arrow shape `{name}` does not take `{modifier}`"));
        warnings.push(warning.at(span).with_help(format!("remove the `{modifier}`")));
    }
    kept
}

fn unknown(name: &str) -> Diagnostic {
    let modified = ["", "o", "l", "r", "ol", "or"]
        .into_iter()
        .flat_map(|modifiers| SHAPES.map(|(shape, _)| format!("{modifiers}{shape}")));
    let known: Vec<String> = modified.chain(OLD_NAMES.map(|(old, _)| old.to_owned())).collect();
    let help = match closest(name, known.iter().map(String::as_str)) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("the shapes are {}", SHAPES.map(|(shape, _)| shape).join(", ")),
    };
    Diagnostic::error(format!("unknown arrow `{}`", brief(name))).with_help(help)
}
