//! From attributes as written to typed values and measured shapes.

mod backdrop;
mod clusters;
mod edge;
mod free;
mod node;
mod page;
mod ports;
mod root;
mod style;
mod tags;
mod values;

use std::sync::Arc;

use dot_syntax::Parsed;
use rustc_hash::FxHashMap;

use values::Values;

use crate::attribute::{Attr, Kind};
use crate::context::Context;
use crate::label::{Names, Setting, TextStyle};
use crate::{Attribute, Attributes, Graph, GraphBuilder, GroupId, Label, Options};

pub(crate) fn graph(builder: GraphBuilder, options: &Options<'_>) -> Parsed<Graph> {
    let GraphBuilder { directed, strict, mut subgraphs, statements, node_ids, .. } = builder;
    let attributes = subgraphs[0].attributes.clone();
    let name = subgraphs[0].name().unwrap_or_default().to_owned();

    let cx = Context::new(options, &attributes, builder.diagnostics);
    let values = Values { cx: &cx, attributes: &attributes };
    let layers = tags::Layers::read(values);
    let names = Names { graph: &name, ..Names::default() };
    let root = Root { values, names, layers, directed };

    let rules = root::rules(values);
    let nesting = clusters::nest(&mut subgraphs, builder.nodes.len(), &root, &rules);
    let (nodes, ports) = node::resolve_all(builder.nodes, &nesting, &root, &rules);
    let edges = edge::resolve_all(builder.edges, &nodes, &ports, &nesting.clusters, &root);
    let label = values.label(Attr::Label, &values.text_style(), &names);
    let mut graph = Graph {
        directed,
        strict,
        nodes,
        edges,
        clusters: nesting.clusters,
        rank_groups: nesting.rank_groups,
        rules,
        free_rules: Box::default(),
        page: page::rules(&root, &node_ids),
        tags: tags::read(values, names, label.as_ref(), [None; 2], &root.layers),
        label,
        subgraphs,
        statements,
        given_unit: 72.0 / options.input_scale.unwrap_or(72.0),
        given_y_down: options.y_down,
    };
    if let Some(engine) = graph.rules.engine.filter(|engine| engine.is_free()) {
        free::apply(&mut graph, engine, &root);
    }
    if let Some(id) = graph.tags().and_then(|tags| tags.id.as_ref()) {
        // It stands before the id of every object.
        let objects = graph.nodes.len() + graph.edges.len() + graph.clusters.len();
        cx.spend(id.len().saturating_mul(objects), values.span(Attr::Id));
    }
    Parsed::new(graph, cx.into_diagnostics())
}

/// What every object needs to know of the root graph.
struct Root<'a> {
    values: Values<'a>,
    names: Names<'a>,
    layers: tags::Layers<'a>,
    directed: bool,
}

impl<'a> Root<'a> {
    fn values_of(&self, attributes: &'a Attributes) -> Values<'a> {
        Values { cx: self.values.cx, attributes }
    }
}

impl<'a> Values<'a> {
    /// A label that stands by itself.
    fn label(self, attr: Attr, style: &TextStyle, names: &Names<'_>) -> Option<Label> {
        Some(Label::free(self.affordable(attr, names)?, Setting { cx: self.cx, style, names }))
    }

    /// An attribute whose escapes are about to be replaced, unless that would cost too much.
    fn affordable(self, attr: Attr, names: &Names<'_>) -> Option<&'a Attribute> {
        self.get(attr).filter(|source| self.cx.spend(names.cost(source.value()), source.span))
    }
}

/// Whether `attr` tends to differ from one object to the next, and so is no part of a style.
fn is_individual(attr: Attr) -> bool {
    use Attr::{Area, HeadPort, Image, Key, LHead, LTail, Len, TailPort};
    tags::is_tag(attr)
        || matches!(attr.info().kind, Kind::Label | Kind::Written)
        || matches!(attr, HeadPort | TailPort | LHead | LTail | Image | Key | Len | Area)
}

/// The identity of the defaults, and those of an object's own attributes that make its style.
type StyleKey = (usize, Vec<(Attr, Arc<str>)>);

/// Resolves each distinct style once. The attributes that it is shown must outlive it.
struct Styles<T> {
    known: FxHashMap<StyleKey, Arc<T>>,
    key: StyleKey,
    groups: Groups,
}

impl<T> Styles<T> {
    fn new() -> Self {
        Self { known: FxHashMap::default(), key: StyleKey::default(), groups: Groups::default() }
    }

    fn of(
        &mut self,
        Values { cx, attributes }: Values<'_>,
        read: impl FnOnce(&mut Groups) -> T,
    ) -> Arc<T> {
        let own = attributes.own().iter().filter_map(|attribute| {
            let attr = attribute.known().filter(|&attr| !is_individual(attr))?;
            Some((attr, attribute.value.clone()))
        });
        self.key.0 = attributes.inherited.identity();
        self.key.1.clear();
        self.key.1.extend(own);
        self.known.get(&self.key).cloned().unwrap_or_else(|| {
            let complaints = cx.complaints();
            let style = Arc::new(read(&mut self.groups));
            // A mistake is read again wherever it is repeated, so that each place is reported.
            if cx.complaints() == complaints {
                self.known.insert(self.key.clone(), style.clone());
            }
            style
        })
    }
}

/// Numbers the names in `group`, `samehead` and `sametail`.
#[derive(Default)]
struct Groups(FxHashMap<Box<str>, GroupId>);

impl Groups {
    fn id(&mut self, name: Option<&str>) -> Option<GroupId> {
        let fresh = GroupId::new(self.0.len());
        Some(*self.0.entry(name?.into()).or_insert(fresh))
    }
}
