//! Seeded programs that are well-typed, but leave nearly all their types to be inferred.
//!
//! Each phrase is made for a type that is chosen first and then left unwritten, so the type that
//! OCaml infers is that one or a more general one. Only constructors and fields that several types
//! share need more: a parameter `known` says whether OCaml will have the type by the time it reaches
//! the phrase, and if not, the phrase gets an annotation.

mod calls;
mod code;
mod constructions;
mod declarations;
mod definitions;
mod expressions;
mod formats;
mod library;
mod patterns;
mod types;

use crate::generated::generator::Generator;
use declarations::Declaration;
use types::Type;

/// Phrases whose types `Type` cannot express. `$a` and `$b` stand for expressions of two random
/// types, which are written `$A` and `$B`.
const IDIOMS: &str = include_str!("idioms.ml");

/// How deeply the expression of an item nests. That of a local definition has less.
const ITEM_DEPTH: u32 = 3;

/// A variable, or a part of one such as `r.x`.
#[derive(Clone)]
struct Binding {
    text: String,
    /// The type variables that each use chooses anew.
    general: Vec<String>,
    ty: Type,
    known: bool,
}

struct Author {
    random: Generator,
    declarations: Vec<Declaration>,
    /// Innermost last.
    scope: Vec<Binding>,
    /// The type variables of the definitions under way, each with what an annotation calls it.
    variables: Vec<(String, String)>,
}

pub fn program(seed: u64) -> String {
    let mut author = Author {
        random: Generator::new(seed),
        declarations: declarations::predefined(),
        scope: Vec::new(),
        variables: Vec::new(),
    };
    let mut items = author.several(0..=3, Author::type_definition);
    let count = 2 + author.random.below(6);
    let idiom = author.random.below(2 * count);
    for index in 0..count {
        items.push(match author.random.below(16) {
            _ if index == idiom => author.idiom(),
            0 => author.type_definition(),
            1 => author.exception_definition(),
            2..4 => author.weak_definition(),
            4 => author.covariant_definition(2),
            5..8 => author.value_definition(ITEM_DEPTH),
            _ => author.function_definition(ITEM_DEPTH),
        });
    }
    items.join("\n") + "\n"
}

impl Binding {
    fn new(text: impl Into<String>, ty: &Type, known: bool) -> Self {
        Self {
            text: text.into(),
            general: Vec::new(),
            ty: ty.clone(),
            known,
        }
    }
}

impl Author {
    fn several<T>(
        &mut self,
        counts: std::ops::RangeInclusive<usize>,
        mut generate: impl FnMut(&mut Self) -> T,
    ) -> Vec<T> {
        let count = self.random.pick(&Vec::from_iter(counts));
        (0..count).map(|_| generate(self)).collect()
    }

    fn choose<T>(&mut self, mut choices: Vec<T>) -> Option<T> {
        (!choices.is_empty()).then(|| choices.swap_remove(self.random.below(choices.len())))
    }

    /// Generates, and then forgets the variables and type variables that were added meanwhile.
    fn locally<T>(&mut self, generate: impl FnOnce(&mut Self) -> T) -> T {
        let (scope, variables) = (self.scope.len(), self.variables.len());
        let result = generate(self);
        self.scope.truncate(scope);
        self.variables.truncate(variables);
        result
    }

    fn idiom(&mut self) -> String {
        let (_, mut text) = self.random.pick(&super::cases::split(IDIOMS));
        for (value, written) in [("$a", "$A"), ("$b", "$B")] {
            let ty = self.any_type(1);
            text = text.replace(written, &self.written(&ty).argument());
            while text.contains(value) {
                text = text.replacen(value, &self.expression(&ty, false, 1).argument(), 1);
            }
        }
        text.trim_end().to_owned()
    }
}
