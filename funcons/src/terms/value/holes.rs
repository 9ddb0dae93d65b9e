//! Data that contains itself. A *hole* is put into values first, and then becomes one of them.

use rustc_hash::FxHashMap;

use super::{Kind, Tag, Value, View};

impl Value {
    /// A stand-in for a value with this many parts, until [`Context::fill`](crate::Context::fill)
    /// makes it that value. Meanwhile it is an empty list.
    ///
    /// | value | parts |
    /// |---|---|
    /// | a list | 2 |
    /// | a variant | 1 |
    /// | a tuple, vector or record | its length |
    /// | a variable | 3 |
    pub fn hole(parts: usize) -> Self {
        Self::build(Tag::new(Kind::Hole, 0), parts, |_| Self::NULL)
    }

    pub(crate) fn fill(&self, value: &Self) -> Option<()> {
        let settled = value.heap_tag().and_then(|_| value.with_fields_only())?;
        let fields = settled.fields();
        if self.kind() != Kind::Hole || self.cell_count() != fields.len() || fields.is_empty() {
            return None;
        }
        for (index, field) in fields.iter().enumerate() {
            self.replace_cell(index, field.clone());
        }
        self.freeze_hole(settled.tag());
        Some(())
    }

    /// The same value, in the layout that [`Value::hole`] counts the parts of.
    fn with_fields_only(&self) -> Option<Self> {
        Some(match self.kind() {
            Kind::Cons | Kind::Tuple | Kind::Vector | Kind::Record | Kind::Alias => self.clone(),
            Kind::Variant => Self::variant(self.tag().name(), self.payload()),
            Kind::Array => Self::vector(self.as_vector()?.iter()),
            Kind::Variable => {
                let variable = self.as_variable()?;
                variable.retyped(variable.value_type()).into()
            }
            _ => return None,
        })
    }

    /// A number that this object shares with no other that is alive; none if it needs no object.
    pub fn identity(&self) -> Option<u64> {
        self.is_heap().then(|| self.bits())
    }

    /// Whether some part contains itself, other than through a variable or an abstraction.
    pub fn is_cyclic(&self) -> bool {
        // For each shared object met: whether it encloses the one being visited.
        let mut encloses = FxHashMap::default();
        let mut pending = Vec::from_iter(self.is_heap().then(|| (self.clone(), true)));
        while let Some((object, is_entered)) = pending.pop() {
            if !is_entered {
                encloses.insert(object.bits(), false);
                continue;
            }
            // A cycle is entered at an object with two owners, and `object` is a third.
            if object.owners() > 2 {
                match encloses.get(&object.bits()) {
                    Some(true) => return true,
                    Some(false) => continue,
                    None => encloses.insert(object.bits(), true),
                };
                pending.push((object.clone(), false));
            }
            let mut visit =
                |part: &Self| pending.extend(part.is_heap().then(|| (part.clone(), true)));
            match object.view() {
                View::Function | View::Abstraction(_) => {}
                View::Map(map) => map.iter().for_each(|(key, value)| {
                    visit(key);
                    value.into_iter().for_each(&mut visit);
                }),
                View::Set(set) => set.iter().for_each(visit),
                View::Multiset(bag) => bag.iter().for_each(|(element, _)| visit(element)),
                _ => object.fields().iter().for_each(visit),
            }
        }
        false
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hole_is_an_empty_list_until_it_is_filled_once() {
        let hole = Value::hole(2);
        let ring = Value::from(hole.as_list().unwrap().prepend([1.into(), 2.into()]));
        assert_eq!(ring, Value::list([1.into(), 2.into()]));
        assert!(!ring.is_cyclic() && hole.fill(&Value::variant("C", 1.into())).is_none());
        hole.fill(&ring).unwrap();
        let start = Vec::from_iter(hole.as_list().unwrap().iter().take(5));
        assert_eq!(start, [1, 2, 1, 2, 1].map(Value::from));
        assert!(ring.is_cyclic() && hole.fill(&ring).is_none());
        let text = ring.to_string();
        assert!(
            text.starts_with("[1, 2, 1, 2") && text.len() < 1000,
            "{text}"
        );
    }

    #[test]
    fn a_cycle_through_a_key_is_one() {
        let hole = Value::hole(1);
        let set = crate::Set::from_iter([hole.clone()]);
        hole.fill(&Value::tuple([set.into()])).unwrap();
        assert!(hole.is_cyclic() && hole.to_string().len() < 1000);
    }

    #[test]
    fn sharing_is_no_cycle() {
        let shared = (0..60).fold(Value::from("leaf"), |part, _| {
            Value::tuple([part.clone(), part])
        });
        assert!(!shared.is_cyclic());
    }
}
