//! Records: building, copying, reading and assigning them.
//!
//! There are no types to say which record a field belongs to, so a field that any declaration makes
//! `mutable` holds a variable in every record. A reference is the variable itself.

use funcons::Term;
use ocaml_light::syntax::{Expr, FieldDeclaration, FieldExpr, Path, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::order::{Operand, right_to_left};
use super::{Activity, Result, Translator};
use crate::library::LIBRARY_FIELDS;
use crate::terms::{allocate, assigned, funcon, give, given, id, maplet, record_select};
use crate::{ErrorKind, Namespace};

const CONTENTS: &str = "contents";

/// The record types declared so far.
#[derive(Clone, Default)]
pub(super) struct Records {
    /// The fields of each declaration, in order.
    declarations: Vec<Vec<String>>,
    /// The declarations that have each field, oldest first, with its position in them.
    owners: FxHashMap<String, Vec<(usize, usize)>>,
    mutable: FxHashSet<String>,
}

impl Records {
    pub(super) fn note_mutable(&mut self, fields: &[FieldDeclaration]) {
        let mutable = fields.iter().filter(|field| field.mutable);
        self.mutable
            .extend(mutable.map(|field| field.name.text.clone()));
    }

    pub(super) fn declare(&mut self, fields: &[FieldDeclaration]) {
        let names: Vec<_> = fields.iter().map(|field| field.name.text.clone()).collect();
        for (position, name) in names.iter().enumerate() {
            let owners = self.owners.entry(name.clone()).or_default();
            owners.push((self.declarations.len(), position));
        }
        self.declarations.push(names);
    }

    pub(super) fn is_mutable(&self, field: &str) -> bool {
        self.mutable.contains(field)
    }

    /// Whether this is the field of `ref`, which a record type with other fields can hide.
    pub(super) fn is_reference(&self, field: &Path) -> bool {
        let is_hidden = || {
            let latest = self.owners(CONTENTS).last();
            latest.is_some_and(|&(owner, _)| self.declarations[owner].len() > 1)
        };
        field.name == CONTENTS && !(field.modules.is_empty() && is_hidden())
    }

    fn owners(&self, field: &str) -> &[(usize, usize)] {
        self.owners.get(field).map_or(&[], Vec::as_slice)
    }

    fn position(&self, field: &str, declaration: usize) -> Option<usize> {
        let owners = self.owners(field);
        let found = owners.binary_search_by_key(&declaration, |&(owner, _)| owner);
        found.ok().map(|index| owners[index].1)
    }

    /// The declarations that have all these fields, latest first.
    fn holding(&self, fields: &[&Path]) -> Vec<usize> {
        let first = fields
            .first()
            .map_or(&[][..], |first| self.owners(&first.name));
        let has = |owner, field: &Path| self.position(&field.name, owner).is_some();
        let owners = first.iter().rev().map(|&(owner, _)| owner);
        owners
            .filter(|&owner| fields.iter().all(|field| has(owner, field)))
            .collect()
    }
}

impl Translator<'_> {
    pub(super) fn field_name<'p>(&self, field: &'p Path) -> Result<&'p str> {
        let is_known = self.lenient || LIBRARY_FIELDS.contains(&field.name.as_str());
        if !is_known && self.records.owners(&field.name).is_empty() {
            let known = self
                .records
                .owners
                .keys()
                .cloned()
                .chain([CONTENTS.to_owned()]);
            let kind = ErrorKind::unbound(Namespace::Field, &field.name, known);
            return Err(self.error(kind, field.span));
        }
        Ok(&field.name)
    }

    /// The fields of a library module's own types are qualified, to mark its values as abstract.
    pub(super) fn field_id(&self, field: &str) -> String {
        match self.library {
            Some(place) if !LIBRARY_FIELDS.contains(&field) => place.module.qualify(field),
            _ => field.to_owned(),
        }
    }

    /// The declarations that a record with these fields may be of, latest first.
    pub(super) fn record_types<'p>(
        &self,
        fields: impl Iterator<Item = &'p Path>,
    ) -> Result<Vec<usize>> {
        let fields: Vec<_> = fields.collect();
        let declarations = self.records.holding(&fields);
        if declarations.is_empty() && !self.lenient {
            for field in &fields {
                self.field_name(field)?;
            }
            let counts: Vec<_> = (1..=fields.len()).collect();
            let fitting =
                counts.partition_point(|&count| !self.records.holding(&fields[..count]).is_empty());
            if let Some(field) = fields.get(fitting) {
                return Err(self.error(ErrorKind::MixedFields(field.name.clone()), field.span));
            }
        }
        Ok(declarations)
    }

    /// Whether a record expression with these fields makes a reference.
    pub(super) fn builds_reference(&self, has_base: bool, fields: &[FieldExpr]) -> bool {
        match fields {
            [only] if has_base => self.records.is_reference(&only.field),
            [only] => only.field.name == CONTENTS,
            _ => false,
        }
    }

    /// The lengths of the types with these fields, latest first, and just one if they all agree.
    pub(super) fn record_lengths(&self, fields: &[FieldExpr]) -> Vec<usize> {
        let fields = Vec::from_iter(fields.iter().map(|field| &field.field));
        let types = self.records.holding(&fields).into_iter();
        let mut lengths = Vec::from_iter(types.map(|owner| self.records.declarations[owner].len()));
        lengths.dedup();
        lengths
    }

    /// Where a field stands in one of the [`Self::record_types`].
    pub(super) fn field_position(&self, field: &str, declaration: Option<usize>) -> Option<usize> {
        self.records.position(field, declaration?)
    }

    /// `{ F = E SFE* }`
    pub(super) fn record(&mut self, fields: &[FieldExpr], span: Span) -> Result {
        if self.builds_reference(false, fields) {
            return Ok(allocate(self.evaluate(&fields[0].value)?));
        }
        let declarations = self.record_types(fields.iter().map(|field| &field.field))?;
        let is_complete = |&owner: &usize| self.records.declarations[owner].len() == fields.len();
        let declaration = declarations.iter().copied().find(is_complete);
        if let (None, Some(&latest), false) = (declaration, declarations.first(), self.lenient) {
            let written: FxHashSet<_> = fields.iter().map(|field| &field.field.name).collect();
            let declared = self.records.declarations[latest].iter();
            let missing = declared.filter(|name| !written.contains(name)).cloned();
            return Err(self.error(ErrorKind::MissingFields(missing.collect()), span));
        }
        let entries = self.evaluate_field_sequence(fields, declaration)?;
        Ok(record_of(entries))
    }

    /// `{ E with F = E SFE* }`
    pub(super) fn record_with(&mut self, base: &Expr, fields: &[FieldExpr]) -> Result {
        let base = self.evaluate(base)?;
        if self.builds_reference(true, fields) {
            return Ok(give(base, allocate(self.evaluate(&fields[0].value)?)));
        }
        let declarations = self.record_types(fields.iter().map(|field| &field.field))?;
        let copy = match *declarations.as_slice() {
            [declaration] => self.copy_known_record(fields, declaration)?,
            _ => {
                let entries =
                    self.evaluate_field_sequence(fields, declarations.first().copied())?;
                let changed = funcon("collateral", right_to_left(entries));
                self.note(Activity::Reads);
                let kept = funcon("ocaml-light-copy-fields", [given()]);
                funcon("record", [funcon("map-override", [changed, kept])])
            }
        };
        Ok(give(base, copy))
    }

    /// A record of a known type, whose other fields come from the `given` one.
    fn copy_known_record(&mut self, fields: &[FieldExpr], declaration: usize) -> Result {
        let changed: FxHashMap<_, _> = fields
            .iter()
            .map(|field| (&field.field.name, field))
            .collect();
        let mut entries = Vec::new();
        for name in self.records.declarations[declaration].clone() {
            let value = match changed.get(&name) {
                Some(field) => self.operand(&field.value)?,
                None => self.observed(|this| Ok(this.select(given(), &name)))?,
            };
            entries.push(self.entry(&name, value));
        }
        Ok(record_of(entries))
    }

    /// A map for each field, in the order of the record's declaration.
    fn evaluate_field_sequence(
        &mut self,
        fields: &[FieldExpr],
        declaration: Option<usize>,
    ) -> Result<Vec<Operand>> {
        let mut entries = Vec::new();
        for FieldExpr { field, value, .. } in fields {
            let name = self.field_name(field)?;
            let position = self.field_position(name, declaration);
            let value = self.operand(value)?;
            entries.push((position, self.entry(name, value)));
        }
        entries.sort_by_key(|(position, _)| *position);
        Ok(entries.into_iter().map(|(_, entry)| entry).collect())
    }

    fn entry(&self, field: &str, value: Operand) -> Operand {
        let id = self.field_id(field);
        value.map(|value| match self.records.is_mutable(field) {
            true => maplet(&id, allocate(value)),
            false => maplet(&id, value),
        })
    }

    /// `E.F`
    pub(super) fn field(&mut self, record: &Expr, field: &Path) -> Result {
        let record = self.evaluate(record)?;
        if self.records.is_reference(field) {
            self.note(Activity::Reads);
            return Ok(assigned(record));
        }
        let name = self.field_name(field)?;
        Ok(self.select(record, name))
    }

    fn select(&mut self, record: Term, field: &str) -> Term {
        // `record-select` gives nothing for a missing field, and here no declaration promises it.
        if self.records.owners(field).is_empty() {
            return funcon("ocaml-light-select", [record, id(field)]);
        }
        let selected = record_select(record, &self.field_id(field));
        if !self.records.is_mutable(field) {
            return selected;
        }
        self.note(Activity::Reads);
        assigned(selected)
    }

    /// `E1.F <- E2`
    pub(super) fn set_field(&mut self, record: &Expr, field: &Path, value: &Expr) -> Result {
        let mut variable = self.operand(record)?;
        if !self.records.is_reference(field) {
            let name = self.field_name(field)?;
            if !self.records.is_mutable(name) {
                return Err(self.error(ErrorKind::ImmutableField(name.to_owned()), field.span));
            }
            variable = variable.map(|record| record_select(record, &self.field_id(name)));
        }
        let operands = right_to_left([variable, self.operand(value)?]);
        self.note(Activity::Acts);
        Ok(funcon("assign", operands))
    }

    /// The effect that tells the running program of a record type.
    pub(super) fn declare_record(&mut self, fields: &[FieldDeclaration]) -> Term {
        self.records.note_mutable(fields);
        self.records.declare(fields);
        let names = || fields.iter().map(|field| field.name.text.as_str());
        let mutable = names().filter(|name| self.records.is_mutable(name));
        let lists = [
            funcon("list", names().map(id)),
            funcon("list", mutable.map(id)),
        ];
        funcon("ocaml-light-declare-record", lists)
    }
}

fn record_of(entries: Vec<Operand>) -> Term {
    funcon("record", [funcon("collateral", right_to_left(entries))])
}
