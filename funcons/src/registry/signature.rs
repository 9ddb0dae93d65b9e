//! What the compiler reads from a CBS signature such as `give(_:T, _:T=>T') : =>T'`.

use crate::Symbol;
use crate::terms::value::Sorts;

#[derive(Debug, PartialEq)]
pub(crate) struct Signature {
    pub(crate) parameters: Vec<Parameter>,
    /// Whether the result is always exactly one value.
    pub(crate) gives_one_value: bool,
    /// Whether the result type is a meta-variable, as when a computation's result is passed on.
    pub(crate) passes_result_on: bool,
    pub(crate) gives_null: bool,
    /// The sorts of each value of the result.
    pub(super) result_sorts: Sorts,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Parameter {
    /// The meta-variable, without a `*`, `+` or `?`.
    pub(crate) name: Symbol,
    /// Whether the argument is passed as a computation, not evaluated first.
    pub(crate) lazy: bool,
    pub(crate) optional: bool,
    pub(crate) repeated: bool,
    /// The name of the parameter's type, if that is a name with or without arguments.
    pub(crate) sort: Option<Symbol>,
}

/// The name that a signature starts with.
pub(super) fn name(signature: &str) -> &str {
    signature.split(['(', ' ', ':']).next().unwrap_or(signature)
}

/// The characters that stand outside all parentheses, and the outermost parentheses themselves.
fn outermost(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut depth = 0;
    text.char_indices().filter(move |&(_, character)| {
        depth -= i32::from(character == ')');
        let outside = depth == 0;
        depth += i32::from(character == '(');
        outside
    })
}

impl Signature {
    pub(super) fn parse(signature: &str) -> Self {
        let rest = &signature[name(signature).len()..];
        let close = outermost(rest).find(|&(_, character)| character == ')');
        let (list, result) = match close {
            Some((end, _)) if rest.starts_with('(') => (&rest[1..end], &rest[end + 1..]),
            _ => ("", rest),
        };
        let commas = outermost(list)
            .filter(|&(_, character)| character == ',')
            .map(|(at, _)| at);
        let mut start = 0;
        let mut parameters = Vec::new();
        for end in commas
            .chain([list.len()])
            .filter(|_| !list.trim().is_empty())
        {
            parameters.push(Parameter::parse(list[start..end].trim()));
            start = end + 1;
        }
        let result = result.trim().trim_start_matches([':', '=', '>', ' ']);
        let is_sequence = result.starts_with('(') || result.ends_with(['*', '+', '?']);
        Self {
            parameters,
            gives_one_value: !is_sequence,
            passes_result_on: result.starts_with(char::is_uppercase),
            gives_null: result == "null-type",
            result_sorts: match result.trim_end_matches('?') {
                "integers" | "natural-numbers" => Sorts::INTEGER,
                "booleans" => Sorts::BOOLEAN,
                "null-type" => Sorts::NULL,
                "strings" => Sorts::STRING,
                "variables" => Sorts::VARIABLE,
                _ => Sorts::VALUES,
            },
        }
    }

    /// The fewest arguments that it takes.
    pub(crate) fn minimum(&self) -> usize {
        self.parameters
            .iter()
            .filter(|parameter| !parameter.optional)
            .count()
    }

    /// The most arguments that it takes, unless there is no limit.
    pub(crate) fn maximum(&self) -> Option<usize> {
        self.parameters
            .iter()
            .all(|parameter| !parameter.repeated)
            .then_some(self.parameters.len())
    }

    pub(crate) fn admits(&self, count: usize) -> bool {
        count >= self.minimum() && self.maximum().is_none_or(|most| count <= most)
    }

    /// The parameter that takes the argument at `index` of `count`.
    pub(crate) fn parameter_of(&self, index: usize, count: usize) -> Option<usize> {
        let length = self.parameters.len();
        let flexible = self
            .parameters
            .iter()
            .position(Parameter::is_sequence)
            .unwrap_or(length);
        let position = if index < flexible {
            index
        } else {
            (index + length).saturating_sub(count).max(flexible)
        };
        (position < length).then_some(position)
    }
}

impl Parameter {
    fn parse(text: &str) -> Self {
        let (name, sort) = text.split_once(':').unwrap_or((text, text));
        let sort = sort.trim();
        // `(=>T)+` is a sequence of computations, whereas `=>T*` computes one sequence.
        let computes = |sort| outermost(sort).any(|(_, character)| character == '=');
        let grouped = sort
            .strip_prefix('(')
            .and_then(|inner| inner.rsplit_once(')'));
        let suffix = if computes(sort) {
            None
        } else {
            sort.chars().next_back()
        };
        Self {
            name: name.trim().trim_end_matches(['*', '+', '?']).into(),
            lazy: computes(sort) || grouped.is_some_and(|(inner, _)| computes(inner)),
            optional: matches!(suffix, Some('*' | '?')),
            repeated: matches!(suffix, Some('*' | '+')) || (!computes(sort) && sort.contains('^')),
            sort: (sort.starts_with(char::is_lowercase)
                && outermost(sort).all(|(_, c)| !"|&".contains(c)))
            .then(|| self::name(sort).into()),
        }
    }

    pub(crate) fn is_sequence(&self) -> bool {
        self.optional || self.repeated
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn laziness(signature: &str) -> Vec<bool> {
        Signature::parse(signature)
            .parameters
            .iter()
            .map(|parameter| parameter.lazy)
            .collect()
    }

    #[test]
    fn computation_types_make_parameters_lazy() {
        assert_eq!(laziness("give(_:T, _:T=>T') : =>T'"), [false, true]);
        assert_eq!(laziness("else(_:=>T, _:(=>T)+) : =>T"), [true, true]);
        assert_eq!(laziness("enact(_:abstractions(T?=>T)) : T?=>T"), [false]);
        assert_eq!(
            laziness("fold-left(_:tuples(T,T')=>T, _:T, _:(T')*) : =>T"),
            [true, false, false]
        );
        assert_eq!(laziness("no-given(_:( )=>T') : ( )=>T'"), [true]);
        assert_eq!(laziness("given : T=>T"), []);
    }

    #[test]
    fn a_sequence_parameter_takes_what_the_others_leave() {
        let signature = Signature::parse("f(_:T, _:T*, _:T) : =>T?");
        assert_eq!(
            (
                signature.minimum(),
                signature.maximum(),
                signature.gives_one_value
            ),
            (2, None, false)
        );
        let positions = |count| {
            (0..count)
                .map(|index| signature.parameter_of(index, count).unwrap())
                .collect::<Vec<_>>()
        };
        assert_eq!(positions(2), [0, 2]);
        assert_eq!(positions(4), [0, 1, 1, 2]);
    }
}
