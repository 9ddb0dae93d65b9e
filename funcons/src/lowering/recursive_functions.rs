//! `recursive` over nothing but functions needs no links:
//! the functions refer to each other directly.

use base::deeper;
use rustc_hash::FxHashSet;

use super::{Binding, Declaration, Lowering, Phrase, Scope};
use crate::Symbol;
use crate::ir::{Expr, Statement};
use crate::registry::{Builtin, Facts};
use crate::terms::value::Kind;

impl Lowering<'_> {
    /// `recursive(names, definitions)`, if that binds exactly the names,
    /// each to a `function closure`.
    pub(crate) fn recursive_functions(
        &mut self,
        names: &[Symbol],
        definitions: &Phrase,
        scope: &Scope,
    ) -> Option<Declaration> {
        if self.allows(Facts::LINK_VALUES | Facts::VISIBLE_STORE | Facts::OPEN_FUNCTIONS) {
            return None;
        }
        let mut closures = Vec::new();
        self.find_closures(definitions, scope, &mut closures)?;
        let mut unbound: FxHashSet<Symbol> = names.iter().copied().collect();
        if closures.len() != names.len() || !closures.iter().all(|(name, _)| unbound.remove(name)) {
            return None;
        }
        let variables: Vec<_> = closures
            .iter()
            .map(|_| self.variables.fresh(true))
            .collect();
        let named = closures
            .iter()
            .zip(&variables)
            .map(|((name, _), &variable)| (*name, Binding::Value(Expr::Variable(variable))));
        let declaration = Declaration::of(named.collect());
        let mut scope = scope.clone();
        scope.bindings.learn(&declaration);
        let lambdas = closures.iter().filter_map(|(_, closure)| {
            self.lambda(Kind::Function, closure, &scope, Some(&declaration))
        });
        let group = variables.into_iter().zip(lambdas).collect();
        self.append(Statement::Functions(group));
        Some(declaration)
    }

    fn find_closures(
        &mut self,
        phrase: &Phrase,
        scope: &Scope,
        found: &mut Vec<(Symbol, Phrase)>,
    ) -> Option<()> {
        let arguments = phrase.arguments();
        let entries = match (self.funcon_of(phrase)?.builtin?, arguments.as_slice()) {
            (Builtin::Collateral, parts) => {
                return deeper(|| {
                    parts
                        .iter()
                        .try_for_each(|part| self.find_closures(part, scope, found))
                });
            }
            // Binding a closure cannot fail.
            (Builtin::Else, [first, _, ..]) => {
                return deeper(|| self.find_closures(first, scope, found));
            }
            (Builtin::BindValue, [name, function]) => {
                vec![(self.known_name(name, scope)?, function.clone())]
            }
            (Builtin::Match, [function, pattern]) => {
                let [name] = self.parts_of(Builtin::PatternBind, pattern)?;
                vec![(self.known_name(&name, scope)?, function.clone())]
            }
            _ => self.named_entries(phrase, scope)?,
        };
        for (name, function) in entries {
            let [closure] = self.parts_of(Builtin::Function, &function)?;
            self.parts_of::<1>(Builtin::Closure, &closure)?;
            found.push((name, closure));
        }
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use crate::driver::testing::optimised;

    #[test]
    fn functions_call_themselves_without_links() {
        let source = r#"scope(bind-recursively("f", function closure apply(bound "f", given)), apply(bound "f", 1))"#;
        assert_eq!(optimised(source), "rec v0 = fun(v1) tail v0(v1); v0(1)");
    }

    #[test]
    fn other_values_keep_their_links() {
        let source = r#"scope(bind-recursively("t", thunk closure bound "t"), force bound "t")"#;
        assert!(optimised(source).contains("follow-if-link"));
    }
}
