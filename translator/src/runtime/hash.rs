//! OCaml's polymorphic hash: MurmurHash3 over a breadth-first walk of the first parts of a value.
//!
//! The walk sees each value as OCaml lays it out. A scalar is a meaningful part; a block mixes in
//! its size and tag, and queues its fields.

use funcons::{Argument, Context, Symbol, Value, View};

use super::declarations::{Arguments, tag_hash};
use super::sized::{SizedInteger, Width};
use super::{Declarations, bytes_in};

/// How much of a value to look at.
#[derive(Clone, Copy)]
pub(crate) struct Budget {
    meaningful: i64,
    total: usize,
}

impl Budget {
    /// That of `Hashtbl.hash`.
    pub(crate) const USUAL: Self = Self {
        meaningful: 10,
        total: 100,
    };

    pub(crate) fn new(meaningful: i64, total: i64) -> Self {
        let total = usize::try_from(total).unwrap_or(usize::MAX).min(256);
        Self { meaningful, total }
    }
}

pub(crate) fn hash(context: &mut Context, value: &Value, seed: u32, budget: Budget) -> usize {
    let mut murmur = Murmur(seed);
    if budget.meaningful <= 0 || murmur.flat_tuple(value, budget) || murmur.scalar(value) {
        return murmur.finish();
    }
    let mut walk = Walk {
        declarations: context.state(),
        murmur,
        budget,
        queue: Vec::with_capacity(16),
    };
    walk.queue.push(value.clone());
    let mut visited = 0;
    while walk.budget.meaningful > 0
        && let Some(next) = walk.queue.get(visited).cloned()
    {
        walk.visit(&next);
        visited += 1;
    }
    walk.murmur.finish()
}

struct Walk<'a> {
    declarations: &'a mut Declarations,
    murmur: Murmur,
    budget: Budget,
    queue: Vec<Value>,
}

impl Walk<'_> {
    fn visit(&mut self, value: &Value) {
        if let Some(cell) = value.as_cons() {
            return self.block(0, 2, cell.iter().cloned());
        }
        if self.murmur.scalar(value) {
            self.budget.meaningful -= 1;
            return;
        }
        match value.view() {
            View::Tuple(components) => self.block(0, components.len(), components.iter().cloned()),
            View::Variable(variable) => self.block(0, 1, variable.assigned()),
            View::Variant(name, arguments) => self.variant(name, arguments),
            View::Record(record) => {
                let fields = self.declarations.hashed_fields(record);
                match fields.iter().all(|field| field.as_float().is_some()) {
                    true => self.unboxed(fields),
                    false => self.block(0, fields.len(), fields),
                }
            }
            View::Vector(array) => {
                let elements = (0..array.len()).filter_map(|index| array.assigned(index));
                match array.assigned(0).and_then(|first| first.as_float()) {
                    Some(_) => self.unboxed(elements),
                    None => self.block(0, array.len(), elements),
                }
            }
            // `[]` is among these.
            _ => self.immediate(0),
        }
    }

    fn variant(&mut self, name: Symbol, arguments: &[Value]) {
        let payload = || match arguments {
            [only] => only.clone(),
            several => Value::tuple(several.iter().cloned()),
        };
        if let [b'`', label @ ..] = name.bytes() {
            let number = i64::from(tag_hash(label));
            return match arguments {
                [] => self.immediate(number),
                _ => self.block(0, 2, [number.into(), payload()]),
            };
        }
        let layout = self.declarations.hashed_layout(name, arguments.is_empty());
        // The library declares none of its own types, whose constructors take no tuple as one argument.
        let is_the_librarys = name.bytes().ends_with(super::ABSTRACT_SUFFIX.as_bytes());
        let inline = arguments.first().and_then(Value::as_record);
        match (layout.arguments, inline) {
            (Arguments::Count(0), _) => self.immediate(layout.tag as i64),
            (Arguments::Count(1), _) if !is_the_librarys => self.block(layout.tag, 1, [payload()]),
            (Arguments::InlineRecord, Some(record)) => {
                let fields = self.declarations.hashed_fields(record);
                self.block(layout.tag, fields.len(), fields);
            }
            _ => self.block(layout.tag, arguments.len(), arguments.iter().cloned()),
        }
    }

    fn immediate(&mut self, number: i64) {
        self.murmur.integer(number);
        self.budget.meaningful -= 1;
    }

    fn block(&mut self, tag: usize, size: usize, fields: impl IntoIterator<Item = Value>) {
        self.murmur.header(tag, size);
        let room = self.budget.total.saturating_sub(self.queue.len());
        self.queue.extend(fields.into_iter().take(room));
    }

    /// An array or record of floats, which has no header and is not queued.
    fn unboxed(&mut self, floats: impl IntoIterator<Item = Value>) {
        for float in floats.into_iter().take(self.budget.meaningful as usize) {
            self.murmur.scalar(&float);
            self.budget.meaningful -= 1;
        }
    }
}

struct Murmur(u32);

impl Murmur {
    /// Mixes in a value, if it has no parts.
    #[inline]
    fn scalar(&mut self, value: &Value) -> bool {
        if let Some(number) = value.as_small_integer() {
            self.integer(number);
            return true;
        }
        if let Some(bytes) = value.as_bytes() {
            self.string(bytes);
            return true;
        }
        match value.view() {
            View::Null => self.integer(0),
            View::Boolean(truth) => self.integer(truth.into()),
            View::Character(character) => self.integer(u32::from(character).into()),
            View::Float(number) => self.float(number),
            View::Variant(..) if let Some(integer) = SizedInteger::from_value(value) => {
                self.sized(integer)
            }
            View::Variable(variable) => {
                return bytes_in(&variable).is_some_and(|text| self.scalar(&text));
            }
            _ => return false,
        }
        true
    }

    /// Mixes in a tuple of scalars that the budget covers, which needs no queue.
    #[inline]
    fn flat_tuple(&mut self, value: &Value, budget: Budget) -> bool {
        let fits = |parts: &&[Value]| {
            parts.len() as i64 <= budget.meaningful && parts.len() < budget.total
        };
        let Some(parts) = value.as_tuple().filter(fits) else {
            return false;
        };
        let mut trial = Self(self.0);
        trial.header(0, parts.len());
        let is_flat = parts.iter().all(|part| trial.scalar(part));
        if is_flat {
            *self = trial;
        }
        is_flat
    }

    fn header(&mut self, tag: usize, size: usize) {
        self.word((size << 10 | tag) as u32);
    }

    fn word(&mut self, word: u32) {
        let word = word.wrapping_mul(0xcc9e_2d51).rotate_left(15);
        let mixed = (self.0 ^ word.wrapping_mul(0x1b87_3593)).rotate_left(13);
        self.0 = mixed.wrapping_mul(5).wrapping_add(0xe654_6b64);
    }

    fn integer(&mut self, number: i64) {
        self.native(number << 1 | 1);
    }

    fn native(&mut self, bits: i64) {
        self.word((bits >> 32 ^ bits >> 63 ^ bits) as u32);
    }

    fn sized(&mut self, SizedInteger { width, number }: SizedInteger) {
        match width {
            Width::Int32 | Width::Nativeint => self.native(number),
            Width::Int64 => self.word((number >> 32 ^ number) as u32),
        }
    }

    /// Floats that compare equal hash alike: both zeros, and every NaN.
    fn float(&mut self, number: f64) {
        let bits = match number.is_nan() {
            true => 0x7ff0_0000_0000_0001,
            false => (number + 0.0).to_bits(),
        };
        self.word(bits as u32);
        self.word((bits >> 32) as u32);
    }

    fn string(&mut self, bytes: &[u8]) {
        for chunk in bytes.chunks(4) {
            let append = |word: u32, &byte: &u8| word << 8 | u32::from(byte);
            self.word(chunk.iter().rev().fold(0, append));
        }
        self.0 ^= bytes.len() as u32;
    }

    fn finish(self) -> usize {
        let bits = (self.0 ^ self.0 >> 16).wrapping_mul(0x85eb_ca6b);
        let bits = (bits ^ bits >> 13).wrapping_mul(0xc2b2_ae35);
        ((bits ^ bits >> 16) & 0x3fff_ffff) as usize
    }
}
