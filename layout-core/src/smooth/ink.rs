//! The part of a label that shows.

use dot_model::{Label, Mark};
use kurbo::{Point, Rect, Vec2};

use super::polyline::Polyline;

/// How far letters reach above and below their baseline, as shares of the font size.
const ASCENT: f64 = 0.75;
const DESCENT: f64 = 0.15;
/// A label of more pieces than this is taken as one.
const MOST_PIECES: usize = 8;

/// Boxes are relative to the label's centre.
#[derive(Clone, Debug, Default)]
pub(super) struct Ink {
    pub hull: Rect,
    /// Its runs of text. Lines of unequal length leave the hull's corners empty.
    pieces: Vec<Rect>,
}

impl Ink {
    pub fn of(label: &Label) -> Self {
        let whole = Rect::from_center_size(Point::ZERO, label.size());
        let pieces = label.marks().iter().filter_map(|mark| match mark {
            Mark::Text(run) if run.text.trim().is_empty() => None,
            Mark::Text(run) => {
                let (left, size) = (run.at.x - run.width * run.align.fraction(), run.font.size());
                Some(Rect::new(
                    left,
                    run.at.y - ASCENT * size,
                    left + run.width,
                    run.at.y + DESCENT * size,
                ))
            }
            Mark::Region(_) => None,
            _ => Some(whole),
        });
        let pieces: Vec<Rect> = pieces.collect();
        let hull = pieces.iter().copied().reduce(|a, b| a.union(b)).unwrap_or(whole);
        Self {
            hull,
            pieces: if (1..=MOST_PIECES).contains(&pieces.len()) { pieces } else { vec![hull] },
        }
    }

    /// How far it reaches from the label's centre along the unit vector `direction`.
    pub fn reach(&self, direction: Vec2) -> f64 {
        let reach = |piece: &Rect| {
            let half = piece.size().to_vec2() / 2.0;
            piece.center().to_vec2().dot(direction)
                + direction.x.abs() * half.x
                + direction.y.abs() * half.y
        };
        self.pieces.iter().map(reach).fold(f64::MIN, f64::max)
    }

    /// How far it is from `line` when the label's centre is `at`, or `reach` if that is less.
    pub fn distance(&self, at: Point, line: &Polyline, reach: f64) -> f64 {
        self.pieces
            .iter()
            .fold(reach, |least, &piece| line.distance_to(piece + at.to_vec2(), least))
    }
}
