//! What `package/request.js` asks for, which has checked the types already.

use dot_model::Attribute;
use gv_core::kurbo::Size;
use gv_core::{Diagnostic, Engine, Graph, Limit, Options, Target, read_text};
use serde::Deserialize;

/// For each attribute its name, its value, and whether that is HTML.
type Attributes = Vec<(String, String, bool)>;

/// The attributes of a graph, and its defaults for nodes and for edges.
type Defaults = [Attributes; 3];

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Request {
    pub formats: Vec<String>,
    pub graph: Option<Root>,
    pub stability: Option<f64>,
    view: View,
    /// That of the previous drawing.
    previous_view: Option<View>,
    defaults: Defaults,
    reduce: bool,
    untrusted: bool,
    limits: Vec<(String, u64)>,
}

/// The options that laid-out DOT does not record, and must be read with.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct View {
    engine: String,
    y_invert: bool,
    /// Each with its width and height in points.
    images: Vec<(String, f64, f64)>,
}

/// Whether it is directed, whether it is strict, and what it holds.
#[derive(Deserialize)]
pub struct Root(bool, bool, Subgraph);

#[derive(Deserialize)]
struct Subgraph {
    name: Option<String>,
    defaults: Defaults,
    nodes: Vec<(String, Attributes)>,
    edges: Vec<(String, String, Attributes)>,
    subgraphs: Vec<Subgraph>,
}

impl Request {
    pub fn parse(json: &str) -> Result<Self, Diagnostic> {
        serde_json::from_str(json).map_err(|error| {
            let error = Diagnostic::error(format!("cannot read the graph object: {error}"));
            error.with_help("nest its subgraphs less than 60 deep, or write it as DOT")
        })
    }

    /// As in Viz.js, and unlike `-G`, the graph's own defaults override those of the options.
    pub fn options(&self) -> Result<Options, Diagnostic> {
        let mut options =
            self.view.options()?.with_untrusted(self.untrusted).with_leaves_pruned(self.reduce);
        for (target, attributes) in
            [Target::Graph, Target::Node, Target::Edge].into_iter().zip(&self.defaults)
        {
            for (name, value, is_html) in attributes {
                let attribute = if *is_html { Attribute::html } else { Attribute::new };
                options = options.with_fallback(target, attribute(name, value));
            }
        }
        for (name, most) in &self.limits {
            let limit =
                name.parse::<Limit>().map_err(|unknown| Diagnostic::error(unknown.to_string()))?;
            options = options.with_limit(limit, *most);
        }
        Ok(options)
    }

    pub fn previous_graph(
        &self,
        dot: &str,
        warnings: &mut Vec<Diagnostic>,
    ) -> Option<dot_model::Graph> {
        let options = self.previous_view.as_ref()?.options().ok()?;
        let document = read_text(dot, &options);
        let graph = document.graphs().first().filter(|graph| graph.given_layout().size.is_some());
        if graph.is_none() {
            let warning =
                Diagnostic::warning("`previous` holds no layout, so the graph is laid out afresh");
            warnings.push(
                warning.with_help("pass an earlier result, or its output in the format `dot`"),
            );
        }
        graph.cloned()
    }
}

impl View {
    fn options(&self) -> Result<Options, Diagnostic> {
        let engine = Engine::named(&self.engine).ok_or_else(|| {
            let error =
                Diagnostic::error(format!("Layout type: \"{}\" not recognized", self.engine));
            error.with_help(format!("use one of: {}", crate::engines().join(" ")))
        })?;
        let options = Options::default().with_engine(engine).with_y_down(self.y_invert);
        let sized = |options: Options, (name, width, height): &(String, f64, f64)| {
            options.with_image_size(name, Size::new(*width, *height))
        };
        Ok(self.images.iter().fold(options, sized))
    }
}

/// Sets each attribute through one of the builder's setters, which share no trait.
macro_rules! set_all {
    ($setter:expr, $attributes:expr) => {
        $attributes.iter().fold($setter, |setter, (name, value, is_html)| {
            if *is_html { setter.set_html(name, value) } else { setter.set(name, value) }
        })
    };
}

impl Root {
    pub fn build(&self) -> Graph {
        let Self(is_directed, is_strict, content) = self;
        let start = if *is_directed { Graph::directed } else { Graph::undirected };
        let graph = start(content.name.as_deref().unwrap_or_default());
        let mut graph = if *is_strict { graph.strict() } else { graph };
        content.add_to(&mut graph);
        graph
    }
}

impl Subgraph {
    fn add_to(&self, graph: &mut Graph) {
        let [own, for_nodes, for_edges] = &self.defaults;
        set_all!(graph.attributes(), own);
        set_all!(graph.node_defaults(), for_nodes);
        set_all!(graph.edge_defaults(), for_edges);
        for (name, attributes) in &self.nodes {
            set_all!(graph.node(name), attributes);
        }
        for (tail, head, attributes) in &self.edges {
            set_all!(graph.edge(tail, head), attributes);
        }
        for inner in &self.subgraphs {
            graph.named_subgraph(inner.name.as_deref(), |graph| inner.add_to(graph));
        }
    }
}
