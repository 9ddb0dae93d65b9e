//! Remembers where the latest exceptions were thrown, for the day that nothing handles one.

use crate::{Span, Uncaught, Value};

/// The number of an instruction.
type Address = u32;

/// A handler may catch a few others of its own before it passes its exception on.
const REMEMBERED: usize = 16;

#[derive(Default)]
pub(crate) struct Throws {
    /// A ring of each exception's word, and the nearest instruction to its throw that has a position.
    /// The word is only compared, so it keeps nothing alive.
    latest: [(u64, Option<Address>); REMEMBERED],
    /// Where the very latest stands.
    newest: usize,
    uncaught: Option<(Option<Address>, Option<String>)>,
}

impl Throws {
    #[inline(always)]
    pub(crate) fn note(&mut self, exception: &Value, origin: Option<Address>) {
        self.newest = (self.newest + 1) % REMEMBERED;
        self.latest[self.newest] = (exception.bits(), origin);
    }

    /// Where `exception` came from, if it is among the latest.
    pub(crate) fn origin(&self, exception: &Value) -> Option<Address> {
        let (newer, older) = self.latest.split_at(self.newest + 1);
        let mut throws = older.iter().chain(newer).rev();
        throws.find(|(bits, _)| *bits == exception.bits())?.1
    }

    pub(crate) fn give_up(&mut self, exception: &Value, remark: Option<String>) {
        self.uncaught = Some((self.origin(exception), remark));
    }

    /// Ends a run, and gives the exception that it gave up on.
    pub(crate) fn take_uncaught(
        &mut self,
        span_of: impl FnOnce(Address) -> Option<Span>,
    ) -> Option<Box<Uncaught>> {
        let (origin, remark) = std::mem::take(self).uncaught?;
        let span = origin.and_then(span_of);
        Some(Box::new(Uncaught { span, remark }))
    }
}
