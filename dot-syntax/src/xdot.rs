//! The drawing operations of xdot, as in `_draw_` and `_background`. Here y runs upward.

/// One operation. Its numbers are finite.
#[derive(Clone, Debug, PartialEq)]
pub enum Operation<'a> {
    Ellipse {
        filled: bool,
        centre: [f64; 2],
        radii: [f64; 2],
    },
    Polygon {
        filled: bool,
        points: Vec<[f64; 2]>,
    },
    /// With `3n + 1` points.
    Spline {
        filled: bool,
        points: Vec<[f64; 2]>,
    },
    Polyline(Vec<[f64; 2]>),
    /// `side` is -1 if `at` is the left end of the baseline, 0 if its middle, and 1 if its right end.
    Text {
        at: [f64; 2],
        side: i8,
        width: f64,
        text: &'a str,
    },
    Image {
        corner: [f64; 2],
        size: [f64; 2],
        path: &'a str,
    },
    Pen(&'a str),
    Fill(&'a str),
    Gradient(Gradient<'a>),
    Style(&'a str),
    Font {
        size: f64,
        name: &'a str,
    },
    /// Bits for bold, italic, underline and so on.
    FontFlags(u8),
}

/// A fill that changes from one point or circle to another.
#[derive(Clone, Debug, PartialEq)]
pub struct Gradient<'a> {
    pub ends: [[f64; 2]; 2],
    /// Only if it is radial.
    pub radii: Option<[f64; 2]>,
    /// Offsets and colours; at least one.
    pub stops: Vec<(f64, &'a str)>,
}

/// The operations of `text`. If one is malformed, it is the last, and is `None`.
pub fn operations(text: &str) -> impl Iterator<Item = Option<Operation<'_>>> {
    let mut reader = Reader(text);
    std::iter::from_fn(move || {
        let letter = reader.word()?;
        let operation = reader.operation(letter);
        if operation.is_none() {
            reader.0 = "";
        }
        Some(operation)
    })
}

/// The text that is left.
struct Reader<'a>(&'a str);

impl<'a> Reader<'a> {
    fn operation(&mut self, letter: &str) -> Option<Operation<'a>> {
        // Unlike the others, a spline is filled if its letter is the small one.
        let filled = matches!(letter, "E" | "P" | "b");
        Some(match letter {
            "e" | "E" => Operation::Ellipse { filled, centre: self.pair()?, radii: self.pair()? },
            "p" | "P" => Operation::Polygon { filled, points: self.points()? },
            "b" | "B" => {
                let points = self.points().filter(|points| points.len() % 3 == 1)?;
                Operation::Spline { filled, points }
            }
            "L" => Operation::Polyline(self.points()?),
            "T" => Operation::Text {
                at: self.pair()?,
                side: self.number()?.clamp(-1.0, 1.0) as i8,
                width: self.number()?,
                text: self.text()?,
            },
            "I" => {
                Operation::Image { corner: self.pair()?, size: self.pair()?, path: self.text()? }
            }
            "c" => Operation::Pen(self.text()?),
            "C" => match self.text()? {
                text if text.starts_with(['[', '(']) => {
                    Operation::Gradient(Reader(&text[1..]).gradient(text.starts_with('('))?)
                }
                color => Operation::Fill(color),
            },
            "S" => Operation::Style(self.text()?),
            "F" => Operation::Font { size: self.number()?, name: self.text()? },
            "t" => Operation::FontFlags(self.number()? as u8),
            _ => return None,
        })
    }

    fn gradient(mut self, is_radial: bool) -> Option<Gradient<'a>> {
        let mut end = || Some((self.pair()?, if is_radial { self.number()? } else { 0.0 }));
        let ((from, inner), (to, outer)) = (end()?, end()?);
        let stops = (0..self.number()? as usize).map(|_| Some((self.number()?, self.text()?)));
        let stops = stops.collect::<Option<Vec<_>>>().filter(|stops| !stops.is_empty())?;
        Some(Gradient { ends: [from, to], radii: is_radial.then_some([inner, outer]), stops })
    }

    fn word(&mut self) -> Option<&'a str> {
        let text = self.0.trim_start();
        let word;
        (word, self.0) = text.split_at(text.find(char::is_whitespace).unwrap_or(text.len()));
        Some(word).filter(|word| !word.is_empty())
    }

    fn number(&mut self) -> Option<f64> {
        self.word()?.parse().ok().filter(|number: &f64| number.is_finite())
    }

    fn pair(&mut self) -> Option<[f64; 2]> {
        Some([self.number()?, self.number()?])
    }

    /// `count x y ...`
    fn points(&mut self) -> Option<Vec<[f64; 2]>> {
        (0..self.number()? as usize).map(|_| self.pair()).collect()
    }

    /// `length -bytes`
    fn text(&mut self) -> Option<&'a str> {
        let length = self.number()? as usize;
        let text;
        (text, self.0) = self.0.trim_start().strip_prefix('-')?.split_at_checked(length)?;
        Some(text)
    }
}
