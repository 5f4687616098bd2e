//! The parser of HTML labels.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    gv_fuzz::parsed(text, &dot_syntax::html::parse(text, &Default::default()));
});
