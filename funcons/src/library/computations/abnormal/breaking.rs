//! Leaving a loop.

use super::{finaliser, handle_command, raise};
use crate::ir::Reason;
use crate::{Funcon, Symbol};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type("breaking", "The reason for `break`.", |_, value, _| {
            value.data_fields(Symbol::BROKEN).is_some()
        }),
        Funcon::constructor(
            "broken : breaking",
            "The reason that `break` ends abruptly for.",
        ),
        finaliser(
            "finalise-breaking(X:=>T) : =>T|null-type",
            "Runs X, and gives `null-value` after `break` or any other abrupt end.",
        ),
        Funcon::form(
            "break : =>empty-type",
            "Ends the nearest `handle-break`.",
            |lowering, call| raise(Reason::Broken, lowering, call),
        ),
        Funcon::form(
            "handle-break(_:=>null-type) : =>null-type",
            "Runs a command, which `break` may end early.",
            |lowering, call| handle_command(Reason::Broken, lowering, call),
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
                "handle-break while(true, sequential(print 1, break))",
                "1; null-value",
            ),
            ("handle-break continue", "abrupt continued"),
            ("handle-break 1", "stuck handle-break"),
            (
                "[finalise-breaking break, is-in-type(broken, breaking)]",
                "[null-value, true]",
            ),
        ]);
    }
}
