//! Links, ids and layers.

use dot_syntax::Limit;
use dot_syntax::html::decode_entities;
use indexmap::IndexSet;

use super::values::Values;
use crate::attribute::{Attr, Kind};
use crate::label::Names;
use crate::{Attribute, Label, LayerSet, Link, Tags};

/// The attributes for `href`, `URL`, `target` and `tooltip`.
type LinkAttrs = [Attr; 4];

const OWN: LinkAttrs = [Attr::Href, Attr::Url, Attr::Target, Attr::Tooltip];
const LINE: LinkAttrs = [Attr::EdgeHref, Attr::EdgeUrl, Attr::EdgeTarget, Attr::EdgeTooltip];
const LABEL: LinkAttrs = [Attr::LabelHref, Attr::LabelUrl, Attr::LabelTarget, Attr::LabelTooltip];
const TAIL: LinkAttrs = [Attr::TailHref, Attr::TailUrl, Attr::TailTarget, Attr::TailTooltip];
const HEAD: LinkAttrs = [Attr::HeadHref, Attr::HeadUrl, Attr::HeadTarget, Attr::HeadTooltip];

pub(super) fn is_tag(attr: Attr) -> bool {
    matches!(attr.info().kind, Kind::Escaped)
        || matches!(attr, Attr::Class | Attr::Comment | Attr::Layer)
}

pub(super) fn read(
    values: Values<'_>,
    names: Names<'_>,
    label: Option<&Label>,
    layers: &Layers<'_>,
) -> Option<Box<Tags>> {
    let all = values.attributes.own().iter().chain(values.attributes.inherited());
    if !all.filter_map(Attribute::known).any(is_tag) {
        return None;
    }
    let names = Names { label: label.map(Label::text), ..names };
    let escaped = |attr| {
        let source = values.affordable(attr, &names)?;
        Some(Box::<str>::from(decode_entities(&names.replace(source.value()))))
    };
    let link = |[href, url, target, tooltip]: LinkAttrs, fallback: &Link| {
        let url = escaped(href).or_else(|| escaped(url)).or_else(|| fallback.url.clone());
        let caption = label.filter(|label| url.is_some() && !label.is_html()).map(Label::text);
        let tooltip = escaped(tooltip).or_else(|| fallback.tooltip.clone());
        Link {
            target: escaped(target).or_else(|| fallback.target.clone()),
            tooltip: tooltip
                .as_deref()
                .or(caption)
                .filter(|tip| !tip.is_empty())
                .map(with_line_ends),
            url,
        }
    };
    let verbatim = |attr| values.affordable(attr, &names).map(|source| source.value().into());
    let own = link(OWN, &Link::default());
    let mut tags = Tags {
        id: escaped(Attr::Id),
        class: verbatim(Attr::Class),
        comment: verbatim(Attr::Comment),
        layers: layers.select(values, Attr::Layer),
        ..Tags::default()
    };
    if names.edge.is_some() {
        tags.label_link = link(LABEL, &own);
        tags.end_links = [link(TAIL, &own), link(HEAD, &own)];
        tags.link = link(LINE, &own);
    } else {
        tags.link = own;
    }
    Some(Box::new(tags))
}

fn with_line_ends(text: &str) -> Box<str> {
    let lines =
        |part: &str| ["\\n", "\\l", "\\r"].iter().fold(part.to_owned(), |s, e| s.replace(e, "\n"));
    text.split("\\\\").map(lines).collect::<Vec<_>>().join("\\").into()
}

/// The graph's `layers`, and how ranges of them are written.
pub(super) struct Layers<'a> {
    names: IndexSet<&'a str>,
    separators: &'a str,
    list_separators: &'a str,
}

impl<'a> Layers<'a> {
    pub fn read(values: Values<'a>) -> Self {
        let text = |attr: Attr| values.text(attr).unwrap_or(attr.info().default);
        let separators = text(Attr::LayerSep);
        let names: IndexSet<_> = words(text(Attr::Layers), separators).collect();
        values.cx.allows(Limit::Layers, names.len() as f64, values.span(Attr::Layers));
        Self { names, separators, list_separators: text(Attr::LayerListSep) }
    }

    pub fn names(&self) -> impl Iterator<Item = &'a str> {
        self.names.iter().copied()
    }

    /// The layers that `attr` names.
    pub fn select(&self, values: Values<'_>, attr: Attr) -> Option<LayerSet> {
        let last = self.names.len().checked_sub(1)?;
        let place = |word: &str, all: usize| {
            let numbered = || word.parse::<usize>().ok()?.checked_sub(1);
            let place = self.names.get_index_of(word).or_else(numbered);
            place.or((word == "all").then_some(all)).or_else(|| {
                values.cx.unknown(values.span(attr), "layer", word, self.names.iter().copied());
                None
            })
        };
        let range = |text| {
            let mut ends = words(text, self.separators);
            let first = ends.next()?;
            let (from, to) = (place(first, 0)?, place(ends.next().unwrap_or(first), last)?);
            Some(from.min(to)..=from.max(to))
        };
        Some(LayerSet(
            words(values.affordable(attr, &Names::default())?.value(), self.list_separators)
                .filter_map(range)
                .collect(),
        ))
    }
}

fn words<'t>(text: &'t str, separators: &'t str) -> impl Iterator<Item = &'t str> {
    text.split(move |c| separators.contains(c)).filter(|word| !word.is_empty())
}
