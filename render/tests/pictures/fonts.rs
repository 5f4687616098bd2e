use dot_model::{Font, TextMeasurer};
use gv_render::{Format, Options, Resources, Warning};

use crate::{PICTURES, Pixels, WHITE, draw_with, lay_out, text};

fn label(text: &str, font: &str) -> String {
    format!("graph {{ pad=0.25 a [shape=plain fontsize=30 label=\"{text}\" fontname=\"{font}\"] }}")
}

fn width(resources: &Resources, text: &str, font: &str) -> f64 {
    TextMeasurer::measure(resources, text, &Font::new(font, 10.0)).unwrap().width
}

#[test]
fn text_fills_the_room_made_for_it_with_no_fonts_installed() {
    for font in ["Times-Roman", "Helvetica-Bold", "Courier", "No Such Family"] {
        for words in ["Hamburg", "Žluťoučký kůň", "Ελλάδα Москва", "שלום مرحبا"]
        {
            let pixels = Pixels::of(&label(words, font));
            let ink = pixels.bounds(|pixel| pixel != WHITE).unwrap();
            let gaps = [ink.x0 - 24.0, pixels.width as f64 - 24.0 - ink.x1];
            assert!(
                gaps.iter().all(|gap| (-3.0..13.0).contains(gap)),
                "{words} in {font}: {gaps:?}"
            );
        }
    }
}

#[test]
fn arabic_letters_join() {
    let resources = Resources::builtin();
    assert!(width(&resources, "ببب", "Arial") < 0.7 * 3.0 * width(&resources, "ب", "Arial"));
}

#[test]
fn hebrew_runs_from_the_right() {
    // Only lamed rises above the other letters.
    let pixels = Pixels::of(&label("לממממ", "Arial"));
    let top = pixels.bounds(|pixel| pixel != WHITE).unwrap().y0 as usize;
    let x = pixels.rgba[top * pixels.width..].iter().position(|pixel| *pixel != WHITE).unwrap();
    assert!(x > pixels.width * 6 / 10, "{x} of {}", pixels.width);
}

#[test]
fn missing_characters_get_one_warning_that_says_what_to_install() {
    for format in PICTURES {
        let (_, warnings) = draw_with(
            "graph { 开始 -- 发货 -- \"🚚\" }",
            format,
            &Resources::builtin(),
            &Options::default(),
        )
        .unwrap();
        let packages = "fonts-noto-cjk fonts-noto-color-emoji".into();
        assert_eq!(
            warnings,
            [Warning::MissingCharacters { sample: "开始发货🚚".into(), packages }],
            "{format}"
        );
    }
}

#[test]
fn fontname_takes_a_family_a_postscript_name_or_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("DejaVuSerif-Bold.ttf");
    std::fs::write(&file, dejavu::serif::bold()).unwrap();
    let installed = Resources::from_font_folders(vec![folder.path().to_owned()]);
    let by_path = width(&Resources::builtin(), "minimum", file.to_str().unwrap());
    assert_ne!(by_path, width(&Resources::builtin(), "minimum", "DejaVu Serif Bold"));
    for name in
        ["DejaVu Serif Bold", "DejaVuSerif-Bold", "dejavuserif-bold.TTF", "Absent, DejaVu Serif"]
    {
        assert_eq!(width(&installed, "minimum", name), by_path, "{name}");
    }
    let svg = text(&label("a", &file.to_str().unwrap().replace('\\', "/")), Format::Svg);
    assert!(svg.contains("font-family=\"DejaVu Serif,serif\""), "{svg}");
}

#[test]
fn a_font_file_that_cannot_be_used_gets_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name).to_str().unwrap().replace('\\', "/");
    std::fs::write(path("junk.ttf"), "not a font").unwrap();
    std::fs::write(path("cut.ttf"), &dejavu::sans::regular()[..40]).unwrap();
    std::fs::write(path("good.ttf"), dejavu::sans::regular()).unwrap();
    for (name, untrusted) in
        [("absent.ttf", false), ("junk.ttf", false), ("cut.ttf", false), ("good.ttf", true)]
    {
        let (resources, dot) =
            (Resources::builtin().with_untrusted(untrusted), label("word", &path(name)));
        let (png, warnings) =
            draw_with(&dot, Format::Png, &resources, &Options::default()).unwrap();
        assert!(matches!(warnings[..], [Warning::FontFile { .. }]), "{name}: {warnings:?}");
        assert!(Pixels::from_png(&png).bounds(|pixel| pixel != WHITE).is_some());
    }
}

#[test]
fn svg_holds_text_to_its_measured_width() {
    let dot = label("wide words", "No Such Family");
    let measured = lay_out(&dot, &Resources::builtin()).0.nodes()[0].label().unwrap().size().width;
    let svg = text(&dot, Format::Svg);
    let length: f64 =
        svg.split("textLength=\"").nth(1).unwrap().split('"').next().unwrap().parse().unwrap();
    assert!((length - measured).abs() <= 1.0, "{length} and {measured}");
}

#[test]
fn fontpath_holds_font_files() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("house.ttf"), dejavu::serif::bold()).unwrap();
    let fontpath = folder.path().to_str().unwrap().replace('\\', "/");
    let dot = format!("graph {{ fontpath=\"{fontpath}\" a [fontname=house] }}");
    assert!(text(&dot, Format::Svg).contains("font-family=\"DejaVu Serif,"));
}
