//! Seeded, well-typed programs in OCaml Light, with as few parentheses as OCaml needs.
//!
//! They avoid only what `docs/ocaml.md` lists as differences. The chief of those is the order of
//! evaluation, so at most one operand of anything has [`Effects`].

mod code;
mod control;
mod formulas;
mod operations;
mod patterns;
mod types;
mod values;

use crate::generated::generator::{Generator, Variable};
use crate::generated::types::Type;
use code::Code;

/// The types and exceptions that every program uses.
pub const PRELUDE: &str = include_str!("prelude.ml");

/// Whether an expression may print, raise, call a function, or read or write the store.
#[derive(Clone, Copy, PartialEq)]
enum Effects {
    Any,
    None,
}

/// What is allowed at some place in an expression.
#[derive(Clone, Copy)]
struct Room {
    depth: u32,
    effects: Effects,
}

impl Room {
    fn pure(self) -> Self {
        Self {
            effects: Effects::None,
            ..self
        }
    }

    fn has_effects(self) -> bool {
        self.effects == Effects::Any
    }
}

struct Writer {
    random: Generator,
    scope: Vec<Variable>,
}

/// The items of a seed, to follow the [`PRELUDE`].
pub fn items(seed: u64) -> String {
    let mut writer = Writer {
        random: Generator::new(seed),
        scope: Vec::new(),
    };
    let mut text = ";; let counter = ref 0 and cells = [|1; 2; 3|]\n".to_owned();
    writer.bind(vec![
        ("counter".to_owned(), Type::Reference(Type::Int.into())),
        ("cells".to_owned(), Type::Array(Type::Int.into())),
    ]);
    for _ in 0..5 {
        text += &writer.item();
    }
    format!("{text};; {};; counter, cells;;\n", writer.formulas().text)
}

impl Writer {
    fn item(&mut self) -> String {
        let room = Room {
            depth: 2 + self.random.below(2) as u32,
            effects: Effects::Any,
        };
        if self.random.one_in(3) {
            let (definition, bound) = self.definition(room.pure());
            self.bind(bound);
            return format!("{}{definition}\n", self.random.pick(&["", ";; "]));
        }
        let ty = self.any_type(2);
        let (body, fallback) = (
            self.expression(&ty, room),
            self.expression(
                &ty,
                Room {
                    depth: 0,
                    ..room.pure()
                },
            ),
        );
        let guarded = format!(
            "try {} with _ -> print_char '!'; {}",
            body.text, fallback.text
        );
        if self.random.one_in(2) {
            return format!(";; {guarded}\n");
        }
        let name = self.random.fresh("g");
        self.bind(vec![(name.clone(), ty)]);
        format!("let {name} = {guarded}\n")
    }

    fn bind(&mut self, variables: Vec<Variable>) {
        self.scope
            .retain(|(name, _)| variables.iter().all(|(new, _)| new != name));
        self.scope.extend(variables);
    }

    /// An expression with more variables in scope.
    fn under(&mut self, variables: Vec<Variable>, ty: &Type, room: Room) -> Code {
        let outer = self.scope.clone();
        self.bind(variables);
        let code = self.expression(ty, room);
        self.scope = outer;
        code
    }

    fn expression(&mut self, ty: &Type, room: Room) -> Code {
        let inner = Room {
            depth: room.depth.saturating_sub(1),
            ..room
        };
        let code = match self.random.below(10) {
            0..7 if room.depth == 0 => self.use_of_variable(ty, inner),
            _ if room.depth == 0 => None,
            0 => self.use_of_variable(ty, inner),
            1..5 => Some(self.operation(ty, inner)),
            5..9 => Some(self.control(ty, inner)),
            _ => None,
        };
        let mut code = code.unwrap_or_else(|| self.construction(ty, inner));
        match self.random.below(40) {
            0 => Code::atom(format!("begin {} end", code.text)),
            1 => Code::atom(format!("({} : {})", code.text, types::written(ty))),
            2 => {
                code.text +=
                    self.random
                        .pick(&[" (* so *)", " (* a (* nested *) * (one) *)", " (**)"]);
                code
            }
            3..8 if room.has_effects() => {
                code::call("print_int", [Code::atom(self.random.fresh(""))]).then(code)
            }
            _ => code,
        }
    }

    /// Expressions whose order of evaluation cannot be observed.
    fn operands<const N: usize>(&mut self, types: [&Type; N], room: Room) -> [Code; N] {
        let active = self.random.below(N);
        std::array::from_fn(|index| {
            self.expression(
                types[index],
                if index == active { room } else { room.pure() },
            )
        })
    }
}
