//! The funcons that Lama needs beyond Funcons-beta, and the wording of run-time errors.

mod data;
mod display;
mod integers;
mod io;

use funcons::{ErrorKind, Fault, Funcon, Registry, Value};

use self::data::Form;
use self::display::brief;
pub use self::display::show_traced;
pub use self::io::Prompt;

/// Adds the funcons that translated programs use, all named `lama-…`.
pub fn register(registry: &mut Registry, prompt: Prompt) {
    let groups = [
        data::funcons(),
        integers::funcons(),
        io::funcons(prompt),
        errors(),
    ];
    registry.register("lama", groups.into_iter().flatten());
}

fn errors() -> Vec<Funcon> {
    vec![
        Funcon::operation(
            "lama-no-match(_:values) : =>empty-type",
            "Is stuck, saying that no branch of a `case` matches the value.",
            |value: Value| -> Result<Value, Fault> {
                Err(Fault::Explained(format!(
                    "no branch of this `case` matches {}",
                    brief(&value)
                )))
            },
        ),
        Funcon::operation(
            "lama-wrong-arguments(_:natural-numbers, _:tuples(values*)) : =>empty-type",
            "Is stuck, saying that a function with that many parameters got the tuple.",
            |arity: i64, arguments: Value| -> Result<Value, Fault> {
                let count = arguments.as_tuple().ok_or(Fault::Stuck)?.len();
                let plural = if arity == 1 { "" } else { "s" };
                Err(Fault::Explained(format!(
                    "this function takes {arity} argument{plural}, but is given {count}"
                )))
            },
        ),
    ]
}

fn expected(what: &str, value: &Value) -> Fault {
    Fault::Explained(format!("expected {what}, but got {}", brief(value)))
}

/// Why a translated program is stuck, in Lama's terms; `None` for any other error.
pub fn explain_stuck(error: &funcons::Error) -> Option<String> {
    let ErrorKind::Stuck {
        funcon,
        arguments,
        explanation,
    } = &error.kind
    else {
        return None;
    };
    match funcon.bytes() {
        name if name.starts_with(b"lama-") => explanation.clone(),
        name if name.starts_with(b"integer-") => {
            let culprit = arguments
                .iter()
                .find(|value| !matches!(Form::of(value), Form::Integer))?;
            Some(format!("expected an integer, but got {}", brief(culprit)))
        }
        b"apply" => Some(format!(
            "cannot call {}, which is not a function",
            brief(arguments.first()?)
        )),
        _ => None,
    }
}
