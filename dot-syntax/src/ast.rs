//! The tree of a DOT file. It borrows from the text wherever it can.

use std::borrow::Cow;

use crate::Span;

/// A whole file.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Ast<'a> {
    /// The graphs, in order. A file of nothing but space and comments has none.
    pub graphs: Vec<Graph<'a>>,
}

/// `[strict] (graph | digraph) [name] { statements }`
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Graph<'a> {
    /// Whether edges between the same two nodes merge.
    pub strict: bool,
    /// Whether this is a `digraph`.
    pub directed: bool,
    /// The name, if the graph has one.
    pub name: Option<Id<'a>>,
    /// The body.
    pub statements: Vec<Statement<'a>>,
    /// From the first keyword to the closing brace.
    pub span: Span,
}

/// One statement of a graph or subgraph.
#[derive(Clone, Debug, PartialEq)]
pub enum Statement<'a> {
    /// `a [attributes]` or `a, b [attributes]`
    Nodes {
        /// The nodes; at least one.
        nodes: Vec<Node<'a>>,
        /// All the bracketed lists, joined.
        attributes: Vec<Attribute<'a>>,
    },
    /// `a -> b -> {c d} [attributes]`
    Edges {
        /// The links of the chain; at least two.
        ends: Vec<End<'a>>,
        /// All the bracketed lists, joined.
        attributes: Vec<Attribute<'a>>,
        /// From the first end to the last.
        span: Span,
    },
    /// `graph [attributes]`, `node [attributes]` or `edge [attributes]`. A bare `name = value`
    /// is the same as `graph [name = value]`.
    Defaults {
        /// What the attributes apply to.
        target: Target,
        /// All the bracketed lists, joined.
        attributes: Vec<Attribute<'a>>,
    },
    /// A subgraph that is not the end of an edge.
    Subgraph(Box<Subgraph<'a>>),
}

/// The keyword of a [`Statement::Defaults`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    /// The enclosing graph or subgraph.
    Graph,
    /// Nodes made from here on.
    Node,
    /// Edges made from here on.
    Edge,
}

/// One link of an edge chain.
#[derive(Clone, Debug, PartialEq)]
pub enum End<'a> {
    /// `a` or `a:port:n`
    Node(Node<'a>),
    /// `a, b`; at least two nodes.
    Nodes(Vec<Node<'a>>),
    /// `{a b}`: every node of the subgraph.
    Subgraph(Box<Subgraph<'a>>),
}

impl End<'_> {
    /// Where the end is written.
    pub fn span(&self) -> Span {
        match self {
            Self::Node(node) => node.span(),
            Self::Nodes(nodes) => nodes.iter().map(Node::span).reduce(Span::to).unwrap_or_default(),
            Self::Subgraph(subgraph) => subgraph.span,
        }
    }
}

/// `[subgraph [name]] { statements }`. Its depth is within [`crate::Limit::Nesting`].
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Subgraph<'a> {
    /// The name, if the subgraph has one.
    pub name: Option<Id<'a>>,
    /// The body.
    pub statements: Vec<Statement<'a>>,
    /// From the keyword or opening brace to the closing brace.
    pub span: Span,
}

/// A mention of a node.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Node<'a> {
    /// The node's name.
    pub name: Id<'a>,
    /// What follows the name after a colon.
    pub port: Option<Box<Port<'a>>>,
}

impl Node<'_> {
    /// Where the name and its port are written.
    pub fn span(&self) -> Span {
        let last = self.port.as_ref().map(|port| port.compass.as_ref().unwrap_or(&port.name));
        self.name.span.to(last.unwrap_or(&self.name).span)
    }
}

/// `:name` or `:name:compass`
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Port<'a> {
    /// A field's name or, if the node has no such field, a compass point.
    pub name: Id<'a>,
    /// The word after the second colon, unchecked.
    pub compass: Option<Id<'a>>,
}

/// `name = value`
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Attribute<'a> {
    /// The name, in the case in which it is written.
    pub name: Id<'a>,
    /// The value.
    pub value: Id<'a>,
}

/// A name or a value, in any of the ways that DOT writes them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Id<'a> {
    /// The text without its quotes or outer angle brackets. In a quoted string, `\"` has become
    /// `"`, continued lines and `+` are joined, and every line ending is LF. Other backslashes
    /// stay, `\\` as two.
    pub text: Cow<'a, str>,
    /// How it was written.
    pub kind: IdKind,
    /// Where it was written, with its quotes or brackets.
    pub span: Span,
}

/// The ways to write an [`Id`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum IdKind {
    /// A word or a numeral.
    Plain,
    /// `"text"`
    Quoted,
    /// `<text>`
    Html,
}

impl Id<'_> {
    /// Whether this was written between angle brackets.
    pub fn is_html(&self) -> bool {
        self.kind == IdKind::Html
    }

    /// Turns a span of [`Id::text`], as the label and arrow parsers give, into a span of the
    /// file. Where escapes have moved the text, it is the span of the whole value.
    pub fn locate(&self, inner: Span) -> Span {
        let delimiter = usize::from(self.kind != IdKind::Plain);
        let verbatim = self.span.range().len() == self.text.len() + 2 * delimiter;
        if verbatim { inner.shifted(self.span.start() + delimiter) } else { self.span }
    }
}
