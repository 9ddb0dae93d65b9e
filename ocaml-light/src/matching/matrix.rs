//! Rows of patterns, and how their first column divides them.
//!
//! Rows are linked lists that share their tails, so a step costs nothing for the other columns.

use std::collections::{BTreeMap, BTreeSet};

use super::{
    constructor::{Constructor, OtherTags, missing},
    pat::{Arm, PatId, PatKind, Pats},
};
use crate::types::{Ty, Types};

/// The steps allowed for any match, and those added for each of its sub-patterns.
const BUDGET: usize = 4_000_000;
const BUDGET_PER_PATTERN: usize = 50;

/// The budget is spent.
pub(super) struct TooComplex;

/// A list of patterns, by the number of its first cell.
pub(super) type List = Option<u32>;

#[derive(Clone, Copy)]
struct Cell {
    /// `None` is a wildcard that was not written.
    pattern: Option<PatId>,
    rest: List,
    /// These two sum up the whole list.
    total: bool,
    has_alternatives: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Row {
    pub(super) columns: List,
    /// The case and the alternatives that the row stands for.
    pub(super) choices: List,
    pub(super) case: PatId,
    pub(super) guarded: bool,
    /// False if another class of values settles whether the row is useful.
    pub(super) relevant: bool,
}

/// The rows, divided by their first column.
pub(super) struct Split {
    /// The rows, with a row for each alternative in that column.
    pub(super) rows: Vec<Row>,
    /// The indices of the rows that name each constructor. Ranges of characters do not overlap.
    pub(super) named: BTreeMap<Constructor, Vec<usize>>,
    /// The indices of the rows that take anything.
    pub(super) wild: Vec<usize>,
    /// The column's type, if a constructor is named.
    pub(super) ty: Option<Ty>,
}

pub(super) struct Matrices<'m> {
    pub(super) pats: &'m Pats,
    pub(super) types: &'m mut Types,
    cells: Vec<Cell>,
    budget: usize,
}

impl<'m> Matrices<'m> {
    pub(super) fn new(pats: &'m Pats, types: &'m mut Types) -> Self {
        Self {
            pats,
            types,
            cells: Vec::new(),
            budget: (BUDGET + BUDGET_PER_PATTERN * pats.len()).min(i32::MAX as usize),
        }
    }

    pub(super) fn spend(&mut self, steps: usize) -> Result<(), TooComplex> {
        self.budget = self.budget.checked_sub(steps).ok_or(TooComplex)?;
        Ok(())
    }

    pub(super) fn rows(&mut self, arms: &[Arm]) -> Vec<Row> {
        let row = |arm: &Arm| {
            let list = self.push(Some(arm.pattern), None);
            Row {
                columns: list,
                choices: list,
                case: arm.pattern,
                guarded: arm.guarded,
                relevant: true,
            }
        };
        arms.iter().map(row).collect()
    }

    /// A row of one wildcard, which belongs to no case and hides no other row.
    pub(super) fn any_value(&mut self) -> Row {
        Row {
            columns: self.push(None, None),
            choices: None,
            case: 0,
            guarded: true,
            relevant: true,
        }
    }

    fn cell(&self, list: List) -> Option<Cell> {
        list.map(|index| self.cells[index as usize])
    }

    fn push(&mut self, pattern: Option<PatId>, rest: List) -> List {
        let pat = pattern.map(|id| &self.pats[id]);
        self.cells.push(Cell {
            pattern,
            rest,
            total: pat.is_none_or(|pat| pat.total) && self.is_total(rest),
            has_alternatives: pat.is_some_and(|pat| pat.has_alternatives)
                || self.has_alternatives(rest),
        });
        Some(self.cells.len() as u32 - 1)
    }

    /// The first pattern of a list, and the rest.
    pub(super) fn pop(&self, list: List) -> (Option<PatId>, List) {
        self.cell(list)
            .map_or((None, None), |cell| (cell.pattern, cell.rest))
    }

    fn is_total(&self, list: List) -> bool {
        self.cell(list).is_none_or(|cell| cell.total)
    }

    pub(super) fn has_alternatives(&self, list: List) -> bool {
        self.cell(list).is_some_and(|cell| cell.has_alternatives)
    }

    /// Whether no value gets past the row.
    pub(super) fn takes_all(&self, row: &Row) -> bool {
        !row.guarded && self.is_total(row.columns)
    }

    pub(super) fn split(&mut self, mut pending: Vec<Row>) -> Result<Split, TooComplex> {
        let pats = self.pats;
        let mut split = Split {
            rows: Vec::with_capacity(pending.len()),
            named: BTreeMap::new(),
            wild: Vec::new(),
            ty: None,
        };
        let mut ranges = Vec::new();
        pending.reverse();
        while let Some(row) = pending.pop() {
            self.spend(1)?;
            let (first, rest) = self.pop(row.columns);
            let index = split.rows.len();
            match first.map(|id| (&pats[id].kind, pats[id].ty)) {
                None | Some((PatKind::Any, _)) => split.wild.push(index),
                Some((PatKind::Constructor(constructor, _), ty)) => {
                    split.ty = Some(ty);
                    match *constructor {
                        Constructor::Chars(low, high) => ranges.push((low, high, index)),
                        _ => split
                            .named
                            .entry(constructor.clone())
                            .or_default()
                            .push(index),
                    }
                }
                Some((PatKind::Or(alternatives), _)) => {
                    pending.extend(alternatives.iter().rev().map(|each| Row {
                        columns: self.push(Some(each.pattern), rest),
                        choices: self.push(Some(each.pattern), row.choices),
                        ..row
                    }));
                    continue;
                }
            }
            split.rows.push(row);
        }
        self.cut_ranges(&ranges, &mut split)?;
        Ok(split)
    }

    /// Cuts each range wherever another starts or ends.
    fn cut_ranges(
        &mut self,
        ranges: &[(u8, u8, usize)],
        split: &mut Split,
    ) -> Result<(), TooComplex> {
        let ends = ranges
            .iter()
            .flat_map(|&(low, high, _)| [low.checked_sub(1), Some(high)]);
        let ends: BTreeSet<u8> = ends.flatten().collect();
        for &(mut low, high, index) in ranges {
            for &end in ends.range(low..=high) {
                self.spend(1)?;
                split
                    .named
                    .entry(Constructor::Chars(low, end))
                    .or_default()
                    .push(index);
                low = end.saturating_add(1);
            }
        }
        Ok(())
    }

    /// A constructor that the column does not name, if it names any.
    pub(super) fn missing(&mut self, split: &Split, other_tags: OtherTags) -> Option<Constructor> {
        missing(
            &Vec::from_iter(split.named.keys()),
            split.ty?,
            other_tags,
            self.types,
        )
    }

    /// The rows for the constructors that are not named, without the column.
    pub(super) fn others(&self, split: &Split) -> Vec<Row> {
        let rows = split.wild.iter().map(|&index| split.rows[index]);
        rows.map(|row| Row {
            columns: self.pop(row.columns).1,
            ..row
        })
        .collect()
    }

    /// The rows at `own` and `wild`, in order, with the constructor's fields for the column.
    /// It stops after a row that takes everything.
    pub(super) fn specialise<'i>(
        &mut self,
        rows: &[Row],
        constructor: &Constructor,
        mut own: &'i [usize],
        mut wild: &'i [usize],
    ) -> Result<Vec<Row>, TooComplex> {
        let mut fields = vec![None; constructor.arity(self.types)];
        let mut result = Vec::new();
        loop {
            let own_is_next = wild
                .first()
                .is_none_or(|w| own.first().is_some_and(|o| o < w));
            let next = if own_is_next { &mut own } else { &mut wild };
            let Some(&index) = next.split_off_first() else {
                return Ok(result);
            };
            self.spend(1 + fields.len())?;
            let mut row = rows[index];
            let (first, rest) = self.pop(row.columns);
            if let Some(PatKind::Constructor(_, written)) = first.map(|id| &self.pats[id].kind) {
                for &(position, pattern) in written {
                    if let Some(field) = fields.get_mut(position) {
                        *field = Some(pattern);
                    }
                }
            }
            row.columns = fields
                .iter_mut()
                .rfold(rest, |rest, field| self.push(field.take(), rest));
            result.push(row);
            if self.takes_all(&row) {
                return Ok(result);
            }
        }
    }
}
