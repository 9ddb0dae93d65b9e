//! The missing and unused cases of an OCaml program, and what OCaml would refuse in it.

use funcons::Span;
use ocaml_light::analysis::{self, FindingKind};

use super::{Ocaml, translate_quietly};
use crate::diagnostic::Diagnostic;
use crate::language::Mode;
use crate::language::abilities::{Check, Finding};
use crate::source::Sources;

impl Check for Ocaml {
    fn check(
        &self,
        sources: &Sources,
        source: u32,
        mode: Mode,
    ) -> Result<Vec<Finding>, Diagnostic> {
        // Translating refuses whatever `run` refuses, in the same words.
        let (_, warnings) = translate_quietly(sources, source, mode)?;
        let program = ocaml_light::parse_program(sources.text(source)).map_err(Diagnostic::new)?;
        let findings = analysis::analyse(&program).into_iter();
        let mut findings = Vec::from_iter(findings.map(|finding| word(finding, source)));
        findings.extend(warnings.iter().map(|warning| Finding {
            kind: "illegal-let-rec",
            span: warning.span,
            message: warning.to_string(),
            notes: Vec::new(),
            details: Vec::new(),
        }));
        findings.sort_by_key(|finding| finding.span.start);
        Ok(findings)
    }
}

fn word(finding: analysis::Finding, source: u32) -> Finding {
    let (mut notes, mut details) = (Vec::new(), Vec::new());
    let kind = finding.kind.name();
    let message = match finding.kind {
        FindingKind::NonExhaustive { example, guarded } => {
            notes.push(format!("example of a missing value: {example}"));
            details.push(("example", example.into()));
            if guarded {
                notes.push("a guarded case might match it".into());
                details.push(("guarded", true.into()));
            }
            "this match is not exhaustive"
        }
        FindingKind::UnusedCase => "this case is unused",
        FindingKind::UnusedAlternative => "this alternative is unused",
        FindingKind::TooComplex => {
            notes.push("it may have missing or unused cases; smaller matches would tell".into());
            "this match is too complex to analyse"
        }
        _ => kind,
    };
    let ocaml_light::Span { start, end } = finding.span;
    let span = Span { source, start, end };
    Finding {
        kind,
        span,
        message: message.into(),
        notes,
        details,
    }
}
