//! Definitions of exceptions, and of the constructors of other extensible types.

use rustc_hash::FxHashMap;

use super::checker::Checker;
use super::constructors::Given;
use super::structure::Component;
use crate::tree::{ExceptionDefinition, Path, TypeExtension, TypeParameter};
use crate::types::{Declared, Form, Identity, Member, predefined};

impl Checker<'_> {
    pub(super) fn define_exception(
        &mut self,
        definition: &ExceptionDefinition,
        identity: Identity,
    ) -> Declared {
        self.add_extension(definition, identity, predefined::EXN, &[])
    }

    /// `type t += …`
    pub(super) fn extend_type(&mut self, extension: &TypeExtension) {
        let TypeExtension {
            parameters,
            extended: path,
            private,
            constructors,
        } = extension;
        let found = self
            .find_type(path)
            .or_else(|| self.unbound_type(path, parameters.len()));
        let mut extended = found.unwrap_or(predefined::EXN);
        let declaration = self.types[extended].clone();
        let problem = match declaration.form {
            Form::Extensible if declaration.parameters.len() != parameters.len() => {
                Some("has another number of parameters")
            }
            Form::Extensible if declaration.is_private && self.identity != Identity::Held => {
                Some("is private, so it cannot be extended")
            }
            Form::Extensible => None,
            _ => Some("is not extensible; define it with `= ..`"),
        };
        if let Some(problem) = problem {
            self.error(path.span, format!("the type `{path}` {problem}"));
        }
        let parameters = match declaration.parameters.len() == parameters.len() {
            true => &parameters[..],
            false => {
                extended = predefined::EXN;
                &[]
            }
        };
        let all = constructors.iter().map(|each| {
            let declared = self.add_extension(each, self.identity, extended, parameters);
            self.types.edit(declared).is_private = *private;
            declared
        });
        let all = all.collect();
        self.components.push(Component::Extension(all));
    }

    fn add_extension(
        &mut self,
        definition: &ExceptionDefinition,
        identity: Identity,
        extended: Declared,
        parameters: &[TypeParameter],
    ) -> Declared {
        let name = definition.name();
        self.is_expansive = true;
        // OCaml 4.13 forgets the names of type variables here, even within an expression.
        if matches!(definition, ExceptionDefinition::New(_)) {
            self.type_variables = FxHashMap::default();
            self.item_level = self.types.level + 1;
        }
        let parameters = self.type_parameters(parameters);
        let declared = self.declare(&name.text, Form::Exception, parameters);
        let declaration = self.types.edit(declared);
        (declaration.identity, declaration.extended) = (identity, extended);
        let constructors = match definition {
            ExceptionDefinition::Alias(_, original) => {
                self.rename_exception(declared, original);
                &[][..]
            }
            ExceptionDefinition::New(constructor) => {
                self.above(|this| this.add_constructor(declared, constructor));
                self.type_variables.clear();
                std::slice::from_ref(constructor)
            }
        };
        for each in self.generalise_since(declared) {
            self.check_closed(each, name.span);
            self.scope.add_members(&self.types[each]);
        }
        self.record_definition(declared, name, constructors);
        declared
    }

    fn rename_exception(&mut self, declared: Declared, path: &Path) {
        let own = self.types[declared].clone();
        let Some(entry) = self.constructor(path.into(), Given::Wildcard, None, path.span) else {
            self.types
                .edit(declared)
                .add_member(Member::new(&own.name, None));
            return;
        };
        let renamed = self.types[entry.declared].clone();
        let member = renamed.members[entry.index].clone();
        let is_alike = renamed.is_exception()
            && self.types[renamed.extended].original == self.types[own.extended].original;
        if !is_alike {
            let message = match own.extended {
                predefined::EXN => format!("`{path}` is not an exception"),
                extended => format!(
                    "`{path}` does not extend the type `{}`",
                    self.types[extended].name
                ),
            };
            self.error(path.span, message);
        }
        self.modules
            .borrowed
            .extend(self.holder(entry.declared).map(|place| (declared, place)));
        let declaration = self.types.edit(declared);
        declaration.add_member(Member {
            name: own.name.clone(),
            ..member
        });
        if is_alike {
            declaration.set_parameters(renamed.parameters.clone());
        }
        if renamed.is_exception() {
            (declaration.original, declaration.identity) = (renamed.original, renamed.identity);
        }
    }
}
