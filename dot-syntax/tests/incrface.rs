//! The incrface parser and reader.

use dot_syntax::incrface::{Dialect, Reader, Subject, Verb, parse, quote};
use dot_syntax::{Limit, Limits};

fn entries(bytes: &[u8], limits: Limits) -> Vec<(usize, String)> {
    let entries = Reader::new(bytes, limits).map(Result::unwrap);
    entries
        .map(|entry| (entry.line, entry.text.unwrap_or_else(|error| error.to_string())))
        .collect()
}

#[test]
fn both_dialects_give_the_same_command() {
    for (specified, released, verb) in [
        ("open view V [a=1; b=2 c=\"3\"]", "open graph V [a=1, b=2][c=3]", Verb::Open),
        ("insert V node graph", "insert node V graph // a keyword", Verb::Insert),
        ("insert V edge e a b [a=1]", "insert edge V e a b [a=1];", Verb::Insert),
        ("delete V edge \"e\"", "delete edge V e", Verb::Delete),
        ("segue view V digraph { a }", "segue graph V\ndigraph {\na }", Verb::Segue),
    ] {
        let [a, b] = [specified, released].map(|t| parse(t, &Limits::default()).unwrap().unwrap());
        assert_eq!((a.dialect, b.dialect), (Dialect::Specification, Dialect::Released));
        assert_eq!((a.verb, b.verb, &*a.view.text, &*b.view.text), (verb, verb, "V", "V"));
        assert_eq!(a.attributes.len(), b.attributes.len());
        assert_eq!(a.graph.is_some(), verb == Verb::Segue);
    }
}

#[test]
fn a_mistake_gets_its_cause_and_its_fix() {
    for (text, expected) in [
        ("insrt node V a", "unknown command `insrt`; did you mean `insert`?"),
        ("insert node V", "ends too soon; write `insert node V N"),
        ("lock node V a", "unexpected `node`; write `lock graph V`"),
        ("insert node V a [x]", "unexpected `]`"),
        ("insert edge V e 1a", "quote this name: \"1a\""),
        ("insert node V \"a", "never closed"),
        ("segue graph V", "needs one graph"),
    ] {
        let error = parse(text, &Limits::default()).unwrap_err().to_string();
        assert!(error.contains(expected), "{text}: {error}");
    }
}

#[test]
fn replies_and_comments_are_no_commands() {
    for text in
        ["", "# a", "/* b */", "pulse graph V [step=done]", "message \"x", "fulfil node V a"]
    {
        assert_eq!(parse(text, &Limits::default()), Ok(None));
    }
}

#[test]
fn only_graphs_comments_and_continued_strings_run_on() {
    let text = "a \"open\nb /*\n*/\nsegue graph V\ndigraph { \"}\n\" }\nc \"\\\n\"\n\
                segue graph V digraph {\nlock graph V";
    let lines: Vec<usize> =
        entries(text.as_bytes(), Limits::default()).iter().map(|e| e.0).collect();
    assert_eq!(lines, [1, 2, 4, 7, 9, 10]);
}

#[test]
fn a_long_line_is_refused_and_the_next_is_read() {
    let found = entries(b"12345678\n123456789012\nok\n", Limits::default().with(Limit::Line, 8));
    assert_eq!((&*found[0].1, &found[2]), ("12345678\n", &(3, "ok\n".to_owned())));
    assert!(found[1].1.contains("--limit line="));
}

#[test]
fn every_encoding_reads_alike() {
    let text = "insert node V \"é\"\r\nlock graph V\r";
    let clean = entries(text.as_bytes(), Limits::default());
    let wide = |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
    let legacy = text.chars().map(|c| c as u8).collect();
    let marked = format!("\u{feff}{text}").into_bytes();
    for bytes in [wide(u16::to_le_bytes), wide(u16::to_be_bytes), legacy, marked] {
        assert_eq!(entries(&bytes, Limits::default()), clean);
    }
    assert_eq!(clean.len(), 2);
}

#[test]
fn quoted_text_stays_one_name() {
    for (name, read) in
        [("a\"]\nclose graph V", "a\"]\\nclose graph V"), ("\\", "\\\\"), ("", ""), ("2a", "2a")]
    {
        let text = format!("insert node V {}", quote(name));
        let command = parse(&text, &Limits::default()).unwrap().unwrap();
        assert!(matches!(command.subject, Subject::Node(id) if id.text == read), "{text}");
    }
}
