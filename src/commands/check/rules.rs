//! The mistakes in a specification.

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
    let (message, span) = (finding.to_string(), finding.span);
    let file = sources.get(span.source).map(|source| source.name.as_str());
    let mut details = vec![("file", file.into()), ("name", finding.name.text().into())];
    let mut notes = Vec::new();
    let (kind, suggestion) = match finding.kind {
        FindingKind::UnknownName { suggestion } => ("unknown-name", suggestion),
        FindingKind::UnboundVariable { suggestion } => ("unbound-meta-variable", suggestion),
        FindingKind::WrongArity { signature, .. } => {
            notes.push(format!("signature: {signature}"));
            details.push(("signature", signature.into()));
            ("wrong-arity", None)
        }
        FindingKind::MisplacedEntity { notation } => {
            notes.push(format!("write it as in `{notation}`"));
            ("misplaced-entity", None)
        }
        FindingKind::NotConstructor => ("not-a-constructor", None),
        FindingKind::Circular => {
            notes.push("only a constructor can make a type recursive".into());
            ("circular-definition", None)
        }
        FindingKind::Duplicate => ("duplicate-declaration", None),
        _ => ("mistake", None),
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
