//! The state of generation, and whole programs.

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::members::Member;
use super::types::Type;

pub type Variable = (String, Type);

pub struct Generator {
    rng: TestRng,
    /// The variables in scope, innermost last.
    pub scope: Vec<Variable>,
    /// The constructors in scope of exceptions that carry an integer.
    pub exceptions: Vec<String>,
    /// The other members of structures that are in scope, the latest last.
    pub members: Vec<Member>,
    /// Inside a functor with a parameter, OCaml refuses to apply one without.
    pub is_in_applicative_functor: bool,
    pub seed: u64,
    serial: u32,
}

/// The program of a seed: some modules and definitions, then some results to print.
pub fn program(seed: u64) -> String {
    let mut generator = Generator::new(seed);
    let counter = Type::Reference(Type::Int.into());
    generator.scope.push(("counter".to_owned(), counter));
    let modules = generator.modules();
    let mut text = format!("let counter = ref 0 {modules} let () = attempt (fun () -> ");
    for _ in 0..generator.members.len().min(4) {
        text += &format!("attempt (fun () -> {}); ", generator.use_of_member(1));
    }
    for _ in 0..2 {
        let ty = generator.any_type(2);
        let (name, value) = (generator.fresh("g"), generator.construction(&ty, 1));
        text += &format!("let {name} = {value} in ");
        generator.scope.push((name, ty));
    }
    for _ in 0..2 {
        let ty = generator.any_type(2);
        let depth = 2 + generator.below(3) as u32;
        let (printer, value) = (generator.printer(&ty), generator.expression(&ty, depth));
        text += &format!("attempt (fun () -> {printer} {value}); ");
    }
    text + "int !counter); print_newline ()\n"
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        let mut bytes = [0; 32];
        bytes[..8].copy_from_slice(&seed.to_le_bytes());
        Self {
            rng: TestRng::from_seed(RngAlgorithm::ChaCha, &bytes),
            scope: Vec::new(),
            exceptions: vec!["Code".to_owned()],
            members: Vec::new(),
            is_in_applicative_functor: false,
            seed,
            serial: 0,
        }
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.rng.next_u32() as usize % limit
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    pub fn shuffled<T>(&mut self, mut items: Vec<T>) -> Vec<T> {
        for last in 1..items.len() {
            items.swap(last, self.below(last + 1));
        }
        items
    }

    /// A name, or with no prefix a number, that the program has not used.
    pub fn fresh(&mut self, prefix: &str) -> String {
        self.serial += 1;
        format!("{prefix}{}", self.serial)
    }

    /// Generates with more variables in scope.
    pub fn with<T>(
        &mut self,
        variables: Vec<Variable>,
        generate: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = self.scope.clone();
        self.scope
            .retain(|(name, _)| variables.iter().all(|(new, _)| new != name));
        self.scope.extend(variables);
        let result = generate(self);
        self.scope = outer;
        result
    }

    pub fn literal(&mut self, ty: &Type) -> Option<String> {
        let choices: &[&str] = match ty {
            Type::Int if self.one_in(20) => &["4611686018427387903", "(-4611686018427387904)"],
            Type::Int => &["0", "1", "2", "3", "(-1)"],
            Type::Bool => &["true", "false"],
            Type::Char => &["'a'", "'b'", "'m'", "'z'"],
            Type::String => &[r#""""#, r#""a""#, r#""ab""#],
            Type::Unit => &["()"],
            _ => return None,
        };
        Some(self.pick(choices).to_owned())
    }
}
