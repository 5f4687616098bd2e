//! Whole incrface scripts, through the incremental engine.
#![no_main]

use dot_syntax::{Limit, Limits};
use layout_incremental::incrface::{Options, Server};

libfuzzer_sys::fuzz_target!(|script: &[u8]| {
    let limits = Limits::untrusted().with(Limit::Edges, 200);
    let mut server = Server::new(Options::default().with_limits(limits)).unwrap();
    let mut replies = Vec::new();
    server.serve(script, &mut replies).unwrap();
    let has_nan = |text: &[u8]| text.windows(3).any(|word| word == b"NaN");
    assert!(str::from_utf8(&replies).is_ok() && (!has_nan(&replies) || has_nan(script)));
});
