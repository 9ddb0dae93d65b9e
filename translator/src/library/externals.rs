//! The value of the library that each primitive of an `external` stands for.

use ocaml_light::typing::{External, externals};

use super::{Module, spelling};

/// The primitives that no signature of the library declares. Each line has a value and then those.
const UNDECLARED: &str = "
    (=) caml_equal caml_string_equal caml_bytes_equal
    (<>) caml_notequal caml_string_notequal
    (<) caml_lessthan
    (>) caml_greaterthan
    (<=) caml_lessequal
    (>=) caml_greaterequal
    compare caml_compare caml_int_compare caml_float_compare caml_string_compare
    raise %reraise
    Bytes.unsafe_to_string %bytes_to_string
    Bytes.unsafe_of_string %bytes_of_string";

/// The identifier of the value for `primitive`, given the names of the types of its first parameter
/// and of its result. Those matter where OCaml has one representation for what has two here.
pub(crate) fn external(primitive: &str, parameter: &str, result: &str) -> Option<String> {
    let special = match (primitive, parameter, result) {
        ("%identity", "char", "int") => Some("Char.code"),
        ("%identity", "int", "char") => Some("Char.unsafe_chr"),
        ("%identity", "bool", "int") => Some("Bool.to_int"),
        ("%identity", "bytes", "string") => Some("Bytes.unsafe_to_string"),
        ("%identity", "string", "bytes") => Some("Bytes.unsafe_of_string"),
        ("%identity", ..) => Some("Fun.id"),
        ("%field0", "ref", _) => Some("(!)"),
        _ => UNDECLARED.lines().find_map(|line| {
            let mut words = line.split_whitespace();
            words.next().filter(|_| words.any(|word| word == primitive))
        }),
    };
    special.map(str::to_owned).or_else(|| {
        externals(primitive).find_map(|External { module, name, .. }| {
            let (module, name) = (Module::named(module)?, spelling(name));
            module.exports(&name, None).then(|| module.qualify(&name))
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_listed_value_is_in_the_library() {
        for id in UNDECLARED
            .lines()
            .filter_map(|line| line.split_whitespace().next())
        {
            let (module, name) = Module::split(id);
            assert!(module.exports(name, None), "{id}");
        }
    }

    #[test]
    fn the_most_general_value_is_chosen() {
        let found =
            ["%field0", "%array_length", "%int64_add", "%addfloat"].map(|it| external(it, "", ""));
        assert_eq!(
            found.map(Option::unwrap),
            ["fst", "Array.length", "Int64.add", "(+.)"]
        );
    }
}
