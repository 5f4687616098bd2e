//! The page, its tables and its plots.

use anyhow::Result;
use plotters::prelude::*;

use crate::gallery::escaped;

const STYLE: &str = "body { font: 15px system-ui, sans-serif; margin: 1em 2em; max-width: 78em }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; margin: 1em 0 }
td, th { padding: .15em .6em; text-align: right; border-bottom: 1px solid #e4e4e4; white-space: nowrap }
td:first-child, th:first-child { text-align: left }
.bar { display: flex; width: 16em; height: 1em }";

/// Colours that stay apart for colour-blind readers (Okabe and Ito).
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(230, 159, 0),
    RGBColor(0, 158, 115),
    RGBColor(213, 94, 0),
    RGBColor(204, 121, 167),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];

pub fn page(setting: &str, sections: &str) -> String {
    format!(
        "<!doctype html><meta charset=utf-8><title>gv and dot</title><style>{STYLE}</style>\n\
         <h1>gv and dot</h1><p>{}</p>\n{sections}",
        escaped(setting)
    )
}

pub fn heading(title: &str, method: &str) -> String {
    format!("<h2>{title}</h2><p>{method}</p>\n")
}

/// `heads` are separated by `|`. Each row is a name, and cells that are HTML already.
pub fn table<'a>(heads: &str, rows: impl IntoIterator<Item = (&'a str, Vec<String>)>) -> String {
    let row = |(name, cells): (&str, Vec<_>)| {
        format!("<tr><td>{}<td>{}\n", escaped(name), cells.join("<td>"))
    };
    let rows: String = rows.into_iter().map(row).collect();
    format!("<table><tr><th>{}\n{rows}</table>\n", heads.replace('|', "<th>"))
}

/// Three significant digits or more, or a dash for a figure that is missing.
pub fn number(value: impl Into<Option<f64>>) -> String {
    match value.into().filter(|value| value.is_finite()) {
        Some(value @ 100.0..) => format!("{value:.0}"),
        Some(value @ 10.0..) => format!("{value:.1}"),
        Some(value) => format!("{value:.2}"),
        None => "–".to_owned(),
    }
}

fn css_colour(index: usize) -> String {
    let RGBColor(red, green, blue) = COLOURS[index % COLOURS.len()];
    format!("rgb({red} {green} {blue})")
}

/// A word in the colour of one part of a [`bar`].
pub fn key(index: usize, word: &str) -> String {
    format!("<span style=\"border-bottom: 4px solid {}\">{word}</span>", css_colour(index))
}

pub fn bar(parts: impl Iterator<Item = f64> + Clone) -> String {
    let whole: f64 = parts.clone().sum();
    let part = |(index, size): (usize, f64)| {
        format!("<i style=\"flex: {:.4}; background: {}\"></i>", size / whole, css_colour(index))
    };
    format!("<div class=bar>{}</div>", parts.enumerate().map(part).collect::<String>())
}

pub struct Series {
    pub name: String,
    pub colour: usize,
    /// The peer's marks are hollow, and its lines dashed.
    pub is_peer: bool,
    pub is_joined: bool,
    pub points: Vec<(f64, f64)>,
}

/// A plot with both axes logarithmic.
pub fn plot([x_name, y_name]: [&str; 2], all: &[Series]) -> Result<String> {
    let range = |axis: fn(&(f64, f64)) -> f64| {
        let values = all.iter().flat_map(|series| &series.points).map(axis);
        let (least, most) = (values.clone().reduce(f64::min), values.reduce(f64::max));
        (least.unwrap_or(1.0) / 1.5..most.unwrap_or(1.0) * 1.5).log_scale()
    };
    let mut svg = String::new();
    let area = SVGBackend::with_string(&mut svg, (580, 420)).into_drawing_area();
    let mut chart = ChartBuilder::on(&area)
        .margin(10)
        .x_label_area_size(40)
        .y_label_area_size(60)
        .build_cartesian_2d(range(|point| point.0), range(|point| point.1))?;
    let tick = |value: &f64| format!("{}", (value * 1e4).round() / 1e4);
    let mut mesh = chart.configure_mesh();
    mesh.x_desc(x_name).y_desc(y_name).max_light_lines(0).label_style(("sans-serif", 15));
    mesh.x_label_formatter(&tick).y_label_formatter(&tick).draw()?;
    for Series { name, colour, is_peer, is_joined, points } in all {
        let colour = COLOURS[colour % COLOURS.len()];
        let mark = if *is_peer { colour.stroke_width(1) } else { colour.filled() };
        if *is_joined {
            let gap = if *is_peer { 5 } else { 0 };
            chart.draw_series(DashedLineSeries::new(
                points.clone(),
                5,
                gap,
                colour.stroke_width(2),
            ))?;
        }
        let marks = chart.draw_series(points.iter().map(|&point| Circle::new(point, 3, mark)))?;
        if !name.is_empty() {
            marks.label(name).legend(move |place| Circle::new(place, 4, mark));
        }
    }
    let mut legend = chart.configure_series_labels();
    legend.background_style(WHITE).border_style(BLACK);
    legend.position(SeriesLabelPosition::UpperLeft).label_font(("sans-serif", 15)).draw()?;
    drop((chart, area));
    Ok(svg)
}
