//! What the rules of each funcon can do to other computations, as far as their text shows.
//!
//! The rules treat the store and the threads as whole maps. That `assign` changes one location is
//! known only of the official `assign`, so a funcon counts as official only if all that it uses is.

use base::deeper;
use funcons::{Span, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::ast::EntityKind;
use crate::definitions::Definitions;
use crate::rules::{Pattern, Patterns, Premise, Rule, Signal, Template};
use crate::terms::{Application, Term};

/// How the rules of a funcon use the mutable entities and the input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Access {
    /// They make an atom that nothing else has.
    Fresh,
    /// They read the variable that is the first argument.
    Read,
    /// They write it.
    Write,
    /// They empty the store, or a table.
    Clear(Symbol),
    /// They look the first argument up in a table whose entries never change.
    Recall(Symbol),
    /// They ask which thread they are in.
    Identity,
    /// They choose the thread that steps next.
    Schedule,
    /// They let one thread take a step.
    Turn,
    /// They wait for a thread to end.
    Join,
    /// They use the entities of threads in some other way.
    Threads,
    /// They use other entities.
    Shared,
    /// They can tell which atoms are in use, or change any entry of the store or a table.
    Wholesale,
    /// They can tell how far a thread has come.
    Inspection,
}

/// The names that have a meaning in the official library.
pub(super) struct Names {
    pub(super) store: Symbol,
    pub(super) used_atoms: Symbol,
    pub(super) memos: Symbol,
    index: Symbol,
    pub(super) threads: Symbol,
    pub(super) active_threads: Symbol,
    pub(super) stepping: Symbol,
    ended_threads: Symbol,
    pub(super) policy: Symbol,
    pub(super) cooperative: Symbol,
    pub(super) thread_id: Symbol,
    pub(super) variable: Symbol,
}

pub(super) struct Conduct {
    pub(super) names: Names,
    accesses: FxHashMap<Symbol, Access>,
    /// The funcons that are not official, and those that use them.
    unofficial: FxHashSet<Symbol>,
    /// The funcons that may change a mutable entity, or run an abstraction, which may.
    writers: FxHashSet<Symbol>,
    /// Where the rule is of each of the [`HOMES`] that is official.
    homes: FxHashMap<&'static str, Span>,
}

/// The official funcons inside whose one rule a term is known to have a particular job.
const HOMES: [&str; 5] = [
    "allocate-initialised-variable",
    "allocate-variable",
    "fresh-atom",
    "multithread",
    "use-atom-not-in",
];

impl Conduct {
    pub(super) fn new(definitions: &Definitions, funcons: &FxHashMap<Symbol, &[Rule]>) -> Self {
        let mut users = FxHashMap::<_, Vec<_>>::default();
        for (&name, rules) in funcons {
            let templates = rules.iter().flat_map(Rule::templates);
            for part in templates.flat_map(Template::descendants) {
                if let Template::Apply(head, ..) = part {
                    users.entry(head.name).or_default().push(name);
                }
            }
        }
        let with_users = |is_one: &dyn Fn(Symbol, &[Rule]) -> bool| {
            let found = funcons.iter().filter(|(name, rules)| is_one(**name, rules));
            let mut pending = Vec::from_iter(found.map(|(name, _)| *name));
            let mut all = FxHashSet::default();
            while let Some(name) = pending.pop() {
                if all.insert(name) {
                    pending.extend(users.get(&name).into_iter().flatten());
                }
            }
            all
        };
        let unofficial = with_users(&|name, _| !definitions.is_official(name));
        let names = Names::new();
        let accesses = FxHashMap::from_iter(funcons.iter().filter_map(|(&name, rules)| {
            let official = (!unofficial.contains(&name)).then_some(name);
            Some((name, names.access(definitions, official, rules)?))
        }));
        let writers = with_users(&|name, rules| {
            !matches!(accesses.get(&name), Some(Access::Read | Access::Recall(_)))
                && rules.iter().any(may_write)
        });
        let homes = HOMES.into_iter().filter_map(|home| {
            let name = Some(home.into()).filter(|name| !unofficial.contains(name))?;
            let definition = &definitions.get(name)?.definition;
            Some(match definition.body {
                Some(_) => (home, definition.span),
                None => (home, definitions.rules(name).first()?.span),
            })
        });
        Self {
            homes: homes.collect(),
            names,
            accesses,
            unofficial,
            writers,
        }
    }

    pub(super) fn access(&self, term: &Application) -> Option<Access> {
        Some(match *self.accesses.get(&term.head.name)? {
            // Nothing else has the variable yet.
            Access::Write if self.is_part_of(term, "allocate-initialised-variable") => {
                Access::Fresh
            }
            Access::Wholesale if self.is_part_of(term, "allocate-variable") => Access::Fresh,
            Access::Turn if !self.is_part_of(term, "multithread") => Access::Inspection,
            Access::Schedule if !self.is_part_of(term, "multithread") => Access::Threads,
            access => access,
        })
    }

    /// Whether a term is written in the official rule of one of the [`HOMES`].
    pub(super) fn is_part_of(&self, term: &Application, funcon: &str) -> bool {
        let places = term.place.rule.zip(self.homes.get(funcon));
        places.is_some_and(|(own, rule)| {
            own.source == rule.source && rule.start <= own.start && own.end <= rule.end
        })
    }

    pub(super) fn is_unofficial(&self, term: &Application) -> bool {
        self.unofficial.contains(&term.head.name)
    }

    /// Whether the rules of a term may tell that a premise has taken a step without effects.
    pub(super) fn watches_steps(&self, term: &Application) -> bool {
        // A continuation shows how far its computation had come.
        self.is_unofficial(term)
            || term.head.is("delimit-current-continuation")
            || term.head.is("resume-continuation")
    }

    /// Whether running a term may ever change a mutable entity.
    pub(super) fn may_write(&self, term: &Application) -> bool {
        let writes = |part: &Term| matches!(part, Term::Apply(part) if self.may_write(part));
        self.writers.contains(&term.head.name) || deeper(|| term.arguments.iter().any(writes))
    }
}

impl Names {
    fn new() -> Self {
        Self {
            store: "store".into(),
            used_atoms: "used-atom-set".into(),
            memos: "memo-map".into(),
            index: "value-index".into(),
            threads: "thread-map".into(),
            active_threads: "active-thread-set".into(),
            stepping: "thread-stepping".into(),
            ended_threads: "terminated-thread-map".into(),
            policy: "thread-schedule".into(),
            cooperative: "thread-cooperative".into(),
            thread_id: "thread-id".into(),
            variable: "variable".into(),
        }
    }

    fn access(
        &self,
        definitions: &Definitions,
        official: Option<Symbol>,
        rules: &[Rule],
    ) -> Option<Access> {
        let mentioned = Vec::from_iter(rules.iter().flat_map(entities));
        let tables = [self.store, self.used_atoms, self.memos, self.index];
        let of_threads = [
            self.threads,
            self.active_threads,
            self.stepping,
            self.ended_threads,
        ];
        let is_shared = |&entity: &Symbol| {
            (definitions.entity(entity)).is_none_or(|entity| entity.kind != EntityKind::Contextual)
        };
        Some(match official.map(Symbol::bytes) {
            Some(b"allocate-variable" | b"fresh-atom") => Access::Fresh,
            Some(b"assigned") => Access::Read,
            Some(b"assign" | b"initialise-variable" | b"un-assign") => Access::Write,
            Some(b"store-clear") => Access::Clear(self.store),
            Some(b"initialise-memos") => Access::Clear(self.memos),
            Some(b"initialise-index") => Access::Clear(self.index),
            Some(b"memo-value-recall") => Access::Recall(self.memos),
            Some(b"lookup-index") => Access::Recall(self.index),
            Some(b"current-thread") => Access::Identity,
            Some(b"update-thread-stepping") => Access::Schedule,
            Some(b"thread-step") => Access::Turn,
            Some(b"thread-join") => Access::Join,
            Some(
                b"thread-activate"
                | b"allocate-index"
                | b"initialise-memo-value"
                | b"thread-atomic",
            ) => Access::Shared,
            None if mentioned.contains(&self.threads) => Access::Inspection,
            _ if mentioned.iter().any(|entity| tables.contains(entity)) => Access::Wholesale,
            _ if mentioned.iter().any(|entity| of_threads.contains(entity)) => Access::Threads,
            _ if mentioned.iter().any(is_shared) => Access::Shared,
            _ => return None,
        })
    }
}

/// The entities that a rule reads or sets, but for the labels that it sends or awaits.
fn entities(rule: &Rule) -> Vec<Symbol> {
    let mut names = Vec::from_iter(rule.entities.iter().map(|(name, _)| *name));
    for step in rule.premises.iter().filter_map(Premise::as_step) {
        names.extend(step.before.iter().map(|(name, _)| *name));
        names.extend(step.after.iter().map(|(name, _)| *name));
    }
    if let Some(effects) = &rule.effects {
        names.extend(effects.after.iter().map(|(name, _)| *name));
        names.extend(effects.signals.iter().filter_map(|signal| match signal {
            Signal::Input((name, _)) => Some(*name),
            _ => None,
        }));
    }
    names
}

fn may_write(rule: &Rule) -> bool {
    let opens_abstraction = |pattern: &Pattern| match pattern {
        Pattern::Constructed(name, _) => name.bytes() == b"abstraction",
        Pattern::Datatype(_) => true,
        _ => false,
    };
    let mut steps = rule.premises.iter().filter_map(Premise::as_step);
    (rule.effects.iter()).any(|effects| !effects.after.is_empty())
        || steps.any(|step| !step.before.is_empty())
        || (rule.all_patterns().flat_map(Patterns::descendants)).any(opens_abstraction)
}
