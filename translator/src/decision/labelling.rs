//! Words one tree, and folds away the steps that only representation needs.

use base::deeper;
use funcons::Span;
use funcons::decision::{self, Branch, Test, Tree};
use ocaml_light::syntax::Tree as _;
use ocaml_light::syntax::{Constant, Pattern, PatternKind};
use rustc_hash::{FxHashMap, FxHashSet};

use super::forms::{self, Families, constructor};
use super::places::Places;
use super::survey::{Construct, Written, bare};
use super::{Node, excerpt, sized};
use crate::Source;
use crate::runtime::sized::SizedInteger;

/// The most characters of a pattern, a guard or a body.
const TEXT: usize = 32;
/// The most forms that one edge lists.
const FORMS: usize = 4;

/// Each outcome of a test, with the node that it leads to.
type Edges = Vec<(String, usize)>;

/// The nodes made so far, each once.
struct Nodes<'a> {
    source: Source<'a>,
    written: &'a Written<'a>,
    list: Vec<Node>,
    numbers: FxHashMap<Node, usize>,
}

struct Labeller<'a> {
    nodes: Nodes<'a>,
    tree: &'a Tree,
    families: &'a Families,
    places: Places,
    patterns: FxHashMap<Span, &'a Pattern>,
    has_empty_string: bool,
    /// What each node of the tree has become: nothing, if no well-typed value reaches it.
    done: FxHashMap<usize, Option<usize>>,
}

pub(super) fn label(
    source: Source,
    written: &Written,
    tree: &Tree,
    families: &Families,
) -> Vec<Node> {
    let located = written
        .patterns()
        .map(|pattern| (source.span(pattern.span), bare(pattern)));
    let mut labeller = Labeller {
        nodes: Nodes::new(source, written),
        tree,
        families,
        places: Places::new(source, written),
        patterns: located.collect(),
        has_empty_string: written.patterns().any(is_empty_string),
        done: FxHashMap::default(),
    };
    labeller.places.uncover(0, &Test::Tuple(tree.components), 1);
    let root = labeller
        .node(tree.root)
        .unwrap_or_else(|| labeller.nodes.failure());
    labeller.nodes.reachable_from(root)
}

/// The optimiser needs no tree for one case that only binds variables: its guard alone decides.
pub(super) fn without_tree(source: Source, written: &Written) -> Vec<Node> {
    use PatternKind::{Alias, Annotated, Any, Open, Tuple, Var};
    let only_binds = |pattern: &Pattern| {
        matches!(
            pattern.kind,
            Any | Var(_) | Tuple(_) | Alias(..) | Annotated(..) | Open(..)
        )
    };
    if written.arms.len() != 1 || !written.patterns().all(only_binds) {
        return Vec::new();
    }
    let mut nodes = Nodes::new(source, written);
    let failure = nodes.failure();
    let root = nodes.case(0, Some(failure));
    nodes.reachable_from(root)
}

fn is_empty_string(pattern: &Pattern) -> bool {
    matches!(&pattern.kind, PatternKind::Constant(Constant::String(text)) if text.is_empty())
}

impl<'a> Nodes<'a> {
    fn new(source: Source<'a>, written: &'a Written<'a>) -> Self {
        Self {
            source,
            written,
            list: Vec::new(),
            numbers: FxHashMap::default(),
        }
    }

    fn add(&mut self, node: Node) -> usize {
        *self.numbers.entry(node).or_insert_with_key(|node| {
            self.list.push(node.clone());
            self.list.len() - 1
        })
    }

    fn failure(&mut self) -> usize {
        match self.written.construct {
            Construct::Try => self.add(Node::Failure("re-raise")),
            _ => self.add(Node::Failure("Match_failure")),
        }
    }

    /// A case, behind its guard if that can lead to `failed`.
    fn case(&mut self, index: usize, failed: Option<usize>) -> usize {
        // The translation adds a last case, for the exceptions that no other wants.
        let Some(arm) = self.written.arms.get(index) else {
            return self.add(Node::Failure("re-raise"));
        };
        let source = self.source;
        let mut text = excerpt(source, arm.pattern.span, TEXT);
        if let Some(body) = arm.body {
            text = format!("{text} -> {}", excerpt(source, body.span, TEXT));
        }
        let taken = self.add(Node::Case {
            number: index + 1,
            text,
        });
        let (Some(guard), Some(failed)) = (arm.guard, failed) else {
            return taken;
        };
        self.add(Node::Test {
            subject: format!("when {}", excerpt(source, guard.span, TEXT)),
            edges: vec![("true".to_owned(), taken), ("false".to_owned(), failed)],
        })
    }

    /// A test with one edge for each node that it leads to, or that node if there is only one.
    fn test(&mut self, subject: String, outcomes: Edges) -> Option<usize> {
        let mut groups: Vec<(Vec<String>, usize)> = Vec::new();
        let mut numbers = FxHashMap::default();
        for (form, next) in outcomes {
            let number = *numbers.entry(next).or_insert_with(|| {
                groups.push((Vec::new(), next));
                groups.len() - 1
            });
            groups[number].0.push(form);
        }
        if groups.len() < 2 {
            return groups.pop().map(|(_, next)| next);
        }
        let edges = groups
            .into_iter()
            .map(|(forms, next)| (forms.join(" | "), next));
        Some(self.add(Node::Test {
            subject,
            edges: edges.collect(),
        }))
    }

    fn reachable_from(mut self, root: usize) -> Vec<Node> {
        self.list.truncate(root + 1);
        let mut is_reached = vec![false; root + 1];
        is_reached[root] = true;
        for (index, node) in self.list.iter().enumerate().rev() {
            if let (true, Node::Test { edges, .. }) = (is_reached[index], node) {
                edges.iter().for_each(|&(_, next)| is_reached[next] = true);
            }
        }
        let (mut kept, mut numbers) = (Vec::new(), Vec::new());
        for (mut node, is_reached) in self.list.into_iter().zip(is_reached) {
            numbers.push(kept.len());
            if let Node::Test { edges, .. } = &mut node {
                edges
                    .iter_mut()
                    .for_each(|(_, next)| *next = numbers[*next]);
            }
            kept.extend(is_reached.then_some(node));
        }
        kept
    }
}

impl<'a> Labeller<'a> {
    fn node(&mut self, index: usize) -> Option<usize> {
        if let Some(&done) = self.done.get(&index) {
            return done;
        }
        let node = deeper(|| self.convert(self.tree.nodes.get(index)?));
        self.done.insert(index, node);
        node
    }

    fn pattern(&self, span: Option<Span>) -> Option<&'a Pattern> {
        self.patterns.get(&span?).copied()
    }

    fn convert(&mut self, node: &'a decision::Node) -> Option<usize> {
        match *node {
            decision::Node::Switch {
                position,
                ref branches,
                default,
                span,
            } => self.switch(position, branches, default, span),
            decision::Node::Bind { next } => self.node(next),
            decision::Node::Guard {
                position,
                span,
                next,
                failed,
            } => {
                let pattern = self.pattern(span)?;
                let form = match &pattern.kind {
                    PatternKind::Array(elements) => forms::array(elements.len()),
                    PatternKind::Construct(path, Some(_)) => format!("{path} _"),
                    _ => excerpt(self.nodes.source, pattern.span, TEXT),
                };
                let subject = self.places.name(position);
                let outcomes = [(form, self.node(next)), ("_".to_owned(), self.node(failed))];
                let possible = outcomes
                    .into_iter()
                    .filter_map(|(form, next)| Some((form, next?)));
                self.nodes.test(subject, possible.collect())
            }
            decision::Node::View {
                position,
                result,
                span,
                ordinal,
                next,
                ..
            } => self.view(position, result, self.pattern(span)?, ordinal, next),
            decision::Node::Case { index, failed } => {
                let is_guarded = self
                    .nodes
                    .written
                    .arms
                    .get(index)
                    .is_some_and(|arm| arm.guard.is_some());
                let failed = failed
                    .filter(|_| is_guarded)
                    .and_then(|next| self.node(next));
                Some(self.nodes.case(index, failed))
            }
            decision::Node::NoMatch => Some(self.nodes.failure()),
            _ => None,
        }
    }

    /// Reading a mutable field or an element only names a part. Forcing is a step of its own.
    fn view(
        &mut self,
        position: usize,
        result: usize,
        pattern: &Pattern,
        ordinal: usize,
        next: usize,
    ) -> Option<usize> {
        let (subject, whole) = (self.places.name(position), self.places.operand(position));
        let name = match &pattern.kind {
            PatternKind::Lazy(_) => format!("Lazy.force {whole}"),
            PatternKind::Array(_) => format!("{whole}.({ordinal})"),
            PatternKind::Construct(path, _) => format!("argument of {path}"),
            PatternKind::Cons(..) => format!("{} {whole}", if ordinal == 0 { "hd" } else { "tl" }),
            PatternKind::Record { fields, .. }
                if let [only] = &fields[..]
                    && only.field.name == "contents" =>
            {
                format!("{whole}.contents")
            }
            _ => subject.clone(),
        };
        self.places.set(result, name);
        let next = self.node(next)?;
        Some(match pattern.kind {
            PatternKind::Lazy(_) => self.nodes.add(Node::Test {
                subject,
                edges: vec![("lazy _".to_owned(), next)],
            }),
            _ => next,
        })
    }

    /// The payloads of all constructors share a position, so a switch may also ask questions that
    /// belong to other types. Those lead where the default does, and never come first.
    fn switch(
        &mut self,
        position: usize,
        branches: &[Branch],
        default: usize,
        span: Option<Span>,
    ) -> Option<usize> {
        if let Some(first) = branches
            .first()
            .filter(|first| forms::form(&first.test).is_none())
        {
            self.places.uncover(position, &first.test, first.parts);
            return match sized::choice(self.tree, first) {
                Some(choice) => self.sized(position, choice),
                None => self.node(first.next),
            };
        }
        let subject = self.places.name(position);
        let mut edges = Edges::new();
        for branch in branches {
            let form = match forms::form(&branch.test) {
                Some(form) if form == forms::NIL => self.empty_form(branches, span).to_owned(),
                Some(form) => form,
                None => continue,
            };
            self.places.uncover(position, &branch.test, branch.parts);
            edges.extend(self.node(branch.next).map(|next| (form, next)));
        }
        let default = self.node(default);
        let outcomes = self.with_default(branches, edges, default);
        self.nodes.test(subject, outcomes)
    }

    fn sized(&mut self, position: usize, choice: sized::Choice) -> Option<usize> {
        let subject = self.places.name(position);
        let edge = |(number, next): (SizedInteger, _)| Some((number.literal(), self.node(next)?));
        let edges = choice.constants.into_iter().filter_map(edge).collect();
        let default = self.node(choice.default);
        let outcomes = self.with_default(&[], edges, default);
        self.nodes.test(subject, outcomes)
    }

    /// The empty string is the empty list, so only the source tells which one a switch means.
    fn empty_form(&self, branches: &[Branch], span: Option<Span>) -> &'static str {
        const EMPTY_STRING: &str = "\"\"";
        if !self.has_empty_string {
            return forms::NIL;
        }
        let asking = || self.pattern(span).into_iter().flat_map(Pattern::subtrees);
        let is_list = |pattern: &Pattern| {
            matches!(pattern.kind, PatternKind::List(_) | PatternKind::Cons(..))
        };
        let is_string =
            |pattern: &Pattern| matches!(pattern.kind, PatternKind::Constant(Constant::String(_)));
        match branches.first().map(|first| &first.test) {
            Some(Test::Constant(_)) => EMPTY_STRING,
            Some(Test::Nil) if asking().any(is_string) => match asking().any(is_list) {
                true => "\"\" | []",
                false => EMPTY_STRING,
            },
            _ => forms::NIL,
        }
    }

    /// Gives the default the type's forms that no edge has, or `_` if they are many or unknown.
    fn with_default(&self, branches: &[Branch], mut edges: Edges, default: Option<usize>) -> Edges {
        let Some(default) = default else {
            return edges;
        };
        edges.retain(|&(_, next)| next != default);
        let family = edges
            .first()
            .and_then(|_| self.families.of(&branches.first()?.test));
        let listed: FxHashSet<&str> = edges.iter().map(|(form, _)| constructor(form)).collect();
        let rest = family.and_then(|family| {
            let others = family
                .iter()
                .filter(|form| !listed.contains(constructor(form)));
            let others = Vec::from_iter(others.take(FORMS + 1).cloned());
            let is_of_family = others.len() + listed.len() == family.len();
            (is_of_family && others.len() <= FORMS).then_some(others)
        });
        let rest = rest.unwrap_or_else(|| vec!["_".to_owned()]);
        edges.extend(rest.into_iter().map(|form| (form, default)));
        edges
    }
}
