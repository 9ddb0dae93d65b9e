//! Copying a module, with other modules and types in place of some that it mentions.
//!
//! Applying a functor copies its result, with the argument for the parameter. A type of the
//! parameter then becomes the argument's type of the same name. `F(X).t` follows `X` in the same
//! way, and since each application of paths is made once, two of them have the same types.

use std::rc::Rc;

use base::deeper;
use rustc_hash::{FxHashMap, FxHashSet};

use super::checker::Checker;
use super::scope::Sort;
use super::structure::{Component, Contents, Structure, Val};
use crate::types::{
    Declared, Form, GENERIC, Head, Hint, Identity, Module, Naming, Shape, Ty, Types,
};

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
    vanishing: Option<Module>,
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
    /// Whether a path leads to the module from here.
    pub(super) fn is_nameable(&self, module: Module) -> bool {
        self.types.is_nameable(module, &self.inside)
    }

    /// The module that `module` is another name for, or else itself.
    pub(super) fn canonical(&self, module: Module) -> Module {
        let aliases = std::iter::successors(Some(module), |&each| self.modules[each].same_as);
        aliases.last().unwrap_or(module)
    }

    /// Makes `to` a copy of `from` whose types are equal to those of `from`.
    pub(super) fn strengthen(&mut self, from: Module, to: Module) {
        let mut substitution = Substitution {
            strengthens: true,
            ..Substitution::default()
        };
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

    fn substitute_declared(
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
