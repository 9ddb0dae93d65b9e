//! The naive matcher, as a graph with one step for each part of each pattern.

use base::deeper;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::ir::{Match, Node, Pattern, Position, Site, Test, Var};
use crate::{Symbol, Value};

/// How far back a view looks for a test of its subject.
const NEARBY: usize = 64;

/// A step. It is built after all that follow it, so every edge leads to a lower number.
pub(super) enum Step {
    /// `test` is the number of a question about `position`.
    Test {
        test: usize,
        position: usize,
        yes: usize,
        no: usize,
        site: Site,
    },
    /// Any other node, whose successors are steps.
    Node(Node),
}

pub(super) struct Graph {
    pub(super) steps: Vec<Step>,
    pub(super) root: usize,
    /// The first step of each case.
    pub(super) starts: Vec<usize>,
    /// Each question, with the first position that it uncovers.
    pub(super) tests: Vec<(Test, usize)>,
    /// For each position, its questions, each with the last step that asks it, last first.
    pub(super) questions: Vec<Vec<(usize, usize)>>,
    pub(super) positions: Vec<Position>,
    pub(super) aliases: Vec<(Var, usize)>,
    /// The question that is answered from the start, if the subject is a tuple that is not built.
    pub(super) given: Option<usize>,
}

/// A [`Test`] as a key.
#[derive(PartialEq, Eq, Hash)]
enum Question {
    Constant(usize),
    Nil,
    Cons,
    Variant(Symbol),
    Tuple(usize),
    Data(Symbol, usize),
    Field(Symbol),
    Datatype,
    Length(usize),
}

/// What a case does next, in order.
enum Item<'a> {
    Test(Test, usize, Site),
    /// As `Test(Cons, …)`, but stuck on anything but a list.
    StrictCons(usize, Site),
    Bind(Var, usize),
    Either(&'a [Pattern], usize),
    Node(Node),
}

#[derive(Default)]
struct Builder {
    steps: Vec<Step>,
    tests: Vec<(Test, usize)>,
    numbers: FxHashMap<(usize, Question), usize>,
    constants: std::collections::BTreeMap<Value, usize>,
    questions: Vec<Vec<(usize, usize)>>,
    /// Computed positions are all different, which the second half of the key ensures.
    positions: IndexSet<(Position, usize), FxBuildHasher>,
    aliases: Vec<(Var, usize)>,
    is_subject_built: bool,
}

impl Graph {
    pub(super) fn new(matching: &Match, components: Option<usize>) -> Self {
        let mut builder = Builder {
            is_subject_built: components.is_none(),
            ..Builder::default()
        };
        builder.position(Position::Subject);
        let given = components.map(|count| builder.question(Test::Tuple(count), 0));
        let mut next = builder.node(Node::Otherwise);
        let mut starts = Vec::new();
        for (index, case) in matching.cases.iter().enumerate().rev() {
            let body = builder.node(Node::Body {
                case: index,
                failed: case.can_fail.then_some(next),
            });
            next = builder.pattern(&case.pattern, 0, true, body, next);
            starts.push(next);
        }
        starts.reverse();
        let Builder {
            steps,
            tests,
            mut questions,
            positions,
            aliases,
            ..
        } = builder;
        questions.resize(positions.len(), Vec::new());
        let positions = positions
            .into_iter()
            .map(|(position, _)| position)
            .collect();
        Self {
            steps,
            root: next,
            starts,
            tests,
            questions,
            positions,
            aliases,
            given,
        }
    }
}

impl Builder {
    fn node(&mut self, node: Node) -> usize {
        self.steps.push(Step::Node(node));
        self.steps.len() - 1
    }

    fn position(&mut self, position: Position) -> usize {
        let distinction = if position == Position::Computed {
            self.positions.len()
        } else {
            0
        };
        self.positions.insert_full((position, distinction)).0
    }

    /// The first of the positions that `test` uncovers in `parent`.
    fn uncovered(&mut self, test: &Test, parent: usize) -> usize {
        let count = match *test {
            Test::Constant(_) | Test::Nil | Test::Datatype | Test::Length(_) => return parent,
            Test::Variant(_) => return self.position(Position::Payload { parent }),
            Test::Field(name) => return self.position(Position::Field { parent, name }),
            Test::Cons => 2,
            Test::Tuple(count) | Test::Data(_, count) => count,
        };
        (0..count)
            .map(|index| {
                self.position(Position::Component {
                    parent,
                    count,
                    index,
                })
            })
            .min()
            .unwrap_or(parent)
    }

    fn question(&mut self, test: Test, position: usize) -> usize {
        let distinct = self.constants.len();
        let key = match &test {
            Test::Constant(value) => {
                Question::Constant(*self.constants.entry(value.clone()).or_insert(distinct))
            }
            Test::Nil => Question::Nil,
            Test::Cons => Question::Cons,
            Test::Variant(name) => Question::Variant(*name),
            Test::Tuple(count) => Question::Tuple(*count),
            Test::Data(name, count) => Question::Data(*name, *count),
            Test::Field(name) => Question::Field(*name),
            Test::Datatype => Question::Datatype,
            Test::Length(length) => Question::Length(*length),
        };
        let fresh = self.tests.len();
        let number = *self.numbers.entry((position, key)).or_insert(fresh);
        if number == fresh {
            let first = self.uncovered(&test, position);
            self.tests.push((test, first));
            self.questions.resize(self.positions.len(), Vec::new());
            self.questions[position].push((number, self.steps.len()));
        }
        number
    }

    fn test(&mut self, test: Test, position: usize, yes: usize, no: usize, site: Site) -> usize {
        let test = self.question(test, position);
        self.steps.push(Step::Test {
            test,
            position,
            yes,
            no,
            site,
        });
        self.steps.len() - 1
    }

    /// The first step of matching `pattern`. `is_sole` unless it is one of several alternatives.
    fn pattern(
        &mut self,
        pattern: &Pattern,
        position: usize,
        is_sole: bool,
        mut next: usize,
        failed: usize,
    ) -> usize {
        let (mut items, mut binds) = (Vec::new(), Vec::new());
        self.items(pattern, position, &mut items, &mut binds);
        // Nothing sees a variable before the body, so binding waits until the tests have passed.
        for item in items.into_iter().chain(binds).rev() {
            next = match item {
                Item::Test(test, position, site) => self.test(test, position, next, failed, site),
                Item::StrictCons(position, site) => {
                    let stuck = self.node(Node::NotAList { position, site });
                    let not_cons = self.test(Test::Nil, position, failed, stuck, site);
                    self.test(Test::Cons, position, next, not_cons, site)
                }
                Item::Bind(variable, position) if is_sole && self.is_loaded(position) => {
                    self.aliases.push((variable, position));
                    next
                }
                Item::Bind(variable, position) => self.node(Node::Bind {
                    variable,
                    position,
                    next,
                }),
                Item::Either(alternatives, position) => deeper(|| {
                    alternatives.iter().rfold(failed, |failed, alternative| {
                        self.pattern(alternative, position, false, next, failed)
                    })
                }),
                Item::Node(Node::Guard {
                    computation,
                    expected,
                    site,
                    ..
                }) => self.node(Node::Guard {
                    computation,
                    expected,
                    site,
                    next,
                    failed,
                }),
                Item::Node(Node::View {
                    computation,
                    position,
                    ..
                }) => self.node(Node::View {
                    computation,
                    position,
                    next,
                    failed,
                }),
                Item::Node(_) => next,
            };
        }
        next
    }

    /// Whether the position's value is in a register as soon as it is uncovered.
    fn is_loaded(&self, position: usize) -> bool {
        match self.positions[position].0 {
            Position::Subject => self.is_subject_built,
            Position::Payload { .. } => false,
            _ => true,
        }
    }

    fn items<'a>(
        &mut self,
        pattern: &'a Pattern,
        position: usize,
        items: &mut Vec<Item<'a>>,
        binds: &mut Vec<Item<'a>>,
    ) {
        let mut places = Vec::new();
        match pattern {
            Pattern::Any => {}
            Pattern::Bind(variable) => binds.push(Item::Bind(*variable, position)),
            Pattern::Either(alternatives) => {
                return items.push(Item::Either(alternatives, position));
            }
            Pattern::All(parts) => places = vec![position; parts.len()],
            Pattern::Shape(test @ Test::Length(_), parts, site) => {
                places = vec![position; parts.len()];
                items.push(Item::Test(test.clone(), position, *site));
            }
            Pattern::Shape(test, parts, site) => {
                places.extend((self.uncovered(test, position)..).take(parts.len()));
                items.push(Item::Test(test.clone(), position, *site));
            }
            Pattern::Cons(_, site) => {
                places.extend((self.uncovered(&Test::Cons, position)..).take(2));
                items.push(Item::StrictCons(position, *site));
            }
            // `match` compares the lengths before it matches any element.
            Pattern::List(elements, site) => {
                let mut rest = position;
                for _ in elements {
                    items.push(Item::Test(Test::Cons, rest, *site));
                    let head = self.uncovered(&Test::Cons, rest);
                    places.push(head);
                    rest = head + 1;
                }
                items.push(Item::Test(Test::Nil, rest, *site));
            }
            &Pattern::Guard {
                subject,
                computation,
                expected,
                site,
            } => {
                items.extend([
                    Item::Bind(subject, position),
                    Item::Node(Node::Guard {
                        computation,
                        expected,
                        site,
                        next: 0,
                        failed: 0,
                    }),
                ]);
            }
            &Pattern::View {
                subject,
                computation,
                ..
            } => {
                let computed = self.position(Position::Computed);
                places.push(computed);
                // The test of a vector's length has brought it into a register.
                let is_vector = |item: &Item| match *item {
                    Item::Test(Test::Length(_), tested, _) => tested == position,
                    _ => false,
                };
                match items.iter().rev().take(NEARBY).any(is_vector) {
                    true => self.aliases.push((subject, position)),
                    false => items.push(Item::Bind(subject, position)),
                }
                items.extend([Item::Node(Node::View {
                    computation,
                    position: computed,
                    next: 0,
                    failed: 0,
                })]);
            }
        }
        for (part, place) in pattern.parts().iter().zip(places) {
            deeper(|| self.items(part, place, items, binds));
        }
    }
}
