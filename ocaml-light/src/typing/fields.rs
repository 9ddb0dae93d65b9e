//! Which record type some fields belong to: the expected one, or else the latest that has them all.

use base::closest;
use rustc_hash::FxHashSet;

use super::checker::Checker;
use super::names::Written;
use super::resolution::Namespace;
use super::scope::{Entry, Kind};
use crate::Span;
use crate::tree::Path;
use crate::types::{Declared, Ty};

impl Checker<'_> {
    /// Resolves the fields of one record, whose type may be `known`, and gives their declaration.
    ///
    /// `whole` is the place of a record expression that must define every field. There is no
    /// declaration if a field is undeclared, or after an error.
    pub(super) fn fields(
        &mut self,
        paths: &[&Path],
        known: Option<Ty>,
        whole: Option<Span>,
    ) -> Option<Declared> {
        // One qualified field qualifies the others.
        let qualified = paths.iter().find(|path| !path.modules.is_empty());
        let modules = qualified.map_or(&[][..], |path| &path.modules);
        if let Some(path) = qualified {
            self.module(modules, path.span)?;
        }
        let fields = Vec::from_iter(paths.iter().map(|&path| Written {
            modules,
            ..path.into()
        }));

        let count = whole.map(|_| fields.len());
        let expected = known.and_then(|known| self.types.declared(known));
        let expected = expected.filter(|&each| self.types[each].is_record() && modules.is_empty());
        let typed = match expected {
            Some(declared) if self.has_all(declared, &fields) => {
                let latest = self.find_entry(Kind::Field, *fields.first()?, |_, _| true);
                let first = self.member_of(declared, fields[0].name, latest);
                first.map(|entry| entry.declared)
            }
            Some(_) => None,
            None => self.latest_holding(Kind::Field, &fields, count),
        };
        let is_complete = |this: &Self, declared: Declared| {
            count.is_none_or(|count| this.types[declared].members.len() == count)
        };
        if let Some(declared) = typed.filter(|&declared| is_complete(self, declared)) {
            self.record_fields(&fields, Some(declared));
            return Some(declared);
        }

        // The program may yet run, with the declaration that suits the fields best.
        let guesses =
            [Kind::Field, Kind::InlineField].map(|kind| self.latest_holding(kind, &fields, count));
        let guesses = guesses.into_iter().flatten().chain(typed);
        let guess = guesses.max_by_key(|&declared| (is_complete(self, declared), declared));
        let undeclared = self.record_fields(&fields, guess);
        match (undeclared.first(), typed.zip(whole)) {
            (Some(_), _) if self.options.is_lenient => self.checked.names.has_undeclared = true,
            (Some(_), _) => undeclared.iter().for_each(|&each| self.unbound_field(each)),
            (None, Some((declared, whole))) => self.missing_fields(declared, &fields, whole),
            (None, None) => self.foreign_field(&fields, expected),
        }
        None
    }

    fn has_all(&self, declared: Declared, fields: &[Written]) -> bool {
        let declaration = &self.types[declared];
        (fields.iter()).all(|field| declaration.position(field.name).is_some())
    }

    /// The latest record that has the fields, and `count` in all if there is such a one.
    fn latest_holding(
        &mut self,
        kind: Kind,
        fields: &[Written],
        count: Option<usize>,
    ) -> Option<Declared> {
        let first = *fields.first()?;
        let mut find = |count: Option<usize>| {
            self.find_entry(kind, first, |this, Entry { declared, .. }| {
                count.is_none_or(|count| this.types[declared].members.len() == count)
                    && this.has_all(declared, fields)
            })
        };
        Some(find(count).or_else(|| find(None))?.declared)
    }

    fn latest_field(&mut self, field: Written) -> Option<Entry> {
        let bare = Written::bare(field.name, field.span);
        let ways = [
            (Kind::Field, field),
            (Kind::Field, bare),
            (Kind::InlineField, bare),
        ];
        (ways.into_iter()).find_map(|(kind, field)| self.find_entry(kind, field, |_, _| true))
    }

    /// Notes each field as one of `declared`, or else as the latest. Gives those that are neither.
    fn record_fields<'w>(
        &mut self,
        fields: &[Written<'w>],
        declared: Option<Declared>,
    ) -> Vec<Written<'w>> {
        let mut undeclared = Vec::new();
        for &field in fields {
            let entry = declared.and_then(|declared| self.member_of(declared, field.name, None));
            match entry.or_else(|| self.latest_field(field)) {
                Some(entry) => {
                    let choice = self.choice(entry, false);
                    self.checked.names.fields.insert(field.span, choice);
                }
                None => undeclared.push(field),
            }
        }
        undeclared
    }

    fn unbound_field(&mut self, Written { name, span, .. }: Written) {
        self.report_unbound(Namespace::Field, name, span, |this| {
            let kinds = [Kind::Field, Kind::InlineField].into_iter();
            let known = kinds.flat_map(|kind| this.library.names(this.scope, kind));
            closest(name, known).map(str::to_owned)
        });
    }

    fn missing_fields(&mut self, declared: Declared, fields: &[Written], whole: Span) {
        let written = FxHashSet::from_iter(fields.iter().map(|field| field.name));
        let all = self.types[declared]
            .members
            .iter()
            .map(|field| &*field.name);
        let missing = Vec::from_iter(all.filter(|name| !written.contains(name))).join(", ");
        self.error(
            whole,
            format!("some record fields are undefined: {missing}"),
        );
    }

    /// Reports the first field that is not one of the expected type, or of the first field's.
    fn foreign_field(&mut self, fields: &[Written], expected: Option<Declared>) {
        let Some(&first) = fields.first() else { return };
        let latest = self.find_entry(Kind::Field, first, |_, _| true);
        let Some(declared) = expected.or(latest.map(|entry| entry.declared)) else {
            let inline = self.scope.entries(Kind::InlineField, first.name).next();
            let message = format!("unbound record field `{}`", first.text());
            if let Some(finding) = self.error(first.span, message) {
                let help = "it is a field of an inline record, so match its constructor first";
                finding.help = inline.map(|_| help.to_owned());
            }
            return;
        };
        let declaration = self.types[declared].clone();
        let mut foreign = fields
            .iter()
            .filter(|it| declaration.position(it.name).is_none());
        let field = foreign.next().unwrap_or(&first);
        let (name, owner) = (field.name, &declaration.name);
        self.error(
            field.span,
            format!("the record type `{owner}` has no field `{name}`"),
        );
    }
}
