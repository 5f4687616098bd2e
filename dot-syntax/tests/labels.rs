//! Record labels and HTML labels.

use dot_syntax::html::{self, Content, Inline, Style};
use dot_syntax::record::{self, Field};
use dot_syntax::{Diagnostic, Limits};

fn fields(list: &[Field<'_>]) -> String {
    let field = |field: &Field<'_>| match field {
        Field::Text { port: Some(port), text, .. } => format!("{port}='{text}'"),
        Field::Text { text, .. } => format!("'{text}'"),
        Field::Group { fields: inner, .. } => format!("({})", fields(inner)),
    };
    list.iter().map(field).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn check_record(label: &str, tree: &str) {
    assert_eq!(fields(&record::parse(label, &Limits::default()).into_result().unwrap()), tree);
}

/// `marked` has `$` before the place of its mistake.
#[track_caller]
fn check_error(parse: fn(&str) -> Vec<Diagnostic>, marked: &str, cause: &str) {
    let error = &parse(&marked.replace('$', ""))[0];
    assert!(error.is_error() && error.message().contains(cause), "{marked}: {error}");
    assert_eq!(error.span().map(|span| span.start()), marked.find('$'), "{marked}: {error}");
    assert!(error.help().is_some());
}

#[test]
fn records_nest_and_have_ports() {
    check_record("<in> a | { b | {<p q>} } |", "in='a' ('b' (p q='')) ''");
    check_record("", "''");
    check_record("before <p> after", "p='before after'");
}

#[test]
fn record_text_is_tidied() {
    check_record(r"  a   b\l | \{\|\}\<\> | \ c", r"'a b\l' '{|}<>' ' c'");
}

#[test]
fn broken_records() {
    let parse = |label: &str| record::parse(label, &Limits::default()).diagnostics;
    check_error(parse, "a | ${ x | y", "never closed");
    check_error(parse, "a ${b}", "middle of a record field");
    check_error(parse, "{a}$b", "goes on after");
    check_error(parse, "a -$> b", "no partner");
    check_error(parse, "<a> $<b>", "second port");
    check_error(parse, &format!("{}${{", "{".repeat(256)), "`nesting` limit");
}

fn content(label: &str) -> Content<'_> {
    html::parse(label, &Limits::default()).into_result().unwrap()
}

#[test]
fn html_text_has_styles_breaks_and_entities() {
    let Content::Text(inlines) = content("a&lt;&#x3b1;&nbsp;<!-- x --><BR/><b><i>c</i></b>") else {
        panic!("not text");
    };
    let [Inline::Text(text, _), Inline::Break(_), Inline::Styled(bold, inner)] = &inlines[..]
    else {
        panic!("{inlines:?}");
    };
    assert_eq!((&**text, bold.style), ("a<α\u{a0}", Style::Bold));
    assert!(matches!(&inner[..], [Inline::Styled(italic, _)] if italic.style == Style::Italic));
}

#[test]
fn html_tables_have_rules_images_and_tables_inside() {
    let label = r#"<font face='x'> <TABLE Border="0">
        <tr><td colspan = "2"><img src="a&amp;b.png"/></td><vr/><td><table></table></td></tr>
        <hr/><tr><td/></tr></TABLE> </font>"#;
    let Content::Table(table) = content(label) else { panic!("not a table") };
    assert_eq!(table.stylings[0].tag.get("face").unwrap().value, "x");
    assert_eq!(table.tag.get("border").unwrap().value, "0");
    assert_eq!(table.rows.iter().map(|row| row.rule_after).collect::<Vec<_>>(), [true, false]);
    let [first, second] = &table.rows[0].cells[..] else { panic!("not two cells") };
    assert!(first.rule_after && matches!(second.content, Content::Table(_)));
    assert!(
        matches!(&first.content, Content::Image(tag) if tag.get("src").unwrap().value == "a&b.png")
    );
}

#[test]
fn a_bare_ampersand_stays_with_a_warning() {
    let parsed = html::parse("R&D", &Limits::default());
    assert!(parsed.diagnostics[0].help().unwrap().contains("&amp;"));
    let Some(Content::Text(inlines)) = parsed.value else { panic!("not text") };
    assert!(matches!(&inlines[..], [Inline::Text(text, _)] if text == "R&D"));
}

#[test]
fn broken_html() {
    let parse = |label: &str| html::parse(label, &Limits::default()).diagnostics;
    check_error(parse, "<b>bold$</i>", "does not match `<b>`");
    check_error(parse, "$<b>bold", "never closed");
    check_error(parse, "$<tabel>", "unknown tag");
    check_error(parse, "<table>$<td>", "cannot stand here");
    check_error(parse, "text$<table></table>", "must be alone");
    check_error(parse, "a $<font color=>", "malformed");
    check_error(parse, &format!("{}$<b>", "<b>".repeat(256)), "`nesting` limit");
}
