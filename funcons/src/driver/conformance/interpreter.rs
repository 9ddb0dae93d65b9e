//! What a test needs of whatever runs its term.

use base::deeper;

use super::Entry;
use crate::{Error, Host, Machine, Term, TermKind, Value};

/// Something that runs funcon terms.
pub trait Interpreter {
    /// Runs `term` from empty entities.
    fn run(&mut self, term: &Term, host: &mut dyn Host) -> Result<Vec<Value>, Error>;

    /// The values of a mutable entity after the last run.
    fn entity(&mut self, name: &str) -> Option<Vec<Value>>;
}

impl Interpreter for Machine {
    fn run(&mut self, term: &Term, host: &mut dyn Host) -> Result<Vec<Value>, Error> {
        Self::run(self, term, host)
    }

    fn entity(&mut self, name: &str) -> Option<Vec<Value>> {
        Self::entity(self, name)
    }
}

/// `term` with each name that a test defines replaced by its term. A recursive use stays a name.
pub(super) fn expand(term: &Term, definitions: &[&Entry]) -> Term {
    if let Some(used) = definitions
        .iter()
        .find(|entry| term.head() == Some(entry.name) && term.arguments().is_empty())
    {
        let others = definitions
            .iter()
            .copied()
            .filter(|entry| entry.name != used.name);
        return deeper(|| expand(&used.term, &Vec::from_iter(others)));
    }
    let parts = || {
        deeper(|| {
            Vec::from_iter(
                term.arguments()
                    .iter()
                    .map(|part| expand(part, definitions)),
            )
        })
    };
    match term.kind() {
        TermKind::Apply(name, _) => Term::apply(*name, parts()).at(term.span()),
        TermKind::Sequence(_) => Term::sequence(parts()).at(term.span()),
        _ => term.clone(),
    }
}
