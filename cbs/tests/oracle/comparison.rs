//! Compares what a term does by the official rules and on the machine, optimised and not.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};

use cbs::{Engine, Specification};
use funcons::{Error, ErrorKind, Machine, Options, Registry, Term, Transcript, Value, View};

use crate::official::Official;

#[derive(Debug, PartialEq)]
struct Outcome {
    end: &'static str,
    /// The output, the result or the reason for ending abruptly, and the input that is left.
    shown: String,
}

pub struct Comparison {
    registry: Registry,
    engine: Engine,
    /// How many terms ended in each way by the rules.
    ends: BTreeMap<&'static str, usize>,
    differences: Vec<String>,
}

fn options(optimise: bool) -> Options {
    let mut options = Options::default();
    options.optimise = optimise;
    options.max_steps = Some(20_000);
    options
}

/// Also gives the error, for the reader of a difference.
fn outcome(
    run: impl FnOnce(&mut Transcript) -> Result<Vec<Value>, Error>,
) -> (Outcome, Option<ErrorKind>) {
    let mut host = Transcript::default();
    host.input.extend([4.into(), 5.into()]);
    let result = run(&mut host).map_err(|error| error.kind);
    let (end, values) = match &result {
        Ok(values) => ("value", values.as_slice()),
        Err(ErrorKind::Abrupt(reason)) => ("abrupt", std::slice::from_ref(reason)),
        Err(ErrorKind::Stuck { .. }) => ("stuck", &[][..]),
        Err(ErrorKind::Limit(_)) => ("too long", &[][..]),
        Err(_) => ("refused", &[][..]),
    };
    let shown = canonical(&format!("{:?} {values:?} {:?}", host.output, host.input));
    (Outcome { end, shown }, result.err())
}

/// Numbers the atoms in order of appearance, since any fresh one will do, and spells `""` as its
/// equal `[]`.
fn canonical(shown: &str) -> String {
    let shown = without_code(shown).replace("\"\"", "[]");
    // The rules let a location be an atom that is in use for something else.
    let shown = shown.replace("variable(atom(\"", "variable(atom(\"location ");
    let mut pieces = shown.split("atom(\"");
    let (mut text, mut atoms) = (String::from_iter(pieces.next()), BTreeMap::new());
    for piece in pieces {
        let (atom, rest) = piece.split_once('"').unwrap();
        let next = atoms.len();
        text += &format!("atom({}{rest}", atoms.entry(atom).or_insert(next));
    }
    text
}

/// How an abstraction is written is no part of its behaviour.
fn without_code(shown: &str) -> String {
    let (mut text, mut depth) = (String::new(), 0);
    for character in shown.replace("closure(", "abstraction(").chars() {
        match character {
            '(' if depth > 0 || text.ends_with("abstraction") => depth += 1,
            ')' if depth > 0 => depth -= 1,
            _ if depth == 0 => text.push(character),
            _ => {}
        }
    }
    text
}

/// Whether the rules are stuck where docs/funcons.md says that the machine goes on.
fn is_documented_departure(term: &Term, error: &Option<ErrorKind>) -> bool {
    let Some(ErrorKind::Stuck {
        funcon, arguments, ..
    }) = error
    else {
        return false;
    };
    match funcon.bytes() {
        b"match" | b"match-loosely" => {
            matches!(arguments.last().map(Value::view), Some(View::Character(_)))
        }
        b"stuck" => term
            .subterms()
            .any(|part| part.head() == Some("atomic".into())),
        _ => false,
    }
}

impl Comparison {
    pub fn new() -> Self {
        let official = Official::read(&["Funcons-beta"]);
        Self::of(&official.specification, Registry::standard())
    }

    /// The engine has the `rules`, and the machine has the `registry`.
    pub fn of(rules: &Specification, registry: Registry) -> Self {
        Self {
            engine: Engine::new(rules, &Registry::standard(), options(false)),
            registry,
            ends: BTreeMap::new(),
            differences: Vec::new(),
        }
    }

    /// Gives the way in which the term ended.
    pub fn compare(&mut self, term: &Term) -> &'static str {
        self.compare_case(term, term)
    }

    /// A difference is reported as one in `case`.
    pub fn compare_case(&mut self, case: impl Display, term: &Term) -> &'static str {
        let (expected, error) = outcome(|host| self.engine.run(term, host));
        let [plain, optimised] = [false, true].map(|optimise| {
            let run = || {
                outcome(|host| Machine::new(&self.registry, options(optimise)).run(term, host)).0
            };
            catch_unwind(AssertUnwindSafe(run))
                .unwrap_or_else(|_| panic!("the machine panicked on {case}"))
        });
        let end = if plain == expected && optimised == expected && expected.end != "refused" {
            expected.end
        } else if expected.end == "too long" || is_documented_departure(term, &error) {
            "not compared"
        } else {
            self.differences.push(format!(
                "{case}\n    rules: {expected:?} {error:?}\n    plain: {plain:?}\noptimised: {optimised:?}\n"
            ));
            "different"
        };
        *self.ends.entry(end).or_default() += 1;
        end
    }

    /// Counts the terms of `other` with these.
    pub fn absorb(&mut self, other: Self) {
        for (end, count) in other.ends {
            *self.ends.entry(end).or_default() += count;
        }
        self.differences.extend(other.differences);
    }

    /// Fails if any term differed, or if less than a percentage of the terms ended in a given way.
    pub fn conclude(mut self, least: &[(&str, usize)]) {
        let (ends, total) = (&self.ends, self.ends.values().sum::<usize>());
        println!("{total} terms: {ends:?}");
        self.differences.sort_by_key(String::len);
        let count = self.differences.len();
        assert!(
            count == 0,
            "{count} differ:\n{}",
            self.differences.join("\n")
        );
        for (end, percentage) in least {
            let found = ends.get(end).copied().unwrap_or(0);
            assert!(
                100 * found >= percentage * total && found > 0,
                "too few: {end}"
            );
        }
    }
}
