//! Links: variables that are set once, which cut the cycles in recursive bindings.

use super::storing::initialise;
use crate::registry::{Builtin, Facts};
use crate::{Checked, Context, Fault, Funcon, Symbol, Value, Variable};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type(
            "links",
            "The references to values that are set once.",
            |_, value, _| variable(value).is_some(),
        ),
        Funcon::rewrite(
            "initialise-linking(X:=>T) : =>T",
            "Runs X with links available.",
            "initialise-storing X",
        )
        .implying(Facts::INITIALISES),
        Funcon::constructor("link(_:variables) : links", "Makes a link of a variable.")
            .implying(Facts::LINK_VALUES),
        Funcon::rewrite(
            "fresh-link(T:types) : =>links",
            "Gives a new link that is not yet set.",
            "link allocate-variable T",
        ),
        Funcon::rewrite(
            "fresh-initialised-link(T:types, V:T) : =>links",
            "Gives a new link that is set to V.",
            "link allocate-initialised-variable(T, V)",
        )
        .alias("fresh-init-link"),
        Funcon::effect(
            "set-link(_:links, _:T) : =>null-type",
            "Sets a link, and fails if it is set already.",
            |context: &mut Context, link: Value, value: Value| {
                variable(&link)
                    .map(|_| Checked(set(context, &link, value)))
                    .ok_or(Fault::Stuck)
            },
        ),
        Funcon::effect(
            "follow-link(_:links) : =>values",
            "Gives a link's value, and fails if it is not set.",
            |_: &mut Context, link: Value| {
                variable(&link)
                    .map(|variable| Checked(variable.assigned()))
                    .ok_or(Fault::Stuck)
            },
        ),
        Funcon::effect(
            "follow-if-link(_:values) : =>values",
            "Gives a link's value, or any other value as it is.",
            |_: &mut Context, value: Value| Checked(value.followed()),
        )
        .builtin(Builtin::FollowIfLink),
    ]
}

fn variable(link: &Value) -> Option<Variable> {
    link.data_fields(Symbol::LINK)?.first()?.as_variable()
}

pub(super) fn set(context: &mut Context, link: &Value, value: Value) -> Option<()> {
    initialise(context, &variable(link)?, value)
}

impl Value {
    /// `follow-if-link`, with `None` for failure.
    pub(in crate::library) fn followed(&self) -> Option<Self> {
        variable(self).map_or_else(|| Some(self.clone()), |variable| variable.assigned())
    }
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn a_link_is_set_once() {
        check(&[
            (
                "initialise-linking give(fresh-link values, sequential(set-link(given, 1), else(set-link(given, 2), follow-link given)))",
                "1",
            ),
            ("follow-if-link fresh-link values", "abrupt failed"),
            ("set-link(fresh-link booleans, 1)", "abrupt failed"),
            (
                "[follow-if-link fresh-init-link(values, 1), follow-if-link 2, is(fresh-link values, links)]",
                "[1, 2, true]",
            ),
            ("follow-link 1", "stuck follow-link"),
        ]);
    }

    #[test]
    fn a_link_that_is_passed_around_is_followed_wherever_it_is_bound() {
        check(&[(
            r#"apply(function closure case-match(pattern-bind "x", bound "x"), fresh-init-link(values, 1))"#,
            "1",
        )]);
    }
}
