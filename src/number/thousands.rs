//! Digits in groups of three, as a line and a table's cell both may have them.

/// Whether the text is digits alone, and at least one.
pub(crate) fn is_whole(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether `mark` stands between the thousands of a whole number: `12,345`, but not `012,345` or `1,50`.
pub(crate) fn is_grouped(text: &str, mark: char) -> bool {
    let mut groups = text.strip_prefix(['-', '+']).unwrap_or(text).split(mark);
    let leads = |first: &str| first.len() <= 3 && !first.starts_with('0') && is_whole(first);
    groups.next().is_some_and(leads) && groups.all(|group| group.len() == 3 && is_whole(group))
}
