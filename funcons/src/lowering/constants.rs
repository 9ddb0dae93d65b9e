//! Finds what a term computes without lowering it, where that is sure.

use base::deeper;
use rustc_hash::FxHashSet;

use super::{Lowering, Phrase, Scope};
use crate::registry::Builtin;
use crate::{Symbol, TermKind, Value};

/// Each level of a term is asked whether it is constant, so looking all the way down is quadratic.
const CONSTANT_DEPTH: u32 = 24;

impl Lowering<'_> {
    /// The value of a phrase that is sure to compute it and do nothing else. Lowers nothing.
    pub(crate) fn constant(&mut self, phrase: &Phrase, scope: &Scope) -> Option<Value> {
        self.constant_within(CONSTANT_DEPTH, phrase, scope)
    }

    fn constant_within(&mut self, depth: u32, phrase: &Phrase, scope: &Scope) -> Option<Value> {
        let depth = depth.checked_sub(1)?;
        if let TermKind::Literal(value) = phrase.term.kind() {
            return value.is_ground().then(|| value.clone());
        }
        if let Some(value) = phrase.meta_value() {
            return value
                .as_constant()
                .filter(|value| !value.is_sequence())
                .cloned();
        }
        let funcon = self
            .funcon_of(phrase)
            .filter(|funcon| self.optimise && funcon.shape().admits(phrase.arguments().len()))?;
        deeper(|| {
            match (
                funcon.builtin,
                funcon.definition(),
                phrase.arguments().as_slice(),
            ) {
                (Some(Builtin::Bound), _, [name]) => scope
                    .bindings
                    .value(self.known_name(name, scope)?)?
                    .as_constant()
                    .cloned(),
                (Some(Builtin::Sequential), _, [only]) => self.constant_within(depth, only, scope),
                (_, Some(body), []) if !self.is_routine(funcon, body) => {
                    self.constant_within(depth, &Phrase::new(body), scope)
                }
                (_, None, arguments) if self.folder.can_fold(funcon) => {
                    let values: Option<Vec<Value>> = arguments
                        .iter()
                        .map(|argument| self.constant_within(depth, argument, scope))
                        .collect();
                    self.folder
                        .fold(funcon, &values?)
                        .filter(|value| !value.is_sequence())
                }
                _ => None,
            }
        })
    }

    /// The identifier that a phrase is sure to compute, if that is a string.
    pub(crate) fn known_name(&mut self, phrase: &Phrase, scope: &Scope) -> Option<Symbol> {
        self.constant(phrase, scope)?.to_symbol()
    }

    /// The entries of `{"x" |-> X, …}`, if the names are known and distinct. Lowers nothing.
    pub(super) fn named_entries(
        &mut self,
        phrase: &Phrase,
        scope: &Scope,
    ) -> Option<Vec<(Symbol, Phrase)>> {
        let entries = self.arguments_of(Builtin::Map, phrase)?;
        let mut names = FxHashSet::default();
        let entry = |entry: &Phrase| {
            let [name, value] = self.parts_of(Builtin::Tuple, entry)?;
            Some((
                self.known_name(&name, scope)
                    .filter(|&name| names.insert(name))?,
                value,
            ))
        };
        entries.iter().map(entry).collect()
    }
}
