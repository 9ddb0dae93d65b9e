//! The outermost forms of values, and which of them a set of patterns leaves out.

use std::{collections::HashSet, rc::Rc};

use crate::tree::Width;
use crate::types::{Declared, Form, Head, Hint, Shape, Ty, Types, predefined};

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Constructor {
    /// A declared constructor or exception, by its index in the declaration.
    Variant(Declared, usize),
    /// A tag as it is spelled, and whether it has an argument.
    Tag(Rc<str>, bool),
    Tuple(usize),
    Record(Declared),
    Array(usize),
    Lazy,
    Int(i64),
    SizedInt(Width, i64),
    /// The bits of a float other than `-0.`, which matches as `0.` does.
    Float(u64),
    /// An inclusive range of characters.
    Chars(u8, u8),
    String(Rc<[u8]>),
    /// An exception that no pattern can name.
    NewException,
    /// Such a constructor of another extensible type.
    NewExtension,
}

impl Constructor {
    pub(super) fn arity(&self, types: &Types) -> usize {
        match *self {
            Self::Variant(declared, index) => types[declared].members[index].ty.is_some().into(),
            Self::Tag(_, has_argument) => has_argument.into(),
            Self::Tuple(length) | Self::Array(length) => length,
            Self::Record(declared) => types[declared].members.len(),
            Self::Lazy => 1,
            _ => 0,
        }
    }

    /// The types of its fields, in a value of type `ty`.
    pub(super) fn field_types(&self, ty: Ty, types: &mut Types) -> Vec<Ty> {
        let (ty, arity) = (or_stand_in(ty, types), self.arity(types));
        let parts = |types: &mut Types, head| types.parts_of(ty, &head).unwrap_or_default();
        let mut fields = match (self, types.view(ty)) {
            (&Self::Variant(declared, index), _) => {
                Vec::from_iter(types.member_in(ty, declared, index))
            }
            (&Self::Record(declared), _) => (0..arity)
                .filter_map(|index| types.member_in(ty, declared, index))
                .collect(),
            (Self::Tag(name, _), Shape::Variant(row)) => {
                let tag = row.tags.get(name);
                tag.map_or_else(Vec::new, |tag| tag.arguments.clone())
            }
            (Self::Tuple(_), _) => parts(types, Head::Tuple).to_vec(),
            (Self::Array(_), _) => parts(types, Head::Named(predefined::ARRAY)).repeat(arity),
            (Self::Lazy, _) => parts(types, Head::Named(predefined::LAZY)).to_vec(),
            _ => Vec::new(),
        };
        fields.resize_with(arity, || types.variable());
        fields
    }

    /// Whether it is a tag that `ty` has come to rule out.
    pub(super) fn is_ruled_out(&self, ty: Ty, types: &mut Types) -> bool {
        matches!(self, Self::Tag(name, _)
            if name.starts_with('`') && matches!(types.view(ty), Shape::Variant(row) if row.is_closed && !row.tags.contains_key(name)))
    }

    /// Every constructor of a variant, tuple or record type, and nothing for any other type.
    pub(super) fn all_of(ty: Ty, types: &mut Types) -> Option<Vec<Self>> {
        let ty = or_stand_in(ty, types);
        Some(match types.view(ty) {
            Shape::Variant(row) => (row.tags.iter())
                .map(|(name, tag)| Self::Tag(name.clone(), !tag.is_constant))
                .collect(),
            Shape::Built(Head::Tuple, parts) => vec![Self::Tuple(parts.len())],
            Shape::Built(Head::Named(declared), _) => match &types[declared] {
                each if each.is_record() => vec![Self::Record(each.original)],
                each if each.form == Form::Variant => (0..each.members.len())
                    .map(|index| Self::Variant(each.original, index))
                    .collect(),
                _ => return None,
            },
            _ => return None,
        })
    }
}

/// What undeclared constructors or fields have made of `ty`, or else `ty`.
fn or_stand_in(ty: Ty, types: &Types) -> Ty {
    match types.shape(ty) {
        Shape::Variable(Hint::StandIn(stand_in)) => *stand_in,
        _ => ty,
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
        Tuple(_) | Record(_) | Lazy | NewException | NewExtension => None,
        Int(_) => first_absent(|n| Int(n as i64)),
        SizedInt(width, _) => (0..).map(|n| SizedInt(width, n)).find(absent),
        Float(_) => first_absent(|n| Float((n as f64).to_bits())),
        String(_) => first_absent(|n| String(word(n).into())),
        Array(_) => first_absent(Array),
        Chars(..) => missing_character(named),
        Variant(declared, _) => match &types[declared] {
            declaration if declaration.form == Form::Variant => (0..declaration.members.len())
                .map(|index| Variant(declared, index))
                .find(absent),
            extension if types[extension.extended].original != predefined::EXN => {
                Some(NewExtension)
            }
            _ => Some(missing_exception(named, types)),
        },
        Tag(ref first, _) => {
            let Shape::Variant(row) = types.view(ty) else {
                return None;
            };
            let known = row.tags.iter();
            let mut known = known.map(|(name, tag)| Tag(name.clone(), !tag.is_constant));
            let is_absent = |tag: &Constructor| match tag {
                Tag(name, _) => [false, true]
                    .iter()
                    .all(|&has| absent(&Tag(name.clone(), has))),
                _ => false,
            };
            known.find(is_absent).or_else(|| {
                if row.is_closed || other_tags == OtherTags::Impossible {
                    return None;
                }
                let quote = if first.starts_with('`') { "`" } else { "" };
                let mut names = (0..).map(|n| format!("{quote}Other{}", "'".repeat(n)));
                let name = names.find(|name| !row.tags.contains_key(name.as_str()))?;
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
        if let Constructor::Variant(declared, _) = **constructor {
            taken.extend([declared, types[declared].original].map(|each| &types[each].name));
        }
    }
    let all = types.declarations().filter(|each| each.is_exception());
    all.take_while(|each| each.module.is_some() && !each.is_qualified())
        .filter(|each| !taken.contains(&each.name))
        .min_by_key(|each| !matches!(&*each.name, "Not_found" | "Exit"))
        .map_or(Constructor::NewException, |each| {
            Constructor::Variant(each.id, 0)
        })
}
