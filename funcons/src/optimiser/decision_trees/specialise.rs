//! Walks the naive matcher with the answers so far, and keeps only the tests that they leave open.

use std::collections::BTreeMap;

use base::deeper;
use rustc_hash::{FxHashMap, FxHashSet};

use super::backtracking::{Graph, Step};
use super::knowledge::{Family, Knowledge, are_exclusive};
use crate::ir::{Node, Site, Test, Tree};

/// Where paths meet, besides at the bodies, guards and views, which are never copied.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Meetings {
    EveryCases(usize),
    /// At every step that can be reached in two ways. The result is linear in the match.
    Everywhere,
}

struct Specialiser<'a> {
    graph: &'a Graph,
    meetings: Meetings,
    is_meeting: Vec<bool>,
    nodes: Vec<Node>,
    /// The meeting points that have been reached: the node kept for each, and what all paths know.
    arrivals: BTreeMap<usize, (usize, Knowledge)>,
    visited: FxHashMap<(usize, Knowledge), usize>,
    /// The nodes by their contents, written as numbers.
    shared: FxHashMap<Vec<usize>, usize>,
    work_left: usize,
    max_nodes: usize,
}

/// The tree, unless it takes too much work or room.
pub(super) fn specialise(graph: &Graph, meetings: Meetings) -> Option<Tree> {
    let size = graph.steps.len();
    let bound = |limit| {
        if meetings == Meetings::Everywhere {
            usize::MAX
        } else {
            limit
        }
    };
    let mut specialiser = Specialiser {
        graph,
        meetings,
        is_meeting: meeting_points(graph, meetings),
        nodes: Vec::new(),
        arrivals: BTreeMap::new(),
        visited: FxHashMap::default(),
        shared: FxHashMap::default(),
        work_left: bound(100_000 + 100 * size),
        max_nodes: bound(200 + 6 * size),
    };
    let initial = graph.given.map_or_else(Knowledge::default, |test| {
        Knowledge::default().with_yes(0, test)
    });
    let root = specialiser.go_to(graph.root, initial)?;
    // Edges lead to lower steps, so every path to the highest has arrived.
    while let Some((step, (node, mut knowledge))) = specialiser.arrivals.pop_last() {
        if matches!(graph.steps[step], Step::Test { .. }) {
            knowledge.forget_noes();
        }
        specialiser.nodes[node] = specialiser.expand(step, knowledge)?;
    }
    Some(Tree {
        root,
        nodes: specialiser.nodes,
        positions: graph.positions.clone(),
        aliases: graph.aliases.clone(),
    })
}

fn meeting_points(graph: &Graph, meetings: Meetings) -> Vec<bool> {
    let is_unique =
        |step: &Step| matches!(step, Step::Node(node) if !matches!(node, Node::Bind { .. }));
    let mut is_meeting: Vec<bool> = graph.steps.iter().map(is_unique).collect();
    match meetings {
        Meetings::EveryCases(count) => graph
            .starts
            .iter()
            .step_by(count)
            .skip(1)
            .for_each(|&start| is_meeting[start] = true),
        Meetings::Everywhere => {
            let mut is_reached = vec![false; graph.steps.len()];
            let successors = graph.steps.iter().flat_map(|step| match step {
                Step::Test { yes, no, .. } => vec![*yes, *no],
                Step::Node(node) => node.successors(),
            });
            successors.for_each(|step| {
                is_meeting[step] |= std::mem::replace(&mut is_reached[step], true)
            });
        }
    }
    is_meeting
}

impl Specialiser<'_> {
    fn spend(&mut self, work: usize) -> Option<()> {
        self.work_left = self.work_left.checked_sub(work)?;
        (self.nodes.len() <= self.max_nodes).then_some(())
    }

    /// The first step from `step` on that is a meeting point or not a decided test.
    fn skip_decided(
        &mut self,
        mut step: usize,
        answer: impl Fn(usize, usize) -> Option<bool>,
    ) -> Option<usize> {
        while let (
            false,
            &Step::Test {
                test,
                position,
                yes,
                no,
                ..
            },
        ) = (self.is_meeting[step], &self.graph.steps[step])
        {
            let Some(holds) = answer(position, test) else {
                break;
            };
            self.spend(1)?;
            step = if holds { yes } else { no };
        }
        Some(step)
    }

    /// The node that does what `step` does, given `knowledge`.
    fn go_to(&mut self, step: usize, knowledge: Knowledge) -> Option<usize> {
        let graph = self.graph;
        let step = self.skip_decided(step, |position, test| {
            knowledge.answer(graph, position, test)
        })?;
        let mut knowledge = knowledge.relevant_from(graph, step);
        // A subject that is not built can never be tested, so its one answer is never forgotten.
        if let Some(test) = graph
            .given
            .filter(|&test| knowledge.answer(graph, 0, test).is_none())
        {
            knowledge = knowledge.with_yes(0, test);
        }
        self.spend(1 + knowledge.size())?;
        if self.is_meeting[step] {
            let (node, known) = self.arrivals.entry(step).or_insert_with(|| {
                self.nodes.push(Node::Otherwise);
                (self.nodes.len() - 1, knowledge.clone())
            });
            known.meet(&knowledge);
            return Some(*node);
        }
        let key = (step, knowledge);
        if let Some(&node) = self.visited.get(&key) {
            return Some(node);
        }
        let node = deeper(|| self.expand(step, key.1.clone()))?;
        let node = self.share(node);
        self.visited.insert(key, node);
        Some(node)
    }

    fn share(&mut self, node: Node) -> usize {
        let contents = match &node {
            Node::Switch {
                branches,
                default,
                strict: None,
                ..
            } if branches.is_empty() => return *default,
            Node::Switch {
                position,
                branches,
                default,
                strict,
            } => {
                let number = |test: &Test| {
                    self.graph.questions[*position]
                        .iter()
                        .position(|&(asked, _)| self.graph.tests[asked].0 == *test)
                };
                let few = branches.len() * self.graph.questions[*position].len() <= 4096;
                let branches = branches
                    .iter()
                    .flat_map(|(test, _, next)| [number(test).unwrap_or(0), *next]);
                few.then(|| {
                    [
                        strict.map_or(0, |site| 2 + site.name.number() as usize),
                        *position,
                        *default,
                    ]
                    .into_iter()
                    .chain(branches)
                    .collect()
                })
            }
            Node::Bind {
                variable,
                position,
                next,
            } => Some(vec![1, variable.index(), *position, *next]),
            _ => None,
        };
        let fresh = self.nodes.len();
        let number = contents.map_or(fresh, |contents| {
            *self.shared.entry(contents).or_insert(fresh)
        });
        if number == fresh {
            self.nodes.push(node);
        }
        number
    }

    fn expand(&mut self, step: usize, knowledge: Knowledge) -> Option<Node> {
        let mut node = match &self.graph.steps[step] {
            &Step::Test {
                test,
                position,
                site,
                ..
            } => {
                let strict = self.graph.tests[test].0.needs_datatype().then_some(site);
                return self.switch(step, position, strict, &knowledge);
            }
            Step::Node(node) => node.clone(),
        };
        let successors = match &mut node {
            Node::Bind { next, .. }
            | Node::Body {
                failed: Some(next), ..
            } => vec![next],
            Node::Guard { next, failed, .. } | Node::View { next, failed, .. } => {
                vec![next, failed]
            }
            _ => Vec::new(),
        };
        for next in successors {
            *next = self.go_to(*next, knowledge.clone())?;
        }
        Some(node)
    }

    /// One switch for the test at `step` and all the others of its position that can join it.
    fn switch(
        &mut self,
        mut step: usize,
        position: usize,
        strict: Option<Site>,
        knowledge: &Knowledge,
    ) -> Option<Node> {
        let graph = self.graph;
        let mut asked = Asked {
            graph,
            needs_datatype: strict.is_some(),
            tests: Vec::new(),
            numbers: FxHashSet::default(),
            families: FxHashMap::default(),
        };
        // The tests that follow one another as each fails.
        while let Step::Test {
            test,
            position: place,
            yes,
            no,
            ..
        } = graph.steps[step]
        {
            if let (true, Some(holds)) =
                (asked.tests.is_empty(), knowledge.answer(graph, place, test))
            {
                let default = self.go_to(if holds { yes } else { no }, knowledge.clone())?;
                return Some(Node::Switch {
                    position,
                    branches: Vec::new(),
                    default,
                    strict: None,
                });
            }
            if place != position
                || (self.is_meeting[step] && !asked.tests.is_empty())
                || !asked.add(test, yes)
            {
                break;
            }
            let refuted = |test| asked.numbers.contains(&test).then_some(false);
            step = self.skip_decided(no, |place, test| {
                refuted(test).or_else(|| knowledge.answer(graph, place, test))
            })?;
        }
        // Asking the later ones now means that no path asks about this position again.
        if self.meetings == Meetings::EveryCases(usize::MAX) {
            for &(test, _) in graph.questions[position]
                .iter()
                .rev()
                .filter(|&&(_, last)| last <= step)
            {
                self.spend(1)?;
                if knowledge.answer(graph, position, test).is_none() {
                    asked.add(test, step);
                }
            }
        }
        let mut branches = Vec::new();
        for &(test, next) in &asked.tests {
            let (question, first) = graph.tests[test].clone();
            branches.push((
                question,
                first,
                self.go_to(next, knowledge.with_yes(position, test))?,
            ));
        }
        let default = self.go_to(step, knowledge.with_no(position, asked.numbers.into_iter()))?;
        // A test that uncovers parts stays, since a meeting point may count on their being loaded.
        branches.retain(|&(_, first, next)| next != default || first != position);
        Some(Node::Switch {
            position,
            branches,
            default,
            strict,
        })
    }
}

/// The mutually exclusive tests of one switch, each with the step that follows it.
struct Asked<'a> {
    graph: &'a Graph,
    /// All are stuck on the same values, so their order does not matter.
    needs_datatype: bool,
    tests: Vec<(usize, usize)>,
    numbers: FxHashSet<usize>,
    /// One test of each family.
    families: FxHashMap<Family, usize>,
}

impl Asked<'_> {
    /// Adds a test, unless it is there already or overlaps one that is.
    fn add(&mut self, test: usize, next: usize) -> bool {
        let question = |number: usize| &self.graph.tests[number].0;
        let relative = Family::of(question(test))
            .map_or(test, |family| *self.families.entry(family).or_insert(test));
        let fits = question(test).needs_datatype() == self.needs_datatype
            && (relative == test || are_exclusive(question(relative), question(test)))
            && self.numbers.insert(test);
        if fits {
            self.tests.push((test, next));
        }
        fits
    }
}
