//! Classes of characters, and the escapes that write them.

const END: u32 = char::MAX as u32 + 1;

/// A set of characters, as sorted ranges that do not touch. Each excludes its end.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Class(Vec<(u32, u32)>);

impl Class {
    pub(crate) fn range(first: char, last: char) -> Self {
        Self(Vec::from_iter(
            (first <= last).then_some((first.into(), u32::from(last) + 1)),
        ))
    }

    pub(crate) fn union(&self, other: &Self) -> Self {
        let mut ranges = [&self.0[..], &other.0].concat();
        ranges.sort_unstable();
        ranges.dedup_by(|later, earlier| {
            let touches = later.0 <= earlier.1;
            if touches {
                earlier.1 = earlier.1.max(later.1);
            }
            touches
        });
        Self(ranges)
    }

    pub(crate) fn complement(&self) -> Self {
        let starts = [0].into_iter().chain(self.0.iter().map(|range| range.1));
        let ends = self.0.iter().map(|range| range.0).chain([END]);
        Self(Vec::from_iter(
            starts.zip(ends).filter(|(start, end)| start < end),
        ))
    }

    pub(crate) fn intersection(&self, other: &Self) -> Self {
        self.complement().union(&other.complement()).complement()
    }

    pub(crate) fn contains(&self, character: char) -> bool {
        let code = u32::from(character);
        (self.0.iter()).any(|&(start, end)| start <= code && code < end)
    }

    /// The characters in order.
    pub(crate) fn members(&self) -> impl Iterator<Item = char> {
        let codes = self.0.iter().flat_map(|&(start, end)| start..end);
        codes.filter_map(char::from_u32)
    }

    /// A bit for the [`bucket`] of each member.
    pub(crate) fn buckets(&self) -> u128 {
        let of = |&(start, end): &(u32, u32)| start.min(127)..=(end - 1).min(127);
        (self.0.iter().flat_map(of)).fold(0, |bits, bucket| bits | 1 << bucket)
    }

    /// The class in the notation of SDF.
    pub(crate) fn to_sdf(&self) -> String {
        let written = |code: u32| match char::from_u32(code) {
            Some(plain) if plain.is_ascii_alphanumeric() => plain.to_string(),
            Some(mark) if mark.is_ascii_graphic() => format!("\\{mark}"),
            _ => format!("\\{code}"),
        };
        let ranges = self.0.iter().map(|&(start, end)| match end - start {
            1 => written(start),
            _ => format!("{}-{}", written(start), written(end - 1)),
        });
        format!("[{}]", String::from_iter(ranges))
    }
}

/// One of 128 groups of characters, the last of which has all that are not ASCII.
pub(crate) fn bucket(character: char) -> usize {
    (character as usize).min(127)
}

/// The character that a backslash and this letter stand for.
pub(crate) fn control(letter: char) -> Option<char> {
    char::from_u32("abtnvfr".find(letter)? as u32 + 7)
}

/// `text` with its escapes read. A backslash that starts none stands for itself.
pub(crate) fn unescape(mut text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    while let Some((before, after)) = text.split_once('\\') {
        let (character, length) = escape(after).unwrap_or(('\\', 0));
        plain.push_str(before);
        plain.push(character);
        text = &after[length..];
    }
    plain + text
}

/// The character for what follows a backslash, and how many bytes that is.
fn escape(text: &str) -> Option<(char, usize)> {
    let hexadecimal = |count: usize| {
        let digits = text.get(1..=count)?;
        let code = u32::from_str_radix(digits, 16).ok();
        let code = code.filter(|_| !digits.starts_with('+'))?;
        Some((char::from_u32(code)?, count + 1))
    };
    match text.chars().next()? {
        itself @ ('\\' | '"' | '\'') => Some((itself, 1)),
        'x' => hexadecimal(2),
        'u' => hexadecimal(4),
        // Languages disagree on the base of a longer number.
        '0' if !text[1..].starts_with(|next: char| next.is_ascii_digit()) => Some(('\0', 1)),
        letter => Some((control(letter)?, 1)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn classes_form_an_algebra() {
        let letters = Class::range('a', 'm').union(&Class::range('n', 'z'));
        assert_eq!(letters, Class::range('a', 'z'));
        assert_eq!(letters.complement().complement(), letters);
        let others = letters.intersection(&Class::range('c', 'c').complement());
        assert_eq!(others.to_sdf(), "[a-bd-z]");
        assert!(letters.complement().contains('λ') && !letters.complement().contains('z'));
        assert_eq!(Class::range('é', 'λ').buckets(), 1 << bucket('λ'));
    }

    #[test]
    fn only_the_usual_escapes_are_read() {
        assert_eq!(unescape(r#"a\n\t\\n\"\x41\u03bb\0"#), "a\n\t\\n\"Aλ\0");
        for kept in [r"\/", r"\q\", r"\x4", r"\x+4", r"\ud800", r"\012", r"\xé"] {
            assert_eq!(unescape(kept), kept);
        }
    }
}
