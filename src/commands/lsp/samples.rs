//! Keeps the findings that come from translating sample programs, which take most of a check.
//!
//! They depend on the grammar, on the phrases that rules match, and on where rules call semantic
//! functions. While that *skeleton* stays the same they are kept, and move with their declarations.
//! So are they while some declaration is half-typed, and would only be missed.
//!
//! Whether two operators are ambiguous depends on their funcons too, so that is always found anew.

use cbs::ast::{Expr, ExprKind, Item};
use funcons::Span;
use specified::{Finding, FindingKind, Language};

#[derive(Default)]
pub(super) struct Samples {
    skeleton: Vec<Bone>,
    /// Each with the index of the bone that it is in.
    findings: Vec<(usize, Finding)>,
}

/// What matters of one declaration.
struct Bone {
    source: u32,
    start: u32,
    shape: String,
}

impl Bone {
    fn is_like(&self, other: &Self) -> bool {
        (self.source, &self.shape) == (other.source, &other.shape)
    }
}

impl Samples {
    /// What [`Language::check`] gives for the language of `files`.
    pub(super) fn check(&mut self, language: &Language, files: &[&cbs::File]) -> Vec<Finding> {
        let skeleton = Vec::from_iter(files.iter().flat_map(|file| bones(file)));
        let is_same = skeleton.len() == self.skeleton.len()
            && (skeleton.iter().zip(&self.skeleton)).all(|(new, old)| new.is_like(old));
        let is_half_typed = |file: &&cbs::File| {
            !file.errors.is_empty() && (file.language().is_some() || bones(file).next().is_some())
        };
        if is_same || files.iter().any(is_half_typed) {
            let moved = self.findings.iter().filter_map(|(index, finding)| {
                let old = &self.skeleton[*index];
                let same = skeleton.get(*index).filter(|new| new.is_like(old));
                let new = same.or_else(|| skeleton.iter().find(|new| new.is_like(old)))?;
                let mut finding = finding.clone();
                let [start, end] =
                    [finding.span.start, finding.span.end].map(|at| at - old.start + new.start);
                finding.span = Span {
                    start,
                    end,
                    ..finding.span
                };
                Some(finding)
            });
            let fresh = language.mistakes().iter().cloned();
            return (fresh.chain(language.ambiguous_operators()).chain(moved)).collect();
        }
        let findings = language.check();
        let sampled = findings.iter().filter(|it| {
            it.kind != FindingKind::AmbiguousOperators && !language.mistakes().contains(it)
        });
        let placed = sampled.filter_map(|finding| {
            let place = (finding.span.source, finding.span.start);
            let after = skeleton.partition_point(|bone| (bone.source, bone.start) <= place);
            Some((after.checked_sub(1)?, finding.clone()))
        });
        *self = Self {
            findings: placed.collect(),
            skeleton,
        };
        findings
    }
}

fn bones(file: &cbs::File) -> impl Iterator<Item = Bone> {
    (file.items.iter().zip(&file.spans)).filter_map(|(item, &whole)| {
        let up_to = |Span { end, .. }| file.text_at(Span { end, ..whole }).to_owned();
        let shape = match item {
            Item::Production(production) => {
                format!("{} {}", production.is_lexical, up_to(production.body.span))
            }
            Item::Disambiguation(sdf) => sdf.text.clone(),
            Item::Semantics(_, argument, _) => up_to(argument.span),
            Item::Translation(equation) => {
                let mut shape = up_to(equation.left.span());
                (equation.right.iter()).for_each(|term| _ = outline(term, file, &mut shape));
                shape
            }
            _ => return None,
        };
        let Span { source, start, .. } = whole;
        Some(Bone {
            source,
            start,
            shape,
        })
    })
}

/// Writes a term without its funcons, and each part that has no phrase as one dot. Gives whether
/// it has one.
fn outline(term: &Expr, file: &cbs::File, shape: &mut String) -> bool {
    let before = shape.len();
    let parts = match term.kind() {
        ExprKind::Apply(_, parts) => parts.as_slice(),
        ExprKind::Literal(_) => &[],
        _ => {
            shape.push_str(file.text_at(term.span()));
            return true;
        }
    };
    shape.push('(');
    let with_phrases = parts
        .iter()
        .filter(|part| base::deeper(|| outline(part, file, shape)));
    let has_phrase = with_phrases.count() > 0;
    if !has_phrase {
        shape.truncate(before);
    }
    shape.push(if has_phrase { ')' } else { '.' });
    has_phrase
}
