//! Module types, and the specifications of signatures.

use std::mem::{replace, take};

use super::checker::Checker;
use super::scope::Sort;
use super::structure::{Component, Contents, Structure};
use super::substitution::Substitution;
use crate::tree::{
    ExceptionDefinition, Interface, ModuleType, ModuleTypeKind, Name, Specification,
    SpecificationKind,
};
use crate::types::{Identity, Module, Naming};

impl<'c> Checker<'c> {
    /// Makes `module` an unknown module of the type that is `written`.
    pub(super) fn module_type(&mut self, written: &'c ModuleType, module: Module) {
        self.at(written.span, |this| match &written.kind {
            ModuleTypeKind::Path(path) => {
                if let Some(named) = this.module_type_at(path) {
                    this.instantiate_type(named, module);
                }
            }
            ModuleTypeKind::Signature(specifications) => {
                this.fill_signature(module, specifications)
            }
            ModuleTypeKind::Functor(parameter, result) => {
                this.functor(parameter, module, |this, new| this.module_type(result, new));
            }
            ModuleTypeKind::With(base, refinements) => {
                let draft = this.nameless_type(base);
                this.refine(draft, refinements, module);
            }
            ModuleTypeKind::Of(written) => {
                let (found, _) = this.apart(|this| this.nameless_module(written));
                let mut substitution = Substitution::default();
                substitution.specifies = true;
                // To OCaml, each module of the library is an alias of another.
                substitution.strengthens =
                    matches!(this.modules[found].contents, Contents::Library(_));
                this.copy_module(found, module, &mut substitution);
                this.modules[module].same_as = None;
            }
        });
    }

    pub(super) fn nameless_type(&mut self, written: &'c ModuleType) -> Module {
        let module = self.new_module(Naming::Nameless);
        self.module_type(written, module);
        module
    }

    /// Makes `module` an unknown module of the type `named`.
    pub(super) fn instantiate_type(&mut self, named: Module, module: Module) {
        match self.modules[named].contents {
            Contents::Abstract(own) => self.modules[module].contents = Contents::Abstract(own),
            _ => self.copy_module(named, module, &mut Substitution::default()),
        }
        let facts = &mut self.modules[module];
        (facts.type_name, facts.same_as) = (Some(named), None);
    }

    pub(super) fn fill_signature(&mut self, module: Module, specifications: &'c [Specification]) {
        let identity = replace(&mut self.identity, Identity::Held);
        let mut errors = 0;
        self.enter(module, |this| {
            specifications.iter().for_each(|each| this.specify(each));
            let structure = Structure::new(take(&mut this.components), this.types, this.modules);
            this.modules[module].contents = Contents::Structure(structure);
            errors = this.errors;
        });
        (self.identity, self.errors) = (identity, errors);
    }

    /// The components that an interface specifies.
    pub(super) fn specify_all(&mut self, interface: &'c Interface) -> Vec<Component> {
        interface
            .specifications
            .iter()
            .for_each(|each| self.specify(each));
        take(&mut self.components)
    }

    fn specify(&mut self, specification: &'c Specification) {
        use SpecificationKind::*;
        self.at(specification.span, |this| match &specification.kind {
            Value(description) => this.declare_value(description),
            Type(definition) => this.add_types(definition),
            LocalType(definition) => {
                let group = this.define_types(definition);
                this.modules.shorthands.extend(group);
            }
            Exception(ExceptionDefinition::Alias(..)) if this.loading.is_none() => {
                this.error(
                    specification.span,
                    "a signature cannot say which exception this is",
                );
            }
            Exception(definition) => {
                let declared = this.define_exception(definition, this.identity);
                this.components.push(Component::Exception(declared));
            }
            Extension(extension) => this.extend_type(extension),
            Module(None, ty) => _ = this.nameless_type(ty),
            Module(Some(name), ty) => {
                let module = this.new_member(name, Sort::Module);
                this.module_type(ty, module);
                this.add_module(module);
            }
            Alias(name, path) => {
                let (found, module) = (this.module_at(path), this.new_member(name, Sort::Module));
                this.strengthen(found, module);
                this.add_module(module);
            }
            LocalModule(name, path) => {
                let found = this.module_at(path);
                this.scope
                    .add_module(Sort::Module, name.text.as_str().into(), found);
            }
            ModuleType(name, ty) => {
                let defined = this.define_module_type(name, ty.as_ref());
                this.components.push(Component::Module(defined));
            }
            LocalModuleType(name, ty) => _ = this.define_module_type(name, Some(ty)),
            Open(path) => this.open(path),
            Include(ty) => {
                let included = this.nameless_type(ty);
                this.require_structure(included, ty.span);
                for component in this.copy_into_home(included, &mut Substitution::default()) {
                    this.scope
                        .add_component(&component, None, this.types, this.modules);
                    this.components.push(component);
                }
            }
        });
    }

    fn new_member(&mut self, name: &Name, sort: Sort) -> Module {
        let module = self.new_module(Naming::Named(self.home(), name.text.as_str().into()));
        self.modules[module].sort = sort;
        module
    }

    /// Adds a module type to the scope.
    pub(super) fn define_module_type(
        &mut self,
        name: &Name,
        written: Option<&'c ModuleType>,
    ) -> Module {
        let defined = self.new_member(name, Sort::ModuleType);
        match written {
            Some(written) => self.module_type(written, defined),
            None => self.modules[defined].contents = Contents::Abstract(defined),
        }
        self.bind_module(defined);
        defined
    }
}
