//! Equality of signatures up to layout and the names of type variables.

use std::collections::HashMap;

use super::tokens::{Kind, Token, tokens};

/// The first items that differ, as each signature writes them.
pub fn difference(left: &str, right: &str) -> Option<[String; 2]> {
    let both = [left, right].map(items);
    let length = both[0].len().max(both[1].len());
    let differs = |&index: &usize| {
        let [left, right] = both.each_ref().map(|items| items.get(index));
        left.map(|item| &item.normal) != right.map(|item| &item.normal)
    };
    let index = (0..length).find(differs)?;
    Some(both.map(|items| match items.get(index) {
        Some(item) => Vec::from_iter(item.written.split_whitespace()).join(" "),
        None => "no more items".to_owned(),
    }))
}

struct Item<'a> {
    written: &'a str,
    normal: Vec<String>,
}

fn items(signature: &str) -> Vec<Item<'_>> {
    let (tokens, mut weak) = (tokens(signature), HashMap::new());
    let groups = tokens.chunk_by(|_, next| !next.is_in("val type and exception external"));
    Vec::from_iter(groups.map(|item| Item {
        written: &signature[item[0].start..item[item.len() - 1].end()],
        normal: normalise(item, &mut weak),
    }))
}

/// Numbers the variables by first occurrence: `weak` ones in the signature, those of `'a 'b.` in
/// their field, and the others in the item.
fn normalise<'a>(item: &[Token<'a>], weak: &mut HashMap<&'a str, usize>) -> Vec<String> {
    let (mut general, mut universal) = (HashMap::new(), HashMap::new());
    Vec::from_iter(item.iter().enumerate().map(|(index, token)| {
        if token.is_in("; }") {
            universal.clear();
        }
        if token.kind != Kind::TypeVariable {
            return token.text.to_owned();
        }
        let next = item[index..].iter().find(|t| t.kind != Kind::TypeVariable);
        let is_binder = next.is_some_and(|next| next.text == ".");
        let (class, numbers) = match token.text {
            name if is_binder || universal.contains_key(name) => ("universal", &mut universal),
            name if name.starts_with("'_") => ("weak", &mut *weak),
            _ => ("general", &mut general),
        };
        let count = numbers.len();
        format!("'{class}{}", numbers.entry(token.text).or_insert(count))
    }))
}

#[test]
fn layout_and_names_do_not_matter() {
    for (left, right) in [
        ("val f :\n  'a ->\n  'b * 'a", "val f : 'x->'a*'x"),
        ("val f : 'a val g : 'b", "val f : 'a val g : 'a"),
        ("type 'a t = 'a and 'b u", "type 'a t = 'a and 'a u"),
        ("val r : '_weak1 * '_weak2", "val r : '_weak7 * '_a"),
        (
            "type t = { f : 'a. 'a; g : 'b. 'b; }",
            "type t = { f : 'a. 'a; g : 'a. 'a; }",
        ),
    ] {
        assert_eq!(difference(left, right), None);
    }
}

#[test]
fn all_else_does() {
    for (left, right) in [
        ("val f : 'a -> 'b", "val f : 'a -> 'a"),
        ("val r : '_weak1 ref", "val r : 'a ref"),
        ("val r : _[> `A ] ref", "val r : [> `A ] ref"),
        ("val r : '_a val s : '_a", "val r : '_a val s : '_b"),
        ("val f : (a -> b) -> c", "val f : a -> b -> c"),
        ("val f' : int", "val f : int"),
        ("val x : int val y : int", "val x : int"),
        (
            "type 'a t = { f : 'b. 'b -> 'a; }",
            "type 'a t = { f : 'b. 'a -> 'b; }",
        ),
    ] {
        assert!(difference(left, right).is_some(), "{left}");
    }
}
