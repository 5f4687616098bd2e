//! Whatever the text, a parser gives a value or an error, and its messages can be shown.

use dot_syntax::{Diagnostic, Limits, Parsed, Source, arrow, encoding, html, parse, record};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Text made of the pieces that `words` lists, with `~` for a space.
fn soup(words: &'static str) -> impl Strategy<Value = String> {
    let words: Vec<&str> = words.split(' ').collect();
    prop::collection::vec(prop::sample::select(words), 0..30)
        .prop_map(|pieces| pieces.concat().replace('~', " "))
}

fn check_places(text: &str, diagnostics: &[Diagnostic]) {
    for diagnostic in diagnostics {
        assert!(diagnostic.span().is_none_or(|span| text.get(span.range()).is_some()));
        assert!(Source::new("in.gv", text).show(diagnostic).contains("in.gv"));
    }
}

fn check<T>(text: &str, parsed: &Parsed<T>) {
    assert_eq!(parsed.value.is_none(), parsed.diagnostics.iter().any(Diagnostic::is_error));
    check_places(text, &parsed.diagnostics);
}

const DOT: &str = "~ ~ \n \r a é 1 . - -> -- { } [ ] = , ; : + \" \\ < > /* */ // # node subgraph graph “ ” ； \u{a0} '";

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn dot(body in soup(DOT)) {
        for text in [format!("digraph {{{body}}}"), body] {
            check(&text, &parse(&text, &Limits::default()));
        }
    }

    #[test]
    fn records(text in soup("~ a é { } | < > \\ \n")) {
        check(&text, &record::parse(&text, &Limits::default()));
        check(&text, &record::parse_with_html(&text, &Limits::default()));
    }

    #[test]
    fn html(text in soup("~ é <table> </table> <tr> </tr> <td> </td> <b> </b> <br/> <hr/> <img < > = \" & ; &#x <!--")) {
        check(&text, &html::parse(&text, &Limits::default()));
    }

    #[test]
    fn arrows(text in soup("o l r box none inv empty dot é")) {
        check(&text, &arrow::parse(&text));
    }

    #[test]
    fn encodings(bytes: Vec<u8>) {
        let decoded = encoding::decode(&bytes, None);
        check_places(&decoded.text, &decoded.diagnostics);
    }
}
