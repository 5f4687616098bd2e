//! The DOT parser.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    gv_fuzz::parsed(text, &dot_syntax::parse(text, &Default::default()));
});
