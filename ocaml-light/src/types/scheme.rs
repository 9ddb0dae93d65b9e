//! Type schemes: making them, and taking instances of them.

use std::rc::Rc;

use base::deeper;
use rustc_hash::FxHashMap;

use super::{Declared, Form, GENERIC, Head, Hint, Shape, Ty, Types};

/// The copies made so far of the generic nodes, for one instance.
pub(crate) struct Instance {
    pub(super) copies: FxHashMap<Ty, Ty>,
    pub(super) level: u32,
}

/// A constructor or field at one of its uses.
pub(crate) struct MemberType {
    /// The variant or record type.
    pub(crate) owner: Ty,
    pub(crate) ty: Option<Ty>,
    /// What stands for the variables that a polymorphic field quantifies.
    pub(crate) quantified: Vec<Ty>,
}

impl Types {
    /// Makes generic all that is above the current level.
    pub(crate) fn generalise(&mut self, ty: Ty) {
        self.walk(&[ty], |types, ty| types.relevel(ty, GENERIC));
    }

    /// As [`Self::generalise`], but leaves the variables to be shared by all instances.
    ///
    /// Each use of an annotation then has nodes of its own, and so keeps the names written there.
    pub(crate) fn generalise_structure(&mut self, ty: Ty) {
        let mut flexible = Vec::new();
        self.walk(&[ty], |types, ty| {
            flexible.extend(types.is_flexible(ty).then_some(ty));
            types.node(ty).level > types.level
        });
        for part in flexible {
            self.pin(part);
        }
        self.generalise(ty);
    }

    /// Makes generic the `quantified` variables, and the parts of `ty` that hold any of them.
    pub(crate) fn generalise_over(&mut self, quantified: &[Ty], ty: Ty) {
        let mut holders = FxHashMap::<Ty, Vec<Ty>>::default();
        self.walk(&[ty], |types, ty| {
            let mut parts = Vec::new();
            types.push_parts(ty, &mut parts);
            for part in parts {
                holders.entry(types.find(part)).or_default().push(ty);
            }
            true
        });
        self.pin(ty);
        let mut pending = Vec::from_iter(quantified.iter().map(|&each| self.find(each)));
        while let Some(ty) = pending.pop() {
            self.node_mut(ty).level = GENERIC;
            pending.extend(holders.remove(&ty).into_iter().flatten());
        }
    }

    /// Moves a node to `level` if it is above the current one, and says whether it was.
    fn relevel(&mut self, ty: Ty, level: u32) -> bool {
        let old = self.node(ty).level;
        if old > self.level && old != GENERIC {
            self.node_mut(ty).level = level;
        }
        old > self.level
    }

    /// Puts a new variable in place of a locally abstract type, wherever `ty` has it.
    pub(crate) fn forget(&mut self, declared: Declared, ty: Ty) -> Ty {
        let (name, scope) = (self[declared].name.clone(), self[declared].scope);
        let variable = self.named_variable(&name, scope);
        self.walk(&[ty], |types, ty| {
            if matches!(types.shape(ty), Shape::Built(Head::Named(used), _) if *used == declared) {
                types.set_shape(ty, Shape::Link(variable));
            }
            types.node(ty).level >= scope
        });
        variable
    }

    /// Keeps all of `ty` from being generalised at the current level.
    pub(crate) fn pin(&mut self, ty: Ty) {
        self.walk(&[ty], |types, ty| types.relevel(ty, types.level));
    }

    /// The relaxed value restriction: pins what is to the left of an arrow or may be assigned.
    pub(crate) fn restrict(&mut self, ty: Ty) {
        let mut weak = Vec::new();
        self.walk(&[ty], |types, ty| {
            let is_local = types.node(ty).level > types.level;
            match types.shape(ty) {
                Shape::Built(Head::Arrow(_), parts) if is_local => weak.push(parts[0]),
                Shape::Built(Head::Named(declared), arguments) if is_local => {
                    let pairs = arguments.iter().zip(&types[*declared].variances);
                    weak.extend(pairs.filter(|(_, each)| each.is_weak).map(|(ty, _)| ty));
                }
                _ => {}
            }
            is_local
        });
        for part in self.flexible_parts(&weak) {
            self.pin(part);
        }
    }

    pub(crate) fn start_instance(&self) -> Instance {
        Instance {
            copies: FxHashMap::default(),
            level: self.level,
        }
    }

    pub(crate) fn instantiate(&mut self, ty: Ty) -> Ty {
        self.copy(ty, &mut self.start_instance())
    }

    pub(crate) fn copy(&mut self, ty: Ty, instance: &mut Instance) -> Ty {
        let ty = self.resolve(ty);
        if self.node(ty).level != GENERIC {
            return ty;
        }
        if let Some(&copy) = instance.copies.get(&ty) {
            return copy;
        }
        let copy = self.add_at(Shape::Variable(Hint::None), instance.level);
        instance.copies.insert(ty, copy);
        if self.is_spent() {
            return copy;
        }
        let shape = self.node(ty).shape.clone();
        let mut copy_part = |part| deeper(|| self.copy(part, instance));
        let shape = match shape {
            Shape::Variable(_) | Shape::Link(_) => return copy,
            Shape::Built(head, parts) if parts.is_empty() => Shape::Built(head, parts),
            Shape::Built(head, parts) => {
                Shape::Built(head, parts.iter().map(|&part| copy_part(part)).collect())
            }
            Shape::Variant(row) => {
                let row = row.map(copy_part);
                self.budget = self.budget.saturating_sub(row.tags.len());
                Shape::Variant(Rc::new(row))
            }
        };
        let origin = self.node(ty).origin.or(self.here);
        let node = self.node_mut(copy);
        (node.shape, node.origin) = (shape, origin);
        copy
    }

    /// A copy of all the structure of `ty`, generic or not, with the same variables and rows.
    /// If it `forgets`, those are new variables instead.
    pub(crate) fn duplicate(&mut self, ty: Ty, forgets: bool) -> Ty {
        let mut all = Vec::new();
        self.walk(&[ty], |types, ty| {
            all.push(ty);
            !types.is_flexible(ty)
        });
        let stand_in = |ty| match self.is_flexible(ty) && !forgets || self.is_spent() {
            true => (ty, ty),
            false => (ty, self.variable()),
        };
        let copies = FxHashMap::from_iter(all.into_iter().map(stand_in));
        for (&old, &new) in copies.iter().filter(|(old, new)| old != new) {
            let copy = |part| copies.get(&self.find(part)).copied().unwrap_or(part);
            let shape = match self.shape(old) {
                Shape::Built(head, parts) => {
                    Shape::Built(head.clone(), parts.iter().copied().map(copy).collect())
                }
                Shape::Variant(row) if row.is_exact() => Shape::Variant(Rc::new(row.map(copy))),
                _ => continue,
            };
            let origin = self.node(old).origin;
            let node = self.node_mut(new);
            (node.shape, node.origin) = (shape, origin);
        }
        copies[&self.find(ty)]
    }

    /// A new instance of a constructor or a field.
    pub(crate) fn instantiate_member(&mut self, declared: Declared, index: usize) -> MemberType {
        let (declaration, mut instance) = (self[declared].clone(), self.start_instance());
        let mut copy_all = |all: &[Ty]| -> Vec<Ty> {
            let copies = all.iter().map(|&ty| self.copy(ty, &mut instance));
            copies.collect()
        };
        let member = &declaration.members[index];
        let arguments = copy_all(&declaration.parameters);
        let (ty, quantified) = (copy_all(member.ty.as_slice()), copy_all(&member.quantified));
        let owner = match declaration.form {
            Form::Exception => declaration.extended,
            _ => declared,
        };
        MemberType {
            owner: self.named(owner, &arguments),
            ty: ty.first().copied(),
            quantified,
        }
    }

    /// The type of a constructor's argument or of a field, in a value of type `owner`.
    pub(crate) fn member_in(&mut self, owner: Ty, declared: Declared, index: usize) -> Option<Ty> {
        let ty = self[declared].members[index].ty?;
        let head = match self[declared].form {
            Form::Exception => self[self[declared].extended].original,
            _ => self[declared].original,
        };
        let arguments = self.parts_of(owner, &Head::Named(head));
        Some(self.substitute(declared, &arguments.unwrap_or_default(), ty, self.level))
    }
}
