//! Skipping to a loop's next iteration.

use super::{finaliser, handle_command, raise};
use crate::ir::Reason;
use crate::{Funcon, Symbol};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type("continuing", "The reason for `continue`.", |_, value, _| {
            value.data_fields(Symbol::CONTINUED).is_some()
        }),
        Funcon::constructor(
            "continued : continuing",
            "The reason that `continue` ends abruptly for.",
        ),
        finaliser(
            "finalise-continuing(X:=>T) : =>T|null-type",
            "Runs X, and gives `null-value` after `continue` or any other abrupt end.",
        ),
        Funcon::form(
            "continue : =>empty-type",
            "Ends the nearest `handle-continue`.",
            |lowering, call| raise(Reason::Continued, lowering, call),
        ),
        Funcon::form(
            "handle-continue(_:=>null-type) : =>null-type",
            "Runs a command, which `continue` may end early.",
            |lowering, call| handle_command(Reason::Continued, lowering, call),
        ),
    ]
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn only_its_own_reason_is_handled() {
        check(&[
            (
                "do-while(handle-continue sequential(print 1, continue, print 2), false)",
                "1; null-value",
            ),
            ("handle-continue break", "abrupt broken"),
            ("handle-continue 1", "stuck handle-continue"),
            (
                "[finalise-continuing continue, is-in-type(continued, continuing)]",
                "[null-value, true]",
            ),
        ]);
    }
}
