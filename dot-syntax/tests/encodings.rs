//! Files as people save them give the same text as clean ones.

use std::io::{self, BufReader};

use dot_syntax::encoding::{Utf8Reader, decode};
use encoding_rs::{BIG5, EUC_KR, GBK, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};

const TEXT: &str = "digraph { café -> \"größe €\" }\n";

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

/// Decodes `bytes` whole and as a stream that comes one byte at a time.
#[track_caller]
fn check(bytes: &[u8], text: &str, warning: Option<&str>) {
    let decoded = decode(bytes, None);
    let mut reader = Utf8Reader::new(BufReader::with_capacity(1, bytes), None);
    assert_eq!(decoded.text, text);
    assert_eq!(io::read_to_string(&mut reader).unwrap(), text);
    for said in [&decoded.diagnostics[..], reader.new_warnings()] {
        assert_eq!(said.len(), warning.iter().count(), "{said:?}");
        assert!(warning.is_none_or(|words| said[0].to_string().contains(words)), "{said:?}");
    }
}

#[test]
fn unicode_needs_no_warning_with_or_without_a_mark() {
    let text = "graph { é -- 🙂 }\n";
    for saved in [text.to_owned(), format!("\u{feff}{text}")] {
        check(saved.as_bytes(), text, None);
        check(&utf16(&saved, u16::to_le_bytes), text, None);
        check(&utf16(&saved, u16::to_be_bytes), text, None);
    }
}

#[test]
fn a_guess_says_what_it_is_and_how_to_settle_it() {
    check(&WINDOWS_1252.encode(TEXT).0, TEXT, Some("charset=\"windows-1252\""));
    let russian = "graph { \"Привет, как дела\" -- \"Сегодня хорошая погода\" }\n";
    check(&WINDOWS_1251.encode(russian).0, russian, Some("windows-1251"));
}

#[test]
fn charset_settles_it() {
    // 表, 功 and 乗 end in the byte of a backslash in their encodings.
    for (encoding, charset, word) in [
        (WINDOWS_1252, "latin1", "café"),
        (WINDOWS_1252, "ISO-8859-1", "café"),
        (GBK, "GBK", "北京乗"),
        (BIG5, "big-5", "成功"),
        (SHIFT_JIS, "Shift_JIS", "図表"),
        (EUC_KR, "cp949", "서울"),
    ] {
        let text = format!("graph {{ \"{word}\"; charset=\"{charset}\" }}\n");
        check(&encoding.encode(&text).0, &text, None);
    }
}

#[test]
fn charset_in_a_comment_or_on_a_node_names_nothing() {
    for text in ["graph { é /* charset=gbk */ }\n", "graph { é [charset=gbk] }\n"] {
        check(text.as_bytes(), text, None);
    }
}

#[test]
fn a_stale_charset_does_not_garble_utf8() {
    let text = "graph { charset=latin1; café }\n";
    check(text.as_bytes(), text, Some("the text is UTF-8"));
}

#[test]
fn an_unknown_charset_is_reported() {
    let text = "graph { charset=klingon; café }\n";
    check(text.as_bytes(), text, Some("unknown charset `klingon`"));
}

#[test]
fn the_callers_default_yields_to_the_file() {
    let cyrillic = "windows-1251".parse().ok();
    assert_eq!(decode(b"graph { \xe9 }", cyrillic).text, "graph { й }");
    assert_eq!(decode(b"graph { charset=l1 \xe9 }", cyrillic).text, "graph { charset=l1 é }");
}

#[test]
fn one_stray_byte_does_not_garble_the_rest() {
    let bytes = ["graph { é ü ".as_bytes(), b"\xe9 }\n"].concat();
    check(&bytes, "graph { é ü é }\n", Some("some of the text"));
}

#[test]
fn a_stream_has_one_line_ending() {
    let reader = Utf8Reader::new(BufReader::with_capacity(1, &b"a\r\nb\rc\n\nd"[..]), None);
    assert_eq!(io::read_to_string(reader).unwrap(), "a\nb\nc\n\nd");
}
