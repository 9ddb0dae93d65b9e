//! Tells which steps of one configuration are *local*: they commute with all other steps, now and
//! later, so a search may take them at once.
//!
//! The steps of a term are local if they have no labels, and finding them looked at no mutable
//! entity. A rule that was tried in vain counts too, since it may apply after another step. Exempt
//! are making a fresh atom, reading an entry or a variable that cannot change, and using a variable
//! that no other thread can reach, unless an argument beside the term may interfere. So are a
//! thread's end and a join, where [nothing can see them](super::lives).
//!
//! That rests on what nearly all specifications do. The [`Monitor`] notices when one does otherwise,
//! and the search starts again with a weaker [`Reduction`].

use std::cell::{Cell, OnceCell};

use funcons::{Map, Symbol, Value, View};

use super::conduct::{Access, Conduct};
use super::entities::Entities;
use super::fingerprint::Fingerprint;
use super::reduction::Reduction;
use super::stepping::Surroundings;
use crate::terms::{Application, Term, Terms};

/// What can run in between the steps of a term, other than threads.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Company {
    #[default]
    Alone,
    Readers,
    Writers,
    /// A rule around the term may count its steps, so none inside may be left out.
    Watched,
}

/// Watches the search for the steps of one configuration.
pub(super) struct Monitor<'a> {
    pub(super) conduct: &'a Conduct,
    terms: &'a Terms,
    entities: &'a Entities,
    /// Whether local steps go first.
    pub(super) prefers_local: bool,
    /// The most that what has been seen so far allows.
    pub(super) reduction: Cell<Reduction>,
    /// Whether the search of the current term has looked at something that others share.
    pub(super) has_touched: Cell<bool>,
    /// Whether some term was passed over for one that goes first.
    pub(super) has_pruned: Cell<bool>,
    /// Whether the official scheduler is choosing a thread, with nothing beside it or watching it.
    pub(super) is_scheduling: Cell<bool>,
    /// Whether the search is in a thread after whose next step any thread may be chosen.
    may_be_preempted: Cell<bool>,
    /// What the other threads can reach, if there are any.
    shared: OnceCell<Option<Fingerprint<'a>>>,
}

impl<'a> Monitor<'a> {
    pub(super) fn new(
        conduct: &'a Conduct,
        terms: &'a Terms,
        entities: &'a Entities,
        reduction: Reduction,
    ) -> Self {
        Self {
            conduct,
            terms,
            entities,
            prefers_local: false,
            reduction: reduction.into(),
            has_touched: Cell::default(),
            has_pruned: Cell::default(),
            is_scheduling: Cell::default(),
            may_be_preempted: Cell::default(),
            shared: OnceCell::new(),
        }
    }

    fn allow_at_most(&self, reduction: Reduction) {
        self.reduction.set(self.reduction.get().min(reduction));
    }

    /// Notes that the rules of a term are being tried.
    pub(super) fn note_rules(&self, term: &Application, around: &Surroundings) {
        let (company, entities) = (around.company, &around.entities);
        let hides_names = self.reduction.get().hides_names();
        let content = || {
            entities
                .map(self.conduct.names.store)
                .get(self.location(term)?)
                .cloned()
        };
        if term.head.is("atomic") || term.head.is("thread-atomic") {
            self.may_be_preempted.set(false);
        }
        let is_local = match self.conduct.access(term) {
            None => true,
            Some(Access::Fresh) => hides_names,
            Some(Access::Read) => {
                content().is_some_and(|value| self.reduction.get().keeps(&value))
                    || (company <= Company::Readers && self.is_private(term))
            }
            Some(Access::Write) => {
                if let Some(old) = content() {
                    self.allow_at_most(self.reduction.get().overwriting(&old));
                }
                company == Company::Alone && self.is_private(term)
            }
            Some(Access::Turn) => {
                self.may_be_preempted
                    .set(!self.conduct.is_cooperative(entities));
                company == Company::Alone
            }
            Some(Access::Join) if company == Company::Alone && self.may_be_preempted.get() => {
                self.reduction.get().hides_ends()
            }
            Some(access @ (Access::Join | Access::Threads)) => {
                if access == Access::Join || self.conduct.sees_ends(term, entities) {
                    self.allow_at_most(self.reduction.get().showing_ends());
                }
                false
            }
            Some(Access::Schedule) => {
                self.is_scheduling.set(company == Company::Alone);
                false
            }
            Some(Access::Shared) => false,
            Some(Access::Identity) => company <= Company::Readers,
            Some(Access::Recall(table)) => hides_names && self.has_entry(entities, table, term),
            Some(Access::Clear(table)) if is_empty(&entities.get(table)) => false,
            Some(Access::Clear(_) | Access::Wholesale) => {
                self.allow_at_most(Reduction::Silent);
                false
            }
            Some(Access::Inspection) => {
                self.allow_at_most(Reduction::Rewrites);
                false
            }
        };
        self.has_touched.set(self.has_touched.get() || !is_local);
    }

    /// Notes that the library is applying an operation, which may give the name of an atom away.
    pub(super) fn note_operation(&self, term: &Application, arguments: &[Value]) {
        let has_atoms = |value: &Value| {
            let mut fingerprint = Fingerprint::new(&self.conduct.names, false);
            fingerprint.value(value);
            fingerprint.has_atoms()
        };
        let reveals = match (term.head.name.bytes(), arguments) {
            (b"atom", _) => true,
            (b"element-not-in", [sort, taken]) => {
                let is_generating = |funcon| self.conduct.is_part_of(term, funcon);
                let is_of_atoms = sort
                    .as_type()
                    .is_some_and(|(name, _)| name == "atoms".into());
                !["fresh-atom", "use-atom-not-in"]
                    .into_iter()
                    .any(is_generating)
                    && (is_of_atoms || has_atoms(taken))
            }
            (b"map-elements", [map]) if let Some(map) = map.as_map() => {
                map.iter().any(|(key, _)| has_atoms(key))
            }
            (b"set-elements" | b"multiset-elements" | b"to-string" | b"topological-sort", _) => {
                arguments.iter().any(has_atoms)
            }
            _ => false,
        };
        if reveals {
            self.allow_at_most(Reduction::Silent);
        }
    }

    /// Notes the steps that rules gave a term. Those of a thread concern the others if its end can be
    /// seen, or if it has a label, even one that `multithread` handles.
    pub(super) fn note_steps<'s>(
        &self,
        term: &Application,
        mut steps: impl Iterator<Item = (&'s Entities, &'s Entities)>,
    ) {
        let active = |entities: &Entities| entities.get(self.conduct.names.active_threads);
        let is_seen =
            |after| !self.reduction.get().hides_ends() && active(after) != active(self.entities);
        if self.conduct.access(term) == Some(Access::Turn)
            && steps.any(|(labels, after)| !labels.is_empty() || is_seen(after))
        {
            self.has_touched.set(true);
        }
    }

    /// Whether only the first rule that applies to a term need be followed. A thread that can be
    /// rewritten to a value may end at once, or after those rewrites.
    pub(super) fn takes_first_rule(&self, term: &Application, company: Company) -> bool {
        self.prefers_local
            && company < Company::Watched
            && self.conduct.access(term) == Some(Access::Turn)
    }

    /// The company of each of some arguments that can all step, inside a term with its own.
    pub(super) fn companies(&self, arguments: &[&Application], outer: Company) -> Vec<Company> {
        if outer >= Company::Writers {
            return vec![outer; arguments.len()];
        }
        let writes = Vec::from_iter(arguments.iter().map(|term| self.conduct.may_write(term)));
        let writers = writes.iter().filter(|&&writes| writes).count();
        let company = |writes| match writers > usize::from(writes) {
            true => Company::Writers,
            false => Company::Readers,
        };
        writes.into_iter().map(company).collect()
    }

    /// Whether a table, which is a map or a sequence, has what a term looks up.
    fn has_entry(&self, entities: &Entities, table: Symbol, term: &Application) -> bool {
        let key = term.arguments.first().and_then(Term::value);
        key.is_some_and(|key| match key.view() {
            _ if table == self.conduct.names.memos => entities.map(table).get(key).is_some(),
            View::Integer(position) => (1..=entities.get(table).len() as i64).contains(&position),
            _ => false,
        })
    }

    /// That of the variable which a term uses.
    fn location<'t>(&self, term: &'t Application) -> Option<&'t Value> {
        let variable = term.arguments.first()?.value()?;
        variable.data_fields(self.conduct.names.variable)?.first()
    }

    /// Whether no other thread can reach the variable that a term uses.
    fn is_private(&self, term: &Application) -> bool {
        let Some(View::Atom(location)) = self.location(term).map(Value::view) else {
            return false;
        };
        self.reduction.get().hides_names()
            && (self.shared.get_or_init(|| self.reached_by_others()).iter())
                .all(|shared| !shared.has_location(location))
    }

    fn reached_by_others(&self) -> Option<Fingerprint<'a>> {
        let names = &self.conduct.names;
        let stepping = self.entities.get(names.stepping).values()?;
        let others = (stepping.iter()).fold(self.entities.map(names.threads), |threads, own| {
            threads.remove(own)
        });
        if others.is_empty() {
            return None;
        }
        let mut shared = Fingerprint::new(names, false);
        shared.value(&others.into());
        shared.terms(self.terms);
        for (name, values) in self.entities.iter() {
            if ![names.store, names.used_atoms, names.threads].contains(name) {
                shared.terms(values);
            }
        }
        shared.reachable_part(&self.entities.map(names.store));
        Some(shared)
    }
}

fn is_empty(table: &Terms) -> bool {
    table.is_empty() || *table == Value::from(Map::new()).into()
}
