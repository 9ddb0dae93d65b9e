//! Exceptions on their way out: passing one on, and reporting one that nothing handles.

use funcons::{Context, Fault, Funcon, Value, View};

use super::display;

/// The most bytes shown of an unmatched value.
const UNMATCHED_LENGTH: usize = 300;

/// The latest `Match_failure`, and the value that had no case.
#[derive(Clone, Default)]
struct Unmatched(Option<(Value, Value)>);

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::effect(
            "ocaml-light-reraise(_:values) : =>empty-type",
            "As `throw`, for a caught exception, which keeps the place where it was raised.",
            |_: &mut Context, exception: Value| Err::<(), _>(Fault::Rethrown(exception)),
        ),
        Funcon::effect(
            "ocaml-light-unmatched(V:values, X:values) : =>values",
            "Gives the exception X, and remembers for its report that V had no case.",
            |context: &mut Context, value: Value, exception: Value| {
                *context.state() = Unmatched(Some((exception.clone(), value)));
                exception
            },
        ),
        Funcon::effect(
            "ocaml-light-give-up(_:values) : =>strings",
            "The text of an exception that ends the run, whose error then says where it came from.",
            |context: &mut Context, exception: Value| {
                Value::from_bytes(give_up(context, &exception).as_bytes())
            },
        ),
        Funcon::effect(
            "ocaml-light-report-uncaught(_:values) : =>empty-type",
            "Shows an exception on standard error, and exits with status 2.",
            report,
        ),
    ]
}

fn give_up(context: &mut Context, exception: &Value) -> String {
    let Unmatched(latest) = std::mem::take(context.state());
    let remark = latest
        .filter(|(own, _)| own.is_identical(exception))
        .map(|(_, value)| {
            let text = display::show_start(&value, context.state(), UNMATCHED_LENGTH);
            format!("unmatched value: {text}")
        });
    context.give_up_on(exception, remark);
    display::show(exception, context.state())
}

fn report(context: &mut Context, exception: Value) -> Result<(), Fault> {
    let text = give_up(context, &exception);
    context.host().report(&match exception.view() {
        View::Variant(tag, []) if tag.bytes() == b"Stack_overflow" => {
            "Stack overflow during evaluation (looping recursion?).\n".to_owned()
        }
        _ => format!("Exception: {text}.\n"),
    })?;
    Err(Fault::Exit(2))
}
