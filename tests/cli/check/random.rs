//! Seeded, well-typed matches, each on one line.

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

pub const DECLARATIONS: &str = "type colour = Red | Green | Blue \
    type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree \
    type point = {x : int; on : bool; tint : colour} \
    type shape = Dot | Ring of {filled : bool; rim : colour option} | At of point \
    exception Stop exception Code of int\n";

#[derive(Clone)]
enum Type {
    /// Its name, and some of its patterns.
    Simple(&'static str, &'static [&'static str]),
    /// Its name, and patterns with a `#` for the argument's and a `@` for its own.
    Generic(&'static str, &'static [&'static str], Box<Type>),
    /// Its name, and patterns with a `#` for each type listed.
    Declared(&'static str, &'static [(&'static str, &'static [Type])]),
    Tuple(Vec<Type>),
}
use Type::*;

const BOOL: Type = Simple("bool", &["true", "false"]);
const INT: Type = Simple("int", &["0", "1", "2", "(-1)"]);
const COLOUR: Type = Simple("colour", &["Red", "Green", "Blue"]);
const POINT: Type = Declared(
    "point",
    &[
        ("{x = #; on = #; tint = #}", &[INT, BOOL, COLOUR]),
        ("{tint = #; on = #}", &[COLOUR, BOOL]),
        ("{on = #; _}", &[BOOL]),
    ],
);
const GROUND: &[Type] = &[
    BOOL,
    BOOL,
    INT,
    COLOUR,
    COLOUR,
    POINT,
    Simple("unit", &["()"]),
    Simple("string", &["\"\"", "\"a\"", "\"\\n\\\"\""]),
    Simple("float", &["0.", "(-0.)", "1.", "1.0", "(-2.5)"]),
    Simple(
        "char",
        &[
            "'a'",
            "'a'..'z'",
            "'m'..'~'",
            "'\\000'..'l'",
            "'m'..'\\255'",
            "'\\000'..'\\255'",
        ],
    ),
    Declared(
        "shape",
        &[
            ("Dot", &[]),
            ("Ring _", &[]),
            ("Ring {filled = #; rim = Some #}", &[BOOL, COLOUR]),
            ("Ring {rim = None}", &[]),
            ("At #", &[POINT]),
        ],
    ),
    Declared(
        "exn",
        &[("Stop", &[]), ("Not_found", &[]), ("Code #", &[INT])],
    ),
    Declared("[ `A | `B of bool ]", &[("`A", &[]), ("`B #", &[BOOL])]),
];
const GENERIC: &[(&str, &[&str])] = &[
    ("option", &["None", "Some #"]),
    ("list", &["[]", "[#]", "[#; #]", "# :: @", "# :: _"]),
    ("array", &["[||]", "[|#|]", "[|#; #|]"]),
    ("tree", &["Leaf", "Node (@, #, @)", "Node _"]),
    ("ref", &["{contents = #}"]),
    ("Lazy.t", &["lazy #"]),
];

/// A function of one argument.
pub struct Sample {
    pub function: String,
    pub has_guards: bool,
}

pub fn sample(seed: u64) -> Sample {
    let mut bytes = [0; 32];
    bytes[..8].copy_from_slice(&seed.to_le_bytes());
    let mut random = Random(TestRng::from_seed(RngAlgorithm::ChaCha, &bytes));
    // `ocamlc` expands ranges and alternatives, and takes minutes over a match with many.
    loop {
        let sample = attempt(&mut random);
        if sample.function.matches("..").count() <= 2 && sample.function.len() <= 600 {
            return sample;
        }
    }
}

fn attempt(random: &mut Random) -> Sample {
    let ty = random.ty(2);
    let (name, only) = (name(&ty), random.tested(&ty, 3));
    // A `let` pattern closes a polymorphic variant before it meets the annotation.
    let function = match random.below(12) {
        0 => format!("fun ({only} : {name}) -> 0"),
        1 if !name.contains('`') => format!("fun (v : {name}) -> let {only} = v in 0"),
        2 => format!(
            "fun (v : {name}) -> try 0 with {}",
            random.cases(&GROUND[11])
        ),
        3 => {
            let (values, raised) = (random.cases(&ty), random.pattern(&GROUND[11], 2));
            let mixed = format!("{only} | exception (Stop) | exception (Code 1)");
            format!(
                "fun (v : {name}) -> match v with exception {raised} -> 0 | {values} | {mixed} -> 0"
            )
        }
        4 | 5 => format!("fun (v : {name}) -> match v with {}", random.cases(&ty)),
        _ => format!("function {}", random.cases(&ty)),
    };
    let has_guards = function.contains(" when ");
    Sample {
        function,
        has_guards,
    }
}

fn name(ty: &Type) -> String {
    match ty {
        Simple(name, _) | Declared(name, _) => name.to_string(),
        Generic(own, _, argument) => format!("{} {own}", name(argument)),
        Tuple(parts) => format!("({})", Vec::from_iter(parts.iter().map(name)).join(" * ")),
    }
}

struct Random(TestRng);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0.next_u32() as usize % limit
    }

    fn pick<'a, T>(&mut self, choices: &'a [T]) -> &'a T {
        &choices[self.below(choices.len())]
    }

    fn ty(&mut self, depth: u32) -> Type {
        match self.below(5) {
            0 | 1 if depth > 0 => {
                Tuple((0..2 + self.below(2)).map(|_| self.ty(depth - 1)).collect())
            }
            2 | 3 if depth > 0 => {
                let (name, forms) = self.pick(GENERIC);
                Generic(name, forms, self.ty(depth - 1).into())
            }
            _ => self.pick(GROUND).clone(),
        }
    }

    fn cases(&mut self, ty: &Type) -> String {
        let cases = (0..1 + self.below(7)).map(|_| {
            let guard = if self.below(12) == 0 {
                " when 1 > 2"
            } else {
                ""
            };
            let pattern = match self.below(12) {
                0 => format!("({} as whole)", self.tested(ty, 3)),
                1..=3 => self.pattern(ty, 4),
                _ => self.tested(ty, 3),
            };
            format!("{pattern}{guard} -> 0")
        });
        Vec::from_iter(cases).join(" | ")
    }

    fn pattern(&mut self, ty: &Type, depth: u32) -> String {
        match self.below(16) {
            _ if depth == 0 => "_".into(),
            0..=3 => "_".into(),
            4..=6 => {
                let alternatives =
                    (0..2 + self.below(2)).map(|_| self.pattern(ty, depth.max(2) - 1));
                format!("({})", Vec::from_iter(alternatives).join(" | "))
            }
            7 => format!("({} : {})", self.tested(ty, depth - 1), name(ty)),
            _ => self.tested(ty, depth - 1),
        }
    }

    /// A pattern that starts with a constructor.
    fn tested(&mut self, ty: &Type, depth: u32) -> String {
        let text = match ty {
            Simple(_, forms) => return self.pick(forms).to_string(),
            Generic(_, forms, argument) => (self.pick(forms).chars())
                .map(|character| match character {
                    '#' => self.pattern(argument, depth),
                    '@' => self.pattern(ty, depth.min(1)),
                    _ => character.into(),
                })
                .collect(),
            Declared(_, forms) => {
                let (form, holes) = self.pick(forms);
                holes.iter().fold(form.to_string(), |text, hole| {
                    text.replacen('#', &self.pattern(hole, depth), 1)
                })
            }
            Tuple(parts) => {
                Vec::from_iter(parts.iter().map(|part| self.pattern(part, depth))).join(", ")
            }
        };
        format!("({text})")
    }
}
