//! The unknown names, wrong arities and unbound meta-variables of a specification.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use cbs::FindingKind;

use super::Finding;
use crate::language::every_funcon;
use crate::source::{self, Sources};
use crate::specification;

/// The findings in `paths`, which may use each other's names and those in the sources `basis`.
pub(super) fn check(
    paths: &[PathBuf],
    basis: &[u32],
    sources: &mut Sources,
) -> anyhow::Result<Vec<Finding>> {
    let mut numbers = basis.to_vec();
    for file in source::find_all(paths, "cbs", "files")? {
        numbers.push(sources.load(&file)?);
    }
    let findings = specification::read(sources, &numbers)?.analyse(&every_funcon());
    let own = findings
        .into_iter()
        .filter(|finding| !basis.contains(&finding.span.source));
    Ok(own.map(|finding| word(finding, sources)).collect())
}

fn word(finding: cbs::Finding, sources: &Sources) -> Finding {
    let cbs::Finding { name, span, .. } = finding;
    let file = sources.get(span.source).map(|source| source.name.as_str());
    let mut details = vec![("file", file.into()), ("name", name.text().into())];
    let mut notes = Vec::new();
    let (kind, message, suggestion) = match finding.kind {
        FindingKind::UnknownName { suggestion } => {
            ("unknown-name", format!("unknown name `{name}`"), suggestion)
        }
        FindingKind::UnboundVariable { suggestion } => (
            "unbound-meta-variable",
            format!("nothing binds the meta-variable `{name}`"),
            suggestion,
        ),
        FindingKind::WrongArity {
            expected,
            found,
            signature,
        } => {
            notes.push(format!("signature: {signature}"));
            details.push(("signature", signature.into()));
            let noun = match (expected.start(), *expected.end()) {
                (1, 1 | usize::MAX) => "argument",
                _ => "arguments",
            };
            let (expected, found) = (count(&expected), count(&found));
            (
                "wrong-arity",
                format!("`{name}` takes {expected} {noun}, but has {found}"),
                None,
            )
        }
    };
    if let Some(suggestion) = suggestion {
        notes.push(format!("did you mean `{suggestion}`?"));
        details.push(("suggestion", suggestion.text().into()));
    }
    Finding {
        kind,
        span,
        message,
        notes,
        details,
    }
}

fn count(range: &RangeInclusive<usize>) -> String {
    match (*range.start(), *range.end()) {
        (least, usize::MAX) => format!("at least {least}"),
        (least, most) if least == most => least.to_string(),
        (least, most) => format!("{least} to {most}"),
    }
}
