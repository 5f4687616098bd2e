//! The edits that people make to a DOT file.

use dot_model::{Attribute, Graph, Node, Statement, Target};
use dot_syntax::incrface::quote;
use fastrand::Rng;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    Add,
    Remove,
    Lengthen,
    Enclose,
}

impl Edit {
    pub const ALL: [Self; 4] = [Self::Add, Self::Remove, Self::Lengthen, Self::Enclose];

    pub fn description(self) -> &'static str {
        match self {
            Self::Add => "added node",
            Self::Remove => "removed node",
            Self::Lengthen => "longer label",
            Self::Enclose => "into a cluster",
        }
    }
}

/// A statement, and the nodes that it names.
#[derive(Clone)]
struct Line {
    text: String,
    nodes: Vec<String>,
}

/// A graph's text, without its closing brace.
#[derive(Clone)]
pub struct Version {
    lines: Vec<Line>,
    edits: usize,
}

fn list(attributes: &[Attribute]) -> String {
    let pairs = attributes.iter().filter(|a| a.name() != "charset").map(|a| {
        let value = if a.is_html() { format!("<{}>", a.value()).into() } else { quote(a.value()) };
        format!("{}={value}", quote(a.name()))
    });
    format!("[{}]", pairs.collect::<Vec<_>>().join(", "))
}

impl Version {
    pub fn of(graph: &Graph) -> Self {
        let mut version = Self { lines: Vec::new(), edits: 0 };
        let strict = if graph.is_strict() { "strict " } else { "" };
        version
            .push(format!("{strict}{}graph {{", if graph.is_directed() { "di" } else { "" }), &[]);
        for statement in graph.statements() {
            match statement {
                Statement::Node(id) => {
                    let node = &graph.nodes()[id.index()];
                    version.node(node.name(), &list(node.attributes().own()));
                }
                Statement::Edge(id) => {
                    let edge = &graph.edges()[id.index()];
                    let ends =
                        [edge.tail(), edge.head()].map(|e| graph.nodes()[e.node().index()].name());
                    version.edge(graph, ends, &list(edge.attributes().own()));
                }
                Statement::Defaults(set) => {
                    let keyword = match set.target() {
                        Target::Graph => "graph",
                        Target::Node => "node",
                        Target::Edge => "edge",
                    };
                    version.push(format!("{keyword} {}", list(set.attributes())), &[]);
                }
                Statement::Open(id) => {
                    let name = graph.subgraphs()[id.index()].name().map(quote).unwrap_or_default();
                    version.push(format!("subgraph {name} {{"), &[]);
                }
                _ => version.push("}".to_owned(), &[]),
            }
        }
        version
    }

    pub fn text(&self) -> String {
        self.lines.iter().flat_map(|line| [&*line.text, "\n"]).chain(["}\n"]).collect()
    }

    /// `graph` is this version, parsed.
    pub fn edited(&self, edit: Edit, graph: &Graph, rng: &mut Rng) -> Self {
        let mut next = Self { edits: self.edits + 1, ..self.clone() };
        let mut pick = |suits: fn(&Node) -> bool| {
            let suitable: Vec<&Node> = graph.nodes().iter().filter(|node| suits(node)).collect();
            rng.choice(suitable).or_else(|| rng.choice(graph.nodes())).map_or("", Node::name)
        };
        match edit {
            Edit::Add => {
                let (name, [from, to]) =
                    (format!("added{}", next.edits), [(); 2].map(|()| pick(|_| true)));
                next.edge(graph, [from, &name], "");
                next.edge(graph, [&name, to], "");
            }
            Edit::Remove => {
                let name = pick(|_| true);
                next.lines.retain(|line| !line.nodes.iter().any(|node| node == name));
            }
            Edit::Lengthen => {
                let name = pick(has_plain_label);
                let Some(node) = graph.nodes().iter().find(|node| node.name() == name) else {
                    return next;
                };
                let old = node.attributes().get("label").map_or("\\N", Attribute::value);
                let longer = if has_plain_label(node) {
                    format!("[label={}]", quote(&format!("{old} and more words")))
                } else {
                    format!("[width={:.2}]", node.size().width / 72.0 + 1.0)
                };
                next.node(name, &longer);
            }
            Edit::Enclose => {
                let name = pick(|node| node.cluster().is_none());
                let outermost =
                    graph.subgraphs()[0].children().iter().map(|id| &graph.subgraphs()[id.index()]);
                let clusters: Vec<_> =
                    outermost.filter_map(|sub| sub.cluster().and(sub.name())).collect();
                let cluster = quote(rng.choice(clusters).unwrap_or("cluster_added"));
                next.push(format!("subgraph {cluster} {{ {} }}", quote(name)), &[name]);
            }
        }
        next
    }

    fn node(&mut self, name: &str, attributes: &str) {
        self.push(format!("{} {attributes}", quote(name)), &[name]);
    }

    fn edge(&mut self, graph: &Graph, ends: [&str; 2], attributes: &str) {
        let joint = if graph.is_directed() { "->" } else { "--" };
        self.push(format!("{} {joint} {} {attributes}", quote(ends[0]), quote(ends[1])), &ends);
    }

    fn push(&mut self, text: String, nodes: &[&str]) {
        self.lines.push(Line { text, nodes: nodes.iter().map(|&name| name.to_owned()).collect() });
    }
}

/// Words cannot simply be added to any other label, so its node is widened in their place.
fn has_plain_label(node: &Node) -> bool {
    node.fields().is_empty() && node.label().is_some_and(|label| !label.is_html())
}
