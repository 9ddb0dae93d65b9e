//! The search for a value that can exist, where some types have no values.
//!
//! As in OCaml, a type counts as empty if it has no constructors, or has just one whose fields
//! include an empty type, to a small depth.

use base::deeper;

use super::constructor::{Constructor, OtherTags};
use super::example::Step;
use super::matrix::{Matrices, Row, TooComplex};
use crate::types::{Shape, Ty};

/// How many tuples, records and lone constructors are looked through.
const DEPTH: usize = 5;

/// A value of type `ty` that matches `wanted`, and no unguarded row `above` it.
pub(super) fn inhabited_value(
    matrices: &mut Matrices,
    above: &[Row],
    wanted: Row,
    ty: Ty,
) -> Result<Option<Vec<Step>>, TooComplex> {
    // The wanted row is the only guarded one, which tells it from the others.
    let mut rows = Vec::from_iter(above.iter().copied().filter(|row| !row.guarded));
    let guarded = true;
    rows.push(Row { guarded, ..wanted });
    let mut search = Search {
        matrices,
        columns: vec![ty],
        path: Vec::new(),
        within: Vec::new(),
    };
    Ok(search.explore(rows)?.then_some(search.path))
}

struct Search<'s, 'm> {
    matrices: &'s mut Matrices<'m>,
    /// The type of each column, the first one last.
    columns: Vec<Ty>,
    path: Vec<Step>,
    /// The lone constructors that are being looked through. None is empty for holding itself.
    within: Vec<Constructor>,
}

impl Search<'_, '_> {
    fn explore(&mut self, rows: Vec<Row>) -> Result<bool, TooComplex> {
        if !rows.iter().any(|row| row.guarded)
            || rows.iter().any(|row| self.matrices.takes_all(row))
        {
            return Ok(false);
        }
        let Some(ty) = self.columns.pop() else {
            return Ok(true);
        };
        let is_found = deeper(|| self.divide(rows, ty))?;
        self.columns.push(ty);
        Ok(is_found)
    }

    fn divide(&mut self, rows: Vec<Row>, ty: Ty) -> Result<bool, TooComplex> {
        let split = self.matrices.split(rows)?;
        let unnamed = match self.matrices.missing(&split, OtherTags::Possible) {
            None if split.named.is_empty() => (!self.is_empty(ty, DEPTH)?).then_some(Step::Any),
            None => None,
            Some(first) => {
                let all = Constructor::all_of(ty, self.matrices.types).unwrap_or_default();
                let mut found = None;
                for constructor in [first].into_iter().chain(all) {
                    if !split.named.contains_key(&constructor)
                        && !self.has_empty_field(&constructor, ty, DEPTH)?
                    {
                        found = Some(Step::AnyOf(constructor));
                        break;
                    }
                }
                found
            }
        };
        if let Some(step) = unnamed
            && self.descend(step, self.matrices.others(&split), &[])?
        {
            return Ok(true);
        }
        for (constructor, own) in &split.named {
            let rows = (self.matrices).specialise(&split.rows, constructor, own, &split.wild)?;
            let fields = constructor.field_types(ty, self.matrices.types);
            if self.descend(Step::Made(constructor.clone()), rows, &fields)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn descend(&mut self, step: Step, rows: Vec<Row>, fields: &[Ty]) -> Result<bool, TooComplex> {
        let length = self.columns.len();
        self.columns.extend(fields.iter().rev());
        self.path.push(step);
        let is_found = self.explore(rows)?;
        self.columns.truncate(length);
        if !is_found {
            self.path.pop();
        }
        Ok(is_found)
    }

    fn is_empty(&mut self, ty: Ty, depth: usize) -> Result<bool, TooComplex> {
        if depth == 0 || matches!(self.matrices.types.view(ty), Shape::Variant(_)) {
            return Ok(false);
        }
        match Constructor::all_of(ty, self.matrices.types).as_deref() {
            Some([]) => Ok(true),
            Some([only @ Constructor::Tuple(_)]) => self.has_empty_field(only, ty, depth - 1),
            Some([only]) if !self.within.contains(only) => {
                self.within.push(only.clone());
                let is_empty = self.has_empty_field(only, ty, depth - 1);
                self.within.pop();
                is_empty
            }
            _ => Ok(false),
        }
    }

    fn has_empty_field(
        &mut self,
        constructor: &Constructor,
        ty: Ty,
        depth: usize,
    ) -> Result<bool, TooComplex> {
        // The tuple that holds a constructor's several arguments does not count.
        let is_spread = matches!(*constructor, Constructor::Variant(declared, index)
            if self.matrices.types[declared].members[index].arity > 1);
        for field in constructor.field_types(ty, self.matrices.types) {
            self.matrices.spend(1)?;
            if self.is_empty(field, depth + usize::from(is_spread))? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
