//! What OCaml would refuse in a program or warn of, and what is done about it before a run.

use funcons::Span;
use ocaml_light::analysis::{self, FindingKind};
use translator::{Translation, Warning, WarningKind};

use super::{Ocaml, errors};
use crate::diagnostic::Diagnostic;
use crate::language::Mode;
use crate::language::abilities::{Check, Finding, Review};
use crate::source::Sources;

/// The most warnings that come before a run.
const MOST_WARNINGS: usize = 20;

impl Check for Ocaml {
    fn check(
        &self,
        sources: &Sources,
        source: u32,
        mode: Mode,
        wants_signature: bool,
    ) -> Result<Review, Diagnostic> {
        // Translating refuses whatever `run` refuses, in the same words.
        let translation = self.translation(sources, source, mode)?;
        Ok(review(&translation, sources, wants_signature))
    }
}

pub(super) fn review(
    translation: &Translation,
    sources: &Sources,
    wants_signature: bool,
) -> Review {
    let findings = (translation.warnings.iter().enumerate())
        .map(|(index, each)| word(each, (index < MOST_WARNINGS).then_some(sources)));
    let is_accepted = !translation.warnings.iter().any(Warning::is_refusal);
    Review {
        findings: findings.collect(),
        signature: (wants_signature && is_accepted).then(|| translation.signature()),
    }
}

impl Ocaml {
    /// The warnings to show before a run, or else the error with which `--strict` prevents it.
    pub(super) fn screen(
        &self,
        found: &[Warning],
        sources: &Sources,
    ) -> Result<Vec<Diagnostic>, Diagnostic> {
        let mut refusals = found.iter().filter(|warning| warning.is_refusal());
        if let Some(first) = refusals
            .next()
            .filter(|_| self.scrutiny.is_some_and(|it| it.strict))
        {
            let error = diagnose(first, sources);
            return Err(match refusals.count() {
                0 => error,
                more => error.note(format!("`funcons check` lists {more} more")),
            });
        }
        // A command that only looks at a term is not concerned with findings.
        let is_wanted = |warning: &&Warning| {
            self.scrutiny.is_some() || !matches!(warning.kind, WarningKind::Finding(_))
        };
        let mut wanted = Vec::from_iter(found.iter().filter(is_wanted));
        let more = wanted.len().saturating_sub(MOST_WARNINGS);
        if more > 0 {
            wanted.sort_by_key(|warning| !warning.is_refusal());
        }
        let shown = wanted
            .iter()
            .take(MOST_WARNINGS)
            .map(|each| diagnose(each, sources));
        let rest =
            (more > 0).then(|| Diagnostic::new(format!("`funcons check` lists {more} more")));
        Ok(shown.chain(rest).collect())
    }
}

pub(super) fn diagnose(warning: &Warning, sources: &Sources) -> Diagnostic {
    word(warning, Some(sources)).diagnostic(sources)
}

/// Given the `sources`, it also looks for a missing `;;`, which takes a pass over the text.
fn word(warning: &Warning, sources: Option<&Sources>) -> Finding {
    let WarningKind::Finding(found) = &warning.kind else {
        return Finding::new("illegal-let-rec", warning.span, warning);
    };
    let mut finding = Finding::new(found.kind.name(), warning.span, warning);
    let (notes, details) = (&mut finding.notes, &mut finding.details);
    finding.help.clone_from(&found.help);
    match &found.kind {
        FindingKind::NonExhaustive { example, guarded } => {
            notes.push(format!("example of a missing value: {example}"));
            details.push(("example", example.as_str().into()));
            if *guarded {
                notes.push("a guarded case might match it".into());
                details.push(("guarded", true.into()));
            }
        }
        FindingKind::TooComplex => {
            notes.push("it may have missing or unused cases; smaller matches would tell".into());
        }
        FindingKind::TypesTooLarge => {
            notes.push("nothing from here on is checked, so it may have type errors".into());
        }
        FindingKind::TypeError { message, types, .. } => {
            details.push(("message", message.as_str().into()));
            for (found, expected) in types.iter().cloned() {
                details.extend([("found", found.into()), ("expected", expected.into())]);
            }
            finding.is_error = true;
        }
        _ => {}
    }
    for analysis::Note { text, site, .. } in found.notes.iter().cloned() {
        match site {
            Some(analysis::Site { source, span, .. }) => {
                let (start, end) = (span.start, span.end);
                finding.related.push((Span { source, start, end }, text));
            }
            None => notes.push(text),
        }
    }
    if let Some(sources) = sources.filter(|_| finding.is_error) {
        let related = finding.related.iter().take(1).map(|(span, _)| *span);
        let mut places = [warning.span].into_iter().chain(related);
        let advice = places.find_map(|span| errors::missing_separator(span, sources));
        finding.help = advice.or(finding.help);
    }
    details.extend(finding.help.as_deref().map(|help| ("help", help.into())));
    finding
}
