//! Names for the parts of a match's subject: `l`, `hd l`, `v.2.1`, `v.size`.

use funcons::decision::Test;
use ocaml_light::syntax::{Expr, ExprKind, PatternKind};
use rustc_hash::FxHashMap;

use super::survey::{Construct, Written, bare};
use super::{excerpt, sized};
use crate::Source;
use crate::erasure::form;
use crate::runtime::display::written;
use crate::semantics::{RAISED, RETURNED};

/// The longest expression that serves as its own name.
const EXPRESSION: usize = 20;
/// The longest path. A deeper part is known by its number.
const PATH: usize = 60;
const EXCEPTION: &str = "exn";

#[derive(Clone)]
enum Place {
    Subject,
    Named(String),
    /// What the constructor at this path carries. Its components count as the constructor's own.
    Payload(String),
    /// What the sized integer of this name carries.
    Number(String),
    /// The list at this path, without this many elements.
    Tail(String, usize),
}

pub(super) struct Places {
    subject: String,
    /// The names that the source gives to the subject's components.
    components: Vec<Option<String>>,
    /// Constructors share positions, so a position's name depends on the path being followed.
    current: FxHashMap<usize, Place>,
}

impl Places {
    pub(super) fn new(source: Source, written: &Written) -> Self {
        let own_name = |expression: &Expr| {
            (expression.span.range().len() <= EXPRESSION)
                .then(|| excerpt(source, expression.span, EXPRESSION))
        };
        let (subject, mut components) = match written.construct {
            Construct::Match(subject) | Construct::Let(subject) => match form(subject) {
                ExprKind::Tuple(parts) => (None, parts.iter().map(own_name).collect()),
                _ => (own_name(subject), Vec::new()),
            },
            Construct::Try => (Some(EXCEPTION.to_owned()), Vec::new()),
            _ => (None, catch_all_names(written).unwrap_or_default()),
        };
        let mut counts: FxHashMap<String, usize> = FxHashMap::default();
        for name in components.iter().flatten() {
            *counts.entry(name.clone()).or_default() += 1;
        }
        for name in &mut components {
            name.take_if(|name| counts[name] > 1);
        }
        let mut unused = "v".to_owned();
        while counts.contains_key(&unused) {
            unused.push('\'');
        }
        Self {
            subject: subject.unwrap_or(unused),
            components,
            current: FxHashMap::default(),
        }
    }

    fn place(&self, position: usize) -> &Place {
        self.current.get(&position).unwrap_or(&Place::Subject)
    }

    pub(super) fn name(&self, position: usize) -> String {
        let name = match self.place(position) {
            Place::Subject => self.subject.clone(),
            Place::Named(name) | Place::Number(name) => name.clone(),
            Place::Payload(parent) => format!("{parent}.1"),
            Place::Tail(list, 1) => format!("tl {list}"),
            Place::Tail(list, count) => format!("tl^{count} {list}"),
        };
        match name.len() {
            ..=PATH => name,
            _ => format!("part{position}"),
        }
    }

    /// The name, in parentheses unless it is a path.
    pub(super) fn operand(&self, position: usize) -> String {
        let name = self.name(position);
        let mut depth = 0_i32;
        let is_path = name.chars().all(|character| {
            depth += i32::from(character == '(') - i32::from(character == ')');
            depth > 0 || character.is_alphanumeric() || "._')".contains(character)
        });
        if is_path { name } else { format!("({name})") }
    }

    pub(super) fn set(&mut self, position: usize, name: String) {
        self.current.insert(position, Place::Named(name));
    }

    /// Names the parts of `position` that `test` uncovers, which are the positions from `first` on.
    pub(super) fn uncover(&mut self, position: usize, test: &Test, first: usize) {
        let whole = self.operand(position);
        let place = self.place(position).clone();
        let parts = match test {
            Test::Variant(tag) if tag.text() == RETURNED => vec![Place::Subject],
            Test::Variant(tag) if tag.text() == RAISED => vec![Place::Named(EXCEPTION.to_owned())],
            Test::Variant(_) if sized::width(test).is_some() => {
                vec![Place::Number(self.name(position))]
            }
            Test::Variant(_) => vec![Place::Payload(whole)],
            Test::Field(field) => vec![Place::Named(format!("{whole}.{}", written(&field.text())))],
            Test::Cons => {
                let head = Place::Named(format!("hd {whole}"));
                match place {
                    Place::Tail(list, count) => vec![head, Place::Tail(list, count + 1)],
                    _ => vec![head, Place::Tail(whole, 1)],
                }
            }
            Test::Tuple(_) if matches!(place, Place::Number(_)) => {
                let half = |which| Place::Named(format!("{which} half of {whole}"));
                vec![half("high"), half("low")]
            }
            Test::Tuple(count) => {
                let component = |index: usize| match (&place, self.components.get(index)) {
                    (Place::Subject, Some(Some(name))) => name.clone(),
                    (Place::Payload(parent), _) => format!("{parent}.{}", index + 1),
                    _ => format!("{whole}.{}", index + 1),
                };
                (0..*count).map(component).map(Place::Named).collect()
            }
            _ => Vec::new(),
        };
        self.current.extend((first..).zip(parts));
    }
}

/// The variables of a last case such as `c, l, x, r`.
fn catch_all_names(written: &Written) -> Option<Vec<Option<String>>> {
    let PatternKind::Tuple(parts) = &bare(written.arms.last()?.pattern).kind else {
        return None;
    };
    let names = parts.iter().map(|part| match &bare(part).kind {
        PatternKind::Var(name) => Some(Some(name.text.clone())),
        PatternKind::Any => Some(None),
        _ => None,
    });
    names.collect()
}
