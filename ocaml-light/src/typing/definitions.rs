//! Definitions of types.

use rustc_hash::{FxHashMap, FxHashSet};

use super::checker::Checker;
use super::constructors::{CONS, NIL};
use super::shelves::Shelf;
use crate::tree::{
    ConstructorArguments, ConstructorDeclaration, FieldDeclaration, Name, Representation,
    TypeDeclaration, TypeDefinition, TypeParameter,
};
use crate::types::{Declared, Form, Head, Member, Shape, Ty};

impl Checker<'_> {
    /// Adds the types of a definition to the scope, and gives them in order.
    pub(super) fn define_types(&mut self, definition: &TypeDefinition) -> Vec<Declared> {
        self.item_level = self.types.level + 1;
        let written = &definition.declarations;
        let first = self.types.next_declared();
        let group = Vec::from_iter(written.iter().map(|each| self.declare_type(each)));
        self.check_distinct(written.iter().map(|each| &each.name), "definition");
        let add_types = |this: &mut Self| {
            (group.iter()).for_each(|&declared| this.scope.add_type(&this.types[declared]));
        };
        if definition.recursive {
            add_types(self);
        }
        // No abbreviation is expanded before it is known to come to an end.
        let pairs = || group.iter().copied().zip(written);
        let manifests = Vec::from_iter(pairs().map(|(declared, each)| self.fill(declared, each)));
        for (&declared, manifest) in group.iter().zip(manifests) {
            let parameters = self.types[declared].parameters.clone();
            let is_constrained = self.types.flexible_parts(&parameters).len() != parameters.len()
                || (parameters.iter())
                    .any(|&it| !matches!(self.types.shape(it), Shape::Variable(_)));
            let declaration = self.types.edit(declared);
            (declaration.manifest, declaration.is_constrained) = (manifest, is_constrained);
        }
        if !definition.recursive {
            add_types(self);
        }
        let all = self.generalise_since(first);
        self.check_group(&all, &Vec::from_iter(pairs()));
        // Where two types of one definition share a member, the first hides the other.
        for &declared in all.iter().rev() {
            self.scope.add_members(&self.types[declared]);
        }
        for (declared, each) in pairs() {
            let constructors = match &each.representation {
                Representation::Variant(constructors) => constructors.as_slice(),
                _ => &[],
            };
            self.record_definition(declared, &each.name, constructors);
        }
        group
    }

    pub(super) fn declare(&mut self, name: &str, form: Form, parameters: Vec<Ty>) -> Declared {
        let declared = self.types.declare(name, form, parameters);
        let (module, home) = (self.loading.map(Shelf::name), self.home());
        let declaration = self.types.edit(declared);
        (declaration.module, declaration.home) = (module, home);
        declared
    }

    fn declare_type(&mut self, written: &TypeDeclaration) -> Declared {
        let form = match &written.representation {
            Representation::Abstract => Form::Abstract,
            Representation::Variant(_) => Form::Variant,
            Representation::Record(_) => Form::Record,
            Representation::Extensible => Form::Extensible,
        };
        let parameters = self.type_parameters(&written.parameters);
        let (declared, level) = (
            self.declare(&written.name.text, form, parameters),
            self.types.level,
        );
        let declaration = self.types.edit(declared);
        (declaration.scope, declaration.is_private) = (level, written.private);
        declaration.is_unboxed = written.is_unboxed;
        declaration.injective.clone_from(&written.injective);
        declared
    }

    pub(super) fn type_parameters(&mut self, written: &[TypeParameter]) -> Vec<Ty> {
        let names = written.iter().map(|each| each.name.as_ref());
        self.check_distinct(names.clone().flatten(), "type");
        self.above(|this| {
            Vec::from_iter(names.map(|name| match name {
                Some(name) => this.new_type_variable(name, this.types.level),
                None => this.anonymous_parameter(),
            }))
        })
    }

    /// Gives a type its members, and translates its manifest.
    fn fill(&mut self, declared: Declared, written: &TypeDeclaration) -> Option<Ty> {
        let names = written.parameters.iter().map(|each| each.name.as_ref());
        let parameters = names.zip(&self.types[declared].parameters);
        let named = parameters.filter_map(|(name, &ty)| Some((name?.text.as_str().into(), ty)));
        self.type_variables = FxHashMap::from_iter(named);
        self.above(|this| {
            for (left, right) in &written.constraints {
                let (found, expected) = (this.translate(left), this.translate(right));
                this.equate(found, expected, left.span.to(right.span));
            }
            match &written.representation {
                Representation::Abstract | Representation::Extensible => {}
                Representation::Record(fields) => this.add_fields(declared, fields),
                Representation::Variant(constructors) => {
                    this.types.has_empty_variant |= constructors.is_empty();
                    this.check_distinct(constructors.iter().map(|each| &each.name), "type");
                    (constructors.iter()).for_each(|each| this.add_constructor(declared, each));
                    this.types.edit(declared).is_like_list = this.is_like_list(declared);
                }
            }
            written
                .manifest
                .as_ref()
                .map(|manifest| this.translate(manifest))
        })
    }

    fn is_like_list(&self, declared: Declared) -> bool {
        let members = &self.types[declared].members;
        let is_itself = |ty| matches!(self.types.shape(ty), Shape::Built(Head::Named(it), _) if *it == declared);
        let fits = |member: &Member| match member.ty.map(|ty| self.types.shape(ty)) {
            Some(Shape::Built(Head::Tuple, parts)) => {
                (&*member.name, member.arity) == (CONS, 2) && is_itself(parts[1])
            }
            shape => &*member.name == NIL && shape.is_none(),
        };
        members.len() == 2 && members.iter().all(fits)
    }

    fn add_fields(&mut self, declared: Declared, fields: &[FieldDeclaration]) {
        self.check_distinct(fields.iter().map(|field| &field.name), "type");
        for field in fields {
            let (quantified, ty) = self.above(|this| this.quantified_type(&field.ty));
            self.types.bring_down(ty);
            self.types.edit(declared).add_member(Member {
                is_mutable: field.mutable,
                quantified,
                ..Member::new(&field.name.text, Some(ty))
            });
        }
    }

    pub(super) fn add_constructor(&mut self, declared: Declared, written: &ConstructorDeclaration) {
        let name = &written.name.text;
        let member = match &written.arguments {
            ConstructorArguments::Tuple(types) => {
                let ty = match self.translate_all(types)[..] {
                    [] => None,
                    [only] => Some(only),
                    ref several => Some(self.types.build(Head::Tuple, several)),
                };
                Member {
                    arity: types.len(),
                    ..Member::new(name, ty)
                }
            }
            ConstructorArguments::Record(fields) => {
                let owner = self.types[declared].clone();
                let title = match owner.is_exception() {
                    true => name.clone(),
                    false => format!("{}.{name}", owner.name),
                };
                let record = self.declare(&title, Form::InlineRecord, Vec::new());
                self.add_fields(record, fields);
                // Its parameters are only those that it uses, so that `C r` can change the others.
                let used = Vec::from_iter(self.types[record].parts());
                let available = FxHashSet::from_iter(self.types.flexible_parts(&owner.parameters));
                let mut parameters = self.types.flexible_parts(&used);
                parameters.retain(|each| available.contains(each));
                let ty = self.types.named(record, &parameters);
                let declaration = self.types.edit(record);
                declaration.set_parameters(parameters);
                declaration.is_private = owner.is_private;
                Member::new(name, Some(ty))
            }
        };
        self.types.edit(declared).add_member(member);
    }

    /// Makes schemes of the program's declarations from `first` on, and gives those.
    pub(super) fn generalise_since(&mut self, first: Declared) -> Vec<Declared> {
        let place = (self.loading.map(Shelf::name), self.home());
        let since = self.types.declarations_since(first);
        let own = Vec::from_iter(
            since
                .filter(|each| (each.module, each.home) == place)
                .cloned(),
        );
        for part in own.iter().flat_map(|each| each.parts()) {
            self.types.generalise(part);
        }
        own.iter().map(|each| each.id).collect()
    }

    fn check_distinct<'n>(&mut self, mut names: impl Iterator<Item = &'n Name>, within: &str) {
        let mut seen = FxHashSet::default();
        if let Some(Name { text, span }) = names.find(|name| !seen.insert(&name.text)) {
            self.error(
                *span,
                format!("`{text}` is declared twice in this {within}"),
            );
        }
    }

    pub(super) fn record_definition(
        &mut self,
        declared: Declared,
        name: &Name,
        constructors: &[ConstructorDeclaration],
    ) {
        if self.loading.is_some() {
            return;
        }
        let original = self.source_of(declared).clone();
        for (written, member) in constructors.iter().zip(&original.members) {
            if let Some(record) = member.ty.and_then(|ty| self.types.inline_record(ty)) {
                let records = &mut self.checked.names.inline_records;
                records.insert(written.name.span, self.types[record].clone());
            }
        }
        self.checked.names.definitions.insert(name.span, original);
    }
}
