//! Variables and arrays. A register borrows what a cell holds, and a write keeps the old content.

use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::IntCC;

use super::registers::SCRATCH;
use super::state::Slot;
use super::words::{KIND, KIND_AND_LENGTH, TAG_OFFSET, field_offset};
use super::writer::{Heat, TRUSTED, Test, Word, address_of};
use super::{Emitter, Open};
use crate::Value;
use crate::native::facts::Fact;
use crate::native::services;
use crate::terms::value::layout::{
    ATOM_BITS, LABEL_SHIFT, LENGTH_SHIFT, LOW_BITS, PLAIN_CELLS, TYPED_CELLS, WATCHED,
};
use crate::terms::value::{Kind, Sorts, Tag};

/// Where a cell is: at an offset from an address.
type Place = (Word, i32);

/// The bits of which an integer, a float or an atom has one, and an object or a vacancy none.
const SCALAR: u64 = 0b101;

impl Emitter<'_, '_, '_> {
    /// Uses up atoms, and gives the word of the first.
    pub(super) fn take_atoms(&mut self, count: usize) -> Word {
        let place = self.w.address(address_of(
            &self.bridge.run.context.entities.store.atoms_used,
        ));
        let used = self.w.load(place, 0);
        let more = self.w.add(used, count as i64);
        self.w.store(place, 0, more);
        self.note_effect();
        let shifted = self.w.shift_left(used, LOW_BITS.count_ones());
        self.w.add(shifted, (LOW_BITS + 1 + ATOM_BITS) as i64)
    }

    /// Makes a variable or an array of the cells that `contents` gives for a location.
    fn allocate_cells(
        &mut self,
        to: u32,
        kind: Kind,
        variables: usize,
        contents: &[u32],
        fact: Fact,
    ) -> Open {
        let is_visible = self.bridge.run.context.entities.store.is_visible();
        self.require(Test::Known(
            !is_visible && variables > 0 && contents.len() < Tag::LONG,
        ))?;
        let location = self.take_atoms(variables);
        self.set_word(SCRATCH, location, Fact::Immediate(Kind::Atom));
        let tag = self
            .w
            .constant(Tag::new(kind, 0).with_length(contents.len()).bits().into());
        let object = self.young(tag, contents)?;
        self.set_word(to, object, fact);
        Ok(())
    }

    pub(super) fn allocate(&mut self, to: u32, initial: u32) -> Open {
        self.single_operands(&[initial])?;
        self.allocate_cells(
            to,
            Kind::Variable,
            1,
            &[initial, SCRATCH],
            Fact::variable(PLAIN_CELLS),
        )
    }

    pub(super) fn allocate_typed(
        &mut self,
        to: u32,
        initial: u32,
        value_type: u32,
        sorts: Sorts,
    ) -> Open {
        if let Err(found) = self.sorts(initial, |known| known.is_within(sorts))? {
            let is_admitted = self.w.matches(found, (!sorts.bits()).into(), 0);
            self.require(is_admitted)?;
        }
        let packed = SCRATCH - 1;
        self.set(packed, Slot::of_constant(&sorts.packed()));
        self.allocate_cells(
            to,
            Kind::Variable,
            1,
            &[initial, SCRATCH, value_type, packed],
            Fact::variable(TYPED_CELLS),
        )
    }

    pub(super) fn allocate_vector(&mut self, to: u32) -> Open {
        let initial = self.detailed_operands()?;
        let contents = [&[SCRATCH], &initial[..]].concat();
        self.allocate_cells(to, Kind::Array, initial.len(), &contents, Fact::PlainArray)
    }

    /// Goes on only with a variable, and says whether it has a type.
    fn variable(&mut self, register: u32) -> Open<Test> {
        self.speculate(register)?;
        self.establish(register, Fact::Object(Kind::Variable))?;
        let typed = Tag::new(Kind::Variable, 0).with_length(TYPED_CELLS);
        Ok(self.has_tag(register, typed, KIND_AND_LENGTH))
    }

    /// The number of words in what is an object.
    fn size(&mut self, register: u32) -> Word {
        let (object, tag) = (self.word(register), self.tag(register));
        let upper = self.w.shift_right(tag, LENGTH_SHIFT);
        let short = self.w.and(upper, Tag::LONG as u64);
        let is_long = match self.fact(register) {
            Fact::Exactly(tag) => Test::Known(tag.length() == Tag::LONG),
            _ => self.w.equals(short, Tag::LONG as u64),
        };
        let long = |this: &mut Self| Ok(this.w.load(object, -(size_of::<u64>() as i32)));
        self.either(is_long, Heat::Hot, long, |_| Ok(short))
            .unwrap_or(short)
    }

    /// A register with the variable at a position of a vector, if that is not likely to be flat.
    pub(super) fn variable_in(&mut self, vector: u32, position: u32) -> Open<Option<u32>> {
        if self.likely(vector).object_kind() != Some(Kind::Vector) {
            return Ok(None);
        }
        self.establish(vector, Fact::Object(Kind::Vector))?;
        let (word, size) = (self.integer(position)?, self.size(vector));
        let (position, object) = (self.number_of(word), self.word(vector));
        let index = self.w.add(position, -1);
        self.require_below(index, size)?;
        let place = self.w.element(object, position, size_of::<u64>().ilog2());
        let (variable, word) = (SCRATCH - 2, self.w.load(place, 0));
        self.set_word(variable, word, Fact::Single);
        self.establish(variable, Fact::Object(Kind::Variable))?;
        Ok(Some(variable))
    }

    pub(super) fn position_assigned(&mut self, to: u32, vector: u32, position: u32) -> Open {
        match self.variable_in(vector, position)? {
            Some(variable) => self.assigned(to, variable),
            None => self.element_assigned(to, vector, position, 1),
        }
    }

    pub(super) fn assign_position(&mut self, vector: u32, position: u32, value: u32) -> Open {
        match self.variable_in(vector, position)? {
            Some(variable) => self.assign(variable, value),
            None => self.assign_element(vector, position, 1, value),
        }
    }

    /// The number of elements of what is an array, as a small integer.
    pub(super) fn array_length(&mut self, array: u32) -> Word {
        let slot = self.state.get(array);
        if let Some(constant) = slot.constant {
            return self
                .w
                .constant(Value::from(constant.cell_count() - 1).into_bits());
        }
        slot.length.unwrap_or_else(|| {
            let cells = self.size(array);
            let doubled = self.w.shift_left(cells, 1);
            let length = self.w.add(doubled, -1);
            self.state.learn(array, |slot| slot.length = Some(length));
            length
        })
    }

    pub(super) fn vector_length(&mut self, vector: u32) -> Open<Word> {
        if self.speculate(vector)?.object_kind() == Some(Kind::Vector) {
            let size = self.size(vector);
            return Ok(self.integer_of(size));
        }
        self.establish(vector, Fact::Object(Kind::Array))?;
        Ok(self.array_length(vector))
    }

    /// The cell of an array at an index that is in range, counted from `first`.
    pub(super) fn element(&mut self, array: u32, index: u32, first: i64) -> Open<Place> {
        self.establish(array, Fact::Object(Kind::Array))?;
        let (word, length) = (self.integer(index)?, self.array_length(array));
        let from_zero = self.w.add(word, -2 * first);
        self.require_below(from_zero, length)?;
        let object = self.word(array);
        // The word of the index is twice the index and one, so four times it is four bytes over.
        Ok((
            self.w.element(object, word, 2),
            field_offset(1) - 4 - 8 * first as i32,
        ))
    }

    /// Goes on only if [`SCRATCH`] is as the instruction's result has always been, if that is specific.
    pub(super) fn speculate_on_result(&mut self) -> Open<bool> {
        let seen = self.record().and_then(|record| record.result());
        let fact = seen.filter(|fact| fact.is_specific() && self.constant(SCRATCH).is_none());
        fact.map(|fact| self.establish(SCRATCH, fact))
            .transpose()
            .map(|done| done.is_some())
    }

    pub(super) fn require_assigned(&mut self, register: u32) -> Open {
        for vacancy in [Value::UNASSIGNED, Value::RECYCLED] {
            let is_vacant = self.is_identical(register, &vacancy);
            self.require(!is_vacant)?;
        }
        Ok(())
    }

    /// Reads a cell that is not vacant into [`SCRATCH`].
    fn read(&mut self, (base, offset): Place) -> Open {
        let word = self.w.load(base, offset);
        self.set_word(SCRATCH, word, Fact::Single);
        if !self.speculate_on_result()? {
            let difference = Value::UNASSIGNED.bits() ^ Value::RECYCLED.bits();
            let is_vacant = self.w.matches(word, !difference, Value::UNASSIGNED.bits());
            self.require(!is_vacant)?;
        }
        Ok(())
    }

    pub(super) fn element_assigned(&mut self, to: u32, array: u32, index: u32, first: i64) -> Open {
        let place = self.element(array, index, first)?;
        self.read(place)?;
        self.copy(to, SCRATCH);
        Ok(())
    }

    pub(super) fn assigned(&mut self, to: u32, variable: u32) -> Open {
        let (is_typed, object) = (self.variable(variable)?, self.word(variable));
        self.read((object, field_offset(0)))?;
        // Such a string is changed in place unless it has another owner.
        let kind = self.fact(SCRATCH).kind();
        let may_be_edited =
            !matches!(is_typed, Test::Known(false)) && kind.is_none_or(|kind| kind == Kind::Bytes);
        let is_object = if may_be_edited {
            self.is_object(SCRATCH)
        } else {
            Test::Known(false)
        };
        self.when(is_object, Heat::Hot, |this| {
            let is_string = this.has_tag(SCRATCH, Tag::new(Kind::Bytes, 0), KIND);
            this.when(is_string, Heat::Hot, |this| {
                let string = this.word(SCRATCH);
                this.own(string);
                this.keep(string)
            })
        })?;
        self.copy(to, SCRATCH);
        Ok(())
    }

    pub(super) fn follow_if_link(&mut self, to: u32, from: u32) -> Open {
        let link = Tag::named(Kind::Data, crate::Symbol::LINK).with_length(1);
        match self.speculate(from)? {
            Fact::Exactly(tag) if tag == link => {
                let (variable, field) = (SCRATCH - 1, self.field(from, 0, Fact::Single));
                self.set(variable, field);
                return self.assigned(to, variable);
            }
            Fact::Exactly(tag) if tag.label() != link.label() => {}
            fact if fact.kind().is_some_and(|kind| kind != Kind::Data) => {}
            _ => self.establish(from, Fact::Object(Kind::Variable))?,
        }
        self.copy(to, from);
        Ok(())
    }

    /// Goes on only if the value's sort is among those that a word has packed.
    fn require_admitted(&mut self, value: u32, packed: Word) -> Open {
        let is_one_kind = |sorts: Sorts| sorts == Sorts::INTEGER || sorts.bits().is_power_of_two();
        let sorts = match self.sorts(value, is_one_kind)? {
            Ok(sorts) => self.w.constant(sorts.bits().into()),
            Err(sorts) => sorts,
        };
        let sorts = self.w.shift_left(sorts, 1);
        let excluded = self.w.ins().band_not(sorts, packed);
        self.require(Test::Zero(excluded))
    }

    pub(super) fn assign(&mut self, variable: u32, value: u32) -> Open {
        let (is_typed, object) = (self.variable(variable)?, self.word(variable));
        self.single_operands(&[value])?;
        self.when(is_typed, Heat::Hot, |this| {
            let packed = this.w.load(object, field_offset(TYPED_CELLS - 1));
            this.require_admitted(value, packed)
        })?;
        self.write(object, (object, field_offset(0)), value)
    }

    pub(super) fn assign_element(
        &mut self,
        array: u32,
        index: u32,
        first: i64,
        value: u32,
    ) -> Open {
        let fact = self.speculate(array)?;
        let (place, object) = (self.element(array, index, first)?, self.word(array));
        self.single_operands(&[value])?;
        if fact != Fact::PlainArray {
            let heading = self.w.load(object, field_offset(0));
            let is_typed = self.w.matches(heading, LOW_BITS, 0);
            self.word(value);
            self.when(is_typed, Heat::Hot, |this| {
                let packed = this.w.load(heading, field_offset(2));
                this.require_admitted(value, packed)
            })?;
        }
        self.write(object, place, value)
    }

    /// Writes a cell of `cells`, unless it has been recycled. Young cells own nothing.
    fn write(&mut self, cells: Word, (base, offset): Place, value: u32) -> Open {
        if self.likely(value) == Fact::Integer {
            self.establish(value, Fact::Integer)?;
        }
        let (word, fact) = (self.word(value), self.fact(value));
        let old = self.w.load(base, offset);
        let heat = if matches!(fact, Fact::Integer | Fact::Float) {
            Heat::Cold
        } else {
            Heat::Hot
        };
        let needs_care = self.w.matches(old, SCALAR, 0);
        self.when(needs_care, heat, |this| {
            let is_recycled = this.w.equals(old, Value::RECYCLED.bits());
            this.require(!is_recycled)?;
            let is_object = this.w.matches(old, LOW_BITS, 0);
            this.when(is_object, Heat::Hot, |this| {
                let is_young = this.is_young(cells);
                this.when(!is_young, Heat::Hot, |this| this.disown(old))
            })
        })?;
        self.w.store(base, offset, word);
        self.note_effect();
        let is_object = self.is_object(value);
        self.when(is_object, heat, |this| this.note_content(cells, word, fact))
    }

    /// Records that cells now hold an object, which may close a cycle if it has parts.
    fn note_content(&mut self, cells: Word, object: Word, fact: Fact) -> Open {
        let (is_young, tag) = (self.is_young(cells), self.read_tag(cells));
        let watched = u64::from(WATCHED) << LABEL_SHIFT;
        let label = |this: &mut Self| {
            let tag = this.w.or(tag, watched);
            this.w.ins().istore32(TRUSTED, tag, cells, TAG_OFFSET);
            Ok(object)
        };
        let count = |this: &mut Self| {
            this.own(object);
            let is_new = match fact.kind() {
                Some(Kind::Float | Kind::Bytes) => Test::Known(false),
                _ => this.w.compare_with(IntCC::UnsignedLessThan, tag, watched),
            };
            let watch = |this: &mut Self| {
                Ok(_ = this.serve(services::watch as *const (), &[cells, object]))
            };
            this.when(is_new, Heat::Cold, watch).and(Ok(object))
        };
        self.either(is_young, Heat::Hot, label, count).map(drop)
    }
}
