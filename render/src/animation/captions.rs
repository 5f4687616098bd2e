//! A line of text under each version.

use std::borrow::Cow;

use dot_model::{Color, Font, HAlign, TextMeasurer};
use kurbo::{Point, Rect, Vec2};

use super::film::{Film, Track};
use super::pose::Pose;
use crate::Resources;
use crate::scene::{Group, Item, Role, Text};

/// In points, unless the stage is so large that this could not be read.
const SIZE: f64 = 14.0;
const LINES_PER_STAGE: f64 = 50.0;
/// The height of the strip for captions, and their baseline in it, in units of the font's size.
const STRIP: f64 = 2.0;
const BASELINE: f64 = 1.5;
/// A background whose red, green and blue add up to less than this gets white text.
const DARK: u32 = 330;

pub(super) fn font(film: &Film<'_>) -> Font {
    Font::new("Helvetica", SIZE.max(film.stage.size.max_side() / LINES_PER_STAGE))
}

/// Makes the stage larger, to hold them.
pub(super) fn add<'g>(
    film: &mut Film<'g>,
    captions: &'g [String],
    font: &'g Font,
    resources: &Resources,
) {
    let paper = film.stage.background().map_or(Color::WHITE, |fill| fill.middle_color());
    let is_dark =
        paper.is_opaque() && [paper.r, paper.g, paper.b].map(u32::from).iter().sum::<u32>() < DARK;
    let mut extent = film.stage.size.to_rect();
    let (middle, top) = (extent.center().x, extent.y1);
    for (version, caption) in captions.iter().enumerate().take(film.versions) {
        let width = TextMeasurer::measure(resources, caption, font).unwrap_or_default().width;
        let text = Text {
            role: Role::Label,
            text: Cow::Borrowed(caption),
            at: Point::ZERO,
            align: HAlign::Centre,
            width,
            font,
            color: if is_dark { Color::WHITE } else { Color::BLACK },
            underline: false,
            overline: false,
            strike: false,
        };
        let pose = Pose {
            at: Vec2::new(middle, top + BASELINE * font.size()),
            items: vec![Item::Text(text)],
        };
        let count = film.versions.min(version + 2) - version.saturating_sub(1);
        let group = Group { title: Cow::Borrowed(caption), ..Group::default() };
        film.tracks.push(Track { group, seen: version..version + 1, poses: vec![pose; count] });
        let bottom = top + STRIP * font.size();
        extent = extent.union(Rect::new(middle - width / 2.0, top, middle + width / 2.0, bottom));
    }
    film.set_extent(extent);
}
