//! The decision trees that the optimiser builds, for tools that show them. Start at [`trees`].
//!
//! ```
//! use funcons::decision::{self, Node};
//! use funcons::{Registry, syntax};
//!
//! let term = syntax::parse_term("give(read, else(case-match(1, 10), case-match(2, 20), 0))", 0)?;
//! let trees = decision::trees(&term, &Registry::standard())?;
//! let tree = &trees[0];
//! assert!(matches!(&tree.nodes[tree.root], Node::Switch { branches, .. } if branches.len() == 2));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use rustc_hash::FxHashMap;

use crate::ir::{self, DeadMatches};
use crate::lowering::{self, Settings};
use crate::registry::Facts;
use crate::{Error, Registry, Span, Symbol, Term, Value, optimiser};

/// How one match chooses its case. Subtrees are shared, and there are no cycles.
///
/// A *position* numbers a part of the subject, and the subject itself is 0.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Tree {
    /// Where the pattern of each case was written.
    pub cases: Vec<Option<Span>>,
    /// If the subject is a tuple that is never built, how many components it has, and else 0. They
    /// are the positions from 1 on, and no test uncovers them.
    pub components: usize,
    /// The index of the first node.
    pub root: usize,
    /// The nodes, which refer to each other by index.
    pub nodes: Vec<Node>,
}

/// One step of a [`Tree`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Node {
    /// Asks several questions of one position, of which at most one holds.
    Switch {
        /// What is asked about.
        position: usize,
        /// The questions, in the order in which the cases come to them.
        branches: Vec<Branch>,
        /// The next node if none holds.
        default: usize,
        /// Where the pattern that asks the first question was written, if that is known.
        span: Option<Span>,
    },
    /// Gives a value to a variable of the pattern.
    Bind {
        /// The next node.
        next: usize,
    },
    /// Computes a condition that a pattern puts on a position.
    Guard {
        /// What the condition is given.
        position: usize,
        /// Where the pattern was written.
        span: Option<Span>,
        /// The next node if it is met.
        next: usize,
        /// The next node if it is not.
        failed: usize,
    },
    /// Computes a value from a position, for a pattern to match.
    View {
        /// What the computation is given.
        position: usize,
        /// The position of the result.
        result: usize,
        /// Where the pattern was written.
        span: Option<Span>,
        /// How many views with the same span come before it.
        ordinal: usize,
        /// The next node if it gives a value.
        next: usize,
        /// The next node if it fails.
        failed: usize,
    },
    /// Runs the body of a case.
    Case {
        /// An index into [`Tree::cases`].
        index: usize,
        /// The next node if the body fails, unless it cannot.
        failed: Option<usize>,
    },
    /// The value is of a kind for which the pattern has no rule.
    Stuck,
    /// No case matches.
    NoMatch,
}

/// One question of a [`Node::Switch`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Branch {
    /// The question.
    pub test: Test,
    /// The position of the first part that it uncovers. The other parts follow in order.
    pub parts: usize,
    /// The next node if it holds.
    pub next: usize,
}

/// A question about the outermost form of a value.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Test {
    /// It is this value.
    Constant(Value),
    /// It is the empty list.
    Nil,
    /// It is a list with a head and a tail, which are its parts.
    Cons,
    /// It is a variant with this tag. Its part is the payload.
    Variant(Symbol),
    /// It is a tuple of this many parts.
    Tuple(usize),
    /// It is built by this constructor from this many parts.
    Data(Symbol, usize),
    /// It is a record with this field, which is its part.
    Field(Symbol),
}

/// The tree of each match whose patterns have spans and are known at compile time, in source order.
///
/// The term is optimised as for a run, except that matches are kept even if they never run.
///
/// # Errors
///
/// The term cannot be compiled.
pub fn trees(term: &Term, registry: &Registry) -> Result<Vec<Tree>, Error> {
    let settings = Settings {
        bindings: crate::Map::new(),
        optimise: true,
        trace: false,
        trace_callbacks: false,
        traced_source: None,
        facts: Facts::NONE,
    };
    let mut program = lowering::lower(term, registry, &settings)?;
    program.dead_matches = DeadMatches::Kept;
    optimiser::run(&mut program, true);
    let mut trees = Vec::from_iter(
        program
            .body
            .written_matches()
            .filter_map(|matching| export(matching, &program.variables)),
    );
    trees.sort_by_key(|tree| tree.cases[0].map(|span| (span.source, span.start, span.end)));
    trees.dedup_by(|a, b| a.cases == b.cases);
    Ok(trees)
}

/// Where a guard or a view comes from, and what it looks at.
#[derive(Clone, Copy, Default)]
struct Origin {
    position: usize,
    span: Option<Span>,
    ordinal: usize,
}

fn origins(matching: &ir::Match, tree: &ir::Tree) -> Vec<Origin> {
    let bound = tree.nodes.iter().filter_map(|node| match *node {
        ir::Node::Bind {
            variable, position, ..
        } => Some((variable, position)),
        _ => None,
    });
    let positions: FxHashMap<_, _> = bound.chain(tree.aliases.iter().copied()).collect();
    let mut origins = vec![Origin::default(); matching.computations.len()];
    let mut views: FxHashMap<Option<Span>, usize> = FxHashMap::default();
    let mut pending = Vec::from_iter(matching.cases.iter().map(|case| &case.pattern));
    while let Some(pattern) = pending.pop() {
        pending.extend(pattern.parts().iter().rev());
        let (subject, computation, span, ordinal) = match *pattern {
            ir::Pattern::Guard {
                subject,
                computation,
                site,
                ..
            } => (subject, computation, site.span, 0),
            ir::Pattern::View {
                subject,
                computation,
                span,
                ..
            } => {
                let count = views.entry(span).or_default();
                *count += 1;
                (subject, computation, span, *count - 1)
            }
            _ => continue,
        };
        // A computation that no path reaches has no position.
        let position = positions.get(&subject).copied().unwrap_or_default();
        origins[computation] = Origin {
            position,
            span,
            ordinal,
        };
    }
    origins
}

fn export(matching: &ir::Match, variables: &ir::Variables) -> Option<Tree> {
    let tree = matching.tree.as_ref()?;
    let origins = origins(matching, tree);
    let node = |node: &ir::Node| match *node {
        ir::Node::Switch {
            position,
            ref branches,
            default,
            strict,
        } => Node::Switch {
            position,
            branches: branches.iter().filter_map(branch).collect(),
            default,
            span: strict.and_then(|site| site.span),
        },
        ir::Node::Bind { next, .. } => Node::Bind { next },
        ir::Node::Guard {
            computation,
            next,
            failed,
            ..
        } => {
            let Origin { position, span, .. } = origins[computation];
            Node::Guard {
                position,
                span,
                next,
                failed,
            }
        }
        ir::Node::View {
            computation,
            position: result,
            next,
            failed,
        } => {
            let Origin {
                position,
                span,
                ordinal,
            } = origins[computation];
            Node::View {
                position,
                result,
                span,
                ordinal,
                next,
                failed,
            }
        }
        ir::Node::Body { case, failed } => Node::Case {
            index: case,
            failed,
        },
        ir::Node::NotAList { .. } => Node::Stuck,
        ir::Node::Otherwise => Node::NoMatch,
    };
    Some(Tree {
        cases: matching.cases.iter().map(|case| case.span).collect(),
        components: matching.unbuilt_components(variables).map_or(0, <[_]>::len),
        root: tree.root,
        nodes: tree.nodes.iter().map(node).collect(),
    })
}

fn branch(&(ref test, parts, next): &(ir::Test, usize, usize)) -> Option<Branch> {
    let test = match *test {
        ir::Test::Constant(ref value) => Test::Constant(value.clone()),
        ir::Test::Nil => Test::Nil,
        ir::Test::Cons => Test::Cons,
        ir::Test::Variant(tag) => Test::Variant(tag),
        ir::Test::Tuple(count) => Test::Tuple(count),
        ir::Test::Data(name, count) => Test::Data(name, count),
        ir::Test::Field(name) => Test::Field(name),
        // These replace guards and views only in a tree that is to be run.
        ir::Test::Datatype | ir::Test::Length(_) => return None,
    };
    Some(Branch { test, parts, next })
}
