//! Finds the modules that a file names, which tells what other files it may need.

use crate::lexer::{Class, tokenize};

/// The first name of each module path in an implementation or an interface, in order and once.
///
/// It goes by tokens and knows no scopes, so the text's own modules are among them.
pub fn mentioned_modules(source: &str) -> Vec<&str> {
    if u32::try_from(source.len()).is_err() {
        return Vec::new();
    }
    let (tokens, _) = tokenize(source);
    let text = |index: usize| tokens.get(index).map_or("", |token| token.text);
    let mut seen = rustc_hash::FxHashSet::default();
    let mut names = Vec::new();
    // Elsewhere, a capitalised name without a dot is a constructor.
    let mut expects_module = false;
    for (index, token) in tokens.iter().enumerate() {
        let previous = text(index.wrapping_sub(1));
        expects_module = match token.text {
            "module" | "open" | "include" | "functor" => true,
            "=" | "(" | ")" | "->" if previous == "end" => true,
            "type" => previous == "module",
            "." | "(" | ")" | "=" | ":" | ":=" | "!" | "->" | "of" => expects_module,
            _ => expects_module && token.class == Class::Capitalised,
        };
        let is_module = expects_module || text(index + 1) == ".";
        let is_inner =
            previous == "." && text(index.wrapping_sub(2)).starts_with(char::is_uppercase);
        let is_first = token.class == Class::Capitalised && !is_inner;
        if is_module && is_first && previous != "module" && seen.insert(token.text) {
            names.push(token.text);
        }
    }
    names
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn modules_are_told_from_constructors_comments_and_strings() {
        let source = r#"
            open! A  include B.Inner
            module M = C.Make (D)
            module N : sig val x : E.t end = F
            module type S = module type of G
            type t = No | Nor of H.t
            let x = Some (Neither), I.(y), r.J.field, A.z, "Text.x" (* Comment.x *)"#;
        assert_eq!(mentioned_modules(source).concat(), "ABCDEFSGHIJ");
    }
}
