use gv_render::{Format, Options, Resources, Warning};
use tempfile::TempDir;

use crate::{PICTURES, Pixels, draw, draw_with, text};

/// A graph that shows one image, whose upper half is red and lower half blue.
fn graph_with_image(format: Format) -> (TempDir, String) {
    let flag = "graph { pad=0 ranksep=0.02 node [shape=box style=filled label=\"\"] a [color=red] b [color=blue] a -- b }";
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(format!("flag.{format}")), draw(flag, format)).unwrap();
    let path = folder.path().to_str().unwrap().replace('\\', "/");
    (
        folder,
        format!(
            "graph {{ imagepath=\"{path}\" a [shape=none label=\"\" image=\"flag.{format}\"] }}"
        ),
    )
}

#[test]
fn each_kind_of_image_is_drawn_upright() {
    for format in [Format::Png, Format::Jpeg, Format::Gif, Format::Svg] {
        let (_folder, dot) = graph_with_image(format);
        let pixels = Pixels::of(&dot);
        let (upper, lower) = (pixels.at(0.5, 0.3), pixels.at(0.5, 0.7));
        assert!(upper[0] > 240 && upper[2] < 15 && lower[2] > 240 && lower[0] < 15, "{format}");
    }
}

#[test]
fn the_vector_formats_carry_or_name_the_image() {
    let (_folder, dot) = graph_with_image(Format::Png);
    let signs = [
        (Format::Svg, "flag.png"),
        (Format::Fig, "flag.png"),
        (Format::Pdf, "/Subtype /Image"),
        (Format::Ps, "I1 i Q"),
    ];
    for (format, sign) in signs {
        assert!(text(&dot, format).contains(sign), "{format}");
    }
    let (svg, _) = draw_with(
        &dot,
        Format::Svg,
        &Resources::builtin(),
        &Options::default().with_embeddable(true),
    )
    .unwrap();
    assert!(String::from_utf8(svg).unwrap().contains("href=\"data:image/png;base64,iVBOR"));
}

#[test]
fn untrusted_output_neither_carries_nor_names_it() {
    let (_folder, dot) = graph_with_image(Format::Png);
    for format in PICTURES {
        let (bytes, _) = draw_with(
            &dot,
            format,
            &Resources::builtin(),
            &Options::default().with_untrusted(true),
        )
        .unwrap();
        let written = String::from_utf8_lossy(&bytes);
        assert!(
            !["flag.png", "/Subtype /Image", "I1 i Q"].iter().any(|sign| written.contains(sign)),
            "{format}"
        );
        if format == Format::Png {
            assert_eq!(Pixels::from_png(&bytes).bounds(|pixel| pixel != crate::WHITE), None);
        }
    }
}

#[test]
fn a_damaged_image_gets_a_warning() {
    let (folder, dot) = graph_with_image(Format::Png);
    let file = folder.path().join("flag.png");
    let whole = std::fs::read(&file).unwrap();
    std::fs::write(&file, &whole[..60]).unwrap();
    for format in [Format::Png, Format::Pdf, Format::Ps] {
        let (_, warnings) =
            draw_with(&dot, format, &Resources::builtin(), &Options::default()).unwrap();
        assert!(matches!(warnings[..], [Warning::Image { .. }]), "{format}: {warnings:?}");
    }
}
