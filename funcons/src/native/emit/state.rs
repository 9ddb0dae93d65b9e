//! Where each register's value is at one point of the code, and what is known of it.

use super::writer::Word;
use crate::Value;
use crate::native::facts::Fact;
use crate::native::locals::LocalSet;
use crate::terms::value::Sorts;

/// One register. Its value is in one or more of `constant`, `word`, `float` and the frame.
#[derive(Clone)]
pub(super) struct Slot {
    pub(super) fact: Fact,
    pub(super) sorts: Sorts,
    pub(super) constant: Option<Value>,
    pub(super) word: Option<Word>,
    pub(super) float: Option<Word>,
    pub(super) is_stored: bool,
    /// The tag of an object, once it has been read.
    pub(super) tag: Option<Word>,
    /// The length of an array or a string, as a small integer.
    pub(super) length: Option<Word>,
}

impl Slot {
    /// What a register is that the state does not list.
    pub(super) const IN_FRAME: Self = Self {
        fact: Fact::Anything,
        sorts: Sorts::ALL,
        constant: None,
        word: None,
        float: None,
        is_stored: true,
        tag: None,
        length: None,
    };

    fn unstored(fact: Fact) -> Self {
        Self {
            fact,
            is_stored: false,
            ..Self::IN_FRAME
        }
    }

    pub(super) fn of_word(word: Word, fact: Fact) -> Self {
        Self {
            word: Some(word),
            ..Self::unstored(fact)
        }
    }

    pub(super) fn of_float(float: Word) -> Self {
        Self {
            float: Some(float),
            ..Self::unstored(Fact::Float)
        }
    }

    pub(super) fn of_constant(value: &Value) -> Self {
        Self {
            constant: Some(value.clone()),
            ..Self::unstored(Fact::of(value))
        }
    }

    /// What is still so after a call, for which it has been stored.
    pub(super) fn without_words(self) -> Self {
        Self {
            fact: self.fact,
            sorts: self.sorts,
            constant: self.constant,
            ..Self::IN_FRAME
        }
    }

    /// What the two have in common, which may leave the value nowhere.
    pub(super) fn meet(self, other: &Self) -> Self {
        let same = |ours: Option<Word>, theirs| ours.filter(|_| ours == theirs);
        let is_shared = |ours: &Value| {
            other
                .constant
                .as_ref()
                .is_some_and(|theirs| ours.is_identical(theirs))
        };
        Self {
            fact: self.fact.join(other.fact),
            sorts: self.sorts | other.sorts,
            constant: self.constant.filter(is_shared),
            word: same(self.word, other.word),
            float: same(self.float, other.float),
            is_stored: self.is_stored && other.is_stored,
            tag: same(self.tag, other.tag),
            length: same(self.length, other.length),
        }
    }

    pub(super) fn is_somewhere(&self) -> bool {
        self.is_stored || self.constant.is_some() || self.word.or(self.float).is_some()
    }
}

#[derive(Clone)]
pub(super) struct State {
    /// Sorted by register.
    pub(super) slots: Vec<(u32, Slot)>,
    /// The registers whose words in the frame have been superseded, and would keep garbage alive.
    pub(super) outdated: LocalSet,
    pub(super) frame: Word,
    pub(super) fuel: Word,
    /// Whether this call has counted its step, and made sure of room for calls of its own.
    pub(super) has_polled: bool,
    /// A point from which the interpreter could do everything again, as none of it has had an effect.
    pub(super) checkpoint: Option<usize>,
}

impl State {
    fn find(&self, register: u32) -> Result<usize, usize> {
        self.slots
            .binary_search_by_key(&register, |(number, _)| *number)
    }

    pub(super) fn get(&self, register: u32) -> Slot {
        self.find(register)
            .map_or(Slot::IN_FRAME, |index| self.slots[index].1.clone())
    }

    pub(super) fn slot(&mut self, register: u32) -> &mut Slot {
        let index = self.find(register).unwrap_or_else(|index| {
            self.slots.insert(index, (register, Slot::IN_FRAME));
            index
        });
        &mut self.slots[index].1
    }

    /// Records something of a register's value, for each register that has that same value.
    pub(super) fn learn(&mut self, register: u32, lesson: impl Fn(&mut Slot)) {
        let Slot { word, float, .. } = *self.slot(register);
        for (number, slot) in &mut self.slots {
            let is_copy =
                (word.is_some() && slot.word == word) || (float.is_some() && slot.float == float);
            if *number == register || is_copy {
                lesson(slot);
            }
        }
    }
}
