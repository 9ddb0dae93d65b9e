//! Reclaims the cycles that reference counts miss.
//!
//! Every cycle passes through a variable that was assigned an object after it was made, or through
//! a filled hole. These are the *suspects*. A collection is trial deletion: walk all that the
//! suspects reach, counting the references met. An object with more owners than were met is held
//! from outside, and so is all it reaches. Emptying the remaining suspects breaks every dead cycle,
//! and the counts do the rest.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::Value;
use super::layout::{WATCHED, YOUNG};
use super::tag::{Storage, Tag};

/// During a collection, a suspect that may be dead is labelled this plus its owners not yet met.
const ALL_MET: u32 = 2;
/// A suspect with too many owners for a label to count is taken to be held from outside.
const UNCOUNTED: u32 = Tag::LABELS as u32 - 1;

#[derive(Default)]
pub(crate) struct Suspects {
    variables: Vec<Value>,
    filled: Vec<Value>,
}

/// What one collection did.
pub(crate) struct Collection {
    /// The number of fields and cells that it walked and found alive.
    pub(crate) live: usize,
    pub(crate) found_garbage: bool,
}

/// The other objects with several owners, each with the number of owners not yet met.
type Shared = FxHashMap<u64, (Value, u32)>;

/// Whether a walk goes into it. The parts of a young object do not count it among their owners,
/// and only a run inside another can meet one.
fn is_walked(value: &Value) -> bool {
    has_parts(value) && value.owners() < YOUNG
}

fn has_parts(value: &Value) -> bool {
    value
        .heap_tag()
        .is_some_and(|tag| matches!(tag.storage(), Storage::Fields | Storage::Cells))
}

fn is_on_trial(value: &Value) -> bool {
    value.tag().storage() == Storage::Cells && value.tag().label() >= ALL_MET
}

/// Clears a suspect, and says whether it was on trial.
fn acquit(value: &Value) -> bool {
    let was_on_trial = is_on_trial(value);
    if was_on_trial {
        value.relabel_cells(WATCHED);
    }
    was_on_trial
}

fn empty(cells: &Value) {
    for index in 0..cells.cell_count() {
        cells.replace_cell(index, Value::RECYCLED);
    }
}

impl Suspects {
    /// Notes that `value` is being stored in one of `cells`.
    #[inline(always)]
    pub(crate) fn note(&mut self, cells: &Value, value: &Value) {
        if has_parts(value) && cells.tag().label() != WATCHED {
            self.watch(cells);
        }
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn watch(&mut self, cells: &Value) {
        cells.relabel_cells(WATCHED);
        self.variables.push(cells.clone());
    }

    /// Notes a hole that has just been filled.
    pub(crate) fn note_filled(&mut self, object: &Value) {
        self.filled.push(object.clone());
    }

    pub(crate) fn len(&self) -> usize {
        self.variables.len() + self.filled.len()
    }

    /// Lets go of the suspects that nothing else holds.
    pub(crate) fn sweep(&mut self) {
        // One pass frees a whole chain of newer objects holding older ones; the other, the reverse.
        for _ in 0..2 {
            for suspects in [&mut self.variables, &mut self.filled] {
                suspects.reverse();
                suspects.retain(|suspect| suspect.owners() > 1);
            }
        }
    }

    pub(crate) fn collect(&mut self) -> Collection {
        self.sweep();
        let mut shared = self.count_outside_owners();
        let held = Vec::from_iter(shared.extract_if(|_, (_, unmet)| *unmet > 0));
        let is_held = |cells: &&Value| cells.tag().label() > ALL_MET && acquit(cells);
        let held = held.iter().map(|(_, (value, _))| value);
        let live = walk(
            held.chain(self.variables.iter().filter(is_held)),
            |part, owners| owners == 1 || acquit(part) || shared.remove(&part.bits()).is_some(),
        );

        let before = self.len();
        for dead in self.variables.extract_if(.., |cells| is_on_trial(cells)) {
            dead.relabel_cells(WATCHED);
            empty(&dead);
        }
        for dead in self
            .filled
            .extract_if(.., |object| shared.contains_key(&object.bits()))
        {
            #[allow(unsafe_code)]
            // SAFETY: a borrow needs an owner outside all that the suspects reach, and it has none.
            unsafe {
                dead.thaw();
            }
            empty(&dead);
        }
        Collection {
            live,
            found_garbage: self.len() < before,
        }
    }

    /// Finds how many owners of each object are not among all that the suspects reach.
    fn count_outside_owners(&self) -> Shared {
        for cells in &self.variables {
            // The list's own reference is not from outside.
            cells.relabel_cells(ALL_MET.saturating_add(cells.owners() - 1).min(UNCOUNTED));
        }
        let entry = |object: &Value| {
            let unmet = object.owners() - 1;
            (object.bits(), (object.clone(), unmet))
        };
        let mut shared = Shared::from_iter(self.filled.iter().map(entry));
        walk(self.variables.iter().chain(&self.filled), |part, owners| {
            if is_on_trial(part) {
                let label = part.tag().label();
                part.relabel_cells(label - u32::from(label != UNCOUNTED));
                return false;
            }
            if owners == 1 {
                return true;
            }
            match shared.entry(part.bits()) {
                Entry::Occupied(mut met) => {
                    met.get_mut().1 -= 1;
                    false
                }
                Entry::Vacant(first) => {
                    first.insert((part.clone(), owners - 1));
                    true
                }
            }
        });
        shared
    }
}

/// Visits each part of the `roots`, with its owner count, and descends where `enter` says. Gives
/// the number of fields and cells.
fn walk<'a>(
    mut roots: impl Iterator<Item = &'a Value>,
    mut enter: impl FnMut(&Value, u32) -> bool,
) -> usize {
    let (mut pending, mut size) = (Vec::new(), 0);
    while let Some(object) = pending.pop().or_else(|| roots.next().cloned()) {
        size += object.fields().len() + object.cell_count();
        for field in object.fields().iter().filter(|field| is_walked(field)) {
            if enter(field, field.owners()) {
                pending.push(field.clone());
            }
        }
        for content in (0..object.cell_count())
            .filter_map(|index| object.cell(index))
            .filter(is_walked)
        {
            // Reading a cell makes a copy, which is no owner.
            if enter(&content, content.owners() - 1) {
                pending.push(content);
            }
        }
    }
    size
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
    use crate::terms::value::{CellType, Kind, Map, Variable};

    /// A variable that holds a tuple of itself and a witness.
    fn cycle(suspects: &mut Suspects, witness: &Rc<()>) -> Value {
        let variable = Value::from(Variable::new(1, CellType::ANY, Value::NULL));
        let content = Value::tuple([
            variable.clone(),
            Value::boxed(Kind::Internal, 0, witness.clone()),
        ]);
        suspects.note(&variable, &content);
        variable.replace_cell(0, content.clone());
        content
    }

    #[test]
    fn a_suspect_with_more_owners_than_a_label_counts_is_kept() {
        let mut suspects = Suspects::default();
        let variable = cycle(&mut suspects, &Rc::new(())).fields()[0].clone();
        let inside = Value::tuple(vec![variable.clone(); UNCOUNTED as usize]);
        variable.replace_cell(0, inside);
        assert!(!suspects.collect().found_garbage);
        variable.replace_cell(0, Value::NULL);
    }

    #[test]
    fn a_sweep_frees_a_chain_in_either_direction() {
        for is_reversed in [false, true] {
            let mut suspects = Suspects::default();
            let new = |_| Value::from(Variable::new(1, CellType::ANY, Value::NULL));
            let mut chain = Vec::from_iter((0..10).map(new));
            chain.iter().for_each(|cells| suspects.watch(cells));
            if is_reversed {
                chain.reverse();
            }
            for pair in chain.windows(2) {
                pair[0].replace_cell(0, pair[1].clone());
            }
            drop(chain);
            suspects.sweep();
            assert_eq!(suspects.len(), 0);
        }
    }

    #[test]
    fn a_filled_hole_lives_exactly_as_long_as_any_part_of_its_cycle_is_reachable() {
        let (mut suspects, witness) = (Suspects::default(), Rc::new(()));
        let hole = Value::hole(2);
        let link = Value::tuple([hole.clone()]);
        let probe = Value::boxed(Kind::Internal, 0, witness.clone());
        hole.fill(&Value::tuple([link.clone(), probe])).unwrap();
        suspects.note_filled(&hole);
        drop(hole);
        assert!(!suspects.collect().found_garbage);
        assert!(link.fields()[0].fields()[0].is_identical(&link));
        drop(link);
        assert!(suspects.collect().found_garbage);
        assert_eq!(Rc::strong_count(&witness), 1);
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

    #[test]
    fn a_cycle_through_a_large_map_is_freed_once_no_version_of_the_map_is_reachable() {
        let (mut suspects, witness) = (Suspects::default(), Rc::new(()));
        let variable = Value::from(Variable::new(1, CellType::ANY, Value::NULL));
        let probe = Value::boxed(Kind::Internal, 0, witness.clone());
        let entries = (0..500).map(|key| (key.into(), Some(variable.clone())));
        let older = Map::from_distinct(entries).unwrap();
        let newer = Value::from(older.insert(500.into(), Some(probe)));
        suspects.note(&variable, &newer);
        variable.replace_cell(0, newer);
        drop(variable);
        assert!(!suspects.collect().found_garbage);
        drop(older);
        assert!(suspects.collect().found_garbage);
        assert_eq!(Rc::strong_count(&witness), 1);
    }
}
