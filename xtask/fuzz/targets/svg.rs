//! The whole way from bytes to SVG, which must be well formed and hold every edge.
#![no_main]

use std::sync::LazyLock;

use gv::{Format, Limit, Options};

static OPTIONS: LazyLock<Options> = LazyLock::new(|| {
    Options::default().with_builtin_fonts_only().with_untrusted(true).with_limit(Limit::Edges, 200)
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(drawing) = gv::draw(bytes, Format::Svg, &OPTIONS) else { return };
    let svg = String::from_utf8(drawing.bytes).unwrap();
    let document = gv::read(bytes, &OPTIONS);
    assert!(!svg.contains("NaN") || document.text().contains("NaN"));

    let parsed = roxmltree::Document::parse(&svg).unwrap();
    let classes = parsed.descendants().filter_map(|element| element.attribute("class"));
    let drawn = classes.filter(|class| class.starts_with("edge")).count();
    let visible = document.graphs()[0].edges().iter().filter(|edge| !edge.is_invisible());
    let may_hide = ["layer", "splines", "concentrate"].iter().any(|w| document.text().contains(w));
    assert!(may_hide || drawn == visible.count());
});
