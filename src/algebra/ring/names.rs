//! What a variable's name says: its index, which other name it equals, and its place in an order.

use std::cmp::Ordering;

/// `x12` as `("x", 12, "")` and `x(12)` as `("x(", 12, ")")`.
pub(crate) fn split_index(name: &str) -> Option<(&str, u32, &str)> {
    let body = name.strip_suffix([')', ']']).unwrap_or(name);
    let prefix = body.trim_end_matches(|c: char| c.is_ascii_digit());
    let digits = &body[prefix.len()..];
    let plain = !prefix.contains(|c: char| c.is_ascii_digit())
        && (digits == "0" || !digits.starts_with('0'));
    Some((
        prefix,
        digits.parse().ok().filter(|&index| plain && index < u32::MAX)?,
        &name[body.len()..],
    ))
}

/// What a name is compared by: `x(3)` is `x3`.
pub fn identity(name: &str) -> std::borrow::Cow<'_, str> {
    match name.starts_with("x(").then(|| split_index(name)) {
        Some(Some(("x(", index, _))) => format!("x{index}").into(),
        _ => name.into(),
    }
}

/// Compares names with their numbers by value, so that `x2` comes before `x10`.
pub(crate) fn natural_order(a: &str, b: &str) -> Ordering {
    fn runs(name: &str) -> impl Iterator<Item = (bool, usize, &[u8])> {
        name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit()).map(|run| {
            let number = run[0].is_ascii_digit();
            (!number, if number { run.len() } else { 0 }, run)
        })
    }
    runs(a).cmp(runs(b))
}
