//! What a running program knows of its type definitions.
//!
//! Values carry no types. The translator gives a name a suffix where two types would disagree on it,
//! so a tag or a set of fields has one answer. Without suffixes, as in an ill-typed program or a
//! stored term, each question goes to the latest declaration that fits.

use std::cmp::Ordering;

use funcons::{Record, Symbol, Value};
use rustc_hash::{FxHashMap, FxHashSet};

/// What a constructor carries.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Arguments {
    Count(i64),
    InlineRecord,
}

/// How OCaml represents a constructor. Constants are numbered apart from the others.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub(super) tag: usize,
    pub(super) arguments: Arguments,
}

#[derive(Clone, Default)]
pub(crate) struct Declarations {
    variant_count: usize,
    local_exception_count: i64,
    /// The variant types that have each constructor, oldest first, with its position in them.
    constructors: FxHashMap<Symbol, Vec<(usize, usize)>>,
    /// From a record's sorted field names to their indices in declared order.
    records: FxHashMap<Vec<Symbol>, Vec<usize>>,
    ignores_field_order: bool,
    mutable: FxHashSet<Symbol>,
    /// By a constructor's name, and whether it is a constant.
    layouts: FxHashMap<(Symbol, bool), Layout>,
    /// The layouts and field orders that hashes have used. These never change, or a later
    /// declaration of the same names would lose the keys that are already in a table.
    hashed_layouts: FxHashMap<(Symbol, bool), Layout>,
    hashed_records: FxHashMap<Vec<Symbol>, Vec<usize>>,
}

impl Declarations {
    pub(super) fn fresh_identity(&mut self) -> i64 {
        self.local_exception_count += 1;
        self.local_exception_count
    }

    /// The same declarations, as far as displaying goes, with no order for the fields of records.
    pub(super) fn without_field_order(&self) -> Self {
        Self {
            mutable: self.mutable.clone(),
            ignores_field_order: true,
            ..Self::default()
        }
    }

    pub(super) fn add_variant(&mut self, constructors: &[(Symbol, Arguments)]) {
        // A type in a functor or a local module is declared each time that is evaluated.
        if self.is_latest(constructors) {
            return;
        }
        let mut counts = [0, 0];
        for (position, &(name, arguments)) in constructors.iter().enumerate() {
            let is_constant = arguments == Arguments::Count(0);
            let tag = counts[usize::from(is_constant)];
            counts[usize::from(is_constant)] += 1;
            self.layouts
                .insert((name, is_constant), Layout { tag, arguments });
            let owners = self.constructors.entry(name).or_default();
            owners.push((self.variant_count, position));
        }
        self.variant_count += 1;
    }

    /// Whether the latest declaration of each constructor is one that has them all in this order.
    fn is_latest(&self, constructors: &[(Symbol, Arguments)]) -> bool {
        let latest = |name| self.constructors.get(name)?.last().copied();
        let owner = constructors
            .first()
            .and_then(|(name, _)| Some(latest(name)?.0));
        constructors
            .iter()
            .enumerate()
            .all(|(position, (name, arguments))| {
                let layout = self
                    .layouts
                    .get(&(*name, *arguments == Arguments::Count(0)));
                latest(name)
                    .is_some_and(|found| Some(found) == owner.map(|owner| (owner, position)))
                    && layout.is_some_and(|layout| layout.arguments == *arguments)
            })
    }

    pub(super) fn add_record(&mut self, fields: &[Symbol], mutable: &[Symbol]) {
        let mut sorted = fields.to_vec();
        sorted.sort_by_key(|name| name.bytes());
        let index = |field: &Symbol| sorted.partition_point(|name| name.bytes() < field.bytes());
        let order = fields.iter().map(index).collect();
        self.records.insert(sorted, order);
        self.mutable.extend(mutable);
    }

    /// The order of two different constructors that both carry something, or both nothing.
    pub(super) fn constructor_order(&self, left: Symbol, right: Symbol) -> Ordering {
        let owners = |name| self.constructors.get(&name).map_or(&[][..], Vec::as_slice);
        let declared = owners(left).iter().rev().find_map(|(owner, position)| {
            let (_, other) = owners(right).iter().rfind(|(other, _)| other == owner)?;
            Some(position.cmp(other))
        });
        declared.unwrap_or_else(|| match (left.bytes(), right.bytes()) {
            ([b'`', left @ ..], [b'`', right @ ..]) => {
                (tag_hash(left), left).cmp(&(tag_hash(right), right))
            }
            (b"Ok", b"Error") => Ordering::Less,
            (b"Error", b"Ok") => Ordering::Greater,
            (left, right) => left.cmp(right),
        })
    }

    /// The indices of a record's fields, in declared order.
    pub(super) fn field_order(&self, record: Record) -> impl DoubleEndedIterator<Item = usize> {
        let order = self.records.get(record.names()).map(Vec::as_slice);
        let order = order.or_else(|| library_order(record).filter(|_| !self.ignores_field_order));
        (0..record.names().len())
            .map(move |position| order.map_or(position, |order| order[position]))
    }

    pub(super) fn hashed_layout(&mut self, name: Symbol, is_constant: bool) -> Layout {
        let predefined = || Layout {
            tag: matches!(name.bytes(), b"Error" | b"Either.Right").into(),
            arguments: Arguments::Count((!is_constant).into()),
        };
        let key = (name, is_constant);
        let latest = || self.layouts.get(&key).copied().unwrap_or_else(predefined);
        *self.hashed_layouts.entry(key).or_insert_with(latest)
    }

    /// The current values of a record's fields, in the order that its hash follows.
    pub(super) fn hashed_fields(&mut self, record: Record) -> Vec<Value> {
        let (names, values) = (record.names(), record.values());
        if !self.hashed_records.contains_key(names) {
            let order = self.field_order(record).collect();
            self.hashed_records.insert(names.to_vec(), order);
        }
        let content = |&index: &usize| {
            self.mutable_content(names[index], &values[index])
                .unwrap_or_else(|| values[index].clone())
        };
        self.hashed_records[names].iter().map(content).collect()
    }

    /// The current value of a field, if the field is mutable.
    pub(super) fn mutable_content(&self, field: Symbol, value: &Value) -> Option<Value> {
        value
            .as_variable()
            .filter(|_| self.mutable.contains(&field))?
            .assigned()
    }
}

/// The order of the fields of `Complex.t`, which no program declares.
fn library_order(record: Record) -> Option<&'static [usize]> {
    match record.names() {
        [im, re] if im.bytes() == b"im" && re.bytes() == b"re" => Some(&[1, 0]),
        _ => None,
    }
}

/// The number by which OCaml orders a polymorphic variant's tag: a signed 31-bit hash.
pub(super) fn tag_hash(name: &[u8]) -> i32 {
    let step = |hash: i32, &byte: &u8| hash.wrapping_mul(223).wrapping_add(byte.into());
    (name.iter().fold(0, step) << 1) >> 1
}
