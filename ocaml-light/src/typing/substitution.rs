//! Types with other modules in place of some that they mention.
//!
//! Where `A` takes the place of `X`, `X.t` becomes the type that `A` has by that name, and `F(X).t`
//! becomes `F(A).t`.

use std::rc::Rc;

use base::deeper;
use rustc_hash::{FxHashMap, FxHashSet};

use super::checker::Checker;
use crate::types::{Declared, GENERIC, Head, Hint, Module, Naming, Shape, Ty, Types};

#[derive(Default)]
pub(super) struct Substitution {
    /// What takes the place of each module.
    pub(super) modules: FxHashMap<Module, Module>,
    /// The modules that are left out.
    pub(super) dropped: FxHashSet<Module>,
    /// The components that are to be copies of other modules.
    pub(super) replaced: FxHashMap<Module, Module>,
    /// The abbreviations that are left out, and expanded where they are used.
    pub(super) removed: FxHashSet<Declared>,
    /// Whether each type of the copy is to be equal to its source.
    pub(super) strengthens: bool,
    /// Whether the copy is a module type, and so says nothing of which exceptions it has.
    pub(super) specifies: bool,
    /// An argument without a name, whose abbreviations are expanded where they are used.
    pub(super) vanishing: Option<Module>,
    pub(super) types: FxHashMap<Declared, Declared>,
    nodes: FxHashMap<Ty, Ty>,
}

impl Substitution {
    /// The one that puts `actual` in place of `formal`.
    pub(super) fn of(formal: Module, actual: Module) -> Self {
        let modules = FxHashMap::from_iter([(formal, actual)]);
        Self {
            modules,
            ..Self::default()
        }
    }
}

impl Checker<'_> {
    /// Substitutes in all the types of a declaration that nothing else refers to.
    pub(super) fn substitute_declaration(
        &mut self,
        declared: Declared,
        substitution: &mut Substitution,
    ) {
        let mut declaration = self.types[declared].as_ref().clone();
        let members = declaration.members.iter_mut();
        let in_members =
            members.flat_map(|member| member.ty.iter_mut().chain(&mut member.quantified));
        for ty in (declaration
            .parameters
            .iter_mut()
            .chain(&mut declaration.manifest))
        .chain(in_members)
        {
            *ty = self.substitute_type(*ty, substitution);
        }
        declaration.extended = self.substitute_declared(declaration.extended, substitution);
        *self.types.edit(declared) = declaration;
    }

    pub(super) fn substitute_module(
        &mut self,
        module: Module,
        substitution: &mut Substitution,
    ) -> Module {
        if let Some(&known) = substitution.modules.get(&module) {
            return known;
        }
        let found = deeper(|| match self.types.naming(module).clone() {
            Naming::Named(Some(outer), name) => match self.substitute_module(outer, substitution) {
                same if same == outer => None,
                other => self.module_in(other, self.modules[module].sort, &name),
            },
            Naming::Applied(functor, argument) => {
                let parts =
                    [functor, argument].map(|each| self.substitute_module(each, substitution));
                (parts != [functor, argument]).then(|| self.applied_functor(parts[0], parts[1]))
            }
            _ => None,
        });
        let found = found.unwrap_or(module);
        substitution.modules.insert(module, found);
        found
    }

    pub(super) fn substitute_declared(
        &mut self,
        declared: Declared,
        substitution: &mut Substitution,
    ) -> Declared {
        let declaration = self.types[declared].clone();
        match (substitution.types.get(&declared), declaration.home) {
            (Some(&known), _) => known,
            (None, Some(home)) if !substitution.removed.contains(&declared) => {
                let other =
                    Some(self.substitute_module(home, substitution)).filter(|&it| it != home);
                let found = other.and_then(|other| self.type_in(other, &declaration.name));
                let fits = |&found: &Declared| {
                    self.types[found].parameters.len() == declaration.parameters.len()
                };
                found.filter(fits).unwrap_or(declared)
            }
            _ => declared,
        }
    }

    /// A copy of a scheme. It shares only the variables that are not generic.
    pub(super) fn substitute_type(&mut self, ty: Ty, substitution: &mut Substitution) -> Ty {
        let ty = self.types.find(ty);
        if let Some(&known) = substitution.nodes.get(&ty) {
            return known;
        }
        if self.types.is_spent() || (self.types.is_flexible(ty) && !self.types.is_generic(ty)) {
            return ty;
        }
        let origin = self.types.origin(ty).or(self.types.here);
        let here = std::mem::replace(&mut self.types.here, origin);
        let copy = self.types.anything();
        self.types.here = here;
        substitution.nodes.insert(ty, copy);
        let shape = deeper(|| self.substitute_shape(self.types.shape(ty).clone(), substitution));
        self.types.set_shape(copy, shape);
        copy
    }

    fn substitute_shape(&mut self, shape: Shape, substitution: &mut Substitution) -> Shape {
        match shape {
            Shape::Variable(Hint::Name(_)) => shape,
            Shape::Variable(_) | Shape::Link(_) => Shape::Variable(Hint::None),
            Shape::Built(mut head, parts) => {
                if let Head::Named(declared) = &mut head {
                    *declared = self.substitute_declared(*declared, substitution);
                    if let Some(body) = self.vanishes(*declared, substitution) {
                        let expansion = self.types.substitute(*declared, &parts, body, GENERIC);
                        return Shape::Link(self.substitute_type(expansion, substitution));
                    }
                }
                Shape::Built(
                    head,
                    parts
                        .iter()
                        .map(|&part| self.substitute_type(part, substitution))
                        .collect(),
                )
            }
            Shape::Variant(row) => {
                let mut row = row.map(|part| self.substitute_type(part, substitution));
                if let Some((declared, _)) = &mut row.name {
                    *declared = self.substitute_declared(*declared, substitution);
                }
                row.name
                    .take_if(|(declared, _)| self.vanishes(*declared, substitution).is_some());
                Shape::Variant(Rc::new(row))
            }
        }
    }

    /// What an abbreviation stands for, if the copy is not to mention it and it is not recursive.
    fn vanishes(&mut self, declared: Declared, substitution: &Substitution) -> Option<Ty> {
        let is_doomed = |types: &Types, declared: Declared| {
            substitution.removed.contains(&declared)
                || substitution
                    .vanishing
                    .is_some_and(|it| types.outward(types[declared].home).any(|home| home == it))
        };
        let body = self.types[declared]
            .expansion()
            .filter(|_| is_doomed(self.types, declared))?;
        let (mut pending, mut reached) = (vec![body], FxHashSet::default());
        while let Some(next) = pending.pop() {
            self.types.walk(&[next], |types, ty| {
                if let Shape::Built(Head::Named(used), _) = *types.shape(ty)
                    && is_doomed(types, used)
                    && reached.insert(used)
                {
                    pending.extend(types[used].expansion());
                }
                true
            });
        }
        (!reached.contains(&declared)).then_some(body)
    }
}
