//! Suggestions for misspelt names.

/// Comparing takes quadratic time, and no real name is longer.
const LONGEST: usize = 200;
const MOST_SLIPS: usize = 8;

/// The one of the `known` names that `name` is most likely a misspelling of, if any is close.
///
/// It allows about one slip in three characters, not counting a qualifier such as `List.`. Among
/// equally close names, the first in the alphabet wins.
pub fn closest<T: ToString>(name: &str, known: impl IntoIterator<Item = T>) -> Option<T> {
    if name.len() >= LONGEST {
        return None;
    }
    let unqualified = name.rsplit('.').next().unwrap_or(name);
    let tolerance = ((unqualified.len() + 1) / 3).min(MOST_SLIPS);
    known
        .into_iter()
        .map(|known| (known.to_string(), known))
        .filter(|(text, _)| text.len().abs_diff(name.len()) <= tolerance)
        .map(|(text, known)| ((strsim::damerau_levenshtein(name, &text), text), known))
        .filter(|((distance, _), _)| *distance <= tolerance)
        .min_by(|(first, _), (second, _)| first.cmp(second))
        .map(|(_, known)| known)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tolerance_grows_with_the_unqualified_name() {
        let known = ["y", "map", "mat", "List.map", "integer-multiply"];
        for (name, expected) in [
            ("x", None),
            ("mpa", Some("map")),
            ("max", Some("map")),
            ("List.mop", Some("List.map")),
            ("List.top", None),
            ("integer-mult", Some("integer-multiply")),
        ] {
            assert_eq!(closest(name, known), expected, "{name}");
        }
    }
}
