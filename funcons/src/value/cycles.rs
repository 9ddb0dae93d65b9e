//! Reclaims the cycles that reference counts miss.
//!
//! Values are immutable, so every cycle passes through a variable that was assigned an object
//! after it was made. Such variables are *suspects*. A collection is trial deletion: walk all that
//! the suspects reach, counting the references met. An object with more owners than were met is
//! held from outside, and so is all it reaches. Emptying the remaining suspects breaks every dead
//! cycle, and the counts do the rest. The walk does not enter maps of more than 15 entries, so a
//! cycle through one of those stays.

use rustc_hash::FxHashMap;

use super::Value;
use super::tag::Storage;

const WATCHED: u32 = 1;

#[derive(Default)]
pub(crate) struct Suspects(Vec<Value>);

/// What one collection did.
pub(crate) struct Collection {
    /// The number of fields and cells that it walked.
    pub(crate) work: usize,
    pub(crate) found_garbage: bool,
}

/// The objects with several owners, each with the number of owners not yet met.
type Shared = FxHashMap<u64, (Value, u32)>;

fn has_parts(value: &Value) -> bool {
    value
        .heap_tag()
        .is_some_and(|tag| matches!(tag.storage(), Storage::Fields | Storage::Cells))
}

impl Suspects {
    /// Notes that `value` is being stored in one of `cells`.
    #[inline(always)]
    pub(crate) fn note(&mut self, cells: &Value, value: &Value) {
        if has_parts(value) && cells.tag().label() != WATCHED {
            self.watch(cells);
        }
    }

    #[inline(never)]
    fn watch(&mut self, cells: &Value) {
        cells.relabel_cells(WATCHED);
        self.0.push(cells.clone());
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    /// Lets go of the suspects that nothing else holds.
    pub(crate) fn sweep(&mut self) {
        // Newer objects tend to hold older ones, so this order frees whole chains in one pass.
        self.0.reverse();
        self.0.retain(|cells| cells.owners() > 1);
        self.0.reverse();
    }

    pub(crate) fn collect(&mut self) -> Collection {
        self.sweep();
        // The list's own reference is not from outside.
        let entry = |cells: &Value| {
            let unmet = cells.owners() - 1;
            (cells.bits(), (cells.clone(), unmet))
        };
        let mut shared: Shared = self.0.iter().map(entry).collect();
        let work = walk(self.0.clone(), |part, owners| {
            if let Some((_, unmet)) = shared.get_mut(&part.bits()) {
                *unmet -= 1;
                return false;
            }
            if owners > 1 {
                shared.insert(part.bits(), (part.clone(), owners - 1));
            }
            true
        });

        let held = shared
            .extract_if(|_, (_, unmet)| *unmet > 0)
            .map(|(_, (value, _))| value)
            .collect();
        walk(held, |part, owners| {
            owners == 1 || shared.remove(&part.bits()).is_some()
        });

        let before = self.0.len();
        for dead in self
            .0
            .extract_if(.., |cells| shared.contains_key(&cells.bits()))
        {
            for index in 0..dead.cell_count() {
                dead.replace_cell(index, Value::RECYCLED);
            }
        }
        Collection {
            work,
            found_garbage: self.0.len() < before,
        }
    }
}

/// Visits each part of the `pending` objects, with its owner count, and descends where `enter` says.
fn walk(mut pending: Vec<Value>, mut enter: impl FnMut(&Value, u32) -> bool) -> usize {
    let mut work = 0;
    while let Some(object) = pending.pop() {
        work += object.fields().len() + object.cell_count();
        for field in object.fields().iter().filter(|field| has_parts(field)) {
            if enter(field, field.owners()) {
                pending.push(field.clone());
            }
        }
        for content in (0..object.cell_count())
            .filter_map(|index| object.cell(index))
            .filter(has_parts)
        {
            // Reading a cell makes a copy, which is no owner.
            if enter(&content, content.owners() - 1) {
                pending.push(content);
            }
        }
    }
    work
}

impl Drop for Suspects {
    fn drop(&mut self) {
        self.collect();
    }
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use super::*;
    use crate::value::{Kind, Variable};

    /// A variable that holds a tuple of itself and a witness.
    fn cycle(suspects: &mut Suspects, witness: &Rc<()>) -> Value {
        let variable = Value::from(Variable::new(1, Value::ANY_TYPE, Value::NULL));
        let content = Value::tuple([
            variable.clone(),
            Value::boxed(Kind::Internal, 0, witness.clone()),
        ]);
        suspects.note(&variable, &content);
        variable.replace_cell(0, content.clone());
        content
    }

    #[test]
    fn a_cycle_lives_exactly_as_long_as_it_is_reachable() {
        let (mut suspects, witness) = (Suspects::default(), Rc::new(()));
        let kept = Value::list([cycle(&mut suspects, &witness)]);
        cycle(&mut suspects, &witness);
        assert!(suspects.collect().found_garbage);
        assert_eq!(Rc::strong_count(&witness), 2);
        assert!(!suspects.collect().found_garbage);
        let content = &kept.fields()[0];
        assert!(content.fields()[0].cell(0).unwrap().is_identical(content));
        drop(kept);
        suspects.collect();
        assert_eq!(Rc::strong_count(&witness), 1);
    }
}
