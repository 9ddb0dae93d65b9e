//! Random tables of operators, their specifications, and expressions that use them.

use fastrand::Rng;

const SPELLINGS: [&str; 8] = ["+", "-", "*", "<", "!", "&", "^", "%"];

#[derive(Clone, Copy, PartialEq)]
pub enum Fixity {
    Infix,
    Prefix,
    Postfix,
    If,
    IfElse,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Associativity {
    Left,
    Right,
    Neither,
}

pub struct Operator {
    pub fixity: Fixity,
    spelling: &'static str,
    /// Its group, if it has a priority. The first binds tightest.
    pub level: Option<usize>,
    /// With itself.
    pub associativity: Option<Associativity>,
}

pub struct Table {
    pub operators: Vec<Operator>,
    /// How the members of each group associate with each other.
    pub levels: Vec<Option<Associativity>>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Token {
    Digit(usize),
    /// An infix, prefix or postfix one, by its place in the table.
    Operator(usize),
    /// With the digit that is its condition, and `then`.
    If(usize),
    Else,
}

impl Associativity {
    fn random(rng: &mut Rng) -> Option<Self> {
        let kinds = [
            Self::Left,
            Self::Left,
            Self::Right,
            Self::Right,
            Self::Neither,
        ];
        kinds.get(rng.usize(..=kinds.len())).copied()
    }

    fn word(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::Neither => "non-assoc",
        }
    }
}

impl Operator {
    /// Its form, with these for its operands.
    fn form(&self, [first, second, third]: [&str; 3]) -> String {
        let spelling = self.spelling;
        match self.fixity {
            Fixity::Infix => format!("{first} '{spelling}' {second}"),
            Fixity::Prefix => format!("'{spelling}' {first}"),
            Fixity::Postfix => format!("{first} '{spelling}'"),
            Fixity::If => format!("'if' {first} 'then' {second}"),
            Fixity::IfElse => format!("'if' {first} 'then' {second} 'else' {third}"),
        }
    }

    fn quoted(&self) -> String {
        format!("``e ::= {}``", self.form(["e"; 3]))
    }
}

impl Table {
    pub fn random(rng: &mut Rng, has_conditionals: bool) -> Self {
        use Fixity::{If, IfElse, Infix, Postfix, Prefix};
        let levels = Vec::from_iter((0..rng.usize(1..6)).map(|_| Associativity::random(rng)));
        let mut fixities = vec![Infix];
        let others = [Infix, Infix, Prefix, Postfix];
        fixities.extend((0..rng.usize(..6)).filter_map(|_| rng.choice(others)));
        if has_conditionals {
            fixities.extend([If, IfElse]);
        }
        rng.shuffle(&mut fixities);
        let operator = |(fixity, spelling)| {
            let is_declared = rng.usize(..if fixity == Infix { 10 } else { 3 }) > 0;
            Operator {
                fixity,
                spelling,
                level: is_declared.then(|| rng.usize(..levels.len())),
                associativity: Associativity::random(rng).filter(|_| fixity == Infix && rng.bool()),
            }
        };
        let operators = fixities.into_iter().zip(SPELLINGS).map(operator).collect();
        Self { operators, levels }
    }

    pub fn position(&self, fixity: Fixity) -> Option<usize> {
        self.operators.iter().position(|own| own.fixity == fixity)
    }

    /// The operator at each position `n` means the funcon `opn`.
    pub fn specification(&self) -> String {
        let (mut forms, mut rules, mut attributes) = <(String, String, String)>::default();
        for (position, operator) in self.operators.iter().enumerate() {
            forms += &format!(" | {}", operator.form(["e"; 3]));
            let variables = ["E1", "E2", "E3"];
            let phrase = operator.form(variables);
            let used = variables.iter().filter(|name| phrase.contains(*name));
            let operands = Vec::from_iter(used.map(|name| format!("start[[ {name} ]]"))).join(", ");
            rules += &format!("Rule start[[ {phrase} ]] = op{position}({operands})\n");
            if let Some(kind) = operator.associativity {
                attributes += &format!("{} {{{}}}\n", operator.quoted(), kind.word());
            }
        }
        let groups = self.levels.iter().enumerate().filter_map(|(level, kind)| {
            let members = self.operators.iter().filter(|own| own.level == Some(level));
            let members = Vec::from_iter(members.map(Operator::quoted)).join(" ");
            let label = kind.map_or(String::new(), |kind| format!("{}: ", kind.word()));
            (!members.is_empty()).then(|| format!("{{{label}{members}}}"))
        });
        let chain = Vec::from_iter(groups).join(" >\n");
        format!(
            "Syntax E : e ::= d{forms}\nLexis D : d ::= '0'-'9'\n\
             Syntax SDF /*\ncontext-free syntax\n{attributes}context-free priorities\n{chain}\n*/\n\
             Semantics start[[ _:e ]] : =>values\nRule start[[ D ]] = \\\"D\\\"\n{rules}"
        )
    }

    /// The tokens of a random tree with so many operators.
    pub fn expression(&self, rng: &mut Rng, size: usize) -> Vec<Token> {
        let Some(size) = size.checked_sub(1) else {
            return vec![Token::Digit(rng.usize(..10))];
        };
        let (position, share) = (rng.usize(..self.operators.len()), rng.usize(..=size));
        let (own, condition) = (Token::Operator(position), Token::If(rng.usize(..10)));
        let mut operand = |size| self.expression(rng, size);
        match self.operators[position].fixity {
            Fixity::Infix => [operand(share), vec![own], operand(size - share)].concat(),
            Fixity::Prefix => [vec![own], operand(size)].concat(),
            Fixity::Postfix => [operand(size), vec![own]].concat(),
            Fixity::If => [vec![condition], operand(size)].concat(),
            Fixity::IfElse => {
                let [first, second] = [share, size - share].map(operand);
                [vec![condition], first, vec![Token::Else], second].concat()
            }
        }
    }

    pub fn text(&self, tokens: &[Token]) -> String {
        let words = tokens.iter().map(|token| match *token {
            Token::Digit(digit) => digit.to_string(),
            Token::Operator(position) => self.operators[position].spelling.into(),
            Token::If(digit) => format!("if {digit} then"),
            Token::Else => "else".into(),
        });
        Vec::from_iter(words).join(" ")
    }
}
