//! Records: building, copying, reading and assigning them.
//!
//! A mutable field holds a variable, and a reference is the variable itself.

use std::rc::Rc;

use funcons::Term;
use ocaml_light::syntax::{Expr, FieldExpr, Path, Span};
use ocaml_light::typing::Declaration;
use rustc_hash::FxHashMap;

use super::order::{Operand, right_to_left};
use super::{Activity, Result, Sharing, Translator};
use crate::ErrorKind;
use crate::terms::{allocate, assigned, funcon, give, given, id, maplet, record_select};

/// How a record holds one field.
pub(super) struct Field {
    pub(super) id: String,
    pub(super) holds_variable: bool,
    is_declared: bool,
}

/// Whether a record type is `ref`, or has just its field.
fn is_reference(record: &Declaration) -> bool {
    matches!(record.members(), [only] if &*only.name == "contents")
}

impl Translator<'_> {
    fn field_of(&self, record: &Declaration, index: usize) -> Field {
        let representations = &self.memory.representations;
        let id = representations.id(record, index);
        Field {
            holds_variable: !is_reference(record)
                && match record.module() {
                    Some(_) => record.members()[index].is_mutable,
                    None => representations.holds_variable(&id),
                },
            // The fields of a library module's own types are qualified, to mark them as abstract.
            id: match (self.library, record.module()) {
                (Some(place), None) => place.module.qualify(&id),
                _ => id,
            },
            is_declared: true,
        }
    }

    pub(super) fn named_field(&self, field: &Path) -> Field {
        match self.names.field(field.span) {
            Some(choice) => self.field_of(&choice.owner, choice.index),
            None => Field {
                id: field.name.clone(),
                holds_variable: false,
                is_declared: false,
            },
        }
    }

    /// Whether this is the field of a reference.
    pub(super) fn is_contents(&self, field: &Path) -> bool {
        (self.names.field(field.span)).is_some_and(|choice| is_reference(&choice.owner))
    }

    /// Whether a declaration says that this field never changes.
    pub(super) fn is_immutable(&self, path: &Path) -> bool {
        let field = self.named_field(path);
        field.is_declared && !field.holds_variable && !self.is_contents(path)
    }

    /// The type that has all these fields. A snippet can do without one.
    pub(super) fn record_type<'p>(
        &self,
        mut fields: impl Iterator<Item = &'p Path>,
    ) -> Result<Option<Rc<Declaration>>> {
        let owner = |field: &Path| self.names.field(field.span).map(|choice| &choice.owner);
        let first = fields.next().and_then(owner);
        match fields.find(|&field| owner(field).map(|it| it.id()) != first.map(|it| it.id())) {
            None => Ok(first.cloned()),
            Some(_) if self.lenient => Ok(None),
            Some(field) => Err(self.error(ErrorKind::MixedFields(field.name.clone()), field.span)),
        }
    }

    /// Whether the base of `{ E with … }` can have no other type than the one chosen for the fields.
    pub(super) fn is_certain(&self, fields: &[FieldExpr]) -> bool {
        let representations = &self.memory.representations;
        self.sharing == Sharing::Alike
            || (fields.iter())
                .any(|each| !representations.is_shared(&self.named_field(&each.field).id))
    }

    /// Whether a record expression with these fields makes a reference.
    pub(super) fn builds_reference(&self, fields: &[FieldExpr]) -> bool {
        matches!(fields, [only] if self.is_contents(&only.field))
    }

    /// `{ F = E SFE* }`
    pub(super) fn record(&mut self, fields: &[FieldExpr], span: Span) -> Result {
        if self.builds_reference(fields) {
            return Ok(allocate(self.evaluate(&fields[0].value)?));
        }
        let record = self.record_type(fields.iter().map(|field| &field.field))?;
        let members = record.as_ref().map_or(&[][..], |record| record.members());
        if members.len() > fields.len() && !self.lenient {
            let written = by_name(fields);
            let missing = members.iter().filter(|it| !written.contains_key(&*it.name));
            let missing = missing.map(|member| member.name.to_string());
            return Err(self.error(ErrorKind::MissingFields(missing.collect()), span));
        }
        let record = record.as_deref().filter(|_| members.len() == fields.len());
        Ok(record_of(self.evaluate_field_sequence(fields, record)?))
    }

    /// `{ E with F = E SFE* }`
    pub(super) fn record_with(&mut self, base: &Expr, fields: &[FieldExpr]) -> Result {
        let base = self.evaluate(base)?;
        if self.builds_reference(fields) {
            return Ok(give(base, allocate(self.evaluate(&fields[0].value)?)));
        }
        let copy = match self.record_type(fields.iter().map(|field| &field.field))? {
            Some(record) if self.is_certain(fields) => self.copy_known_record(fields, &record)?,
            record => {
                let entries = self.evaluate_field_sequence(fields, record.as_deref())?;
                let changed = funcon("collateral", right_to_left(entries));
                self.note(Activity::Reads);
                let kept = funcon("ocaml-light-copy-fields", [given()]);
                funcon("record", [funcon("map-override", [changed, kept])])
            }
        };
        Ok(give(base, copy))
    }

    /// A record of a known type, whose other fields come from the `given` one.
    fn copy_known_record(&mut self, fields: &[FieldExpr], record: &Declaration) -> Result {
        let (changed, mut entries) = (by_name(fields), Vec::new());
        for (index, member) in record.members().iter().enumerate() {
            let field = self.field_of(record, index);
            let value = match changed.get(&*member.name) {
                Some(value) => self.operand(value)?,
                None => self.observed(|this| Ok(this.select(given(), &field)))?,
            };
            entries.push(entry(&field, value));
        }
        Ok(record_of(entries))
    }

    /// A map for each field, in the order of the record's declaration.
    fn evaluate_field_sequence(
        &mut self,
        fields: &[FieldExpr],
        record: Option<&Declaration>,
    ) -> Result<Vec<Operand>> {
        let mut entries = Vec::new();
        for FieldExpr { field, value, .. } in fields {
            let position = record.and_then(|record| record.position(&field.name));
            entries.push((
                position,
                entry(&self.named_field(field), self.operand(value)?),
            ));
        }
        entries.sort_by_key(|(position, _)| *position);
        Ok(entries.into_iter().map(|(_, entry)| entry).collect())
    }

    /// `E.F`
    pub(super) fn field(&mut self, record: &Expr, field: &Path) -> Result {
        let record = self.evaluate(record)?;
        if self.is_contents(field) {
            self.note(Activity::Reads);
            return Ok(assigned(record));
        }
        Ok(self.select(record, &self.named_field(field)))
    }

    fn select(&mut self, record: Term, field: &Field) -> Term {
        // `record-select` gives nothing for a missing field, and here no declaration promises it.
        if !field.is_declared {
            return funcon("ocaml-light-select", [record, id(&field.id)]);
        }
        let selected = record_select(record, &field.id);
        if !field.holds_variable {
            return selected;
        }
        self.note(Activity::Reads);
        assigned(selected)
    }

    /// `E1.F <- E2`
    pub(super) fn set_field(&mut self, record: &Expr, path: &Path, value: &Expr) -> Result {
        let mut variable = self.operand(record)?;
        if !self.is_contents(path) {
            let field = self.named_field(path);
            if !field.holds_variable {
                return Err(self.error(ErrorKind::ImmutableField(path.name.clone()), path.span));
            }
            variable = variable.map(|record| record_select(record, &field.id));
        }
        let operands = right_to_left([variable, self.operand(value)?]);
        self.note(Activity::Acts);
        Ok(funcon("assign", operands))
    }

    /// The effect that tells the running program of a record type.
    pub(super) fn declare_record(&self, record: &Declaration) -> Term {
        let fields = || (0..record.members().len()).map(|index| self.field_of(record, index));
        let mutable = fields().filter(|field| field.holds_variable);
        let lists = [
            funcon("list", fields().map(|field| id(&field.id))),
            funcon("list", mutable.map(|field| id(&field.id))),
        ];
        funcon("ocaml-light-declare-record", lists)
    }
}

fn by_name(fields: &[FieldExpr]) -> FxHashMap<&str, &Expr> {
    let entries = fields
        .iter()
        .map(|each| (each.field.name.as_str(), &each.value));
    entries.collect()
}

fn entry(field: &Field, value: Operand) -> Operand {
    value.map(|value| match field.holds_variable {
        true => maplet(&field.id, allocate(value)),
        false => maplet(&field.id, value),
    })
}

fn record_of(entries: Vec<Operand>) -> Term {
    funcon("record", [funcon("collateral", right_to_left(entries))])
}
