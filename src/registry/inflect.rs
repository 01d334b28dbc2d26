//! Regular English plurals of long names.

/// The word that takes the plural, and what follows it: `inch` and `_of_mercury`.
fn head_and_tail(name: &str) -> (&str, &str) {
    let end = ["_of_", "_per_"].iter().filter_map(|joint| name.find(joint)).min();
    name.split_at(end.unwrap_or(name.len()))
}

pub(crate) fn plural_of(name: &str) -> String {
    let (head, tail) = head_and_tail(name);
    match head.strip_suffix('y') {
        Some(stem) if !stem.ends_with(['a', 'e', 'i', 'o', 'u']) => format!("{stem}ies{tail}"),
        _ if head.ends_with(['s', 'x', 'z']) || head.ends_with("ch") || head.ends_with("sh") => {
            format!("{head}es{tail}")
        }
        _ => format!("{head}s{tail}"),
    }
}

/// The names that `word` could be the plural of. None is as short as a symbol: `ms` is no plural.
pub(super) fn singulars(word: &str) -> Vec<String> {
    let (head, tail) = head_and_tail(word);
    let mut found = Vec::new();
    // The last word may take it too: `ton_of_refrigerations`.
    for (head, tail) in
        [(head, tail), (word, "")].into_iter().take(1 + usize::from(!tail.is_empty()))
    {
        for (ending, restored) in [("s", ""), ("es", ""), ("ies", "y")] {
            let Some(stem) =
                head.strip_suffix(ending).filter(|stem| stem.chars().count() + restored.len() >= 3)
            else {
                continue;
            };
            let singular = format!("{stem}{restored}{tail}");
            if ending == "s" || plural_of(&singular) == word {
                found.push(singular);
            }
        }
    }
    found
}
