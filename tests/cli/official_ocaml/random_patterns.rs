//! Seeded patterns over the whole grammar of `OC-L-06-Patterns.cbs`. They need not have a type.
//!
//! The literals leave out only what `docs/ocaml.md` lists as differences.

use crate::generated::generator::Generator;

const NAMES: &str = "x y' _z a1 long_Name as_ end' (+) (-) (~-) (~-.) (!) (!!) (?+) (**.) (*.) \
    (*) (/) (%>) (+.) (@) (^^) (=) (<>) (<=) (>>=) (|>) ($) (!=) (&) (&&) (&&&) (||) (|||) (:=) \
    (or) (mod) (land) (lor) (lxor) (lsl) (lsr) (asr)";
const CONSTANT_CONSTRUCTORS: [&str; 5] = ["A", "Leaf", "B_2'", "None", "Division_by_zero"];
const CONSTRUCTORS: [&str; 5] = ["C", "Node", "E1", "Some", "Invalid_argument"];
const FIELDS: [&str; 5] = ["f", "next", "_g", "h'", "x"];
const ESCAPES: [&str; 6] = [r"\\", r"\'", r"\n", r"\t", r"\b", r"\r"];

/// How tightly a form binds in OCaml, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Or,
    Tuple,
    Cons,
    Constructed,
    Atom,
}

struct Pattern {
    text: String,
    level: Level,
    /// It has an `as` outside brackets, which would take in whatever stood to its left.
    has_alias: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Parentheses {
    Fewest,
    Redundant,
}

struct Writer {
    random: Generator,
    parentheses: Parentheses,
}

/// The pattern of a seed. Its structure does not depend on `parentheses`.
pub fn pattern(seed: u64, parentheses: Parentheses) -> String {
    let mut random = Generator::new(seed);
    let mut unused = Vec::from_iter(NAMES.split(' '));
    let names = Vec::from_iter((0..random.below(5)).map(|_| {
        let limit = random.pick(&[3, unused.len()]);
        // Without the spaces, `(*)` would open a comment.
        let name = unused.remove(random.below(limit));
        name.replace("(*", "( *").replace("*)", "* )")
    }));
    let depth = 1 + random.below(4);
    let mut writer = Writer {
        random,
        parentheses,
    };
    writer.pattern(&names, depth).text
}

impl Pattern {
    fn atom(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            level: Level::Atom,
            has_alias: false,
        }
    }

    fn enclosed(self) -> Self {
        Self::atom(format!("({})", self.text))
    }

    fn on_the_left(self, level: Level) -> Self {
        if self.level < level {
            self.enclosed()
        } else {
            self
        }
    }

    fn on_the_right(self, level: Level) -> String {
        match self.has_alias {
            true => self.enclosed().text,
            false => self.on_the_left(level).text,
        }
    }

    fn followed_by(self, level: Level, rest: &str) -> Self {
        Self {
            text: self.text + rest,
            level,
            ..self
        }
    }
}

impl Writer {
    /// A pattern that binds exactly `names`, as both sides of a `|` must.
    fn pattern(&mut self, names: &[String], depth: usize) -> Pattern {
        let mut pattern = match names {
            [] if depth == 0 && self.random.one_in(5) => Pattern::atom("_"),
            [] if depth == 0 => Pattern::atom(self.constant()),
            [name] if depth == 0 => Pattern::atom(name),
            _ => self.compound(names, depth.saturating_sub(1)),
        };
        for _ in 0..self.random.pick(&[1, 1, 1, 2]) {
            if let Parentheses::Redundant = self.parentheses {
                pattern = pattern.enclosed();
            }
        }
        pattern
    }

    fn parts(&mut self, count: usize, names: &[String], depth: usize) -> Vec<Pattern> {
        let mut shares = vec![Vec::new(); count];
        for name in names {
            shares[self.random.below(count)].push(name.clone());
        }
        Vec::from_iter(shares.iter().map(|share| {
            let depth = self.random.pick(&[0, depth, depth]);
            self.pattern(share, depth)
        }))
    }

    fn compound(&mut self, names: &[String], depth: usize) -> Pattern {
        let count = 1 + self.random.below(3);
        let last = self.random.pick(&["", "", ";", " ; "]);
        match (self.random.below(12), names) {
            (0 | 1, [name, others @ ..]) => {
                let text = format!("{} as {name}", self.pattern(others, depth).text);
                // Nothing that follows can take the name from its `as`.
                Pattern {
                    has_alias: true,
                    ..Pattern::atom(text)
                }
            }
            (2 | 3, _) => {
                let left = self.pattern(names, depth);
                let right = self.pattern(names, depth).on_the_right(Level::Tuple);
                left.followed_by(Level::Or, &format!(" | {right}"))
            }
            (4 | 5, _) => {
                let mut parts = self.parts(count + 1, names, depth).into_iter();
                let first = parts.next().unwrap().on_the_left(Level::Cons);
                let rest = parts.map(|part| format!(", {}", part.on_the_right(Level::Cons)));
                first.followed_by(Level::Tuple, &String::from_iter(rest))
            }
            (6, _) => {
                let parts = self.parts(count, names, depth).into_iter();
                let parts = Vec::from_iter(parts.map(|part| part.text));
                Pattern::atom(format!("[{}{last}]", parts.join("; ")))
            }
            (7, _) => {
                let mut fields = FIELDS.to_vec();
                let parts = self.parts(count, names, depth).into_iter().map(|part| {
                    let field = fields.remove(self.random.below(fields.len()));
                    format!("{field} = {}", part.text)
                });
                Pattern::atom(format!("{{{}{last}}}", Vec::from_iter(parts).join("; ")))
            }
            (8, _) => {
                let inner = self.pattern(names, depth).text;
                Pattern::atom(format!("({inner} : {})", self.type_expression(2)))
            }
            (9 | 10, _) => {
                let argument = self.pattern(names, depth).on_the_right(Level::Constructed);
                let constructor = Pattern::atom(self.random.pick(&CONSTRUCTORS));
                constructor.followed_by(Level::Constructed, &format!(" {argument}"))
            }
            _ => {
                let mut parts = self.parts(2, names, depth);
                let tail = parts.remove(1).on_the_right(Level::Cons);
                let head = parts.remove(0).on_the_left(Level::Constructed);
                head.followed_by(Level::Cons, &format!(" :: {tail}"))
            }
        }
    }

    fn constant(&mut self) -> String {
        let sign = self.random.pick(&["", "", "-"]);
        match self.random.below(9) {
            0 => format!("{sign}{}", self.digits(3)),
            1 => format!("{sign}{}", self.digits(18)),
            2 => {
                let (whole, fraction) = (self.digits(4), format!(".{}", self.digits(17)));
                let fraction = self.random.pick(&["", ".", &fraction]);
                let exponent = self.random.pick(&["e", "e+", "e-", "E+", "E-"]);
                format!("{sign}{whole}{fraction}{exponent}{}", self.digits(2))
            }
            3 => format!("'{}'", self.character('\'')),
            4 => {
                let characters = (0..self.random.below(6)).map(|_| self.character('"'));
                format!("\"{}\"", String::from_iter(characters))
            }
            5 => self.random.pick(&CONSTANT_CONSTRUCTORS).to_owned(),
            6 => self
                .random
                .pick(&["true", "false", "()", "( )", "begin end"])
                .to_owned(),
            _ => self
                .random
                .pick(&["[]", "[ ]", "[||]", "[| |]", "0"])
                .to_owned(),
        }
    }

    fn digits(&mut self, most: usize) -> String {
        let count = 1 + self.random.below(most);
        String::from_iter((0..count).map(|_| self.random.below(10).to_string()))
    }

    fn character(&mut self, quote: char) -> String {
        let plain = char::from(b' ' + self.random.below(95) as u8);
        match self.random.below(4) {
            0 => format!("\\{:03}", self.random.below(128)),
            1.. if plain != quote && plain != '\\' && !self.random.one_in(3) => plain.to_string(),
            _ => self.random.pick(&ESCAPES).to_owned(),
        }
    }

    /// An annotation has no term, so any reading of it will do.
    fn type_expression(&mut self, depth: usize) -> String {
        if depth == 0 {
            return self
                .random
                .pick(&["int", "t'", "'a", "'key", "_"])
                .to_owned();
        }
        let [a, b] = [(); 2].map(|()| self.type_expression(depth - 1));
        match self.random.below(7) {
            0 => format!("({a})"),
            1 => format!("{a} -> {b}"),
            2 => format!("{a} * {b}"),
            3 => format!("{a} list"),
            4 => format!("({a}, {b}) table"),
            _ => a,
        }
    }
}
