//! The parser of incrface commands.
#![no_main]

libfuzzer_sys::fuzz_target!(|script: &str| {
    for text in script.lines().chain([script]) {
        if let Err(error) = dot_syntax::incrface::parse(text, &Default::default()) {
            gv_fuzz::diagnostics(text, &[error]);
        }
    }
});
