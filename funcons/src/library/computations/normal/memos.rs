//! Values remembered under keys.

use crate::library::arguments::Ground;
use crate::{Checked, Context, Funcon, Map, Value};

#[derive(Clone, Default)]
struct Memos(Map);

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::mutable_entity(
            "memo-map(_:maps(ground-values, values))",
            "Holds the remembered values.",
            |context: &mut Context| context.state::<Memos>().0.clone(),
        ),
        Funcon::rewrite(
            "initialise-memos(X:=>values) : =>values",
            "Runs X with nothing remembered.",
            "sequential(%forget-memos(), X)",
        ),
        Funcon::rewrite(
            "memo-value(K:ground-values, X:=>values) : =>values",
            "Gives the value remembered under K, running X for it if there is none.",
            "else(memo-value-recall K, sequential(give(X, else(initialise-memo-value(K, given), null-value)), memo-value-recall K))",
        ),
        Funcon::effect(
            "initialise-memo-value(_:ground-values, _:values) : =>null-type",
            "Remembers a value under a key, and fails if the key has one.",
            |context: &mut Context, Ground(key), value: Value| {
                let Memos(memos) = context.state();
                Checked((!memos.contains(&key)).then(|| *memos = memos.insert(key, Some(value))))
            },
        ),
        Funcon::effect(
            "memo-value-recall(_:ground-values) : =>values",
            "Gives the value remembered under a key, and fails if there is none.",
            |context: &mut Context, Ground(key)| {
                Checked(context.state::<Memos>().0.get(&key).cloned())
            },
        ),
        Funcon::effect(
            "%forget-memos : =>null-type",
            "",
            |context: &mut Context| *context.state() = Memos::default(),
        ),
    ]
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn the_first_value_under_a_key_stays() {
        check(&[
            (
                "[memo-value(1, sequential(print 0, 2)), memo-value(1, fail), memo-value-recall 1]",
                "0; [2, 2, 2]",
            ),
            (
                "memo-value(1, sequential(initialise-memo-value(1, 2), 3))",
                "2",
            ),
            (
                "sequential(initialise-memo-value(1, 2), initialise-memo-value(1, 2))",
                "abrupt failed",
            ),
            (
                "sequential(initialise-memo-value(1, 2), initialise-memos memo-value-recall 1)",
                "abrupt failed",
            ),
        ]);
    }
}
