//! Some outcomes of a term that has too many states: a breadth-first search comes to the ends last.

use std::io;
use std::ops::ControlFlow::{Break, Continue};

use funcons::{Error, ErrorKind, Host, Value};

use super::moves::{Future, Mover};
use super::outcomes::{Outcome, Outcomes};
use super::state::State;
use crate::engine::Engine;
use crate::engine::fingerprint::key_of;
use crate::engine::schedule::Preference;

const WALKS: u64 = 64;
/// The walks share an eighth of the work that the search took, but at least this much.
const LEAST_WORK: u64 = 1_000_000;

impl Engine {
    /// Takes random paths, the same ones each time. If all are too long, it tries an ordinary run,
    /// whose steps are quicker.
    pub(super) fn sample(
        &self,
        start: &State,
        mover: &mut Mover,
        outcomes: &mut Outcomes,
    ) -> Result<(), Error> {
        let budget = (mover.work / 8).max(LEAST_WORK);
        let end = mover.work + budget;
        for number in 0..WALKS {
            let enough = mover.work + end.saturating_sub(mover.work) / 2;
            unless_limited(walk(start.clone(), number, enough, mover, outcomes))?;
        }
        match outcomes.len() {
            0 => unless_limited(self.run_to_outcome(2 * budget, mover, outcomes)),
            _ => Ok(()),
        }
    }

    fn run_to_outcome(
        &self,
        work: u64,
        mover: &mut Mover,
        outcomes: &mut Outcomes,
    ) -> Result<(), Error> {
        let mut configuration = outcomes.configuration();
        let mut host = Recorder(mover.host, Vec::new());
        let result = loop {
            match self.advance(&mut configuration, &mut host) {
                Ok(Continue(_)) if configuration.work < work => {}
                Ok(Continue(_)) => return Ok(()),
                Ok(Break(values)) => break Ok(values),
                Err(error) => break Err(error),
            }
        };
        let output = host.1;
        let result = match result {
            Err(error) if !matches!(error.kind, ErrorKind::Abrupt(_) | ErrorKind::Stuck { .. }) => {
                return Err(error);
            }
            result => result,
        };
        let outcome = Outcome {
            output,
            emitted: configuration.emitted,
            result,
            steps: configuration.steps,
            start: outcomes.configuration(),
        };
        outcomes.insert(mover, outcome);
        Ok(())
    }
}

fn walk(
    mut state: State,
    number: u64,
    enough: u64,
    mover: &mut Mover,
    outcomes: &mut Outcomes,
) -> Result<(), Error> {
    // Local steps that never end would keep all others waiting.
    let preference = [Preference::Local, Preference::Rewrites][usize::from(number % 4 == 1)];
    while mover.work < enough {
        match mover.future(&state, preference)? {
            Future::Moves(mut moves) => {
                // Some walks keep to one choice for a while, so that a thread can get far ahead.
                let [chance, _] = key_of((number, state.steps >> (number / 4 % 4 * 3)));
                state = moves
                    .states
                    .swap_remove(chance as usize % moves.states.len());
            }
            Future::End(result) => {
                outcomes.add(mover, &state, result);
                break;
            }
        }
    }
    Ok(())
}

/// A path that meets a limit is only one without an outcome.
fn unless_limited(result: Result<(), Error>) -> Result<(), Error> {
    match result {
        Err(error) if matches!(error.kind, ErrorKind::Limit(_)) => Ok(()),
        result => result,
    }
}

/// Keeps the output, and takes input from another host.
struct Recorder<'a>(&'a mut dyn Host, Vec<Value>);

impl Host for Recorder<'_> {
    fn print(&mut self, value: &Value) -> io::Result<()> {
        self.1.push(value.clone());
        Ok(())
    }

    fn read(&mut self) -> io::Result<Option<Value>> {
        self.0.read()
    }
}
