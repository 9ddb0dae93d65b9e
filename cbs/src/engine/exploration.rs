//! Every outcome of a term, by a breadth-first search of all its steps.

use std::collections::VecDeque;
use std::fmt::Write;

use funcons::{Error, ErrorKind, Host, Term, Value};
use rustc_hash::FxHashSet;

use super::stepping::Search;
use super::{Configuration, Engine};
use crate::matching::{value_of, values_of};

/// What [`Engine::explore`] found.
#[non_exhaustive]
pub struct Exploration {
    /// The distinct outcomes, those that take the fewest steps first.
    pub outcomes: Vec<Outcome>,
    /// Whether every configuration was reached, so that there is no other outcome.
    pub is_complete: bool,
    /// How many configurations were looked at.
    pub configurations: usize,
}

/// One way in which a run can end.
#[non_exhaustive]
pub struct Outcome {
    /// What it printed.
    pub output: Vec<Value>,
    /// Its values; or that it ended abruptly, or is stuck.
    pub result: Result<Vec<Value>, Error>,
}

impl Engine {
    /// Follows every step of `term`, through at most `limit` configurations. `host` only gives input.
    pub fn explore(
        &self,
        term: &Term,
        limit: usize,
        host: &mut dyn Host,
    ) -> Result<Exploration, Error> {
        let mut pending = VecDeque::from([(self.start(term)?, Vec::new())]);
        let (mut seen, mut ends) = (FxHashSet::default(), FxHashSet::default());
        let mut exploration = Exploration {
            outcomes: Vec::new(),
            is_complete: true,
            configurations: 0,
        };
        while let Some((configuration, output)) = pending.pop_front() {
            self.check_limits(0)?;
            if exploration.configurations == limit {
                exploration.is_complete = false;
                break;
            }
            exploration.configurations += 1;
            let result = match (
                configuration.abrupted.clone(),
                values_of(&configuration.terms),
            ) {
                (Some((reason, span)), _) => Err(ErrorKind::Abrupt(reason).at(span)),
                (_, Some(values)) => Ok(values),
                _ => match Search::new(self, true, Some(host)).successors(&configuration) {
                    Err(error) if matches!(error.kind, ErrorKind::Stuck { .. }) => Err(error),
                    successors => {
                        let next = successors?.into_iter().map(|step| {
                            ([&output, step.output()].concat(), configuration.after(step))
                        });
                        pending.extend(
                            next.filter(|(output, next)| seen.insert(key(next, output)))
                                .map(|(output, next)| (next, output)),
                        );
                        continue;
                    }
                },
            };
            if ends.insert(format!(
                "{output:?} {:?}",
                result.as_ref().map_err(|error| &error.kind)
            )) {
                exploration.outcomes.push(Outcome { output, result });
            }
        }
        Ok(exploration)
    }
}

/// A digest of all that the future of a run depends on. At 128 bits, no two will ever be confused.
fn key(configuration: &Configuration, output: &[Value]) -> [u64; 2] {
    use std::hash::{DefaultHasher, Hash, Hasher};
    let reason = configuration.abrupted.as_ref().map(|(reason, _)| reason);
    let mut text = format!(
        "{:?} {output:?} {reason:?} {}",
        configuration.terms, configuration.input.used
    );
    configuration
        .entities
        .iter()
        .for_each(|(_, values)| _ = write!(text, " {values:?}"));
    // A value prints as the term that computes it.
    let parts = configuration.terms.iter().flat_map(Term::subterms);
    text.extend(parts.map(|part| if value_of(part).is_some() { 'v' } else { 'c' }));
    [0_u8, 1].map(|salt| {
        let mut hasher = DefaultHasher::new();
        (salt, &text).hash(&mut hasher);
        hasher.finish()
    })
}
