//! The parser of record labels.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    gv_fuzz::parsed(text, &dot_syntax::record::parse(text, &Default::default()));
    gv_fuzz::parsed(text, &dot_syntax::record::parse_with_html(text, &Default::default()));
});
