//! Builds a graph in code, and lays it out.

fn main() {
    let mut builder = dot_model::GraphBuilder::directed("deps");
    let [app, library] = ["app", "library"].map(|name| builder.node(name, []));
    builder.edge(app, library, []);
    let graph = builder.finish(&Default::default()).into_result().unwrap();
    let layout = layout_dag::layout(&graph, &Default::default());
    assert!(layout.nodes[app.index()].centre.y < layout.nodes[library.index()].centre.y);
}
