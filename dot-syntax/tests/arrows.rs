//! Arrow names.

use dot_syntax::arrow::{self, Part, Shape, Side};

const SHAPES: [&str; 11] =
    ["box", "crow", "curve", "icurve", "diamond", "dot", "inv", "none", "normal", "tee", "vee"];

/// The parts of a name that parses with nothing to say about it.
fn valid(name: &str) -> Option<Vec<Part>> {
    let parsed = arrow::parse(name);
    parsed.value.filter(|_| parsed.diagnostics.is_empty())
}

/// Of the 66 ways to put modifiers before a shape, those that the parser takes.
fn single_shapes() -> Vec<(String, Part)> {
    let modifiers = ["", "l", "r", "o", "ol", "or"];
    let names = modifiers.iter().flat_map(|before| SHAPES.map(|shape| format!("{before}{shape}")));
    names.filter_map(|name| valid(&name).map(|parts| (name, parts[0]))).collect()
}

/// Counts the valid names that start with `name`, and checks that each means what was written.
fn count_from(name: &mut String, parts: &mut Vec<Part>, shapes: &[(String, Part)]) -> usize {
    let mut count = 0;
    for (text, part) in shapes {
        name.push_str(text);
        parts.push(*part);
        if let Some(parsed) = valid(name) {
            assert_eq!(&parsed, parts, "{name}");
            count += 1;
        }
        if parts.len() < 4 {
            count += count_from(name, parts, shapes);
        }
        parts.pop();
        name.truncate(name.len() - text.len());
    }
    count
}

#[test]
fn the_grammar_has_exactly_3_111_696_names() {
    let shapes = single_shapes();
    assert_eq!(shapes.len(), 42);
    assert_eq!(count_from(&mut String::new(), &mut Vec::new(), &shapes), 3_111_696);
}

#[test]
fn the_first_part_is_nearest_the_node() {
    let parts = valid("lteeoldiamond").unwrap();
    let seen: Vec<_> = parts.iter().map(|part| (part.shape, part.open, part.side)).collect();
    let left = Some(Side::Left);
    assert_eq!(seen, [(Shape::Tee, false, left), (Shape::Diamond, true, left)]);
}

#[test]
fn old_names_are_other_spellings() {
    for (old, new) in [
        ("empty", "onormal"),
        ("invempty", "oinv"),
        ("ediamond", "odiamond"),
        ("open", "vee"),
        ("halfopen", "lvee"),
    ] {
        assert_eq!(valid(old).unwrap(), valid(new).unwrap(), "{old}");
    }
}

#[test]
fn what_cannot_be_drawn_is_dropped_with_a_warning() {
    for (written, drawn, cause) in [
        ("ldot", "dot", "`dot` does not take `l`"),
        ("orcrow", "rcrow", "`crow` does not take `o`"),
        ("boxnone", "box", "does nothing at the end"),
        ("boxdotteeveeinv", "boxdotteevee", "more than four"),
    ] {
        let parsed = arrow::parse(written);
        assert_eq!(parsed.value, valid(drawn));
        assert!(parsed.diagnostics[0].message().contains(cause), "{:?}", parsed.diagnostics);
    }
}

#[test]
fn an_unknown_name_gets_the_nearest_known_one() {
    let errors = arrow::parse("odiamnd").into_result().unwrap_err();
    assert_eq!(errors[0].help(), Some("did you mean `odiamond`?"));
    for name in ["", "o", "lobox", "box box"] {
        assert_eq!(arrow::parse(name).value, None, "{name}");
    }
}

#[test]
fn an_endless_name_gives_few_warnings() {
    let parsed = arrow::parse(&"ldot".repeat(10_000));
    assert_eq!((parsed.value.unwrap().len(), parsed.diagnostics.len()), (4, 6));
}
