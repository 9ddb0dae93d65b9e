//! Remembers where the latest exception was thrown, for the day that nothing handles it.

use crate::{Span, Uncaught, Value};

/// The number of an instruction.
type Address = u32;

#[derive(Default)]
pub(crate) struct Throws {
    /// The latest exception's word, and the nearest instruction to its throw that has a position.
    /// The word is only compared, so it keeps nothing alive.
    latest: Option<(u64, Address)>,
    uncaught: Option<(Option<Address>, Option<String>)>,
}

impl Throws {
    #[inline(always)]
    pub(crate) fn note(&mut self, exception: &Value, origin: Option<Address>) {
        self.latest = origin.map(|origin| (exception.bits(), origin));
    }

    /// Where `exception` came from, if it is the latest.
    pub(crate) fn origin(&self, exception: &Value) -> Option<Address> {
        let (bits, origin) = self.latest?;
        (bits == exception.bits()).then_some(origin)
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
