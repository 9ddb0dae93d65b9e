//! Records whose fields are known. Selecting from one gives the field itself.
//!
//! So a record of functions that serves as a module costs nothing: its functions are called
//! directly, and those that are never selected become dead code along with the record.

use super::simplifier::{Known, Simplifier};
use crate::Funcon;
use crate::ir::Expr;
use crate::registry::Builtin;
use crate::terms::value::{Shape, Tag};

impl Simplifier<'_> {
    pub(super) fn known_record(&self, tag: Tag, fields: &[Expr]) -> Known {
        Known::Record {
            shape: Shape::of(tag),
            fields: fields.into(),
            has_functions: fields.iter().any(|field| self.holds_function(field)),
        }
    }

    /// Whether the atom is known to be a function, or a record with one somewhere in it.
    pub(super) fn holds_function(&self, atom: &Expr) -> bool {
        match self.known(atom) {
            Known::Function { .. } | Known::Partial(_) => true,
            Known::Record { has_functions, .. } => *has_functions,
            _ => false,
        }
    }

    pub(super) fn is_record(&self, atom: &Expr) -> bool {
        matches!(self.known(atom), Known::Record { .. })
            || atom
                .as_constant()
                .is_some_and(|it| it.as_record().is_some())
    }

    pub(super) fn select_field(&self, funcon: &Funcon, operands: &[Expr]) -> Option<Expr> {
        match (funcon.builtin?, operands) {
            (Builtin::RecordSelect, [record, Expr::Constant(name)]) => {
                let Known::Record { shape, fields, .. } = self.known(record) else {
                    return None;
                };
                let name = name.to_symbol()?.bytes();
                let index = shape.names().binary_search_by_key(&name, |it| it.bytes());
                let field = &fields[index.ok()?];
                self.variables.is_single(field).then(|| field.clone())
            }
            // A selection may give nothing, so a name that is bound to one was lowered to these.
            (Builtin::Search, [Expr::Constant(name), value]) if name.is_identifier() => {
                self.is_record_or_function(value).then(|| value.clone())
            }
            (Builtin::FollowIfLink, [value]) => {
                self.is_record_or_function(value).then(|| value.clone())
            }
            _ => None,
        }
    }

    fn is_record_or_function(&self, atom: &Expr) -> bool {
        self.is_record(atom) || self.holds_function(atom)
    }
}

#[cfg(test)]
mod tests {
    use crate::driver::testing::optimised;
    use crate::library::testing::check;

    #[test]
    fn a_record_that_is_only_selected_from_is_not_built() {
        let source = r#"give(record {"b" |-> first read, "a" |-> 1},
            print(record-select(given, "a"), record-select(given, "b")))"#;
        assert_eq!(optimised(source), "print(1, first(read()))");
    }

    #[test]
    fn a_function_in_nested_records_is_called_directly_and_its_neighbours_go() {
        let source = r#"scope(
            {"outer" |-> record {"inner" |-> scope(
                accumulate(
                    bind-recursively("f", function closure apply(bound "f", given)),
                    bind-recursively("g", function closure print apply(bound "g", given))),
                record {"f" |-> bound "f", "g" |-> bound "g"})}},
            scope({"alias" |-> record-select(bound "outer", "inner")},
                apply(record-select(bound "alias", "f"), 1)))"#;
        assert_eq!(optimised(source), "rec v0 = fun(v1) tail v0(v1); v0(1)");
    }

    #[test]
    fn a_missing_field_gives_nothing() {
        let record = r#"record {"a" |-> fresh-atom, "b" |-> when-true(false, 1)}"#;
        let selecting = |name| format!(r#"[record-select({record}, "{name}")]"#);
        check(&[(&selecting("b"), "[]"), (&selecting("c"), "[]")]);
    }
}
