use gv_core::{Format, Graph};

fn main() {
    let mut graph = Graph::directed("");
    graph.edge("größe", "Ж");
    let diagram = graph.lay_out(&Default::default()).unwrap();
    assert!(diagram.svg().unwrap().contains(">Ж</text>"));
    assert!(diagram.draw(Format::Png).unwrap_err().to_string().contains("feature `raster`"));
    assert!(diagram.draw(Format::Ps).unwrap().warnings[0].message().contains("Latin-1"));
}
