//! Suggestions for misspelt names.

use funcons::Symbol;

/// Comparing takes quadratic time, and no real name is longer.
const LONGEST: usize = 200;

/// The one of `known` that is most like `name`, if any is much like it.
pub(crate) fn closest(name: Symbol, known: impl Iterator<Item = Symbol>) -> Option<Symbol> {
    let name = Some(name.text()).filter(|name| name.len() < LONGEST)?;
    let tolerance = (name.len() / 3).clamp(1, 8);
    known
        .filter(|known| known.bytes().len().abs_diff(name.len()) <= tolerance)
        .map(|known| (strsim::damerau_levenshtein(&name, &known.text()), known))
        .filter(|&(distance, _)| distance <= tolerance && distance < name.len())
        .min_by_key(|&(distance, known)| (distance, known.bytes()))
        .map(|(_, known)| known)
}
