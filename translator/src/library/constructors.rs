//! The constructors, exceptions and fields that need no declaration.

use funcons::Term;

use super::Module;
use crate::terms::{constant_variant, funcon, named, variant};

pub(crate) struct Predefined {
    pub(crate) name: &'static str,
    /// The tag of its variants, which is how OCaml shows it.
    pub(crate) tag: &'static str,
    pub(crate) has_argument: bool,
    type_name: &'static str,
}

const EXN: &str = "exn";

pub(crate) const PREDEFINED: &[Predefined] = &[
    constant("None", "option"),
    carrying("Some", "option"),
    carrying("Ok", "result"),
    carrying("Error", "result"),
    constant("FP_normal", "fpclass"),
    constant("FP_subnormal", "fpclass"),
    constant("FP_zero", "fpclass"),
    constant("FP_infinite", "fpclass"),
    constant("FP_nan", "fpclass"),
    carrying("Assert_failure", EXN),
    constant("Division_by_zero", EXN),
    constant("End_of_file", EXN),
    carrying("Failure", EXN),
    carrying("Invalid_argument", EXN),
    carrying("Match_failure", EXN),
    constant("Not_found", EXN),
    constant("Out_of_memory", EXN),
    constant("Stack_overflow", EXN),
    carrying("Sys_error", EXN),
    constant("Exit", EXN).tagged("Stdlib.Exit"),
];

/// The constructors that belong to a module, with its name.
const MEMBERS: &[(&str, Predefined)] = &[
    ("Either", carrying("Left", "Either.t").tagged("Either.Left")),
    (
        "Either",
        carrying("Right", "Either.t").tagged("Either.Right"),
    ),
    (
        "Fun",
        carrying("Finally_raised", EXN).tagged("Stdlib.Fun.Finally_raised"),
    ),
    (
        "Lazy",
        constant("Undefined", EXN).tagged("CamlinternalLazy.Undefined"),
    ),
    ("Queue", constant("Empty", EXN).tagged("Stdlib.Queue.Empty")),
    (
        "Scanf",
        carrying("Scan_failure", EXN).tagged("Stdlib.Scanf.Scan_failure"),
    ),
    ("Seq", constant("Nil", "Seq.node").tagged("Seq.Nil")),
    ("Seq", carrying("Cons", "Seq.node").tagged("Seq.Cons")),
    ("Stack", constant("Empty", EXN).tagged("Stdlib.Stack.Empty")),
];

/// The fields of `Hashtbl.statistics`.
pub(crate) const LIBRARY_FIELDS: &[&str] = &[
    "num_bindings",
    "num_buckets",
    "max_bucket_length",
    "bucket_histogram",
];

const fn constant(name: &'static str, type_name: &'static str) -> Predefined {
    Predefined {
        name,
        tag: name,
        has_argument: false,
        type_name,
    }
}

const fn carrying(name: &'static str, type_name: &'static str) -> Predefined {
    Predefined {
        has_argument: true,
        ..constant(name, type_name)
    }
}

impl Predefined {
    const fn tagged(self, tag: &'static str) -> Self {
        Self { tag, ..self }
    }

    pub(crate) fn members(module: Module) -> impl Iterator<Item = &'static Self> {
        let own = MEMBERS
            .iter()
            .filter(move |(owner, _)| *owner == module.name());
        own.map(|(_, member)| member)
    }

    pub(crate) fn named(name: &str) -> Option<&'static Self> {
        PREDEFINED.iter().find(|predefined| predefined.name == name)
    }

    /// The member that OCaml may find by its type alone, in a program that has values of that type.
    pub(crate) fn implied(name: &str, program: &str) -> Option<&'static Self> {
        let (_, member) = MEMBERS.iter().find(|(_, member)| member.name == name)?;
        let signs = match member.type_name {
            "Either.t" => ["Either.", "partition_map"],
            "Seq.node" => ["Seq.", "to_seq"],
            _ => return None,
        };
        signs
            .iter()
            .any(|sign| program.contains(sign))
            .then_some(member)
    }

    pub(crate) fn is_exception(&self) -> bool {
        self.type_name == EXN
    }

    pub(crate) fn term(&self) -> Term {
        match self.has_argument {
            true => funcon("op-1", [variant(self.tag, named("arg"))]),
            false => constant_variant(self.tag),
        }
    }
}

/// The match analysis has its own declarations of these constructors.
#[cfg(test)]
mod tests {
    use ocaml_light::analysis::{FindingKind, analyse};

    use super::*;

    /// A pattern for each constructor, with the name of its type.
    fn patterns() -> Vec<(String, &'static str)> {
        let global = PREDEFINED.iter().map(|constructor| ("Stdlib", constructor));
        let members = MEMBERS.iter().map(|(module, member)| (*module, member));
        let describe = |(module, constructor): (&str, &Predefined)| {
            let argument = if constructor.has_argument { " _" } else { "" };
            (
                format!("{module}.{}{argument}", constructor.name),
                constructor.type_name,
            )
        };
        global.chain(members).map(describe).collect()
    }

    /// The value that the analysis finds missing from a match with these cases.
    fn missing(cases: &[&str]) -> Option<String> {
        let text = format!("function {} -> ()", cases.join(" | "));
        let findings = analyse(&ocaml_light::parse_program(&text).unwrap());
        findings.into_iter().find_map(|finding| match finding.kind {
            FindingKind::NonExhaustive { example, .. } => Some(example),
            _ => None,
        })
    }

    #[test]
    fn the_analysis_knows_the_same_constructors() {
        let patterns = patterns();
        for (pattern, type_name) in &patterns {
            // An undeclared constructor would be exhaustive by itself.
            assert!(missing(&[pattern]).is_some(), "{pattern} is undeclared");
            let siblings = patterns.iter().filter(|(_, other)| other == type_name);
            let siblings: Vec<_> = siblings.map(|(pattern, _)| pattern.as_str()).collect();
            let example = missing(&siblings);
            assert_eq!(
                example.is_some(),
                *type_name == EXN,
                "{type_name}: {example:?}"
            );
        }
    }
}
