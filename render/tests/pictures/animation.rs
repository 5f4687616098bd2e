use std::time::Duration;

use gv_render::{Error, Format, Options, Resources, Timing};

use crate::{BLUE, Pixels, RED, lay_out};

const STYLE: &str = "node [shape=box style=filled label=\"\"] edge [style=invis]";

fn animate(bodies: &[&str], format: Format) -> Result<Vec<u8>, Error> {
    let resources = Resources::builtin();
    let versions: Vec<_> = bodies
        .iter()
        .map(|body| lay_out(&format!("digraph {{ {STYLE} {body} }}"), &resources))
        .collect();
    let versions: Vec<_> = versions.iter().map(|(graph, layout)| (graph, layout)).collect();
    let timing =
        Timing::default().with_hold(Duration::from_secs(1)).with_glide(Duration::from_millis(120));
    let mut bytes = Vec::new();
    gv_render::animate(&versions, format, timing, &resources, &Options::default(), &mut bytes)?;
    Ok(bytes)
}

fn svg(bodies: &[&str]) -> String {
    String::from_utf8(animate(bodies, Format::Svg).unwrap()).unwrap()
}

#[test]
fn a_gif_holds_and_glides() {
    let versions = [
        "a [color=red] b [color=blue] c -> a -> b",
        "a [color=red] b [color=blue] c -> a a -> b [minlen=3]",
    ];
    let frames = Pixels::from_gif(&animate(&versions, Format::Gif).unwrap());
    assert_eq!(frames.iter().map(|frame| frame.1).collect::<Vec<_>>(), [100, 4, 4, 4, 200]);
    let tops = |color| -> Vec<_> {
        frames.iter().map(|frame| frame.0.bounds(|pixel| pixel == color).unwrap().y0).collect()
    };
    assert!(tops(RED).windows(2).all(|pair| pair[0] == pair[1]));
    assert!(tops(BLUE).windows(2).all(|pair| pair[0] < pair[1]));
}

#[test]
fn an_addition_fades_in_and_what_is_kept_stays_though_the_page_grows() {
    let frames = Pixels::from_gif(
        &animate(&["a [color=red]", "new [color=blue] a [color=red] new -> a"], Format::Gif)
            .unwrap(),
    );
    let reds: Vec<_> = frames.iter().map(|frame| frame.0.at(0.5, 0.15)[0]).collect();
    assert!(reds[0] == 255 && reds[2].abs_diff(128) < 3 && reds[4] == 0, "{reds:?}");
    let place = |index: usize| frames[index].0.bounds(|pixel| pixel == RED).unwrap();
    assert_eq!(place(0), place(4));
}

#[test]
fn svg_animates_only_what_changes() {
    assert!(!svg(&["a -> b", "a -> b"]).contains("<animate"));
    let film = svg(&["a -> b", "a"]);
    assert_eq!(film.matches("<animate").count(), 1);
    assert!(
        film.contains("dur=\"3.12s\"")
            && film.contains("keyTimes=\"0;0.320513;0.358974;1\" values=\"1;1;0;0\""),
        "{film}"
    );
}

#[test]
fn new_looks_take_over_from_the_old() {
    let film = svg(&["a [color=red]", "a [color=blue]"]);
    assert_eq!(film.matches("<title>a</title>").count(), 2);
    assert!(film.contains("values=\"1;1;0;0\"") && film.contains("values=\"0;0;1;1\""));
}

#[test]
fn a_curve_is_cut_to_match_one_with_more_pieces() {
    let resources = Resources::builtin();
    let (graph, mut one) = lay_out("graph { a -- b }", &resources);
    let mut two = one.clone();
    let down = |ys: &[f64]| ys.iter().map(|y| kurbo::Point::new(0.0, *y)).collect();
    one.edges[0].curve = down(&[0.0, 4.0, 8.0, 12.0]);
    two.edges[0].curve = down(&[0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0]);
    let (versions, mut film) = ([(&graph, &one), (&graph, &two)], Vec::new());
    gv_render::animate(
        &versions,
        Format::Svg,
        Timing::default(),
        &resources,
        &Options::default(),
        &mut film,
    )
    .unwrap();
    let values = "M0,-6C0,-4 0,-2 0,0 0,2 0,4 0,6;M0,-3C0,-2 0,-1 0,0 0,1 0,2 0,3";
    assert!(String::from_utf8(film).unwrap().contains(values));
}

#[test]
fn other_formats_are_refused() {
    assert!(matches!(animate(&["a"], Format::Png), Err(Error::CannotMove { .. })));
}

#[test]
fn a_gif_stores_only_what_changes() {
    let many: String =
        (0..20).map(|n| format!("n{} -> n{n} n{n} [label=\"step {n}\"] ", n / 3)).collect();
    let size = |bodies: &[&str]| animate(bodies, Format::Gif).unwrap().len();
    assert!(size(&[&many, &format!("{many} n7 [color=red]")]) < 2 * size(&[&many]));
}

#[test]
fn a_gif_at_rest_keeps_no_trace_of_the_glide() {
    let versions = ["a [label=word] a -> b", "a [label=word] b [label=other] a -> b [minlen=2]"];
    let last =
        |bodies: &[&str]| Pixels::from_gif(&animate(bodies, Format::Gif).unwrap()).pop().unwrap().0;
    let (after_glide, alone) = (last(&versions).rgba, last(&versions[1..]).rgba);
    assert!(after_glide.iter().zip(alone).all(|(a, b)| a[0].abs_diff(b[0]) <= 24));
}

#[test]
fn an_edge_that_fades_stays_with_its_nodes() {
    let nodes = "b [color=blue] c -> d -> a";
    let versions = [
        &format!("{nodes} a -> b [style=solid color=red penwidth=3]"),
        &*format!("{nodes} d -> b [minlen=4]"),
    ];
    let frames = Pixels::from_gif(&animate(&versions, Format::Gif).unwrap());
    let (frame, is_reddish) = (&frames[2].0, |[r, g, ..]: [u8; 4]| r > 200 && g < 190);
    let gap =
        frame.bounds(|pixel| pixel == BLUE).unwrap().y0 - frame.bounds(is_reddish).unwrap().y1;
    assert!(gap.abs() < 5.0, "{gap}");
}
