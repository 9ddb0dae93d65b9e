//! `funcons explore`: every way in which a nondeterministic term can end.

use std::process::ExitCode;

use cbs::{Exploration, Outcome};
use funcons::{ErrorKind, Host, syntax};
use serde_json::json;

use super::MachineFlags;
use super::program::Program;
use super::rules::{MAX_STATES, Setup, listed, texts};
use super::run::display;
use super::step::ending;
use crate::diagnostic::Diagnostic;
use crate::host::InputFlag;

/// The most characters shown of one argument of a stuck funcon.
const SHOWN: usize = 200;

#[derive(clap::Args)]
#[command(after_help = "Example:
  funcons explore --spec CBS-beta/Funcons-beta -e 'interleave(print 1, print 2)'

`funcons step --outcome N`, with the same arguments, shows the steps to the Nth outcome.")]
#[command(mut_arg("no_optimise", |flag| {
    flag.help("Search every order of the steps, and tell fresh names apart")
}))]
pub(crate) struct Explore {
    #[command(flatten)]
    program: Program,
    #[command(flatten)]
    input: InputFlag,
    /// Stop after looking at this many configurations
    #[arg(long, alias = "max-steps", value_name = "N", default_value_t = MAX_STATES)]
    max_states: usize,
    /// Print {"outcomes": [{"output": […], "end": …, "result": …, "steps": …}, …], "complete": …, "states": …}
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    machine: MachineFlags,
}

impl Explore {
    pub(super) fn execute(self) -> anyhow::Result<ExitCode> {
        self.machine.bounds.enforce()?;
        let setup = Setup::new(&self.program, self.machine.options())?;
        let mut host = setup.host(self.input);
        let exploration = match setup.explore(self.max_states, &mut host) {
            Ok(exploration) => exploration,
            Err(error) => return setup.interrupted(error, &mut host),
        };
        host.print_line(&if self.json {
            to_json(&exploration)
        } else {
            to_text(&exploration)
        })?;
        host.flush()?;
        match exploration.is_complete {
            true => Ok(ExitCode::SUCCESS),
            false => Err(Diagnostic::new("there may be more outcomes")
                .help("`--max-states N` allows a longer search")
                .into()),
        }
    }
}

/// The values, the reason for an abrupt end, or the funcon that is stuck.
fn result(outcome: &Outcome) -> String {
    match outcome.result.as_ref().map_err(|error| &error.kind) {
        Ok(values) => display(values),
        Err(ErrorKind::Abrupt(reason)) => reason.to_string(),
        Err(ErrorKind::Stuck {
            funcon, arguments, ..
        }) => {
            let shown = arguments
                .iter()
                .map(|value| syntax::abbreviate(value, SHOWN));
            match Vec::from_iter(shown).join(", ") {
                nothing if nothing.is_empty() => funcon.to_string(),
                arguments => format!("{funcon}({arguments})"),
            }
        }
        Err(other) => other.to_string(),
    }
}

fn to_text(exploration: &Exploration) -> String {
    let mut text = String::new();
    for outcome in &exploration.outcomes {
        if !outcome.output.is_empty() {
            text += &format!("output: [{}]; ", texts(&outcome.output).join(", "));
        }
        text.extend(outcome.emitted.iter().map(|change| listed(change) + "; "));
        let heading = if outcome.result.is_ok() {
            "result"
        } else {
            ending(&outcome.result)
        };
        text += &format!("{heading}: {}\n", result(outcome));
    }
    let outcomes = match exploration.outcomes.len() {
        1 => "1 outcome".into(),
        count => format!("{count} outcomes"),
    };
    let extent = if exploration.is_complete {
        "complete"
    } else {
        "incomplete"
    };
    format!(
        "{text}{outcomes}; the search was {extent} (states: {})",
        exploration.configurations
    )
}

fn to_json(exploration: &Exploration) -> String {
    let describe = |outcome: &Outcome| {
        let mut object = json!({
            "output": texts(&outcome.output),
            "end": ending(&outcome.result),
            "result": result(outcome),
            "steps": outcome.steps,
        });
        for change in &outcome.emitted {
            object["entities"][&*change.entity.text()] = texts(&change.values).into();
        }
        object
    };
    let outcomes = Vec::from_iter(exploration.outcomes.iter().map(describe));
    json!({
        "outcomes": outcomes,
        "complete": exploration.is_complete,
        "states": exploration.configurations,
    })
    .to_string()
}
