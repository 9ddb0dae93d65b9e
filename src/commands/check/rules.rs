//! The mistakes in a specification.

use std::collections::{BTreeSet, HashMap};
use std::path::PathBuf;

use cbs::{FindingKind, Specification};

use crate::diagnostic::Diagnostic;
use crate::language::abilities::Finding;
use crate::language::every_funcon;
use crate::source::Sources;
use crate::specification;

/// The findings in `files`, which may use each other's names and those in the sources `basis`.
///
/// Languages reuse each other's names, so each is analysed apart, with the files of no language.
pub(super) fn check(
    files: &[PathBuf],
    basis: &[u32],
    sources: &mut Sources,
) -> anyhow::Result<Vec<Finding>> {
    let mut headings = Vec::from_iter(basis.iter().map(|&source| (source, None)));
    for file in files {
        let source = sources.load(file)?;
        let alone = specification::read(sources, &[source])?;
        headings.push((source, alone.language().map(str::to_owned)));
    }
    let mut languages = BTreeSet::from_iter(headings.iter().map(|(_, language)| language));
    if languages.len() > 1 {
        languages.remove(&None);
    }

    let (native, mut findings) = (every_funcon(), Vec::new());
    // A shared file's mistake counts only if no language makes up for it.
    let mut sightings = HashMap::new();
    for &language in &languages {
        let members = (headings.iter()).filter(|(_, own)| own.is_none() || own == language);
        let members = Vec::from_iter(members.map(|&(source, _)| source));
        let specification = specification::read(sources, &members)?;
        let of_funcons = specification.analyse(&native).into_iter().map(word);
        for finding in of_funcons.chain(of_language(&specification, sources)?) {
            let count = sightings
                .entry((finding.span, finding.message.clone()))
                .or_insert(0);
            *count += 1;
            let is_shared = headings.contains(&(finding.span.source, None));
            if !basis.contains(&finding.span.source) && (!is_shared || *count >= languages.len()) {
                findings.push(finding);
            }
        }
    }
    findings.sort_by_key(|finding| (finding.span.source, finding.span.start));
    Ok(findings)
}

/// The findings in the grammar and the translation rules.
fn of_language(
    specification: &Specification,
    sources: &Sources,
) -> Result<Vec<Finding>, Diagnostic> {
    let language = specified::Language::new(specification);
    let language = language.map_err(|error| Diagnostic::new(&error).at(sources, error.span))?;
    let findings = language.check().into_iter().map(|finding| Finding {
        details: vec![
            ("name", finding.name.into()),
            ("message", finding.message.as_str().into()),
        ],
        notes: finding.notes,
        ..Finding::new(finding.kind.name(), finding.span, finding.message)
    });
    Ok(findings.collect())
}

fn word(finding: cbs::Finding) -> Finding {
    let (kind, message, span) = (finding.kind.name(), finding.to_string(), finding.span);
    let mut details = vec![("name", finding.name.text().into())];
    let mut notes = Vec::new();
    match finding.kind {
        FindingKind::UnknownName { suggestion } | FindingKind::UnboundVariable { suggestion } => {
            notes.extend(suggestion.map(|name| format!("did you mean `{name}`?")));
            details.extend(suggestion.map(|name| ("suggestion", name.text().into())));
        }
        FindingKind::WrongArity { signature, .. } => {
            notes.push(format!("signature: {signature}"));
            details.push(("signature", signature.into()));
        }
        FindingKind::MisplacedEntity { notation } => {
            notes.push(format!("write it as in `{notation}`"));
        }
        FindingKind::Circular => notes.push("only a constructor can make a type recursive".into()),
        _ => {}
    }
    Finding {
        notes,
        details,
        ..Finding::new(kind, span, message)
    }
}
