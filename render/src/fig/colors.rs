//! FIG's numbered colours.

use dot_model::Color;
use indexmap::IndexSet;

use crate::buffer::Buffer;

/// The colours that are built in under the numbers 0 to 7.
const STANDARD: [[u8; 3]; 8] = [
    [0, 0, 0],
    [0, 0, 255],
    [0, 255, 0],
    [0, 255, 255],
    [255, 0, 0],
    [255, 0, 255],
    [255, 255, 0],
    [255, 255, 255],
];
const FIRST_OWN: usize = 32;
const MOST_OWN: usize = 512;

#[derive(Default)]
pub(super) struct Colors(IndexSet<[u8; 3]>);

impl Colors {
    /// The number of `color` as seen against white, or of the nearest if there is no room for it.
    pub fn number(&mut self, Color { r, g, b, a }: Color) -> usize {
        let rgb = [r, g, b].map(|value| 255 - (u32::from(255 - value) * u32::from(a) / 255) as u8);
        if let Some(number) = STANDARD.iter().position(|known| *known == rgb) {
            return number;
        }
        if self.0.len() < MOST_OWN {
            return FIRST_OWN + self.0.insert_full(rgb).0;
        }
        let distance = |index: &usize| -> u32 {
            self.0[*index].iter().zip(rgb).map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
        };
        FIRST_OWN
            + self
                .0
                .get_index_of(&rgb)
                .or_else(|| (0..MOST_OWN).min_by_key(distance))
                .unwrap_or_default()
    }

    pub fn define(&self, out: &mut Buffer) {
        for (index, [r, g, b]) in self.0.iter().enumerate() {
            out.str("0 ").count(FIRST_OWN + index).str(" #").hex(*r).hex(*g).hex(*b).byte(b'\n');
        }
    }
}
