//! The items of a program or a structure.

use std::mem::take;

use super::bindings::is_wildcard;
use super::checker::Checker;
use super::patterns::Bound;
use super::signature::{Defined, Subject};
use super::structure::{Component, Val};
use crate::tree::{
    Expr, Item, ItemKind, Label, LetDefinition, Type, TypeDefinition, ValueDescription,
};
use crate::types::Ty;

impl<'c> Checker<'c> {
    /// Checks an item that is outside all structures, and notes what there is to say of it.
    pub(super) fn toplevel_item(&mut self, item: &'c Item) {
        let earlier = self.components.len();
        let result = self.item(item);
        let defined = self.components[earlier..].iter().cloned();
        let subjects = Vec::from_iter(defined.map(Subject::Component).chain(result));
        self.note_defined(subjects);
    }

    pub(super) fn lone_expression(&mut self, expression: &'c Expr) {
        let ty = self.unit(expression.span, |this| this.infer_scheme(expression));
        self.checked.result = self.sound(ty);
        self.note_defined(vec![Subject::Result(self.sound(ty))]);
    }

    fn note_defined(&mut self, subjects: Vec<Subject>) {
        let horizon = self.types.next_declared();
        let defined = Vec::from_iter(
            subjects
                .into_iter()
                .map(|subject| Defined { subject, horizon }),
        );
        if self.options.describes {
            let mut weak_names = take(self.weak_names);
            let descriptions = self.describer(&mut weak_names).describe_all(&defined);
            self.checked.descriptions.push(descriptions);
            *self.weak_names = weak_names;
        }
        self.checked.defined.extend(defined);
    }

    /// Adds what an item defines to the scope and the components. Gives any result that it has.
    pub(super) fn item(&mut self, item: &'c Item) -> Option<Subject> {
        self.unit(item.span, |this| {
            match &item.kind {
                ItemKind::Expr(expression) => {
                    let ty = this.infer_scheme(expression);
                    this.analyse_matches();
                    return Some(Subject::Result(this.sound(ty)));
                }
                ItemKind::Let(definition) => return this.define_values(definition),
                ItemKind::Type(definition) => this.add_types(definition),
                ItemKind::Exception(definition) => {
                    let declared = this.define_exception(definition, this.identity);
                    this.components.push(Component::Exception(declared));
                }
                ItemKind::Extension(extension) => this.extend_type(extension),
                ItemKind::External(description) => this.declare_value(description),
                ItemKind::Open(module) => this.open(module),
                ItemKind::ModuleType(name, ty) => {
                    let defined = this.define_module_type(name, ty.as_ref());
                    this.components.push(Component::Module(defined));
                }
                ItemKind::Module(..) | ItemKind::OpenModule(_) | ItemKind::Include(_) => {
                    this.module_item(item, this.home());
                }
            }
            None
        })
    }

    fn define_values(&mut self, definition: &'c LetDefinition) -> Option<Subject> {
        let (variables, types) = self.definition(definition);
        self.analyse_matches();
        (variables.iter()).for_each(|each| self.word_defined(each.name.span, each.ty));
        for (binding, &ty) in definition.bindings.iter().zip(&types) {
            self.word_probed(binding.pattern.span.to(binding.value.span), Some(ty));
        }
        for Bound { name, mut ty } in variables {
            if self.errors > 0 {
                ty = self.labels_alone(ty);
            }
            self.bind(&[Bound { name, ty }]);
            self.components.push(Component::Value(Val {
                is_sound: self.sound(ty).is_some(),
                ..Val::new(&name.text, ty)
            }));
        }
        match (&definition.bindings[..], &types[..]) {
            ([only], &[ty]) if is_wildcard(&only.pattern) => Some(Subject::Result(self.sound(ty))),
            _ => None,
        }
    }

    /// The scheme that fits any type, or else any function with the labels of `ty`, which a run
    /// needs even after an error.
    fn labels_alone(&mut self, ty: Ty) -> Ty {
        let (mut labels, _) = self.labels_of(ty);
        if labels.iter().all(|label| *label == Label::None) {
            labels.clear();
        }
        let scheme = self.above(|this| {
            let result = this.types.variable();
            (labels.iter()).rfold(result, |result, label| this.function_to(label, result))
        });
        self.types.generalise(scheme);
        scheme
    }

    /// `ty`, unless the item had an error or was not checked.
    fn sound(&self, ty: Ty) -> Option<Ty> {
        (self.errors == 0 && !self.types.is_spent()).then_some(ty)
    }

    pub(super) fn add_types(&mut self, definition: &TypeDefinition) {
        // A variable from before the definition must not come to mention it.
        self.types.level += u32::from(self.loading.is_none());
        let group = self.define_types(definition);
        self.components
            .push(Component::Types(group, definition.recursive));
    }

    /// `val` or `external`.
    pub(super) fn declare_value(
        &mut self,
        ValueDescription {
            name,
            ty,
            primitives,
        }: &ValueDescription,
    ) {
        let ty = self.closed_scheme(ty);
        self.word_defined(name.span, ty);
        let strings = Vec::from_iter(primitives.iter().map(|each| format!("{:?}", each.text)));
        self.scope
            .add_variable(&name.text, ty, Some((self.text, name.span)));
        self.components.push(Component::Value(Val {
            primitive: (!strings.is_empty()).then(|| strings.join(" ").into()),
            ..Val::new(&name.text, ty)
        }));
    }

    /// The scheme that quantifies every variable of a type.
    pub(super) fn closed_scheme(&mut self, written: &Type) -> Ty {
        self.type_variables.clear();
        self.item_level = self.types.level + 1;
        let ty = self.above(|this| this.translate(written));
        self.types.generalise(ty);
        ty
    }
}
