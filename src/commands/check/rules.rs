//! The mistakes in a specification.

use std::collections::{BTreeSet, HashMap};
use std::path::PathBuf;

use cbs::{FindingKind, Specification};
use funcons::Registry;

use crate::diagnostic::Diagnostic;
use crate::language::abilities::Finding;
use crate::language::every_funcon;
use crate::source::Sources;
use crate::specification;

/// The findings in `files`, which may use each other's names and those in the sources `basis`.
pub(super) fn check(
    files: &[PathBuf],
    basis: &[u32],
    sources: &mut Sources,
) -> anyhow::Result<Vec<Finding>> {
    let mut headings = Headings(Vec::from_iter(basis.iter().map(|&source| (source, None))));
    for file in files {
        let source = sources.load(file)?;
        let alone = specification::read(sources, &[source])?;
        headings
            .0
            .push((source, alone.language().map(str::to_owned)));
    }
    let (native, mut found) = (every_funcon(), Vec::new());
    for members in headings.languages() {
        let specification = specification::read(sources, &members)?;
        let mut findings = of_funcons(&specification, &native);
        let language = specified::Language::new(&specification)
            .map_err(|error| Diagnostic::new(&error).at(sources, error.span))?;
        findings.extend(language.check().into_iter().map(of_language));
        found.push(findings);
    }
    let mut findings = headings.merge(found);
    findings.retain(|finding| !basis.contains(&finding.span.source));
    Ok(findings)
}

/// Sources, each with the name in its `Language` heading.
///
/// Languages reuse each other's names, so each is analysed apart, with the files of no language.
pub(crate) struct Headings(pub(crate) Vec<(u32, Option<String>)>);

impl Headings {
    pub(crate) fn of<'a>(files: impl Iterator<Item = &'a cbs::File>) -> Self {
        Self(Vec::from_iter(
            files.map(|file| (file.source, file.language().map(Into::into))),
        ))
    }

    /// The names of the languages, in order.
    pub(crate) fn names(&self) -> BTreeSet<&str> {
        BTreeSet::from_iter(self.0.iter().filter_map(|(_, name)| name.as_deref()))
    }

    /// The sources that a language sees.
    pub(crate) fn members(&self, language: Option<&str>) -> Vec<u32> {
        let members =
            (self.0.iter()).filter(|(_, own)| own.is_none() || own.as_deref() == language);
        Vec::from_iter(members.map(|&(source, _)| source))
    }

    /// The sources of each language, or else all of them as one.
    pub(crate) fn languages(&self) -> Vec<Vec<u32>> {
        match self.names() {
            none if none.is_empty() => vec![self.members(None)],
            names => Vec::from_iter(names.into_iter().map(|name| self.members(Some(name)))),
        }
    }

    /// Joins the findings of the languages, by position. A shared file's mistake counts only if no
    /// language makes up for it.
    pub(crate) fn merge(&self, found: Vec<Vec<Finding>>) -> Vec<Finding> {
        let (languages, mut sightings) = (found.len(), HashMap::new());
        let mut findings = Vec::from_iter(found.into_iter().flatten().filter(|finding| {
            let count = sightings.entry((finding.span, finding.message.clone()));
            let count = count.and_modify(|count| *count += 1).or_insert(1);
            *count >= languages || !self.0.contains(&(finding.span.source, None))
        }));
        findings.sort_by_key(|finding| (finding.span.source, finding.span.start));
        findings
    }
}

/// The findings in the names, arguments and meta-variables of every declaration and rule.
pub(crate) fn of_funcons(specification: &Specification, native: &Registry) -> Vec<Finding> {
    Vec::from_iter(specification.analyse(native).into_iter().map(word))
}

/// Words a finding in the grammar or the translation rules.
pub(crate) fn of_language(finding: specified::Finding) -> Finding {
    Finding {
        details: vec![
            ("name", finding.name.into()),
            ("message", finding.message.as_str().into()),
        ],
        notes: finding.notes,
        ..Finding::new(finding.kind.name(), finding.span, finding.message)
    }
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
