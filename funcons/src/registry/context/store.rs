//! The entities `store` and `used-atom-set`.
//!
//! A variable carries its own cell, so the store as a whole exists only while a program or the
//! caller can observe it. Then it is a table of every variable, and none is reclaimed.

use std::collections::BTreeMap;

#[cfg(feature = "native")]
use crate::terms::value::nursery::{self, Tenancy};
use crate::terms::value::{CellType, Sorts, Suspects};
use crate::{Map, Value, Variable};

const FEW: usize = 10_000;

/// The store at one moment.
pub(crate) struct Contents {
    atoms_used: u64,
    variables: Vec<(Variable, Value)>,
}

#[derive(Default)]
pub(crate) struct Store {
    /// Atoms are numbered from 1, and locations are atoms.
    pub(crate) atoms_used: u64,
    unnumbered: u64,
    /// Whether the table is for the program to see, and not just for a session to restore.
    is_complete: bool,
    /// The size at which an incomplete table next drops its unreachable variables.
    sweep_due: usize,
    table: Option<BTreeMap<u64, Variable>>,
    /// There is one while this store's run has machine code, which borrows from cells.
    #[cfg(feature = "native")]
    pub(crate) tenancy: Option<Tenancy>,
    pub(crate) suspects: Suspects,
}

impl Store {
    /// Keeps every variable from now on.
    pub(crate) fn make_visible(&mut self) {
        self.keep_variables();
        self.is_complete = true;
    }

    /// Keeps every variable from now on, but the unreachable ones only while they are few.
    pub(crate) fn keep_variables(&mut self) {
        self.table.get_or_insert_default();
    }

    pub(crate) fn contents(&self) -> Contents {
        let variables = self.table.iter().flat_map(BTreeMap::values);
        Contents {
            atoms_used: self.atoms_used,
            variables: variables
                .map(|variable| (variable.clone(), variable.content()))
                .collect(),
        }
    }

    pub(crate) fn restore(&mut self, contents: Contents) {
        self.atoms_used = contents.atoms_used;
        contents
            .variables
            .iter()
            .for_each(|(variable, content)| self.write(variable.place(), content.clone()));
        self.table = Some(
            contents
                .variables
                .into_iter()
                .map(|(variable, _)| (variable.location(), variable))
                .collect(),
        );
    }

    #[inline(always)]
    pub(crate) fn is_visible(&self) -> bool {
        self.table.is_some()
    }

    /// The number of an atom that has not been used.
    #[inline(always)]
    pub(crate) fn fresh_atom(&mut self) -> u64 {
        self.atoms_used += 1;
        self.atoms_used
    }

    #[inline(always)]
    pub(crate) fn skip_atoms(&mut self, count: u64) {
        self.atoms_used += count;
    }

    pub(crate) fn use_atom(&mut self, atom: u64) {
        self.atoms_used = self.atoms_used.max(atom);
    }

    #[inline(always)]
    pub(crate) fn allocate(&mut self, of: CellType, content: Value) -> Variable {
        let variable = Variable::new(self.fresh_atom(), of, content);
        if self.is_visible() {
            self.keep(&variable);
        }
        variable
    }

    #[cold]
    #[inline(never)]
    fn keep(&mut self, variable: &Variable) {
        let table = self.table.get_or_insert_default();
        table.insert(variable.location(), variable.clone());
        if !self.is_complete && table.len() > FEW.max(self.sweep_due) {
            table.retain(|_, variable| variable.place().0.owners() > 1);
            self.sweep_due = 2 * table.len();
        }
    }

    /// The variable of a link that `recursive` makes. Unless the store is visible it takes no
    /// location from the numbering,
    /// which then does not depend on whether the link is optimised away.
    pub(crate) fn allocate_unnumbered(&mut self) -> Variable {
        if self.is_complete {
            return self.allocate(CellType::ANY, Value::UNASSIGNED);
        }
        self.unnumbered += 1;
        Variable::new(
            (1 << 60) + self.unnumbered,
            CellType::ANY,
            Value::UNASSIGNED,
        )
    }

    /// A vector of fresh variables of one type.
    #[inline]
    pub(crate) fn allocate_vector(
        &mut self,
        of: &CellType,
        length: usize,
        mut initial: impl FnMut(usize) -> Value,
    ) -> Value {
        if self.is_visible() {
            return Value::vector(
                (0..length).map(|index| self.allocate(of.clone(), initial(index)).into()),
            );
        }
        let first = self.atoms_used + 1;
        self.atoms_used += length as u64;
        Value::array(first, of, length, initial)
    }

    /// `variable(location, value_type)`.
    pub(crate) fn variable_at(&self, location: u64, value_type: Value) -> Variable {
        match self.table.as_ref().and_then(|table| table.get(&location)) {
            Some(variable) => variable.retyped(value_type),
            None => Variable::new(location, CellType(value_type, Sorts::NONE), Value::RECYCLED),
        }
    }

    /// Writes one cell, whatever it held.
    #[inline(always)]
    pub(crate) fn write(&mut self, (cells, index): (&Value, usize), content: Value) {
        #[cfg(feature = "native")]
        if content.is_heap() || cells.cell(index).is_some_and(|old| old.is_heap()) {
            nursery::with(|nursery| nursery.before_write((cells, index), &mut self.suspects));
        }
        self.suspects.note(cells, &content);
        cells.replace_cell(index, content);
    }

    /// How many values the nursery has got since the last release.
    pub(crate) fn pending(&self) -> usize {
        #[cfg(feature = "native")]
        if self.tenancy.is_some() {
            return nursery::with(|nursery| nursery.taken()).unwrap_or(0);
        }
        0
    }

    pub(crate) fn recycle(&mut self, variable: &Variable) {
        self.write(variable.place(), Value::RECYCLED);
        if let Some(table) = &mut self.table {
            table.remove(&variable.location());
        }
    }

    pub(crate) fn clear(&mut self) {
        for variable in self
            .table
            .as_mut()
            .map(std::mem::take)
            .unwrap_or_default()
            .values()
        {
            self.write(variable.place(), Value::RECYCLED);
        }
    }

    /// The store as a map from locations to optional values, if it is visible.
    pub(crate) fn to_map(&self) -> Option<Map> {
        let entry =
            |(&location, variable): (&u64, &Variable)| (Value::atom(location), variable.assigned());
        Map::from_distinct(self.table.as_ref()?.iter().map(entry))
    }
}
