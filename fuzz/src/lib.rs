//! What the fuzz targets in `examples/` share: bounded runs, and ways to make inputs that can run.

mod calls;
mod mutation;
mod specifications;

use std::hint::black_box;

use funcons::{Error, Machine, Options, Registry, Term, Transcript, Value, syntax};

pub use calls::term_from_choices;
pub use mutation::mutate;
pub use specifications::{assert_within, language};

thread_local! {
    static REGISTRY: Registry = {
        let mut registry = translator::registry();
        lama::register(&mut registry, lama::Prompt::Hidden);
        registry
    };
}

/// The funcons of every language.
pub fn registry() -> Registry {
    REGISTRY.with(Registry::clone)
}

/// Options that optimise, and stop a run after about `steps` steps.
pub fn bounded(steps: u64) -> Options {
    let mut options = Options::default();
    options.max_steps = Some(steps);
    options
}

/// Runs `term` on the machine for a short while, and words the outcome.
pub fn run(term: &Term, registry: &Registry) {
    let mut machine = Machine::new(registry, bounded(2_000));
    describe(machine.run(term, &mut Transcript::default()));
}

/// Words an outcome in every way that the command might.
pub fn describe(outcome: Result<Vec<Value>, Error>) {
    match outcome {
        Ok(values) => {
            for value in &values {
                black_box(syntax::abbreviate(value, 200));
            }
        }
        Err(error) => {
            black_box((
                error.to_string(),
                translator::explain_stuck(&error),
                lama::explain_stuck(&error),
                lambda::explain(&error),
            ));
        }
    }
}
