//! The parser of arrow names.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    let parsed = dot_syntax::arrow::parse(text);
    gv_fuzz::parsed(text, &parsed);
    assert!(parsed.value.is_none_or(|parts| (1..=4).contains(&parts.len())));
});
