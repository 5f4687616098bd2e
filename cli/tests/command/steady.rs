//! The edits of `tests/steady`, each of which once moved too much or too little.

use std::collections::BTreeMap;
use std::fs;

use crate::{Desk, fixture};

/// Each node's x and y, in inches, with y growing upward.
type Places = BTreeMap<String, [f64; 2]>;

fn source(name: &str) -> String {
    fs::read_to_string(fixture(&format!("steady/{name}.gv"))).unwrap()
}

fn places(plain: &str) -> Places {
    let nodes = plain.lines().filter_map(|line| line.strip_prefix("node "));
    let place = |line: &str| {
        let words: Vec<_> = line.split(' ').collect();
        (words[0].to_owned(), [1, 2].map(|at| words[at].parse().unwrap()))
    };
    nodes.map(place).collect()
}

fn draw(desk: &Desk, flags: &str, dot: &str) -> String {
    fs::write(desk.path("g.gv"), dot).unwrap();
    desk.gv(&format!("-q --stable saved.gv -Tplain {flags} g.gv")).ok()
}

fn before_and_after(name: &str, flags: &str) -> [Places; 2] {
    let desk = Desk::new();
    [1, 2].map(|version| places(&draw(&desk, flags, &source(&format!("{name}.{version}")))))
}

#[test]
fn a_renamed_node_keeps_its_place() {
    let [before, after] = before_and_after("rename", "");
    assert_eq!(before["idle"][1], after["idles"][1]);
    assert!(["run", "wait"].iter().all(|&name| before[name][1] == after[name][1]));
}

#[test]
fn renaming_a_node_at_the_same_width_moves_nothing() {
    let dot = source("detours.2");
    for name in ["gateway", "stripe", "prom", "pg", "user"] {
        let desk = Desk::new();
        let flags = "-Nfixedsize=true -Nwidth=1.5";
        let before = draw(&desk, flags, &dot);
        assert_eq!(draw(&desk, flags, &dot.replace(name, "other")), before.replace(name, "other"));
    }
}

#[test]
fn packed_components_keep_their_sides() {
    let [before, after] = before_and_after("pack", "--stability 1");
    assert_eq!(before["a1"][0] < before["c1"][0], after["a1"][0] < after["c1"][0]);
}

#[test]
fn new_children_go_to_both_sides() {
    let [_, after] = before_and_after("lopsided", "");
    let xs = ["a", "b", "c", "d", "e", "f"].map(|name| after[name][0]);
    assert!(xs.is_sorted() && (xs[1]..xs[4]).contains(&after["root"][0]), "{after:?}");
}

#[test]
fn a_tree_typed_an_edge_at_a_time_stays_a_tree() {
    let (desk, versions) = (Desk::new(), source("grow-tree"));
    let drawn = versions.lines().skip(1).map(|version| places(&draw(&desk, "", version)));
    let last = drawn.collect::<Vec<_>>().pop().unwrap();
    for family in [
        "ceo cto cfo coo cmo",
        "cto platform mobile web data",
        "cfo tax payroll",
        "coo support sales legal",
        "platform sre db",
        "cmo brand growth",
    ] {
        let xs: Vec<f64> = family.split(' ').map(|name| last[name][0]).collect();
        assert!(
            xs[1..].is_sorted() && (xs[1]..=xs[xs.len() - 1]).contains(&xs[0]),
            "{family} {xs:?}"
        );
    }
}

#[test]
fn deleting_a_cluster_mirrors_nothing() {
    let desk = Desk::new().with("saved.gv", source("delete-mirrors.layout"));
    let before = places(&desk.gv("-q -n2 -Tplain saved.gv").ok());
    let after = places(&draw(&desk, "", &source("delete-mirrors.2")));
    let kept: Vec<_> =
        after.iter().filter_map(|(name, new)| Some((before.get(name)?, new))).collect();
    let pairs = kept.iter().flat_map(|a| kept.iter().map(move |b| (a, b)));
    let agreements: Vec<bool> =
        pairs.filter(|(a, b)| a.0[0] + 1.0 < b.0[0]).map(|(a, b)| a.1[0] < b.1[0]).collect();
    assert!(agreements.iter().filter(|&&agrees| agrees).count() * 10 >= agreements.len() * 8);
}

#[test]
fn a_new_node_stands_by_its_parent_and_its_edge_goes_round_no_cluster() {
    let [_, after] = before_and_after("detours", "");
    let [gateway, reviews, prom] = ["gateway", "reviews", "prom"].map(|name| after[name]);
    assert!(reviews[1] < gateway[1] && (reviews[0] - gateway[0]).abs() < 3.0, "{after:?}");
    assert!((gateway[0] < prom[0]) == (reviews[0] < prom[0]), "{after:?}");
}

#[test]
fn what_did_not_move_is_not_rewritten() {
    let desk = Desk::new();
    draw(&desk, "", "digraph { a -> b -> c; a -> d }");
    let before = desk.read("saved.gv");
    draw(&desk, "", "digraph { a -> b -> c; a -> d; c -> \"a long name below and to the left\" }");
    let after = desk.read("saved.gv");
    assert_eq!(
        before.lines().filter(|line| !after.contains(line)).count(),
        1,
        "only `bb`: {after}"
    );
}

#[test]
fn a_merge_conflict_gets_a_warning_and_is_saved_clean() {
    let desk = Desk::new();
    let drawn = draw(&desk, "", "digraph { a -> b; a -> c }");
    let saved = desk.read("saved.gv");
    let line = saved.lines().find(|line| line.contains("bb=")).unwrap();
    let conflict = format!(
        "<<<<<<< HEAD\n{line}\n||||||| base\nx\n=======\ngraph [bb=\"0,0,9,9\"];\n>>>>>>> other"
    );
    let desk = desk.with("saved.gv", saved.replace(line, &conflict));
    assert_eq!(desk.gv("--stable saved.gv -Tplain g.gv").warns("merge conflict"), drawn);
    assert_eq!(desk.read("saved.gv"), saved);
}
