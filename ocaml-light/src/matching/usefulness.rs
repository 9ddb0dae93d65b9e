//! The search for a missing value, and for a value that reaches each case and alternative.

use std::collections::BTreeSet;

use base::deeper;

use super::{
    closing::close_tags,
    constructor::{Constructor, OtherTags},
    emptiness::inhabited_value,
    example::{Step, describe},
    matrix::{Matrices, Row, TooComplex},
    pat::{Arm, PatId, PatKind, Pats},
};
use crate::Span;
use crate::finding::{Finding, FindingKind};
use crate::types::{Module, Ty, Types};

/// A match, ready for analysis.
pub(crate) struct Match {
    pub(crate) pats: Pats,
    pub(crate) arms: Vec<Arm>,
    pub(crate) ty: Ty,
    pub(crate) span: Span,
    /// False for handlers, which pass on what they do not match.
    pub(crate) must_be_exhaustive: bool,
    /// The modules around it, whose names an example leaves out.
    pub(crate) inside: Vec<Module>,
}

impl Match {
    /// Closes the polymorphic variant types for which another tag would leave a value unmatched.
    pub(crate) fn close_tags(&self, types: &mut Types) -> Option<Finding> {
        let mut matrices = Matrices::new(&self.pats, types);
        let rows = unguarded(&matrices.rows(&self.arms));
        close_tags(&mut matrices, rows)
            .err()
            .map(|_| self.too_complex())
    }

    /// Whether it is one pattern that plainly takes everything, so that there is nothing to find.
    pub(crate) fn is_trivial(&self) -> bool {
        match self.arms[..] {
            [] => !self.must_be_exhaustive,
            [arm] => {
                let pat = &self.pats[arm.pattern];
                pat.total && !(pat.has_alternatives || arm.guarded || arm.is_refutation)
            }
            _ => false,
        }
    }

    pub(crate) fn findings(&self, types: &mut Types) -> Vec<Finding> {
        let found = types.briefly(|types| self.search(&mut Matrices::new(&self.pats, types)));
        found.unwrap_or_else(|TooComplex| vec![self.too_complex()])
    }

    fn too_complex(&self) -> Finding {
        Finding::new(FindingKind::TooComplex, self.span)
    }

    fn search(&self, matrices: &mut Matrices) -> Result<Vec<Finding>, TooComplex> {
        let rows = matrices.rows(&self.arms);
        let mut search = Search::new(matrices, OtherTags::Possible);
        let cases = self.arms.iter().map(|arm| arm.pattern);
        search.unreached = cases.chain(self.pats.alternatives()).collect();
        search.explore(rows.clone(), self.must_be_exhaustive)?;
        let (unreached, example) = (search.unreached, search.example);

        let mut findings = Vec::new();
        if let Some(steps) = example {
            findings.extend(self.non_exhaustive(matrices, &rows, steps)?);
        }
        for (index, arm) in self.arms.iter().enumerate() {
            if arm.is_refutation {
                findings.extend(self.unrefuted(matrices, &rows[..index], rows[index])?);
            } else if arm.may_be_unused {
                continue;
            } else if unreached.contains(&arm.pattern) {
                let span = self.pats[arm.pattern].span;
                findings.push(Finding::new(FindingKind::UnusedCase, span));
            } else {
                self.unused_alternatives(arm.pattern, &unreached, &mut findings);
            }
        }
        Ok(findings)
    }

    fn non_exhaustive(
        &self,
        matrices: &mut Matrices,
        rows: &[Row],
        mut steps: Vec<Step>,
    ) -> Result<Option<Finding>, TooComplex> {
        // OCaml looks for empty types only where there is a single case.
        if rows.len() == 1 && matrices.types.has_empty_variant {
            let any = matrices.any_value();
            match inhabited_value(matrices, rows, any, self.ty)? {
                Some(inhabited) => steps = inhabited,
                None => return Ok(None),
            }
        }
        let mut guarded = self.arms.iter().any(|arm| arm.guarded);
        if guarded
            && let Ok(Some(certain)) = missing_value(matrices, unguarded(rows), OtherTags::Possible)
        {
            (steps, guarded) = (certain, false);
        }
        let example = describe(steps, self.ty, &self.inside, matrices.types);
        let kind = FindingKind::NonExhaustive { example, guarded };
        Ok(Some(Finding::new(kind, self.span)))
    }

    /// The error for a case that ends in `-> .`, if a value gets past those `above` to it.
    fn unrefuted(
        &self,
        matrices: &mut Matrices,
        above: &[Row],
        case: Row,
    ) -> Result<Option<Finding>, TooComplex> {
        let steps = inhabited_value(matrices, above, case, self.ty)?;
        Ok(steps.map(|steps| {
            let kind = FindingKind::TypeError {
                message: "this case ends in `.`, but a value can reach it".into(),
                types: None,
            };
            let mut finding = Finding::new(kind, self.pats[case.case].span);
            let example = describe(steps, self.ty, &self.inside, matrices.types);
            finding.note(format!("example of such a value: {example}"), None);
            finding
        }))
    }

    /// Reports the largest unused parts of a case that is used.
    fn unused_alternatives(
        &self,
        case: PatId,
        unreached: &BTreeSet<PatId>,
        out: &mut Vec<Finding>,
    ) {
        let mut report = |span| out.push(Finding::new(FindingKind::UnusedAlternative, span));
        let mut pending = vec![case];
        while let Some(id) = pending.pop() {
            let pat = &self.pats[id];
            let mut reported = 0;
            if unreached.contains(&id) {
                report(pat.span);
                continue;
            } else if let PatKind::Or(alternatives) = &pat.kind {
                let unused = alternatives
                    .iter()
                    .take_while(|each| unreached.contains(&each.pattern));
                if let Some((index @ 1.., last)) = unused.enumerate().last() {
                    report(last.so_far);
                    reported = index + 1;
                }
            }
            pending.extend(pat.kind.parts().skip(reported));
        }
    }
}

fn unguarded(rows: &[Row]) -> Vec<Row> {
    let guarded = false;
    rows.iter().map(|&row| Row { guarded, ..row }).collect()
}

/// A value that matches no unguarded row.
pub(super) fn missing_value(
    matrices: &mut Matrices,
    rows: Vec<Row>,
    other_tags: OtherTags,
) -> Result<Option<Vec<Step>>, TooComplex> {
    let mut search = Search::new(matrices, other_tags);
    search.explore(rows, true)?;
    Ok(search.example)
}

struct Search<'s, 'm> {
    matrices: &'s mut Matrices<'m>,
    other_tags: OtherTags,
    /// The cases and alternatives that no value has been found for.
    unreached: BTreeSet<PatId>,
    /// The class of values being explored.
    path: Vec<Step>,
    example: Option<Vec<Step>>,
}

impl<'s, 'm> Search<'s, 'm> {
    fn new(matrices: &'s mut Matrices<'m>, other_tags: OtherTags) -> Self {
        Self {
            matrices,
            other_tags,
            unreached: BTreeSet::new(),
            path: Vec::new(),
            example: None,
        }
    }

    fn explore(&mut self, mut rows: Vec<Row>, seek_example: bool) -> Result<(), TooComplex> {
        self.matrices.spend(1)?;
        let mut seek_example = seek_example && self.example.is_none();
        if let Some(index) = rows.iter().position(|row| self.matrices.takes_all(row)) {
            rows.truncate(index + 1);
            seek_example = false;
        }
        // A row matters only for its own sake, or to hide those below it.
        while !seek_example
            && let Some(last) = rows.last()
            && !self.is_in_doubt(last)?
        {
            rows.pop();
        }
        if rows.first().is_some_and(|row| row.columns.is_some()) {
            return deeper(|| self.divide(rows, seek_example));
        }
        if seek_example {
            self.example = Some(self.path.clone());
        }
        for case in rows.chunk_by(|a, b| a.case == b.case) {
            let mut choices = case[0].choices;
            while let (Some(choice), rest) = self.matrices.pop(choices) {
                self.matrices.spend(1)?;
                self.unreached.remove(&choice);
                choices = rest;
            }
        }
        Ok(())
    }

    fn divide(&mut self, rows: Vec<Row>, mut seek_example: bool) -> Result<(), TooComplex> {
        let mut split = self.matrices.split(rows)?;
        let missing = self.matrices.missing(&split, self.other_tags);
        let incomplete = missing.is_some() || split.named.is_empty();
        if incomplete {
            let others = self.matrices.others(&split);
            self.descend(missing.map_or(Step::Any, Step::AnyOf), others, seek_example)?;
            // The fewest rows compete for an unnamed constructor, so a value that is missing, or
            // that reaches a wildcard, would have been found there.
            seek_example = false;
            let pats = self.matrices.pats;
            split.wild.retain(|&index| {
                let row = &mut split.rows[index];
                row.relevant = false;
                !row.guarded || pats[row.case].has_alternatives
            });
        }
        for (constructor, own) in &split.named {
            if (split.ty).is_some_and(|ty| constructor.is_ruled_out(ty, self.matrices.types)) {
                continue;
            }
            let wild = match own.last() {
                Some(last) if incomplete => &split.wild[..split.wild.partition_point(|w| w < last)],
                _ => &split.wild,
            };
            let rows = self
                .matrices
                .specialise(&split.rows, constructor, own, wild)?;
            self.descend(
                Step::Made(Constructor::clone(constructor)),
                rows,
                seek_example,
            )?;
        }
        Ok(())
    }

    fn descend(
        &mut self,
        step: Step,
        rows: Vec<Row>,
        seek_example: bool,
    ) -> Result<(), TooComplex> {
        self.path.push(step);
        self.explore(rows, seek_example)?;
        self.path.pop();
        Ok(())
    }

    /// Whether a value for this row could reach something that none has yet.
    fn is_in_doubt(&mut self, row: &Row) -> Result<bool, TooComplex> {
        if !row.relevant || self.unreached.is_empty() {
            return Ok(false);
        }
        let mut choices = row.choices;
        while let (Some(choice), rest) = self.matrices.pop(choices) {
            self.matrices.spend(1)?;
            if self.unreached.contains(&choice) {
                return Ok(true);
            }
            choices = rest;
        }
        let mut columns = row.columns;
        while self.matrices.has_alternatives(columns) {
            self.matrices.spend(1)?;
            let (pattern, rest) = self.matrices.pop(columns);
            let parts = pattern.map(|id| self.matrices.pats[id].first..id);
            if parts.is_some_and(|parts| self.unreached.range(parts).next().is_some()) {
                return Ok(true);
            }
            columns = rest;
        }
        Ok(false)
    }
}
