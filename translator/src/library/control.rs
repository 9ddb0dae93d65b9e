//! Exceptions, references, Booleans and lists.

use funcons::{Context, Fault, List, Term};

use super::Activity::{Acts, Reads};
use super::primitives::Table;
use crate::terms::{funcon, id, named, throw};

pub(super) fn define(table: &mut Table) {
    table.standard("raise : exn -> 'a", "throw").that(Acts);
    table
        .standard("raise_notrace : exn -> 'a", "throw")
        .that(Acts);
    table
        .standard("_reraise : exn -> 'a", "ocaml-light-reraise")
        .that(Acts);
    table
        .term("failwith : string -> 'a", |message| {
            raise("Failure", message)
        })
        .that(Acts);
    table
        .term("invalid_arg : string -> 'a", |message| {
            raise("Invalid_argument", message)
        })
        .that(Acts);
    table.effect(
        "_exit : int -> 'a",
        "exit",
        "Ends the program with this status.",
        |_: &mut Context, status: i64| Err::<(), _>(Fault::Exit(status as u8)),
    );

    table.term("ref : 'a -> 'a ref", |initial| {
        prefixed(
            "allocate-initialised-variable",
            named("implemented-values"),
            initial,
        )
    });
    table.standard("(!) : 'a ref -> 'a", "assigned").that(Reads);
    table
        .standard("(:=) : 'a ref -> 'a -> unit", "assign")
        .that(Acts);
    table.standard("Lazy._state : 'a lazy_t -> 'b ref", "variant-value");

    table.standard("ignore : 'a -> unit", "effect");
    table.standard("not : bool -> bool", "not");
    table.operation(
        "(@) : 'a list -> 'a list -> 'a list",
        "append",
        "One list followed by another, which it shares.",
        |front: List, back: List| front.to_vec().map(|front| back.prepend(front)),
    );
}

fn raise(exception: &str, payload: Vec<Term>) -> Term {
    throw(prefixed("variant", id(exception), payload))
}

fn prefixed(name: &str, first: Term, rest: Vec<Term>) -> Term {
    funcon(name, [first].into_iter().chain(rest))
}
