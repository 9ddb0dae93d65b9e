//! The outermost forms of values, and which of them a set of patterns leaves out.

use std::{collections::HashSet, rc::Rc};

use super::types::{Declared, Form, Shape, Ty, Types};

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Constructor {
    /// A declared constructor or exception, by its index in the declaration.
    Variant(Declared, usize),
    /// A tag as it is spelled, and whether it has an argument.
    Tag(Rc<str>, bool),
    Tuple(usize),
    Record(Declared),
    Array(usize),
    Lazy,
    Int(i64),
    /// The bits of a float other than `-0.`, which matches as `0.` does.
    Float(u64),
    /// An inclusive range of characters.
    Chars(u8, u8),
    String(Rc<[u8]>),
    /// An exception that no pattern can name.
    NewException,
}

impl Constructor {
    pub(super) fn arity(&self, types: &Types) -> usize {
        match *self {
            Self::Variant(declared, index) => types.declarations[declared].members[index]
                .ty
                .is_some()
                .into(),
            Self::Tag(_, has_argument) => has_argument.into(),
            Self::Tuple(length) | Self::Array(length) => length,
            Self::Record(declared) => types.declarations[declared].members.len(),
            Self::Lazy => 1,
            _ => 0,
        }
    }
}

/// What to suppose of a polymorphic variant type that is not known to be closed.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum OtherTags {
    Possible,
    Impossible,
}

/// A constructor of `ty` other than those `named`, which are sorted and are at least one.
pub(super) fn missing(
    named: &[&Constructor],
    ty: Ty,
    other_tags: OtherTags,
    types: &mut Types,
) -> Option<Constructor> {
    use Constructor::*;
    let absent = |candidate: &Constructor| named.binary_search(&candidate).is_err();
    let first_absent = |nth: fn(usize) -> Constructor| (0..).map(nth).find(absent);
    match **named.first()? {
        Tuple(_) | Record(_) | Lazy | NewException => None,
        Int(_) => first_absent(|n| Int(n as i64)),
        Float(_) => first_absent(|n| Float((n as f64).to_bits())),
        String(_) => first_absent(|n| String(word(n).into())),
        Array(_) => first_absent(Array),
        Chars(..) => missing_character(named),
        Variant(declared, _) => match &types.declarations[declared] {
            declaration if declaration.form == Form::Variant => (0..declaration.members.len())
                .map(|index| Variant(declared, index))
                .find(absent),
            _ => Some(missing_exception(named, types)),
        },
        Tag(ref first, _) => {
            let Shape::Tags(tags) = types.shape(ty) else {
                return None;
            };
            let known = tags.known.iter();
            let mut known = known.map(|(tag, argument)| Tag(tag.clone(), argument.is_some()));
            known.find(absent).or_else(|| {
                if tags.closed || other_tags == OtherTags::Impossible {
                    return None;
                }
                let quote = if first.starts_with('`') { "`" } else { "" };
                let mut names = (0..).map(|n| format!("{quote}Other{}", "'".repeat(n)));
                let name = names.find(|name| !tags.known.contains_key(name.as_str()))?;
                Some(Tag(name.into(), false))
            })
        }
    }
}

/// The `n`th of "", "a", …, "z", "aa", "ba", ….
fn word(mut n: usize) -> Vec<u8> {
    let mut letters = Vec::new();
    while n > 0 {
        letters.push(b'a' + ((n - 1) % 26) as u8);
        n = (n - 1) / 26;
    }
    letters
}

fn missing_character(named: &[&Constructor]) -> Option<Constructor> {
    let mut covered = [false; 256];
    for constructor in named {
        if let Constructor::Chars(low, high) = **constructor {
            covered[low.into()..=high.into()].fill(true);
        }
    }
    let legible_first = [b'a'..=b'z', b'A'..=b'Z', b'0'..=b'9', b' '..=b'~', 0..=255];
    let mut characters = legible_first.into_iter().flatten();
    let character = characters.find(|&character| !covered[usize::from(character)])?;
    Some(Constructor::Chars(character, character))
}

/// A predefined exception that the patterns neither name, rename nor shadow.
fn missing_exception(named: &[&Constructor], types: &Types) -> Constructor {
    let mut taken = HashSet::new();
    for constructor in named {
        if let Constructor::Variant(declared, _) = **constructor
            && let Form::Exception(original) = types.declarations[declared].form
        {
            let members = [declared, original].map(|each| &types.declarations[each].members);
            taken.extend(members.into_iter().flatten().map(|member| &member.name));
        }
    }
    let all = types.declarations.iter().enumerate();
    let mut predefined = all
        .skip_while(|(_, each)| !matches!(each.form, Form::Exception(_)))
        .take_while(|(_, each)| matches!(each.form, Form::Exception(_)));
    predefined
        .find(|(_, each)| {
            each.members
                .iter()
                .all(|member| !taken.contains(&member.name))
        })
        .map_or(Constructor::NewException, |(declared, _)| {
            Constructor::Variant(declared, 0)
        })
}
