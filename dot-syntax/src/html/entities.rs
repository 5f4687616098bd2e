//! Character references: `&amp;`, `&#38;` and `&#x26;`.

use std::borrow::Cow;

/// Longer than any entity, so that the search for `;` stays short.
const LONGEST: usize = 34;

/// Replaces `&amp;`, `&#38;`, `&#x26;` and the like. An `&` that starts no entity stays.
///
/// ```
/// assert_eq!(dot_syntax::html::decode_entities("&alpha; &#60; R&D"), "α < R&D");
/// ```
pub fn decode_entities(text: &str) -> Cow<'_, str> {
    decode(text, |_| {})
}

/// Decodes `text`, and calls `unknown` with the offset of each `&` that starts no entity.
pub(super) fn decode(text: &str, mut unknown: impl FnMut(usize)) -> Cow<'_, str> {
    if !text.contains('&') {
        return Cow::Borrowed(text);
    }
    let mut out = String::with_capacity(text.len());
    let mut rest = text;
    while let Some((before, after)) = rest.split_once('&') {
        out.push_str(before);
        let length = after.bytes().take(LONGEST).position(|byte| byte == b';');
        rest = match length.filter(|&length| push_entity(&after[..length], &mut out).is_some()) {
            Some(length) => &after[length + 1..],
            None => {
                unknown(text.len() - after.len() - 1);
                out.push('&');
                after
            }
        };
    }
    out.push_str(rest);
    Cow::Owned(out)
}

fn push_entity(name: &str, out: &mut String) -> Option<()> {
    if let Some(number) = name.strip_prefix('#') {
        let code = match number.strip_prefix(['x', 'X']) {
            Some(hex) => u32::from_str_radix(hex, 16),
            None => number.parse(),
        };
        out.push(char::from_u32(code.ok()?).filter(|&c| c != '\0')?);
    } else {
        let table = &html_escape::NAMED_ENTITIES;
        let index = table.binary_search_by_key(&name.as_bytes(), |entity| entity.0).ok()?;
        out.push_str(table[index].1);
    }
    Some(())
}
