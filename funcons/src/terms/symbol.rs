//! Interned names: of funcons, constructors, fields and identifiers.

use std::borrow::Cow;
use std::fmt;
use std::sync::LazyLock;

use crate::terms::interner::Interner;

/// An interned string of characters up to U+00FF, compared in constant time.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Symbol(u32);

static SYMBOLS: LazyLock<Interner<u8>> =
    LazyLock::new(|| Interner::new(KNOWN.iter().map(|name| name.as_bytes()), 1500));

impl Symbol {
    /// Interns a name, taking each byte as one character.
    ///
    /// A process holds four million names; those beyond all become `<overflow>`.
    pub fn new(name: impl AsRef<[u8]>) -> Self {
        Self::try_new(name.as_ref()).unwrap_or(Self::OVERFLOW)
    }

    pub(crate) fn try_new(name: &[u8]) -> Option<Self> {
        SYMBOLS.intern(name).map(Self)
    }

    /// The characters of the name, one to a byte.
    pub fn bytes(self) -> &'static [u8] {
        SYMBOLS.resolve(self.0)
    }

    /// The name as text.
    pub fn text(self) -> Cow<'static, str> {
        match str::from_utf8(self.bytes()) {
            Ok(text) if text.is_ascii() => Cow::Borrowed(text),
            _ => self.bytes().iter().copied().map(char::from).collect(),
        }
    }

    pub(crate) const fn number(self) -> u32 {
        self.0
    }

    pub(crate) const fn from_number(number: u32) -> Self {
        Self(number)
    }

    const fn known(name: &str) -> Self {
        let mut number = 0;
        while !KNOWN[number].eq_ignore_ascii_case(name) {
            number += 1;
        }
        Self(number as u32)
    }
}

/// Names that the machine and the notation rely on, numbered at compile time.
const KNOWN: &[&str] = &[
    "<overflow>",
    "true",
    "false",
    "null-value",
    "tuple",
    "list",
    "vector",
    "variant",
    "record",
    "function",
    "thunk",
    "pattern",
    "link",
    "variable",
    "failed",
    "thrown",
    "returned",
    "broken",
    "continued",
    "continuation",
    "identifier-tagged",
    "values",
    "integers",
    "lists",
    "characters",
    "float-formats",
    "binary32",
    "binary64",
    "set",
    "map",
    "type-union",
    "type-intersection",
    "type-complement",
    "computes",
    "computes-from",
    "zero-or-more",
    "one-or-more",
    "zero-or-one",
    "repeated",
    "datatype-value",
    "object",
    "class",
    "reference",
    "pointer-null",
];

impl Symbol {
    pub(crate) const OVERFLOW: Self = Self::known("<overflow>");
    pub(crate) const TRUE: Self = Self::known("true");
    pub(crate) const FALSE: Self = Self::known("false");
    pub(crate) const NULL_VALUE: Self = Self::known("null-value");
    pub(crate) const TUPLE: Self = Self::known("tuple");
    pub(crate) const LIST: Self = Self::known("list");
    pub(crate) const VECTOR: Self = Self::known("vector");
    pub(crate) const VARIANT: Self = Self::known("variant");
    pub(crate) const RECORD: Self = Self::known("record");
    pub(crate) const FUNCTION: Self = Self::known("function");
    pub(crate) const THUNK: Self = Self::known("thunk");
    pub(crate) const PATTERN: Self = Self::known("pattern");
    pub(crate) const LINK: Self = Self::known("link");
    pub(crate) const VARIABLE: Self = Self::known("variable");
    pub(crate) const FAILED: Self = Self::known("failed");
    pub(crate) const THROWN: Self = Self::known("thrown");
    pub(crate) const RETURNED: Self = Self::known("returned");
    pub(crate) const BROKEN: Self = Self::known("broken");
    pub(crate) const CONTINUED: Self = Self::known("continued");
    pub(crate) const CONTINUATION: Self = Self::known("continuation");
    pub(crate) const IDENTIFIER_TAGGED: Self = Self::known("identifier-tagged");
    pub(crate) const LISTS: Self = Self::known("lists");
    pub(crate) const CHARACTERS: Self = Self::known("characters");
    pub(crate) const VALUES: Self = Self::known("values");
    pub(crate) const INTEGERS: Self = Self::known("integers");
    pub(crate) const FLOAT_FORMATS: Self = Self::known("float-formats");
    pub(crate) const BINARY32: Self = Self::known("binary32");
    pub(crate) const BINARY64: Self = Self::known("binary64");
    pub(crate) const SET: Self = Self::known("set");
    pub(crate) const MAP: Self = Self::known("map");
    pub(crate) const TYPE_UNION: Self = Self::known("type-union");
    pub(crate) const TYPE_INTERSECTION: Self = Self::known("type-intersection");
    pub(crate) const TYPE_COMPLEMENT: Self = Self::known("type-complement");
    pub(crate) const COMPUTES: Self = Self::known("computes");
    pub(crate) const COMPUTES_FROM: Self = Self::known("computes-from");
    pub(crate) const ZERO_OR_MORE: Self = Self::known("zero-or-more");
    pub(crate) const ONE_OR_MORE: Self = Self::known("one-or-more");
    pub(crate) const ZERO_OR_ONE: Self = Self::known("zero-or-one");
    pub(crate) const REPEATED: Self = Self::known("repeated");
    pub(crate) const DATATYPE_VALUE: Self = Self::known("datatype-value");
    pub(crate) const OBJECT: Self = Self::known("object");
    pub(crate) const CLASS: Self = Self::known("class");
    pub(crate) const REFERENCE: Self = Self::known("reference");
    pub(crate) const POINTER_NULL: Self = Self::known("pointer-null");
}

impl From<&str> for Symbol {
    fn from(name: &str) -> Self {
        Self::new(name)
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text())
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_names_are_one_symbol() {
        assert_eq!(Symbol::new("tuple"), Symbol::TUPLE);
        assert_eq!(Symbol::new("fresh"), Symbol::new(String::from("fresh")));
        assert_ne!(Symbol::new("Tuple"), Symbol::TUPLE);
    }

    #[test]
    fn bytes_are_latin_1_characters() {
        assert_eq!(Symbol::new([b'a', 0xe9]).text(), "aé");
    }
}
