//! Seeing through abbreviations.

use std::rc::Rc;

use base::deeper;
use rustc_hash::FxHashMap;

use super::scheme::Instance;
use super::{Declared, Head, Shape, Ty, Types};

/// A variant type with more tags is expanded once for all, so that a match on it is linear.
const MANY_TAGS: usize = 32;

/// What abbreviations with these arguments have been expanded to. Sharing it closes cycles.
pub(super) type Expansions = FxHashMap<(Declared, Vec<Ty>), Ty>;

impl Types {
    /// A copy of `body`, which is part of a declaration, with `arguments` for the parameters.
    pub(crate) fn substitute(
        &mut self,
        declared: Declared,
        arguments: &[Ty],
        body: Ty,
        level: u32,
    ) -> Ty {
        let mut instance = Instance {
            level,
            ..self.start_instance()
        };
        let parameters = self[declared].parameters.iter().copied();
        let mut pending = Vec::from_iter(parameters.zip(arguments.iter().copied()));
        // A constraint gives a parameter parts, which stand for those of the argument.
        while let Some((parameter, argument)) = pending.pop() {
            let parameter = self.resolve(parameter);
            if instance.copies.insert(parameter, argument).is_some()
                || matches!(self.shape(parameter), Shape::Variable(_))
            {
                continue;
            }
            let (parameter, argument) = match (self.shape(parameter), self.shape(argument)) {
                (Shape::Built(ours, _), Shape::Built(theirs, _)) if ours == theirs => {
                    (parameter, argument)
                }
                _ => (self.expand(parameter), self.expand(argument)),
            };
            match (self.shape(parameter), self.shape(argument)) {
                (Shape::Built(_, ours), Shape::Built(_, theirs)) => {
                    pending.extend(ours.iter().copied().zip(theirs.iter().copied()));
                }
                (Shape::Variant(ours), Shape::Variant(theirs)) => {
                    pending.extend(ours.common_arguments(theirs));
                }
                _ => {}
            }
        }
        self.copy(body, &mut instance)
    }

    /// What `ty` stands for, if it is an abbreviation.
    pub(crate) fn expand_once(&mut self, ty: Ty) -> Option<Ty> {
        let ty = self.resolve(ty);
        let Shape::Built(Head::Named(declared), arguments) = self.node(ty).shape.clone() else {
            return None;
        };
        let body = self[declared].expansion().filter(|_| !self.is_spent())?;
        self.spend();
        if arguments.is_empty()
            && matches!(self.shape(body), Shape::Variant(row) if row.tags.len() > MANY_TAGS)
        {
            return Some(self.lasting_expansion(declared, body));
        }
        let (here, level) = (self.here, self.node(ty).level);
        self.here = self.node(ty).origin;
        let expansion = deeper(|| self.substitute(declared, &arguments, body, level));
        self.here = here;
        Some(expansion)
    }

    /// As [`Self::expand_once`], with one expansion for all nodes that say the same.
    pub(super) fn expand_once_with(&mut self, ty: Ty, known: &mut Expansions) -> Option<Ty> {
        let Shape::Built(Head::Named(declared), arguments) = self.shape(ty) else {
            return None;
        };
        self[*declared].expansion().filter(|_| !self.is_spent())?;
        let key = (
            *declared,
            arguments.iter().map(|&it| self.find(it)).collect(),
        );
        self.spend();
        let expansion = known.get(&key).copied().or_else(|| self.expand_once(ty))?;
        known.insert(key, expansion);
        Some(expansion)
    }

    /// As [`Self::expand`], with the expansions of the current unification.
    pub(super) fn expand_shared(&mut self, mut ty: Ty) -> Ty {
        let mut known = std::mem::take(&mut self.expansions);
        while let Some(expansion) = self.expand_once_with(ty, &mut known) {
            ty = expansion;
        }
        self.expansions = known;
        self.resolve(ty)
    }

    fn lasting_expansion(&mut self, declared: Declared, body: Ty) -> Ty {
        if let Some(&known) = self.lasting.get(&declared) {
            return known;
        }
        let expansion = self.substitute(declared, &[], body, self[declared].scope);
        self.lasting
            .extend((!self.is_spent()).then_some((declared, expansion)));
        expansion
    }

    /// `ty` with no abbreviation at its head.
    pub(crate) fn expand(&mut self, mut ty: Ty) -> Ty {
        while let Some(expansion) = self.expand_once(ty) {
            ty = expansion;
        }
        self.resolve(ty)
    }

    /// The shape of [`Self::expand`].
    pub(crate) fn view(&mut self, ty: Ty) -> Shape {
        let ty = self.expand(ty);
        self.node(ty).shape.clone()
    }

    pub(crate) fn head(&mut self, ty: Ty) -> Option<Head> {
        match self.view(ty) {
            Shape::Built(head, _) => Some(head),
            _ => None,
        }
    }

    /// The declaration that `ty` is known to be an instance of.
    pub(crate) fn declared(&mut self, ty: Ty) -> Option<Declared> {
        match self.head(ty)? {
            Head::Named(declared) => Some(declared),
            _ => None,
        }
    }

    /// The parts of `ty`, if it is known to be built by `head`.
    pub(crate) fn parts_of(&mut self, ty: Ty, head: &Head) -> Option<Rc<[Ty]>> {
        match self.view(ty) {
            Shape::Built(actual, parts) if actual == *head => Some(parts),
            _ => None,
        }
    }
}
