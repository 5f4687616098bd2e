//! `\N` and the other escapes that stand for names.

use std::borrow::Cow;

use crate::context::PIECE_COST;

/// What the escapes mean for one object.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Names<'a> {
    pub graph: &'a str,
    pub node: Option<&'a str>,
    pub edge: Option<EdgeNames<'a>>,
    pub label: Option<&'a str>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct EdgeNames<'a> {
    /// The tail and the head, each with its port.
    pub ends: [(&'a str, Option<&'a str>); 2],
    pub directed: bool,
}

impl Names<'_> {
    /// About how many bytes `text` takes, once its names are replaced and its pieces are set.
    pub fn cost(&self, text: &str) -> usize {
        let ends = self.edge.iter().flat_map(|edge| edge.ends);
        let edge: usize = ends.map(|(name, port)| name.len() + port.map_or(0, str::len)).sum();
        let extra = |pair: &[u8]| match pair {
            b"\\G" => self.graph.len(),
            b"\\N" => self.node.map_or(0, str::len),
            b"\\L" => self.label.map_or(0, str::len),
            b"\\E" | b"\\T" | b"\\H" => edge,
            [b'\\' | b'\n' | b'<' | b'|', _] => PIECE_COST,
            _ => 0,
        };
        text.as_bytes().windows(2).map(extra).fold(text.len(), usize::saturating_add)
    }

    /// Other escapes, `\\` among them, stay as they are.
    pub fn replace<'t>(&self, text: &'t str) -> Cow<'t, str> {
        self.substitute(text, "\\\\")
    }

    /// For text in which nothing else reads escapes, so that `\\` becomes one backslash here.
    pub fn unescape<'t>(&self, text: &'t str) -> Cow<'t, str> {
        self.substitute(text, "\\")
    }

    fn substitute<'t>(&self, text: &'t str, double_backslash: &str) -> Cow<'t, str> {
        if !text.contains('\\') {
            return Cow::Borrowed(text);
        }
        let mut replaced = String::with_capacity(text.len() + self.node.map_or(0, str::len));
        let mut chars = text.chars();
        while let Some(c) = chars.next() {
            if c != '\\' {
                replaced.push(c);
                continue;
            }
            match (chars.next(), self.node, self.edge, self.label) {
                (Some('G'), ..) => replaced += self.graph,
                (Some('N'), Some(name), ..) | (Some('L'), _, _, Some(name)) => replaced += name,
                (Some('T'), _, Some(edge), _) => replaced += edge.ends[0].0,
                (Some('H'), _, Some(edge), _) => replaced += edge.ends[1].0,
                (Some('E'), _, Some(edge), _) => {
                    let joints = [if edge.directed { "->" } else { "--" }, ""];
                    for ((name, port), joint) in edge.ends.into_iter().zip(joints) {
                        replaced += name;
                        replaced.extend(port.into_iter().flat_map(|port| [":", port]));
                        replaced += joint;
                    }
                }
                (Some('E'), ..) => {}
                (Some('\\'), ..) => replaced += double_backslash,
                (other, ..) => replaced.extend(std::iter::once('\\').chain(other)),
            }
        }
        Cow::Owned(replaced)
    }
}
