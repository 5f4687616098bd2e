//! Each mistake gets its place, its cause and its fix.

use std::fs;

use serde_json::{Value, json};

use crate::{Desk, files_in, fixture, pipe};

/// A file of `tests/mistakes`, its exit status, and the place and fix of each message.
type Case = (&'static str, i32, &'static [(&'static str, &'static str)]);

const MISTAKES: [Case; 9] = [
    ("arrow-in-undirected", 1, &[("3:5", "write `--`")]),
    ("broken-labels", 1, &[("2:27", "add `}`"), ("3:20", "`</b>`")]),
    ("hyphen-in-name", 1, &[("2:14", "quote this name: \"user-service\"")]),
    ("keyword-as-name", 1, &[("2:11", "quote this name: \"node\"")]),
    (
        "misspelt-attributes",
        0,
        &[
            ("2:3", "`compound`"),
            ("2:19", "`rotate`"),
            ("3:6", "`peripheries`"),
            ("3:26", "`box`"),
            ("3:38", "`green`"),
            ("4:21", "`odiamond`"),
        ],
    ),
    ("typographic-punctuation", 1, &[("2:12", "straight quotes"), ("3:9", "write `;`")]),
    ("unclosed-brace", 1, &[("2:22", "add `}`")]),
    ("unclosed-quote", 1, &[("2:12", "end the string")]),
    ("unknown-port", 0, &[("3:5", "`top`")]),
];

#[test]
fn common_mistakes() {
    assert_eq!(files_in(&fixture("mistakes")).len(), MISTAKES.len());
    for (name, code, expected) in MISTAKES {
        let text = fs::read(fixture(&format!("mistakes/{name}.dot"))).unwrap();
        let run = pipe("-Tsvg", &text);
        assert_eq!((run.code, run.bytes.is_empty()), (Some(code), code == 1), "{name}");
        let messages: Vec<&str> = run.stderr.split_terminator("\n\n").collect();
        assert_eq!(messages.len(), expected.len(), "{}", run.stderr);
        for (message, (place, fix)) in messages.iter().zip(expected) {
            let help = message.split("help: ").nth(1).unwrap();
            assert!(message.contains(&format!("--> <stdin>:{place}\n")), "{message}");
            assert!(help.contains(fix), "{message}");
        }
        let checked = pipe("check", &text);
        assert!(checked.code == run.code && checked.stderr.starts_with(&run.stderr), "{name}");
    }
}

#[test]
fn attributes_of_ones_own_draw_no_hint() {
    pipe("check -W", "graph { a [owner=me, cost_centre=7, md5=x] }").ok();
}

#[test]
fn a_repeated_warning_is_shown_once_with_its_count() {
    let nodes: String = (0..50).map(|n| format!("n{n} [color=gren]\n")).collect();
    let run = pipe("-Tsvg", format!("graph {{ {nodes} }}"));
    assert_eq!(run.stderr.matches("warning").count(), 1, "{}", run.stderr);
    run.warns("unknown colour `gren` (50 times)");
}

#[test]
fn a_flood_of_warnings_is_cut_short() {
    let nodes: String = (0..50).map(|n| format!("n{n} [color=hue{n}]\n")).collect();
    pipe("-Tsvg", format!("graph {{ {nodes} }}")).warns("30 more messages");
}

#[test]
fn check_can_treat_warnings_as_errors() {
    let text = "graph { a [shape=boxx] }";
    assert_eq!(pipe("check", text).warns("0 errors, 1 warning\n"), "");
    pipe("check --deny-warnings", text).fails("error: unknown shape");
}

#[test]
fn check_writes_json() {
    let desk = Desk::new().with("g.gv", "graph {\n é [shape=boxx] b [shape=boxx] }");
    let run = desk.gv("check --format json g.gv missing.gv");
    assert_eq!((run.code, run.stderr.as_str()), (Some(1), ""));
    let report: Value = serde_json::from_slice(&run.bytes).unwrap();
    assert_eq!((&report["errors"], &report["warnings"]), (&json!(1), &json!(2)));
    let first = json!({
        "file": "g.gv",
        "place": { "line": 2, "column": 11, "end_line": 2, "end_column": 15 },
        "severity": "warning",
        "message": "unknown shape `boxx`",
        "help": "did you mean `box`?",
        "count": 2,
        "related": [],
    });
    assert_eq!(report["diagnostics"][0], first);
    assert_eq!(report["diagnostics"][1]["place"], Value::Null);
}
