//! The optimiser's decision trees, in the terms of the OCaml source. Start at [`matches()`].
//!
//! `survey` lists the matches that the source has, and [`funcons::decision`] gives their trees.
//! `labelling` words each tree, with `places` for the parts of the subject and `forms` for what is
//! asked of them, and leaves out the steps that have only one outcome in a well-typed program.

mod forms;
mod labelling;
mod places;
mod sized;
mod survey;

use funcons::Span;
use rustc_hash::FxHashMap;

use crate::semantics::{Mode, Translator};
use crate::{Error, Source};
use forms::Families;
use survey::Written;

/// A match of the source that has several cases, or can fail.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Match {
    /// Its extent.
    pub span: Span,
    /// How it opens, as in `match l with`, after the name of the definition that it is in.
    pub title: String,
    /// The nodes, each after all that it leads to, so that the last is the root. There are none if
    /// the optimiser leaves a pattern to be matched at run time, and so builds no single tree.
    pub nodes: Vec<Node>,
}

/// A step in choosing a case.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// Looks at a part of the subject, or at a `when` guard.
    Test {
        /// What it looks at: `hd l`, `when x > 0`.
        subject: String,
        /// Each outcome as a pattern, with the index of the next node.
        edges: Vec<(String, usize)>,
    },
    /// Takes a case.
    Case {
        /// Its number, from 1.
        number: usize,
        /// Its pattern and body, shortened.
        text: String,
    },
    /// No case matches, with what happens then: `Match_failure` or `re-raise`.
    Failure(&'static str),
}

/// The matches of a program in source order, given the `trees` of its translation.
///
/// # Errors
///
/// The program is malformed.
pub fn matches(source: Source, trees: &[funcons::decision::Tree]) -> Result<Vec<Match>, Error> {
    let program = source.parse_program()?;
    let trees: FxHashMap<_, _> = trees
        .iter()
        .filter_map(|tree| Some(((*tree.cases.first()?)?, tree)))
        .collect();
    let mut checker = Translator::new(source, Mode::Script);
    checker.check_program(&program);
    // Only a snippet can have trees and undeclared names.
    if checker.names.unbound().is_some() {
        checker = Translator::new(source, Mode::Snippet);
        checker.check_program(&program);
    }
    let mut matches = Vec::new();
    for item in &program.items {
        let mut pending = survey::matches_in(item);
        while let Some(written) = pending.pop() {
            let spans = || {
                written
                    .arms
                    .iter()
                    .map(|arm| Some(source.span(arm.pattern.span)))
            };
            let tree = spans().next().flatten().and_then(|first| trees.get(&first));
            let tree = tree.filter(|tree| {
                tree.cases
                    .iter()
                    .copied()
                    .take(written.arms.len())
                    .eq(spans())
            });
            let nodes = match (tree, written.components()) {
                (Some(tree), _) => {
                    let (names, tags) = (&checker.names, &checker.memory.representations);
                    let families = Families::new(written.patterns(), names, tags);
                    labelling::label(source, &written, tree, &families)
                }
                (None, Some(components)) => {
                    pending.extend(components);
                    continue;
                }
                (None, None) => labelling::without_tree(source, &written),
            };
            if is_worth_showing(&written, &nodes) {
                matches.push(Match {
                    span: source.span(written.span),
                    title: written.title(source),
                    nodes,
                });
            }
        }
    }
    matches.sort_by_key(|found| (found.span.start, std::cmp::Reverse(found.span.end)));
    Ok(matches)
}

fn is_worth_showing(written: &Written, nodes: &[Node]) -> bool {
    written.arms.len() > 1
        || nodes.is_empty()
        || nodes.iter().any(|node| matches!(node, Node::Failure(_)))
}

/// The source at `span` on one line, in at most `limit` characters.
fn excerpt(source: Source, span: ocaml_light::Span, limit: usize) -> String {
    let lines = source.text.get(span.range()).unwrap_or_default().lines();
    let joined = lines.flat_map(|line| " ".chars().chain(line.trim().chars()));
    shortened(joined.skip(1), limit)
}

fn shortened(text: impl Iterator<Item = char>, limit: usize) -> String {
    let visible = text.map(|character| {
        if character.is_control() {
            ' '
        } else {
            character
        }
    });
    let mut kept = Vec::from_iter(visible.take(limit + 1));
    if kept.len() > limit {
        kept.truncate(limit - 1);
        kept.push('…');
    }
    String::from_iter(kept)
}
