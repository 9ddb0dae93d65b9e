//! Which steps can tell whether a thread has ended, or has begun to wait for another's end.
//!
//! While none can, those two commute with all steps. A join does not tell, as long as any thread
//! could have stepped next even without it.

use funcons::Value;

use super::conduct::Conduct;
use super::entities::Entities;
use crate::terms::{Application, Term};

impl Conduct {
    /// Whether a thread that is chosen keeps the others waiting until it yields.
    pub(super) fn is_cooperative(&self, entities: &Entities) -> bool {
        let policy = entities.get(self.names.policy);
        let policy = policy.first().and_then(Term::value).and_then(Value::as_set);
        policy.is_some_and(|policy| {
            (policy.iter()).any(|part| part.data_fields(self.names.cooperative).is_some())
        })
    }

    /// Whether a term whose rules use the entities of threads may tell.
    pub(super) fn sees_ends(&self, term: &Application, entities: &Entities) -> bool {
        let threads = entities.map(self.names.threads);
        let is_blind = match term.head.name.bytes() {
            _ if self.is_unofficial(term) => false,
            b"thread-yield" => term.arguments.is_empty(),
            b"thread-suspend" => term.arguments == entities.get(self.names.stepping),
            b"thread-resume" => (term.arguments.iter().map(Term::value))
                .all(|id| id.is_some_and(|id| self.has_suspended_itself(id, entities))),
            _ => self.is_part_of(term, "multithread"),
        };
        !is_blind && !threads.is_empty()
    }

    /// Whether a thread is neither active, nor joining another, nor at its end.
    fn has_suspended_itself(&self, id: &Value, entities: &Entities) -> bool {
        let (threads, active) = (
            entities.map(self.names.threads),
            entities.get(self.names.active_threads),
        );
        let active = active.first().and_then(Term::value).and_then(Value::as_set);
        let is_joined = |thread: &Value| {
            let joiners = thread
                .datatype_elements()
                .and_then(|parts| parts.get(1)?.as_list());
            joiners.is_some_and(|joiners| joiners.iter().any(|joiner| joiner == *id))
        };
        threads.contains(id)
            && active.is_some_and(|active| !active.contains(id))
            && !threads
                .iter()
                .any(|(_, thread)| thread.is_some_and(is_joined))
    }
}
