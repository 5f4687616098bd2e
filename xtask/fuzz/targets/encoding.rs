//! The decoders, of whole files and of streams.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let decoded = dot_syntax::encoding::decode(bytes, None);
    gv_fuzz::diagnostics(&decoded.text, &decoded.diagnostics);
    let pieces = std::io::BufReader::with_capacity(1 + bytes.len() % 7, bytes);
    let streamed = std::io::read_to_string(dot_syntax::encoding::Utf8Reader::new(pieces, None));
    assert!(!streamed.unwrap().contains('\r'));
});
