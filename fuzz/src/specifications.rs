//! The language that a specification defines, and the places that its diagnostics point at.

use cbs::Specification;
use funcons::Span;
use specified::Language;

/// The language of `declarations`, which are source 0.
pub fn language(declarations: &str) -> Option<Language> {
    let mut specification = Specification::default();
    specification.read(declarations, 0).ok()?;
    let language = Language::new(&specification).ok()?;
    for mistake in language.mistakes() {
        assert_within(mistake.span, &[declarations]);
    }
    Some(language)
}

/// Panics unless `span` is whole characters of its source, as showing it needs.
pub fn assert_within(span: Span, sources: &[&str]) {
    let text = sources[span.source as usize].get(span.start as usize..span.end as usize);
    assert!(text.is_some(), "{span:?} is not a part of its source");
}
