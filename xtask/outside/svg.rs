//! DOT text to SVG.

fn main() {
    let svg = gv::svg("digraph { idea -> picture }").unwrap();
    assert!(svg.contains("<title>picture</title>"));
}
