//! What an indication means to `Format`.

use super::Pieces;

/// A pretty-printing indication.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Layout<'a> {
    /// `@[`, with the `<…>` after it, brackets included, if there is one.
    OpenBox(Pieces<'a>),
    /// `@]`
    CloseBox,
    /// `@{`, likewise.
    OpenTag(Pieces<'a>),
    /// `@}`
    CloseTag,
    /// `@,`, `@ `, `@;` or `@;<1 2>`
    Break {
        /// What it writes if the line goes on.
        spaces: i64,
        /// What it adds to the indentation otherwise.
        offset: i64,
    },
    /// `@<3>`: the next text counts as so wide.
    Width(i64),
    /// `@?`
    Flush,
    /// `@.`
    FlushNewline,
    /// `@` and a line feed.
    ForceNewline,
    /// `@@` or `@%%`, which stands for this character.
    Escaped(u8),
}

impl<'a> Pieces<'a> {
    /// Reads the rest of the [`Piece::Indication`](super::Piece::Indication) that has just come.
    /// One that means nothing is plain text.
    pub fn layout(&mut self, indication: u8) -> Option<Layout<'a>> {
        let hint = |spaces, offset| Layout::Break { spaces, offset };
        Some(match indication {
            b'[' => Layout::OpenBox(self.description()),
            b']' => Layout::CloseBox,
            b'{' => Layout::OpenTag(self.description()),
            b'}' => Layout::CloseTag,
            b',' => hint(0, 0),
            b' ' => hint(1, 0),
            b';' => {
                let sizes = self.attempt(Self::break_sizes);
                sizes.map_or(hint(1, 0), |(spaces, offset)| hint(spaces, offset))
            }
            b'<' => Layout::Width(self.attempt(|ahead| {
                let width = ahead.integer()?;
                ahead.accept(b'>').then_some(width)
            })?),
            b'?' => Layout::Flush,
            b'.' => Layout::FlushNewline,
            b'\n' => Layout::ForceNewline,
            b'@' | b'%' => Layout::Escaped(indication),
            _ => return None,
        })
    }

    fn description(&mut self) -> Self {
        let rest = self.rest();
        let closer = match rest {
            [b'<', ..] => rest.iter().position(|&byte| byte == b'>'),
            _ => None,
        };
        self.split_off(closer.map_or(0, |at| at + 1))
    }

    /// Moves on only if `read` succeeds.
    fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        let result = read(&mut ahead)?;
        *self = ahead;
        Some(result)
    }

    fn break_sizes(&mut self) -> Option<(i64, i64)> {
        self.accept(b'<').then_some(())?;
        let spaces = self.integer()?;
        let offset = self.attempt(Self::integer).unwrap_or(0);
        self.accept(b'>').then_some((spaces, offset))
    }

    /// An integer, and the spaces around it.
    fn integer(&mut self) -> Option<i64> {
        while self.accept(b' ') {}
        let sign = if self.accept(b'-') { -1 } else { 1 };
        let magnitude = self.number().ok()??.known()?;
        while self.accept(b' ') {}
        Some(sign * magnitude)
    }
}
