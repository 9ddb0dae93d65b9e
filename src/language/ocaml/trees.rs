//! The decision trees of an OCaml program.

use funcons::decision::Tree;
use translator::decision;

use super::{Ocaml, errors, source};
use crate::diagnostic::Diagnostic;
use crate::language::abilities::{Match, Node, Trees};
use crate::source::Sources;

impl Trees for Ocaml {
    fn matches(
        &self,
        sources: &Sources,
        id: u32,
        trees: &[Tree],
    ) -> Result<Vec<Match>, Diagnostic> {
        let matches = decision::matches(source(sources, id), trees)
            .map_err(|error| errors::explain(&error, sources))?;
        Ok(Vec::from_iter(matches.into_iter().map(|found| Match {
            span: found.span,
            title: found.title,
            nodes: found.nodes.into_iter().map(node).collect(),
        })))
    }
}

fn node(node: decision::Node) -> Node {
    match node {
        decision::Node::Test { subject, edges } => Node::Test { subject, edges },
        decision::Node::Case { number, text } => Node::Case { number, text },
        decision::Node::Failure(outcome) => Node::Failure(outcome),
    }
}
