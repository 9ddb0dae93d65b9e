//! The set of characters in `%[…]`.

use super::{Malformed, Pieces};

impl Pieces<'_> {
    /// Reads what follows `%[`, and says for each byte whether it is in the set.
    pub fn range(&mut self) -> Result<[bool; 256], Malformed> {
        let is_negated = self.accept(b'^');
        let mut members = [is_negated; 256];
        let mut add = |low: u8, high: u8| {
            (low..=high).for_each(|byte| members[usize::from(byte)] = !is_negated);
        };
        // Even `]` is a member when it comes first.
        let mut low = self.byte()?;
        loop {
            match self.byte()? {
                b']' => {
                    add(low, low);
                    return Ok(members);
                }
                b'-' => match self.byte()? {
                    b']' => {
                        add(low, low);
                        add(b'-', b'-');
                        return Ok(members);
                    }
                    b'%' => match self.byte()? {
                        high @ (b'%' | b'@') => add(low, high),
                        _ => return Err(self.lone_percent(self.offset() - 2)),
                    },
                    high => add(low, high),
                },
                escaped @ (b'%' | b'@') if low == b'%' => add(escaped, escaped),
                _ if low == b'%' => return Err(self.lone_percent(self.offset() - 1)),
                next => {
                    add(low, low);
                    low = next;
                    continue;
                }
            }
            while self.accept(b'-') {
                add(b'-', b'-');
            }
            low = match self.byte()? {
                b']' => return Ok(members),
                next => next,
            };
        }
    }

    fn lone_percent(&self, at: usize) -> Malformed {
        self.malformed(&format!(
            "'%' alone is not accepted in character sets, use %% instead at position {at}."
        ))
    }
}
