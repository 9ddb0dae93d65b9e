//! Decides, as OCaml's type checker does, which polymorphic variant types have no further tags:
//! those for which another tag would leave a value unmatched.

use base::deeper;

use super::{
    constructor::OtherTags,
    matrix::{Matrices, Row, TooComplex},
    usefulness::missing_value,
};
use crate::types::Shape;

pub(super) fn close_tags(matrices: &mut Matrices, rows: Vec<Row>) -> Result<(), TooComplex> {
    let finished = |row: &Row| row.columns.is_none() || matrices.takes_all(row);
    if rows.is_empty() || rows.iter().any(finished) {
        return Ok(());
    }
    let mut split = matrices.split(rows)?;
    let others = matrices.others(&split);
    let Some(ty) = split.ty else {
        return deeper(|| close_tags(matrices, others));
    };
    // Where a constructor is left out, only the rows that take it too can keep a type open.
    if matrices.missing(&split, OtherTags::Impossible).is_some() {
        for &index in split.named.values().flatten() {
            split.rows[index].guarded = true;
        }
    }
    for (constructor, own) in &split.named {
        let rows = matrices.specialise(&split.rows, constructor, own, &split.wild)?;
        deeper(|| close_tags(matrices, rows))?;
    }
    if matches!(matrices.types.view(ty), Shape::Variant(row) if !row.is_closed)
        && missing_value(matrices, others, OtherTags::Impossible)?.is_some()
    {
        matrices.types.edit_row(ty, |row| row.is_closed = true);
    }
    Ok(())
}
