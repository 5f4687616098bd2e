//! Parses, and nothing more.

use dot_syntax::ast::Statement;

fn main() {
    let ast = dot_syntax::parse("digraph { a -> b -> c }", &Default::default()).value.unwrap();
    assert!(
        matches!(&ast.graphs[0].statements[0], Statement::Edges { ends, .. } if ends.len() == 3)
    );
}
