//! Matches seeded random patterns to values of the same type, here and in OCaml's toplevel.
//!
//! The verdicts, the bindings and the way that they are displayed must all agree.

use std::io::Write;
use std::process::{Command, Stdio};
use std::thread;

use funcons::{Machine, Options, Transcript};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use translator::{Source, translate_match};

const TRIALS: usize = 2000;
const DECLARATIONS: &str = "type ('a, 'b) sum = Nothing | Left of 'a | Both of 'a * 'b
type ('a, 'b) pair = {second : 'b; mutable first : 'a}";

const LITERALS: &[&[&str]] = &[
    &[
        "0",
        "1",
        "(-1)",
        "4611686018427387903",
        "(-4611686018427387904)",
    ],
    &["0.", "(-0.)", "1.5", "(-2e20)", "0.1"],
    &[r#""""#, r#""a""#, r#""a\n\"'""#],
    &["true", "false"],
    &["()"],
    CHARACTERS,
];
const CHARACTERS: &[&str] = &["'a'", "'m'", "'z'", r"'\''", r"'\200'"];

#[derive(Clone)]
enum Type {
    Scalar(&'static [&'static str]),
    /// A form that holds values of two types; some use only the first.
    Compound(Form, Box<[Type; 2]>),
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Tuple,
    Twins,
    List,
    Array,
    Option,
    Sum,
    Record,
    Tagged,
    Reference,
    Lazy,
}

impl Type {
    /// References are displayed as in the specification, and lazy values as far as they are forced.
    fn displays_alike(&self) -> bool {
        match self {
            Type::Scalar(_) => true,
            Type::Compound(form, parts) => {
                !matches!(form, Form::Reference | Form::Lazy)
                    && parts.iter().all(Type::displays_alike)
            }
        }
    }
}

struct Generator {
    random: TestRng,
    variables: Vec<String>,
}

impl Generator {
    fn below(&mut self, limit: usize) -> usize {
        self.random.next_u32() as usize % limit
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    fn any_type(&mut self, depth: usize) -> Type {
        use Form::*;
        if depth == 0 || self.below(6) == 0 {
            return Type::Scalar(self.pick(LITERALS));
        }
        let form = self.pick(&[
            Tuple, Twins, List, Array, Option, Sum, Record, Tagged, Reference, Lazy,
        ]);
        Type::Compound(
            form,
            Box::new([self.any_type(depth - 1), self.any_type(depth - 1)]),
        )
    }

    /// The syntax that values and patterns share, with `part` giving the pieces.
    fn shape(&mut self, ty: &Type, part: &mut dyn FnMut(&mut Self, &Type) -> String) -> String {
        let (form, [a, b]) = match ty {
            Type::Scalar(literals) => return self.pick(literals).to_owned(),
            Type::Compound(form, parts) => (form, &**parts),
        };
        let choice = self.below(3);
        let mut of = |ty| part(self, ty);
        match (form, choice) {
            (Form::Tuple, _) => format!("({}, {})", of(a), of(b)),
            (Form::Twins, _) => format!("({}, {})", of(a), of(a)),
            (Form::List, 0) => format!("({} :: {})", of(a), of(ty)),
            (Form::List, _) => format!(
                "[{}]",
                Vec::from_iter((1..choice).map(|_| of(a))).join("; ")
            ),
            (Form::Array, _) => format!(
                "[|{}|]",
                Vec::from_iter((0..choice).map(|_| of(a))).join("; ")
            ),
            (Form::Option, 0) => "None".to_owned(),
            (Form::Option, _) => format!("(Some {})", of(a)),
            (Form::Sum, 0) => "Nothing".to_owned(),
            (Form::Sum, 1) => format!("(Left {})", of(a)),
            (Form::Sum, _) => format!("(Both ({}, {}))", of(a), of(b)),
            (Form::Record, _) => format!("{{first = {}; second = {}}}", of(a), of(b)),
            (Form::Tagged, 0) => "`Off".to_owned(),
            (Form::Tagged, _) => format!("(`On {})", of(a)),
            (Form::Reference, _) => format!("{{contents = {}}}", of(a)),
            (Form::Lazy, _) => format!("(lazy {})", of(a)),
        }
    }

    fn value(&mut self, ty: &Type) -> String {
        self.shape(ty, &mut Self::value)
    }

    fn variable(&mut self) -> String {
        self.variables.push(format!("x{:03}", self.variables.len()));
        self.variables[self.variables.len() - 1].clone()
    }

    fn pattern(&mut self, ty: &Type, may_bind: bool) -> String {
        let binds = may_bind && ty.displays_alike();
        match (self.below(14), ty) {
            (0, _) => "_".to_owned(),
            (1..=3, _) if binds => self.variable(),
            (4, _) if binds => format!("({} as {})", self.pattern(ty, true), self.variable()),
            (5, _) => format!(
                "({} | {})",
                self.pattern(ty, false),
                self.pattern(ty, false)
            ),
            (6, _) => format!("({} : _)", self.pattern(ty, may_bind)),
            (7..=9, Type::Scalar(literals)) if *literals == CHARACTERS => {
                format!("({} .. {})", self.pick(literals), self.pick(literals))
            }
            (7..=9, Type::Compound(Form::Record, parts)) => {
                format!("{{first = {}; _}}", self.pattern(&parts[0], may_bind))
            }
            (7..=9, Type::Compound(Form::Twins, parts)) if binds => {
                let (x, other) = (self.variable(), self.pattern(&parts[0], false));
                format!("(({x}, {other}) | ({other}, {x}))")
            }
            _ => self.shape(ty, &mut |this, part| this.pattern(part, may_bind)),
        }
    }

    fn trial(&mut self) -> Trial {
        let ty = self.any_type(3);
        let (mut pattern, mut value) = (self.pattern(&ty, true), self.value(&ty));
        let variables = std::mem::take(&mut self.variables);
        if self.below(10) == 0 {
            value = format!(
                "if {} then raise Not_found else {value}",
                self.below(2) == 0
            );
            pattern = match variables.is_empty() {
                true => format!("{pattern} | exception Not_found"),
                false => return self.trial(),
            };
        } else if let Some(first) = variables.first().filter(|_| self.below(4) == 0) {
            pattern = format!(
                "{pattern} when {first} {} {first}",
                self.pick(&["=", "<", ">="])
            );
        }
        Trial {
            pattern,
            value,
            variables,
        }
    }
}

struct Trial {
    pattern: String,
    value: String,
    variables: Vec<String>,
}

impl Trial {
    /// Evaluates to `None`, or to `Some` of 0, 0 and the variables.
    fn phrase(&self) -> String {
        let Self { pattern, value, .. } = self;
        let variables: String = self
            .variables
            .iter()
            .map(|name| format!(", {name}"))
            .collect();
        format!("match {value} with {pattern} -> Some (0, 0{variables}) | _ -> None;;\n")
    }

    fn our_answer(&self, machine: &mut Machine) -> String {
        let source = |text| Source::new(0, "trial", text);
        let query = translate_match(
            source(&self.pattern),
            source(&self.value),
            Some(source(DECLARATIONS)),
        );
        let outcome = query.unwrap().run(machine, &mut Transcript::default());
        match outcome.unwrap_or_else(|error| panic!("{error} in {}", self.phrase())) {
            None => "None".to_owned(),
            Some(bindings) => {
                let texts: String = bindings
                    .iter()
                    .map(|binding| format!(", {}", binding.text))
                    .collect();
                format!("Some (0, 0{texts})")
            }
        }
    }
}

fn answers_of_ocaml(trials: &[Trial]) -> Vec<String> {
    let mut script = format!("#print_length 100000;;\n{DECLARATIONS};;\n");
    script.extend(trials.iter().map(Trial::phrase));
    let mut ocaml = Command::new("ocaml")
        .args(["-noprompt", "-noinit", "-w", "-a"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("ocaml is installed");
    let mut input = ocaml.stdin.take().unwrap();
    thread::spawn(move || input.write_all(script.as_bytes()));
    let output = String::from_utf8(ocaml.wait_with_output().unwrap().stdout).unwrap();
    assert!(!output.contains("Error"), "{output}");
    let unbroken = Vec::from_iter(output.split_whitespace()).join(" ");
    let answer = |reply: &str| reply.split_once(" = ").unwrap().1.trim().to_owned();
    unbroken.split("- : ").skip(1).map(answer).collect()
}

#[test]
#[ignore = "needs ocaml"]
fn random_patterns_match_as_in_ocaml() {
    let mut generator = Generator {
        random: TestRng::from_seed(RngAlgorithm::ChaCha, &[7; 32]),
        variables: Vec::new(),
    };
    let trials = Vec::from_iter((0..TRIALS).map(|_| generator.trial()));
    let expected = answers_of_ocaml(&trials);
    assert_eq!(expected.len(), TRIALS);
    let failures = expected.iter().filter(|answer| *answer == "None").count();
    assert!(
        (TRIALS / 5..TRIALS * 4 / 5).contains(&failures),
        "{failures} do not match"
    );

    let registry = translator::registry();
    for optimise in [true, false] {
        let mut options = Options::default();
        options.optimise = optimise;
        let mut machine = Machine::new(&registry, options);
        for (trial, expected) in trials.iter().zip(&expected) {
            assert_eq!(
                &trial.our_answer(&mut machine),
                expected,
                "{}",
                trial.phrase()
            );
        }
    }
}
