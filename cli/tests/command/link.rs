//! Standing in for dot.

use crate::{Desk, Run};

#[test]
fn through_the_link_gv_answers_as_dot() {
    let desk = Desk::new().with("check", "graph { a }");
    desk.gv("link bin").warns("front of PATH");
    Run::of(desk.command(crate::GV, "link bin").env("PATH", desk.path("bin")), b"").ok();

    let dot = |words| Run::of(&mut desk.command(desk.path("bin/dot"), words), b"");
    let version = format!("dot - graphviz version 14.0.0 (gv {})\n", env!("CARGO_PKG_VERSION"));
    assert_eq!(dot("-V").stderr, version);
    assert!(dot("check -Tsvg").ok().contains("<title>a</title>"));
}

#[test]
fn another_dot_is_never_replaced() {
    let desk = Desk::new().with("dot", "the real one");
    desk.gv("link .").fails("exists already");
    assert_eq!(desk.read("dot"), "the real one");
}

#[test]
fn under_another_engines_name_gv_says_so() {
    let desk = Desk::new();
    std::os::unix::fs::symlink(crate::GV, desk.path("neato")).unwrap();
    Run::of(&mut desk.command(desk.path("neato"), ""), b"graph { a }").warns("`neato`");
}
