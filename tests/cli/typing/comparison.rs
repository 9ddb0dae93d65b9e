//! Puts programs to `ocamlc` and to `funcons check`, and says how their answers relate.

use std::fmt;

use super::cases::Case;
use super::checker::{Answer, Checker};
use super::ocamlc::{self, Rejection, Verdict};
use super::{library, signature};
use crate::parallel::map_all;

const BATCH: usize = 25;

pub struct Comparison {
    pub case: Case,
    pub theirs: Verdict,
    pub ours: Answer,
    pub finding: Finding,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Finding {
    /// The program says nothing about the type checker, for this reason.
    Skipped(&'static str),
    Broken,
    OtherVerdict,
    /// There is neither a signature nor a line to compare.
    SameVerdict,
    OtherSignature,
    SameSignature,
    OtherLine,
    SameLine,
}

pub fn compare(cases: Vec<Case>) -> Vec<Comparison> {
    in_batches(&cases, |cases| {
        let checker = Checker::new(cases);
        let both = ocamlc::verdicts(cases).into_iter().zip(checker.answers());
        Vec::from_iter(both.enumerate().map(|(index, (theirs, mut ours))| {
            if let (Ok(_), Answer::Accepted(_)) = (&theirs, &ours) {
                ours = checker.with_signature(index);
            }
            let case = cases[index].clone();
            let skipped = reason_to_skip(&case, &theirs, &ours).map(Finding::Skipped);
            Comparison {
                finding: skipped.unwrap_or_else(|| relate(&theirs, &ours)),
                case,
                theirs,
                ours,
            }
        }))
    })
}

/// Takes it for granted that `ocamlc` has `accepted` all the programs, or else none.
pub fn assume(cases: Vec<Case>, accepted: bool) -> Vec<Comparison> {
    let (line, message) = (None, String::new());
    let theirs = accepted
        .then(String::new)
        .ok_or(Rejection { line, message });
    in_batches(&cases, |cases| {
        let answers = cases.iter().zip(Checker::new(cases).answers());
        Vec::from_iter(answers.map(|(case, ours)| Comparison {
            finding: relate(&theirs, &ours),
            case: case.clone(),
            theirs: theirs.clone(),
            ours,
        }))
    })
}

fn in_batches(cases: &[Case], work: impl Fn(&[Case]) -> Vec<Comparison> + Sync) -> Vec<Comparison> {
    let batches = map_all(&Vec::from_iter(cases.chunks(BATCH)), |batch| work(batch));
    batches.into_iter().flatten().collect()
}

fn reason_to_skip(case: &Case, theirs: &Verdict, ours: &Answer) -> Option<&'static str> {
    let is_later = |path| library::is_later_addition(path, &case.text);
    Some(match (theirs, ours) {
        (_, Answer::Broken(_)) => return None,
        (Err(error), _) if error.is_crash() => "crashes ocamlc",
        (Err(error), _) if error.is_of_syntax() => "syntax error",
        (Err(error), _) if error.message.contains("Multiple definition") => "multiple definition",
        (Err(error), _) if error.unbound().is_some_and(is_later) => "library after 4.13",
        (_, Answer::Rejected(error)) if is_refusal(error) => "unsupported feature",
        _ => return None,
    })
}

fn is_refusal(error: &Rejection) -> bool {
    let is_finding = error.message.starts_with('{');
    !is_finding && error.message.contains(" not supported")
}

fn relate(theirs: &Verdict, ours: &Answer) -> Finding {
    match (theirs, ours) {
        (_, Answer::Broken(_)) => Finding::Broken,
        (Ok(_), Answer::Rejected(_)) | (Err(_), Answer::Accepted(_)) => Finding::OtherVerdict,
        (Ok(_), Answer::Accepted(None)) => Finding::SameVerdict,
        (Ok(theirs), Answer::Accepted(Some(ours))) => match signature::difference(theirs, ours) {
            Some(_) => Finding::OtherSignature,
            None => Finding::SameSignature,
        },
        (Err(theirs), Answer::Rejected(ours)) => match theirs.line {
            None => Finding::SameVerdict,
            line if line == ours.line => Finding::SameLine,
            _ => Finding::OtherLine,
        },
    }
}

impl Comparison {
    pub fn is_skipped(&self) -> bool {
        matches!(self.finding, Finding::Skipped(_))
    }
}

/// The name of the program and the two answers.
impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rejects = |error: &Rejection| match error.line {
            Some(line) => format!("rejects line {line}: {}", error.message),
            None => format!("rejects {}", error.message),
        };
        let items = match (&self.theirs, &self.ours) {
            (Ok(theirs), Answer::Accepted(Some(ours))) => signature::difference(theirs, ours),
            _ => None,
        };
        let [theirs, ours] = items.unwrap_or_else(|| {
            let theirs = self.theirs.as_ref().err().map(rejects);
            let ours = match &self.ours {
                Answer::Accepted(_) => None,
                Answer::Rejected(error) => Some(rejects(error)),
                Answer::Broken(how) => Some(how.clone()),
            };
            [theirs, ours].map(|answer| answer.unwrap_or("accepts".to_owned()))
        });
        let name = &self.case.name;
        write!(f, "{name}\n  ocamlc:  {theirs}\n  funcons: {ours}")
    }
}
