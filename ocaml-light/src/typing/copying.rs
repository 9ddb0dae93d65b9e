//! Copying a module: for an alias, an `include`, a use of a module type, or a functor's result.
//!
//! Applying a functor copies its result, with the argument for the parameter. Each application of
//! paths is made once, so two of them have the same types.

use base::deeper;

use super::checker::Checker;
use super::scope::Sort;
use super::structure::{Component, Contents, Structure, Val};
use super::substitution::Substitution;
use crate::types::{Declared, Form, Head, Identity, Module, Naming, Shape};

impl Checker<'_> {
    /// Makes `to` a copy of `from` whose types are equal to those of `from`.
    pub(super) fn strengthen(&mut self, from: Module, to: Module) {
        let mut substitution = Substitution::default();
        substitution.strengthens = true;
        self.copy_module(from, to, &mut substitution);
    }

    /// The one module that `functor` gives for `argument`, wherever it is applied to that.
    pub(super) fn applied_functor(&mut self, functor: Module, argument: Module) -> Module {
        let key @ (functor, argument) = (self.canonical(functor), self.canonical(argument));
        if let Some(&known) = self.modules.applications.get(&key) {
            return known;
        }
        let applied = self.new_module(Naming::Applied(functor, argument));
        self.modules[applied].level = self.modules[functor]
            .level
            .max(self.modules[argument].level);
        self.modules.applications.insert(key, applied);
        self.instantiate_result(functor, argument, applied);
        applied
    }

    /// Makes `new` what `functor` gives for `argument`, with types of its own.
    pub(super) fn instantiate_result(&mut self, functor: Module, argument: Module, new: Module) {
        if let Contents::Functor { parameter, result } = self.modules[functor].contents {
            let mut substitution =
                parameter.map_or_else(Substitution::default, |it| Substitution::of(it, argument));
            substitution.vanishing = Some(argument).filter(|&it| !self.is_nameable(it));
            self.copy_module(result, new, &mut substitution);
            self.modules[new].same_as = None;
        }
    }

    pub(super) fn copy_module(
        &mut self,
        from: Module,
        to: Module,
        substitution: &mut Substitution,
    ) {
        if !self.take_room(1) {
            return;
        }
        let facts = self.modules[from].clone();
        substitution.modules.insert(from, to);
        let strengthens = substitution.strengthens;
        let (mut type_name, mut same_as) = (facts.type_name, facts.same_as);
        for named in [&mut type_name, &mut same_as] {
            *named = named.map(|each| self.substitute_module(each, substitution));
        }
        self.modules[to].contents = deeper(|| match facts.contents {
            Contents::Unknown => Contents::Unknown,
            Contents::Structure(_) | Contents::Library(_) => {
                let level = self.modules[to].level;
                let components = self.copy_components(from, (Some(to), level), substitution);
                Contents::Structure(Structure::new(components, self.types, self.modules))
            }
            Contents::Functor { parameter, result } => {
                substitution.strengthens = false;
                let parameter = parameter.map(|it| self.copy_beside(it, to, substitution));
                let result = self.copy_beside(result, to, substitution);
                substitution.strengthens = strengthens;
                Contents::Functor { parameter, result }
            }
            Contents::Abstract(own) if own == from => {
                Contents::Abstract(if strengthens { from } else { to })
            }
            Contents::Abstract(named) => {
                let named = self.substitute_module(named, substitution);
                self.instantiate_type(named, to);
                type_name = Some(named);
                self.modules[to].contents.clone()
            }
        });
        if strengthens {
            let is_aliasable = self.modules.is_aliasable(from, self.types);
            match (facts.sort, &self.modules[to].contents) {
                (Sort::ModuleType, _) => {}
                (_, Contents::Functor { .. }) => same_as = Some(from),
                _ if is_aliasable => same_as = Some(from),
                _ => {}
            }
            let is_structure = matches!(self.modules[to].contents, Contents::Structure(_));
            type_name.take_if(|_| facts.sort == Sort::Module && is_structure);
        }
        let is_usable =
            |named: &Module| self.is_nameable(*named) || substitution.vanishing.is_none();
        let names = (type_name.filter(is_usable), same_as.filter(is_usable));
        (self.modules[to].type_name, self.modules[to].same_as) = names;
    }

    /// A copy of the parameter or the result of a functor, for its copy `functor`.
    fn copy_beside(
        &mut self,
        from: Module,
        functor: Module,
        substitution: &mut Substitution,
    ) -> Module {
        let to = self.new_module(self.types.naming(from).clone());
        self.modules[to].level = self.modules[functor].level;
        self.modules[to].is_parameter = self.modules[from].is_parameter;
        self.copy_module(from, to, substitution);
        to
    }

    /// Past the limit, modules are unknown and no types are checked.
    fn take_room(&mut self, components: usize) -> bool {
        self.modules.room = self.modules.room.saturating_sub(components);
        if self.modules.room == 0 {
            self.types.budget = 0;
            let here = self.types.here.map(|site| site.span).unwrap_or_default();
            self.checked.names.overgrown.get_or_insert(here);
        }
        self.modules.room > 0
    }

    /// Copies of the components of `from` for the current structure, as `include` has them.
    pub(super) fn copy_into_home(
        &mut self,
        from: Module,
        substitution: &mut Substitution,
    ) -> Vec<Component> {
        let mut components =
            self.copy_components(from, (self.home(), self.types.level), substitution);
        components
            .retain(|each| !matches!(each, Component::Value(value) if value.is_later_addition));
        components
    }

    /// Copies for a `place`: the module that is to have them, and the level of its types.
    fn copy_components(
        &mut self,
        from: Module,
        place: (Option<Module>, u32),
        substitution: &mut Substitution,
    ) -> Vec<Component> {
        let components = self.components_of(from);
        self.take_room(components.len());
        let copy = |component| {
            Some(match component {
                Component::Value(value) if value.is_later_addition && substitution.specifies => {
                    return None;
                }
                Component::Value(value) => Component::Value(Val {
                    ty: self.substitute_type(value.ty, substitution),
                    ..value
                }),
                Component::Types(mut group, is_recursive) => {
                    group.retain(|each| !substitution.removed.contains(each));
                    let group = self.copy_group(&group, place, substitution);
                    (!group.is_empty()).then_some(Component::Types(group, is_recursive))?
                }
                Component::Exception(only) => {
                    Component::Exception(self.copy_group(&[only], place, substitution)[0])
                }
                Component::Extension(all) => {
                    Component::Extension(self.copy_group(&all, place, substitution))
                }
                Component::Module(inner) => {
                    Component::Module(self.copy_member(inner, place, substitution)?)
                }
                Component::Opened(inner) => {
                    let copy = self.new_module(Naming::Nameless);
                    self.modules[copy].level = place.1;
                    self.copy_module(inner, copy, substitution);
                    Component::Opened(copy)
                }
            })
        };
        components.into_iter().filter_map(copy).collect()
    }

    fn copy_member(
        &mut self,
        from: Module,
        (home, level): (Option<Module>, u32),
        substitution: &mut Substitution,
    ) -> Option<Module> {
        if substitution.dropped.contains(&from) {
            return None;
        }
        let name = self.types.module_name(from);
        let name = name.rsplit('.').next().unwrap_or_default();
        let to = self.new_module(Naming::Named(home, name.into()));
        (self.modules[to].level, self.modules[to].sort) = (level, self.modules[from].sort);
        match substitution.replaced.get(&from) {
            None => {
                // The types in a module type are not yet any module's, so there are none to equal.
                let strengthens = substitution.strengthens;
                substitution.strengthens &= self.modules[from].sort == Sort::Module
                    || matches!(self.modules[from].contents, Contents::Abstract(_));
                self.copy_module(from, to, substitution);
                substitution.strengthens = strengthens;
            }
            Some(&other) => {
                match self.modules[from].sort {
                    Sort::Module => self.strengthen(other, to),
                    Sort::ModuleType => self.instantiate_type(other, to),
                }
                // The copy has the other's components, but does not claim to be it.
                self.modules[to].same_as = None;
                self.modules[to]
                    .type_name
                    .take_if(|it| matches!(self.types.naming(*it), Naming::Nameless));
                substitution.modules.insert(from, to);
            }
        }
        Some(to)
    }

    fn copy_group(
        &mut self,
        group: &[Declared],
        (home, level): (Option<Module>, u32),
        substitution: &mut Substitution,
    ) -> Vec<Declared> {
        let records = |declared: &Declared| {
            let members = self.types[*declared].members.iter();
            members.filter_map(|member| self.types.inline_record(member.ty?))
        };
        let sources = Vec::from_iter(group.iter().copied().chain(group.iter().flat_map(records)));
        let copies = Vec::from_iter(sources.iter().map(|&each| self.types.redeclare(each)));
        substitution
            .types
            .extend(sources.iter().copied().zip(copies.iter().copied()));
        for (&source, &copy) in sources.iter().zip(&copies) {
            self.substitute_declaration(copy, substitution);
            let declaration = self.types.edit(copy);
            (declaration.home, declaration.module, declaration.scope) = (home, None, level);
            if declaration.is_exception() {
                if substitution.specifies || declaration.identity != Identity::Fixed {
                    (declaration.identity, declaration.original) = (Identity::Held, copy);
                }
            } else if substitution.strengthens && declaration.expansion().is_none() {
                declaration.is_private &= declaration.form != Form::Abstract;
                let parameters = declaration.parameters.clone();
                let manifest = self.types.anything();
                self.types.set_shape(
                    manifest,
                    Shape::Built(Head::Named(source), parameters.into()),
                );
                self.types.edit(copy).manifest = Some(manifest);
            }
        }
        for (&source, &copy) in sources.iter().zip(&copies) {
            let original = self.types[source].original;
            if !substitution.strengthens && !self.types[copy].is_exception() {
                let repeated = self.substitute_declared(original, substitution);
                let repeated = if copies.contains(&repeated) {
                    repeated
                } else {
                    self.types[repeated].original
                };
                let is_alike = self.types[repeated].has_members_of(&self.types[copy]);
                self.types.edit(copy).original = if is_alike { repeated } else { copy };
            }
        }
        copies[..group.len()].to_vec()
    }
}
