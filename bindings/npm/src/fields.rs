//! The form in which requests and messages cross to and from JavaScript: fields of text, with a NUL after each.
//!
//! A list is its length and then its items, and an option is a list of at most one. A JSON parser would take the package
//! over its limit on size.

use std::str::{FromStr, Split};

const END: char = '\0';

/// Reads what `package/request.js` wrote. Each method gives none if the fields run out or are of another type.
pub struct Fields<'a>(Split<'a, char>);

impl<'a> Fields<'a> {
    pub fn new(text: &'a str) -> Self {
        Self(text.split(END))
    }

    pub fn text(&mut self) -> Option<&'a str> {
        self.0.next()
    }

    /// A number or a flag.
    pub fn value<T: FromStr>(&mut self) -> Option<T> {
        self.text()?.parse().ok()
    }

    pub fn list<T>(&mut self, item: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut items = Vec::new();
        for _ in 0..self.value::<usize>()? {
            items.push(item(self)?);
        }
        Some(items)
    }

    pub fn option<T>(&mut self, item: impl Fn(&mut Self) -> Option<T>) -> Option<Option<T>> {
        Some(if self.value::<usize>()? == 0 { None } else { Some(item(self)?) })
    }
}

/// Adds a field to `fields`.
pub fn push(fields: &mut String, text: &str) {
    fields
        .extend(text.chars().map(|own| if own == END { char::REPLACEMENT_CHARACTER } else { own }));
    fields.push(END);
}
