//! "Did you mean".

/// The ASCII letters that a text has, in either case, as bits; nothing if it has other characters.
fn letters(text: &str) -> Option<u32> {
    let bit = |letter: u8| if letter.is_ascii_alphabetic() { 1 << (letter % 32) } else { 0 };
    text.is_ascii().then(|| text.bytes().fold(0, |bits, letter| bits | bit(letter)))
}

/// Up to three of the candidates that are nearest to a misspelt word, and near enough.
pub(crate) fn nearest<T: AsRef<str>>(
    word: &str,
    candidates: impl IntoIterator<Item = T>,
) -> Vec<String> {
    let lower = word.to_lowercase();
    let length = lower.chars().count();
    let most = match length {
        0..=2 => 0,
        3..=5 => 1,
        6..=11 => 2,
        _ => 3,
    };
    // One edit changes at most two of the bits, which rules out most candidates cheaply.
    let own = letters(word);
    let may_be_near = |candidate: &str| {
        candidate.chars().count().abs_diff(length) <= most
            && own
                .zip(letters(candidate))
                .is_none_or(|(ours, theirs)| (ours ^ theirs).count_ones() as usize <= 2 * most)
    };
    let mut near: Vec<(usize, bool, String)> = Vec::new();
    for candidate in candidates {
        let candidate = candidate.as_ref();
        if candidate != word && may_be_near(candidate) {
            let other = candidate.to_lowercase();
            let distance = strsim::osa_distance(&lower, &other);
            if distance <= most && near.iter().all(|known| known.2 != candidate) {
                // People seldom get the first letter wrong.
                near.push((
                    distance,
                    lower.chars().next() != other.chars().next(),
                    candidate.to_owned(),
                ));
            }
        }
    }
    let best = near.iter().map(|&(distance, slip, _)| (distance, slip)).min();
    near.into_iter()
        .filter(|&(distance, slip, _)| Some((distance, slip)) == best)
        .map(|found| found.2)
        .take(3)
        .collect()
}

/// A hint that offers the names, if there are any.
pub(crate) fn did_you_mean(names: &[String]) -> Option<String> {
    (!names.is_empty()).then(|| format!("did you mean {}?", one_of(names)))
}

/// The names in backticks, as "`a`, `b` or `c`".
pub(crate) fn one_of<T: AsRef<str>>(names: &[T]) -> String {
    let quoted: Vec<String> = names.iter().map(|name| format!("`{}`", name.as_ref())).collect();
    match &quoted[..] {
        [others @ .., last] if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => quoted.concat(),
    }
}
