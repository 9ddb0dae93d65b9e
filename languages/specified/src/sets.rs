//! Sets of small numbers, each kept once, so that the parser passes and compares only their ids.

use std::cell::RefCell;

use bit_set::BitSet;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct SetId(u32);

impl SetId {
    pub(crate) const EMPTY: Self = Self(0);

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

pub(crate) struct Sets(RefCell<Table>);

#[derive(Default)]
struct Table {
    members: Vec<BitSet>,
    ids: FxHashMap<BitSet, SetId>,
    unions: FxHashMap<(SetId, SetId), SetId>,
    intersections: FxHashMap<(SetId, SetId), SetId>,
}

impl Default for Sets {
    fn default() -> Self {
        let sets = Self(RefCell::default());
        sets.of([]);
        sets
    }
}

impl Table {
    fn intern(&mut self, set: BitSet) -> SetId {
        *self.ids.entry(set).or_insert_with_key(|set| {
            self.members.push(set.clone());
            SetId(self.members.len() as u32 - 1)
        })
    }
}

impl Sets {
    pub(crate) fn of(&self, members: impl IntoIterator<Item = usize>) -> SetId {
        let set = BitSet::from_iter(members);
        self.0.borrow_mut().intern(set)
    }

    pub(crate) fn contains(&self, set: SetId, member: usize) -> bool {
        self.0.borrow().members[set.index()].contains(member)
    }

    pub(crate) fn members(&self, set: SetId) -> Vec<usize> {
        self.0.borrow().members[set.index()].iter().collect()
    }

    pub(crate) fn union(&self, first: SetId, second: SetId) -> SetId {
        if first == second || second == SetId::EMPTY {
            return first;
        }
        if first == SetId::EMPTY {
            return second;
        }
        self.combine(
            (first, second),
            |table| &mut table.unions,
            BitSet::union_with,
        )
    }

    pub(crate) fn intersection(&self, first: SetId, second: SetId) -> SetId {
        if first == SetId::EMPTY || second == SetId::EMPTY {
            return SetId::EMPTY;
        }
        let operation = BitSet::intersect_with;
        self.combine((first, second), |table| &mut table.intersections, operation)
    }

    pub(crate) fn overlap(&self, first: SetId, second: SetId) -> bool {
        self.intersection(first, second) != SetId::EMPTY
    }

    fn combine(
        &self,
        operands: (SetId, SetId),
        results: impl Fn(&mut Table) -> &mut FxHashMap<(SetId, SetId), SetId>,
        operation: impl Fn(&mut BitSet, &BitSet),
    ) -> SetId {
        let table = &mut *self.0.borrow_mut();
        if let Some(&known) = results(table).get(&operands) {
            return known;
        }
        let mut set = table.members[operands.0.index()].clone();
        operation(&mut set, &table.members[operands.1.index()]);
        let id = table.intern(set);
        results(table).insert(operands, id);
        id
    }
}
