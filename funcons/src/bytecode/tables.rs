//! Jump tables: hashed for integers, characters and constructors, and sorted for other constants.

use super::Address;
use crate::Value;
use crate::terms::value::Tag;

/// No value has this key, since it would be a null pointer.
const EMPTY: u64 = 0;

pub(crate) struct SwitchTable {
    /// Open addressing, at most a quarter full. Empty slots hold the default.
    slots: Box<[(u64, Address)]>,
    shift: u32,
}

impl SwitchTable {
    /// The key shared by all objects with this kind and label.
    #[inline(always)]
    pub(crate) fn object_key(tag: Tag) -> u64 {
        Value::immediate(tag).into_bits() | 0b1000
    }

    pub(crate) fn new(branches: &[(u64, Address)], default: Address) -> Self {
        let size = (4 * branches.len()).next_power_of_two().max(2);
        let mut table = Self {
            slots: vec![(EMPTY, default); size].into(),
            shift: u64::BITS - size.ilog2(),
        };
        for &(key, target) in branches {
            table.slots[table.slot(key)] = (key, target);
        }
        table
    }

    #[inline(always)]
    fn slot(&self, key: u64) -> usize {
        let mut index =
            ((key ^ key >> 41).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> self.shift) as usize;
        while self.slots[index].0 != key && self.slots[index].0 != EMPTY {
            index = (index + 1) & (self.slots.len() - 1);
        }
        index
    }

    #[inline(always)]
    pub(crate) fn target(&self, value: &Value) -> Address {
        self.slots[self.slot(value.heap_tag().map_or(value.bits(), Self::object_key))].1
    }

    /// The target of the objects with this kind and label.
    #[cfg(feature = "native")]
    pub(crate) fn object_target(&self, tag: Tag) -> Address {
        self.slots[self.slot(Self::object_key(tag))].1
    }

    /// The target of each constant, which for a variant also stands for those with a payload;
    /// and the default.
    pub(crate) fn branches(&self) -> (Vec<(Value, Address)>, Address) {
        let branch = |&(key, target): &(u64, Address)| {
            let value = Value::from_immediate_bits(key)?;
            (key != Self::object_key(value.tag())).then_some((value, target))
        };
        (
            self.slots.iter().filter_map(branch).collect(),
            self.slots[self.slot(EMPTY)].1,
        )
    }

    pub(crate) fn targets_mut(&mut self) -> impl Iterator<Item = &mut Address> {
        self.slots.iter_mut().map(|(_, target)| target)
    }
}

/// A table for strings, floats and big integers, whose words do not say whether they are equal.
pub(crate) struct SearchTable {
    pub(crate) sorted: Box<[(Value, Address)]>,
    pub(crate) default: Address,
}

impl SearchTable {
    pub(crate) fn new(mut branches: Vec<(Value, Address)>, default: Address) -> Self {
        branches.sort();
        Self {
            sorted: branches.into(),
            default,
        }
    }

    #[inline(never)]
    pub(crate) fn position(&self, value: &Value) -> Option<usize> {
        self.sorted.binary_search_by(|(key, _)| key.cmp(value)).ok()
    }

    pub(crate) fn target(&self, value: &Value) -> Address {
        self.position(value)
            .map_or(self.default, |index| self.sorted[index].1)
    }

    pub(crate) fn targets_mut(&mut self) -> impl Iterator<Item = &mut Address> {
        let branches = self.sorted.iter_mut().map(|(_, target)| target);
        branches.chain([&mut self.default])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_search_finds_an_equal_value_in_any_layout() {
        let keys: [Value; 4] = ["b".into(), "ab".into(), 0.0.into(), i64::MAX.into()];
        let table = SearchTable::new(keys.into_iter().zip(0..).collect(), 9);
        let subjects = [
            crate::Symbol::new("b").into(),
            Value::list(['a'.into(), 'b'.into()]),
            (-0.0).into(),
            i64::MAX.into(),
            "a".into(),
            0.into(),
        ];
        assert_eq!(
            subjects.map(|value| table.target(&value)),
            [0, 1, 2, 3, 9, 9]
        );
    }

    #[test]
    fn every_key_finds_its_target_and_all_else_the_default() {
        let variant = Value::variant("C", 1.into());
        let mut branches: Vec<_> = (0..500)
            .map(|number| (Value::from(number * 7).bits(), number as Address))
            .collect();
        branches.push((SwitchTable::object_key(variant.tag()), 500));
        let table = SwitchTable::new(&branches, 999);
        for number in 0..3500 {
            assert_eq!(
                table.target(&number.into()),
                if number % 7 == 0 {
                    number as Address / 7
                } else {
                    999
                }
            );
        }
        assert_eq!(table.target(&variant), 500);
        assert_eq!(table.target(&Value::variant("C", Value::UNIT)), 999);
    }
}
