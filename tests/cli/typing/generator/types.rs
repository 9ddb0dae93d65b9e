//! The types that phrases are made for: how they are chosen, matched and written.

use std::collections::BTreeMap;

use super::Author;
use super::code::{Code, atom, open, operation};
use super::declarations::Shape;

pub const SCALARS: [&str; 8] = [
    "int", "int", "int", "string", "bool", "float", "char", "unit",
];

/// Abbreviations are always expanded.
#[derive(Clone, PartialEq)]
pub enum Type {
    Variable(String),
    Applied(Head, Vec<Type>),
}

#[derive(Clone, PartialEq)]
pub enum Head {
    Named(String),
    Tuple,
    Arrow,
    /// A closed polymorphic variant. Each tag that is marked takes one of the type's parts.
    Tags(Vec<(&'static str, bool)>),
}

pub type Substitution = BTreeMap<String, Type>;

pub fn named(name: &str, parts: impl Into<Vec<Type>>) -> Type {
    Type::Applied(Head::Named(name.to_owned()), parts.into())
}

pub fn scalar(name: &str) -> Type {
    named(name, [])
}

pub fn curried(parameters: &[Type], result: &Type) -> Type {
    parameters.iter().rfold(result.clone(), |result, first| {
        Type::Applied(Head::Arrow, vec![first.clone(), result])
    })
}

impl Type {
    /// The name of its constructor, or nothing.
    pub fn name(&self) -> &str {
        match self {
            Type::Applied(Head::Named(name), _) => name,
            _ => "",
        }
    }

    pub fn parts(&self) -> &[Type] {
        match self {
            Type::Applied(_, parts) => parts,
            Type::Variable(_) => &[],
        }
    }

    pub fn as_arrow(&self) -> Option<(&Type, &Type)> {
        match self {
            Type::Applied(Head::Arrow, parts) => Some((&parts[0], &parts[1])),
            _ => None,
        }
    }

    /// Its tags with their arguments, if it is a polymorphic variant.
    pub fn tags(&self) -> Vec<(&'static str, Option<&Type>)> {
        let Type::Applied(Head::Tags(tags), parts) = self else {
            return Vec::new();
        };
        let mut parts = parts.iter();
        let tags = tags.iter();
        Vec::from_iter(tags.map(|&(tag, takes)| (tag, takes.then(|| parts.next().unwrap()))))
    }

    pub fn variables(&self) -> Vec<String> {
        match self {
            Type::Variable(name) => vec![name.clone()],
            Type::Applied(_, parts) => parts.iter().flat_map(Type::variables).collect(),
        }
    }

    pub fn size(&self) -> usize {
        1 + self.parts().iter().map(Type::size).sum::<usize>()
    }

    pub fn substitute(&self, substitution: &Substitution) -> Type {
        match self {
            Type::Variable(name) => substitution.get(name).unwrap_or(self).clone(),
            Type::Applied(head, parts) => {
                let parts = parts.iter().map(|part| part.substitute(substitution));
                Type::Applied(head.clone(), parts.collect())
            }
        }
    }

    /// What its `general` variables must be for it to become `goal`.
    pub fn matching(&self, goal: &Type, general: &[String]) -> Option<Substitution> {
        let mut found = Substitution::new();
        self.matches(goal, general, &mut found).then_some(found)
    }

    fn matches(&self, goal: &Type, general: &[String], found: &mut Substitution) -> bool {
        match (self, goal) {
            (Type::Variable(name), _) if general.contains(name) => {
                found.entry(name.clone()).or_insert_with(|| goal.clone()) == goal
            }
            (Type::Applied(head, parts), Type::Applied(other, goals)) => {
                let mut pairs = parts.iter().zip(goals);
                (head, parts.len()) == (other, goals.len())
                    && pairs.all(|(part, goal)| part.matches(goal, general, found))
            }
            _ => self == goal,
        }
    }
}

impl Author {
    pub fn any_type(&mut self, depth: u32) -> Type {
        if depth == 0 {
            return match self.choose(self.variables.clone()) {
                Some((variable, _)) if !self.random.one_in(3) => Type::Variable(variable),
                _ => scalar(self.random.pick(&SCALARS)),
            };
        }
        let part = |author: &mut Self| {
            let depth = author.random.below(depth as usize) as u32;
            author.any_type(depth)
        };
        match self.random.below(20) {
            0..3 => self.any_type(0),
            3..5 => named("list", [part(self)]),
            5 => named("option", [part(self)]),
            6 => {
                let names = ["ref", "ref", "array", "Lazy.t", "Seq.t", "Queue.t"];
                named(self.random.pick(&names), [part(self)])
            }
            7 => {
                let names = ["result", "result", "Either.t", "Hashtbl.t"];
                named(self.random.pick(&names), [part(self), part(self)])
            }
            8..10 => Type::Applied(Head::Tuple, self.several(2..=3, part)),
            10..12 => curried(&[part(self)], &part(self)),
            12..14 => {
                let mut tags = vec!["`A", "`B", "`C", "`D"];
                tags.retain(|_| self.random.one_in(2));
                tags.extend(tags.is_empty().then_some("`A"));
                let tags = Vec::from_iter(tags.iter().map(|&tag| (tag, self.random.one_in(2))));
                let parts = tags.iter().filter(|(_, takes)| *takes).map(|_| part(self));
                let parts = parts.collect();
                Type::Applied(Head::Tags(tags), parts)
            }
            _ => {
                let own = self.declarations.iter().filter(|each| each.is_own);
                match self.choose(own.cloned().collect()) {
                    Some(declaration) => {
                        let arguments = declaration.parameters.iter().map(|_| part(self));
                        declaration.instance(arguments.collect())
                    }
                    None => named("list", [part(self)]),
                }
            }
        }
    }

    /// A type that some recent variable has, more often than not, so that variables get used.
    pub fn handy_type(&mut self) -> Type {
        let recent = self.scope.iter().rev().take(8);
        let recent = recent.filter(|each| each.general.is_empty() && each.ty.size() < 8);
        match self.choose(recent.map(|each| each.ty.clone()).collect()) {
            Some(ty) if !self.random.one_in(3) => ty,
            _ => self.any_type(1),
        }
    }

    /// A type as in an annotation, with some of the abbreviations that fit.
    pub fn written(&mut self, ty: &Type) -> Code {
        let (head, parts) = match ty {
            Type::Variable(name) => {
                let found = self.variables.iter().rfind(|(own, _)| own == name);
                return atom(found.map_or("_", |(_, spelling)| spelling));
            }
            Type::Applied(head, parts) => (head, parts),
        };
        if let Some(abbreviated) = self.abbreviated(ty) {
            return self.written(&abbreviated);
        }
        let parts = Vec::from_iter(parts.iter().map(|part| self.written(part)));
        let operands = Vec::from_iter(parts.iter().map(Code::operand));
        match head {
            Head::Named(name) => atom(applied(name, &operands)),
            Head::Tuple => operation(operands.join(" * ")),
            Head::Arrow => open(format!("{} -> {}", parts[0].closed(), parts[1])),
            Head::Tags(tags) => {
                let mut operands = operands.iter();
                let tags = tags.iter().map(|&(tag, takes)| match takes {
                    true => format!("{tag} of {}", operands.next().unwrap()),
                    false => tag.to_owned(),
                });
                atom(format!("[ {} ]", Vec::from_iter(tags).join(" | ")))
            }
        }
    }

    fn abbreviated(&mut self, ty: &Type) -> Option<Type> {
        let fitting = self.declarations.iter().filter_map(|declaration| {
            let Shape::Abbreviation(meaning) = &declaration.shape else {
                return None;
            };
            let found = meaning.matching(ty, &declaration.parameters)?;
            // A phantom parameter gets a type that nothing abbreviates, so that writing it ends.
            let argument = |parameter| found.get(parameter).cloned().unwrap_or(scalar("exn"));
            let arguments = Vec::from_iter(declaration.parameters.iter().map(argument));
            Some(named(&declaration.name, arguments))
        });
        let chosen = self.choose(fitting.collect());
        chosen.filter(|_| !self.random.one_in(3))
    }
}

/// `name`, `a name` or `(a, b) name`.
pub fn applied(name: &str, arguments: &[String]) -> String {
    match arguments {
        [] => name.to_owned(),
        [argument] => format!("{argument} {name}"),
        _ => format!("({}) {name}", arguments.join(", ")),
    }
}
