//! Whether a module has all that a signature asks for.

use base::deeper;
use rustc_hash::FxHashSet;

use super::checker::Checker;
use super::scope::{Kind, Sort};
use super::shortfall::{Problem, Shortfall};
use super::structure::{Component, Contents, Structure, Val};
use super::substitution::Substitution;
use crate::Span;
use crate::types::{Declared, Form, Identity, Module, Naming, Shape, Ty};

type Fit = Result<(), Box<Shortfall>>;

impl Checker<'_> {
    /// Checks the module `found` at `span` against `sealed`, which has the type written at `seal`.
    pub(super) fn seal(&mut self, found: Module, sealed: Module, span: Span, seal: Span) {
        self.modules[sealed].unsealed = Some((found, self.options.source, seal));
        if matches!(self.modules[sealed].contents, Contents::Unknown) {
            return self.strengthen(found, sealed);
        }
        if let Err(shortfall) = self.fit(found, sealed) {
            self.report_shortfall(*shortfall, span, "the signature");
        }
        self.carry_exceptions(found, sealed);
    }

    pub(super) fn check_argument(&mut self, argument: Module, parameter: Module, span: Span) {
        if let Err(shortfall) = self.fit(argument, parameter) {
            self.report_shortfall(*shortfall, span, "the signature of the parameter");
        }
    }

    /// The application of a functor in a path, unless it is ill typed.
    pub(super) fn checked_application(
        &mut self,
        functor: Module,
        argument: Module,
    ) -> Option<Module> {
        let Contents::Functor {
            parameter: Some(parameter),
            ..
        } = self.modules[functor].contents
        else {
            return None;
        };
        self.fit(argument, parameter).ok()?;
        Some(self.applied_functor(functor, argument))
    }

    /// A signature hides which exception is meant, but a run is quicker for knowing.
    fn carry_exceptions(&mut self, found: Module, sealed: Module) {
        let (have, want) = (self.structure(found), self.structure(sealed));
        for component in &want.components {
            if let &Component::Module(inner) = component
                && let Some((other, _)) = have
                    .scope
                    .module(Sort::Module, &self.types.module_name(inner))
                && self.modules[inner].sort == Sort::Module
            {
                deeper(|| self.carry_exceptions(other, inner));
            }
            for &wanted in component.exceptions() {
                let own = self
                    .exception_in(&have, &self.types[wanted].name)
                    .map(|it| self.types[it].clone());
                if let Some(own) = own.filter(|own| {
                    own.identity == Identity::Fixed && own.has_members_of(&self.types[wanted])
                }) {
                    let wanted = self.types.edit(wanted);
                    (wanted.identity, wanted.original) = (Identity::Fixed, own.original);
                }
            }
        }
    }

    fn fit(&mut self, found: Module, wanted: Module) -> Fit {
        self.fit_under(found, wanted, &mut Substitution::default())
    }

    /// `substitution` puts the modules found so far in place of those that were wanted.
    fn fit_under(&mut self, found: Module, wanted: Module, substitution: &mut Substitution) -> Fit {
        let result = deeper(|| match self.modules[wanted].contents.clone() {
            _ if self.types.is_spent()
                || matches!(self.modules[found].contents, Contents::Unknown) =>
            {
                Ok(())
            }
            _ if let Some(alias) = self.modules.aliased(wanted, self.types) => {
                let alias = self.substitute_module(alias, substitution);
                match self.canonical(found) == self.canonical(alias) {
                    true => Ok(()),
                    false => Err(Problem::Kind("is not the alias that is required").into()),
                }
            }
            Contents::Structure(structure) => {
                substitution.modules.insert(wanted, found);
                self.fit_structure(found, &structure, substitution)
            }
            _ => {
                let copy = self.substituted(wanted, substitution);
                self.fit_other(found, copy)
            }
        });
        substitution.modules.insert(wanted, found);
        result.map_err(|mut shortfall| {
            shortfall.within.push((found, wanted));
            shortfall
        })
    }

    fn substituted(&mut self, module: Module, substitution: &mut Substitution) -> Module {
        let copy = self.new_module(Naming::Nameless);
        self.copy_module(module, copy, substitution);
        copy
    }

    fn fit_other(&mut self, found: Module, wanted: Module) -> Fit {
        let words = match (
            self.modules[found].contents.clone(),
            self.modules[wanted].contents.clone(),
        ) {
            (_, Contents::Unknown) => return Ok(()),
            (_, Contents::Structure(_)) => return self.fit(found, wanted),
            (Contents::Abstract(ours), Contents::Abstract(theirs)) if ours == theirs => {
                return Ok(());
            }
            (
                Contents::Functor {
                    parameter: ours,
                    result,
                },
                Contents::Functor {
                    parameter,
                    result: wanted,
                },
            ) if ours.is_some() == parameter.is_some() => {
                let Some((ours, argument)) = ours.zip(parameter) else {
                    return self.fit(result, wanted);
                };
                if self.fit(argument, ours).is_err() {
                    return Err(Problem::Kind(
                        "is a functor that needs more of its argument than it is promised",
                    )
                    .into());
                }
                let result = self.applied_functor(found, argument);
                return self.fit(result, wanted);
            }
            (Contents::Functor { .. }, Contents::Functor { .. }) => {
                "differs from the required functor in being generative or not"
            }
            (_, Contents::Functor { .. }) => "is not a functor, but one is required",
            _ => "does not have the abstract module type that is required",
        };
        Err(Problem::Kind(words).into())
    }

    fn fit_structure(
        &mut self,
        found: Module,
        wanted: &Structure,
        substitution: &mut Substitution,
    ) -> Fit {
        if matches!(
            self.modules[found].contents,
            Contents::Functor { .. } | Contents::Abstract(_)
        ) {
            return Err(Problem::Kind("is not a structure, but one is required").into());
        }
        for component in &wanted.components {
            match component {
                Component::Value(value) => self.fit_value(found, value, substitution)?,
                Component::Types(group, _) => {
                    for &declared in group {
                        let name = self.types[declared].name.clone();
                        if wanted
                            .scope
                            .entries(Kind::Type, &name)
                            .next()
                            .is_some_and(|it| it.declared == declared)
                        {
                            let own = self.type_in(found, &name);
                            self.fit_declaration(own, declared, substitution, |it| {
                                Component::Types(vec![it], true)
                            })?;
                        }
                    }
                }
                Component::Exception(_) | Component::Extension(_) => {
                    for &declared in component.exceptions() {
                        let structure = self.structure(found);
                        let own = self.exception_in(&structure, &self.types[declared].name);
                        let wrap = match component {
                            Component::Exception(_) => Component::Exception,
                            _ => |it| Component::Extension(vec![it]),
                        };
                        self.fit_declaration(own, declared, substitution, wrap)?;
                    }
                }
                &Component::Module(inner) => {
                    let (name, sort) = (self.types.module_name(inner), self.modules[inner].sort);
                    if wanted
                        .scope
                        .module(sort, &name)
                        .is_some_and(|(it, _)| it == inner)
                    {
                        let own = self
                            .module_in(found, sort, &name)
                            .ok_or_else(|| Problem::Missing(component.clone()))?;
                        match sort {
                            Sort::Module => self.fit_under(own, inner, substitution)?,
                            Sort::ModuleType => self.fit_module_type(own, inner, substitution)?,
                        }
                    }
                }
                Component::Opened(_) => {}
            }
        }
        Ok(())
    }

    fn fit_module_type(
        &mut self,
        found: Module,
        wanted: Module,
        substitution: &mut Substitution,
    ) -> Fit {
        let is_abstract =
            matches!(self.modules[wanted].contents, Contents::Abstract(own) if own == wanted);
        let is_equal = is_abstract || {
            let copy = self.substituted(wanted, substitution);
            self.fit(found, copy).is_ok() && self.fit(copy, found).is_ok()
        };
        substitution.modules.insert(wanted, found);
        match is_equal {
            true => Ok(()),
            false => {
                Err(Problem::Different(Component::Module(found), Component::Module(wanted)).into())
            }
        }
    }

    fn fit_value(&mut self, found: Module, wanted: &Val, substitution: &mut Substitution) -> Fit {
        if !self.has_value(found, &wanted.name) {
            return Err(Problem::Missing(Component::Value(wanted.clone())).into());
        }
        let schemes = [
            self.scheme_in(found, &wanted.name),
            self.substitute_type(wanted.ty, substitution),
        ];
        let is_that_primitive = wanted.primitive.is_none()
            || {
                let first_string =
                    |value: &Val| Some(value.primitive.as_ref()?.split('"').nth(1)?.to_owned());
                let is_it = |each: &Component| matches!(each, Component::Value(it) if it.name == wanted.name && first_string(it) == first_string(wanted));
                matches!(self.modules[found].contents, Contents::Unknown)
                    || self.components_of(found).iter().any(is_it)
            };
        if is_that_primitive && self.is_as_general(schemes[0], schemes[1]) {
            return Ok(());
        }
        let found = Component::Value(Val::new(&wanted.name, schemes[0]));
        let wanted = Component::Value(Val {
            ty: schemes[1],
            ..wanted.clone()
        });
        Err(Problem::Different(found, wanted).into())
    }

    /// Whether every instance of the scheme `wanted` is one of `found`.
    fn is_as_general(&mut self, found: Ty, wanted: Ty) -> bool {
        let mut quantified = self.types.flexible_parts(&[wanted]);
        quantified.retain(|&each| self.types.is_generic(each));
        let (copies, is_unified) = self.above(|this| {
            let mut instance = this.types.start_instance();
            let copies = Vec::from_iter(
                quantified
                    .iter()
                    .map(|&it| this.types.copy(it, &mut instance)),
            );
            let (found, wanted) = (
                this.types.instantiate(found),
                this.types.copy(wanted, &mut instance),
            );
            (copies, this.types.unify(found, wanted).is_ok())
        });
        copies.iter().for_each(|&copy| self.types.generalise(copy));
        is_unified
            && (self.types.is_spent()
                || self.stay_general(&quantified, &copies, &FxHashSet::default()))
    }

    fn fit_declaration(
        &mut self,
        found: Option<Declared>,
        wanted: Declared,
        substitution: &mut Substitution,
        component: fn(Declared) -> Component,
    ) -> Fit {
        let found = found.ok_or_else(|| Problem::Missing(component(wanted)))?;
        let copy = self.types.redeclare(wanted);
        for index in 0..self.types[wanted].members.len() {
            if let Some(ty) = self.types[wanted].members[index].ty
                && let Some(record) = self.types.inline_record(ty)
            {
                let own = self.types.redeclare(record);
                substitution.types.insert(record, own);
                self.substitute_declaration(own, substitution);
            }
        }
        self.substitute_declaration(copy, substitution);
        if !self.type_fits(found, copy) && !self.types.is_spent() {
            return Err(Problem::Different(component(found), component(wanted)).into());
        }
        let [have, want] = [found, wanted].map(|each| self.source_of(each).clone());
        if self.types[wanted].form == Form::Variant && have.is_qualified() && want.module.is_none()
        {
            self.checked.names.lookalikes.push(have);
        }
        Ok(())
    }

    /// Whether the declaration `found` says all that `wanted` does.
    pub(super) fn type_fits(&mut self, found: Declared, wanted: Declared) -> bool {
        let (have, want) = (self.types[found].clone(), self.types[wanted].clone());
        if have.parameters.len() != want.parameters.len()
            || (want.form != Form::Abstract && !self.repeats(wanted, found, &mut Vec::new()))
        {
            return false;
        }
        if want.is_exception() {
            return self.types[have.extended].original == self.types[want.extended].original;
        }
        let itself = self.above(|this| this.types.named(found, &have.parameters));
        self.types.generalise(itself);
        let is_equal = want.manifest.is_none_or(|manifest| {
            let is_private_row = want.is_private
                && self.types.is_flexible(manifest)
                && matches!(self.types.shape(manifest), Shape::Variant(_));
            let mut candidates = [itself]
                .into_iter()
                .chain(have.manifest.filter(|_| want.is_private));
            is_private_row
                || candidates.any(|own| {
                    self.are_equal((&want.parameters, manifest), (&have.parameters, own))
                })
        });
        let is_promised = want.form == Form::Abstract && want.expansion().is_none();
        let mut variances = have.variances.iter().zip(&want.variances);
        is_equal
            && want
                .injective
                .iter()
                .all(|&index| have.variances[index].occurs)
            && variances.all(|(have, want)| {
                !is_promised
                    || (have.is_positive <= want.is_positive
                        && have.is_negative <= want.is_negative)
            })
    }
}
