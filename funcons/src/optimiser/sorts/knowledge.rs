//! The sorts that each variable may have at one point of a walk, which can go back to a fork.
//!
//! The work at a fork is bounded, so the walk is linear. Where too much has changed, and at the head
//! of a loop, a *horizon* moves up instead: what was learnt of a mutable variable before it no
//! longer rules out anything that is ever written to that variable.

use smallvec::SmallVec;

use crate::ir::{Expr, Var, Variables};
use crate::terms::value::Sorts;

/// The most changes that are carried past a fork.
const CHANGES: usize = 32;

type Time = u32;

#[derive(Clone, Copy, Default)]
struct Entry {
    /// What was learnt last, and when.
    fact: Option<(Sorts, Time)>,
    bound_at: Time,
    /// For a mutable variable, the time of the last write to it.
    written_at: Option<Time>,
    /// The mutable variable that it was bound to the value of.
    original: Option<Var>,
}

pub(super) struct Knowledge<'a> {
    variables: &'a Variables,
    entries: Vec<Entry>,
    /// The facts that have been replaced on the current path.
    trail: Vec<(Var, Option<(Sorts, Time)>)>,
    /// The writes on every path so far.
    writes: Vec<(Var, Sorts)>,
    now: Time,
    horizon: Time,
}

#[derive(Clone, Copy)]
pub(super) struct Fork {
    trail: usize,
    writes: usize,
    time: Time,
}

type Changes = SmallVec<[(Var, Sorts); 4]>;

/// What has changed on the paths that have reached a point, if any has.
#[derive(Default)]
pub(super) struct Meeting(Option<Changes>);

impl<'a> Knowledge<'a> {
    pub(super) fn new(variables: &'a Variables) -> Self {
        Self {
            variables,
            entries: vec![Entry::default(); variables.len()],
            trail: Vec::new(),
            writes: Vec::new(),
            now: 0,
            horizon: 0,
        }
    }

    fn tick(&mut self) -> Time {
        self.now += 1;
        self.now
    }

    pub(super) fn is_mutable(&self, variable: Var) -> bool {
        self.entries[variable.index()].written_at.is_some()
    }

    pub(super) fn sorts(&self, variable: Var) -> Sorts {
        let declared = self.variables.sorts(variable);
        match self.entries[variable.index()].fact {
            Some((sorts, time)) if time < self.horizon && self.is_mutable(variable) => {
                sorts | declared
            }
            Some((sorts, _)) => sorts,
            None => declared,
        }
    }

    /// Notes that an immutable variable is bound to the result of `value`.
    pub(super) fn define(&mut self, variable: Var, sorts: Sorts, value: &Expr) {
        let now = self.tick();
        let original = match *value {
            Expr::Read(original) => Some(original),
            _ => None,
        };
        self.entries[variable.index()] = Entry {
            fact: Some((sorts, now)),
            bound_at: now,
            written_at: None,
            original,
        };
    }

    /// Notes a mutable variable's first value.
    pub(super) fn declare(&mut self, variable: Var, sorts: Sorts) {
        self.define(variable, sorts, &Expr::NULL);
        self.entries[variable.index()].written_at = Some(self.now);
    }

    fn learn(&mut self, variable: Var, sorts: Sorts) {
        let fact = (sorts, self.tick());
        self.trail
            .push((variable, self.entries[variable.index()].fact.replace(fact)));
    }

    pub(super) fn write(&mut self, variable: Var, sorts: Sorts) {
        self.learn(variable, sorts);
        self.entries[variable.index()].written_at = Some(self.now);
        self.writes.push((variable, sorts));
    }

    /// Notes that the variable has one of these sorts; and so has its original, if that is unchanged.
    pub(super) fn narrow(&mut self, variable: Var, sorts: Sorts) {
        let Entry {
            bound_at, original, ..
        } = self.entries[variable.index()];
        let is_unchanged = |original: &Var| {
            bound_at > self.horizon && self.entries[original.index()].written_at < Some(bound_at)
        };
        for variable in original.filter(is_unchanged).into_iter().chain([variable]) {
            self.learn(variable, self.sorts(variable) & sorts);
        }
    }

    pub(super) fn doubt_mutables(&mut self) {
        self.horizon = self.tick();
    }

    pub(super) fn fork(&self) -> Fork {
        Fork {
            trail: self.trail.len(),
            writes: self.writes.len(),
            time: self.now,
        }
    }

    /// Forgets the path from `fork`, after taking what it has changed to the `meeting` that it reaches.
    pub(super) fn go_back(&mut self, fork: Fork, meeting: Option<&mut Meeting>) {
        let mut changes = Changes::new();
        for &(variable, _) in &self.trail[fork.trail..] {
            let is_outer = self.entries[variable.index()].bound_at <= fork.time;
            if is_outer && changes.len() <= CHANGES && find(&changes, variable).is_none() {
                changes.push((variable, self.sorts(variable)));
            }
        }
        for (variable, fact) in self.trail.drain(fork.trail..).rev() {
            self.entries[variable.index()].fact = fact;
        }
        let Some(Meeting(met)) = meeting else { return };
        if changes.len() > CHANGES {
            self.doubt_mutables();
            changes.clear();
        }
        if let Some(earlier) = met.take() {
            for (variable, sorts) in &mut changes {
                *sorts |= find(&earlier, *variable).unwrap_or_else(|| self.sorts(*variable));
            }
            for (variable, sorts) in earlier {
                if find(&changes, variable).is_none() {
                    changes.push((variable, sorts | self.sorts(variable)));
                }
            }
            if changes.len() > CHANGES {
                self.doubt_mutables();
                changes.clear();
            }
        }
        *met = Some(changes);
    }

    /// Allows for any of the writes since `fork` to have happened.
    pub(super) fn allow_for_writes(&mut self, fork: Fork) {
        if self.writes.len() - fork.writes > CHANGES {
            return self.doubt_mutables();
        }
        for index in fork.writes..self.writes.len() {
            let (variable, sorts) = self.writes[index];
            self.learn(variable, self.sorts(variable) | sorts);
        }
    }

    pub(super) fn meet(&mut self, meeting: Meeting) {
        for (variable, sorts) in meeting.0.into_iter().flatten() {
            self.learn(variable, sorts);
        }
    }
}

fn find(changes: &Changes, variable: Var) -> Option<Sorts> {
    changes
        .iter()
        .find(|(own, _)| *own == variable)
        .map(|&(_, sorts)| sorts)
}
