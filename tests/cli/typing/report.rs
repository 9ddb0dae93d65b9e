//! Counts comparisons, shows those that differ, and fails the test if its demands are not met.
//!
//! `FUNCONS_KEEP` names a folder that gets every program that differs, with the answers at its end.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use super::comparison::{Comparison, Finding};

/// How many comparisons of one kind are shown, and how many of those with their programs.
const SHOWN: usize = 40;
const SHOWN_WHOLE: usize = 5;

pub struct Report<'a> {
    title: &'a str,
    comparisons: &'a [Comparison],
    details: String,
    failures: Vec<String>,
}

impl<'a> Report<'a> {
    pub fn new(title: &'a str, comparisons: &'a [Comparison]) -> Self {
        Self {
            title,
            comparisons,
            details: String::new(),
            failures: Vec::new(),
        }
    }

    pub fn require_verdicts(&mut self) {
        self.forbid("broken runs", |each| each.finding == Finding::Broken);
        self.forbid("other verdicts", |each| {
            each.finding == Finding::OtherVerdict
        });
    }

    pub fn require_signatures(&mut self) {
        self.forbid("other signatures", |each| {
            each.finding == Finding::OtherSignature
        });
    }

    /// Of the programs that both reject, `percent` must have their first error on the same line.
    pub fn require_lines(&mut self, percent: usize) {
        self.mention("other lines", Finding::OtherLine);
        let [same, other] = [Finding::SameLine, Finding::OtherLine].map(|kind| self.count(kind));
        if 100 * same < percent * (same + other) {
            self.failures.push(format!("{other} other lines"));
        }
    }

    pub fn forbid(&mut self, kind: &str, is_of_kind: impl Fn(&Comparison) -> bool) {
        let count = self.show(kind, is_of_kind);
        if count > 0 {
            self.failures.push(format!("{count} {kind}"));
        }
    }

    /// Forbids a kind if it is more than `percent` of a run that is long enough to tell.
    pub fn limit(&mut self, kind: &str, percent: usize, is_of_kind: fn(&Comparison) -> bool) {
        let count = self.comparisons.iter().filter(|c| is_of_kind(c)).count();
        if 100 * count > percent * self.comparisons.len().max(100) {
            self.forbid(kind, is_of_kind);
        }
    }

    /// Shows differences that do not fail the test.
    pub fn mention(&mut self, kind: &str, finding: Finding) {
        self.show(kind, |each| each.finding == finding);
    }

    #[track_caller]
    pub fn finish(self) {
        println!("{}{}", self.details, self.summary());
        let (title, failures) = (self.title, self.failures.join(", "));
        assert!(failures.is_empty(), "{title}: {failures}");
    }

    /// Adds the comparisons of a kind to the details, shortest first, and gives their number.
    fn show(&mut self, kind: &str, is_of_kind: impl Fn(&Comparison) -> bool) -> usize {
        let mut chosen = Vec::from_iter(self.comparisons.iter().filter(|each| is_of_kind(each)));
        chosen.sort_by_key(|each| each.case.text.len());
        for (index, each) in chosen.iter().enumerate().take(SHOWN) {
            self.details += &format!("{kind}, {} of {}: {each}\n", index + 1, chosen.len());
            if index < SHOWN_WHOLE {
                for (line, text) in (1..).zip(each.case.text.lines()) {
                    self.details += &format!("{line:5} | {text}\n");
                }
            }
            self.details += "\n";
        }
        if let Some(folder) = std::env::var_os("FUNCONS_KEEP") {
            let stem = format!("{} {kind}", self.title).replace(' ', "_");
            keep(Path::new(&folder), &stem, &chosen);
        }
        chosen.len()
    }

    fn count(&self, finding: Finding) -> usize {
        let all = self.comparisons.iter();
        all.filter(|each| each.finding == finding).count()
    }

    fn summary(&self) -> String {
        let (mut skips, mut compared, mut accepted) = (BTreeMap::new(), 0, 0);
        for each in self.comparisons {
            if let Finding::Skipped(reason) = each.finding {
                *skips.entry(reason).or_insert(0) += 1;
            } else {
                compared += 1;
                accepted += usize::from(each.theirs.is_ok());
            }
        }
        let total = self.comparisons.len();
        let mut text = format!("{}: {total} programs\n", self.title);
        let mut share = |what: &str, part: usize, whole: usize| {
            if whole > 0 {
                let percent = 100.0 * part as f64 / whole as f64;
                text += &format!("  {what}: {part} of {whole} ({percent:.2}%)\n");
            }
        };
        for (reason, count) in skips {
            share(&format!("skipped, {reason}"), count, total);
        }
        share("well-typed", accepted, compared);
        let wrong = self.count(Finding::OtherVerdict) + self.count(Finding::Broken);
        share("same verdict", compared - wrong, compared);
        for (what, same, other) in [
            (
                "same signature",
                Finding::SameSignature,
                Finding::OtherSignature,
            ),
            ("same line", Finding::SameLine, Finding::OtherLine),
        ] {
            share(what, self.count(same), self.count(same) + self.count(other));
        }
        text
    }
}

fn keep(folder: &Path, stem: &str, comparisons: &[&Comparison]) {
    fs::create_dir_all(folder).unwrap();
    for (number, each) in (1..).zip(comparisons) {
        // Inside a quoted string, no quotation mark or `*)` in a message can spoil the comment.
        let text = format!("{}\n(* {{answers|{each}\n|answers}} *)\n", each.case.text);
        fs::write(folder.join(format!("{stem}_{number}.ml")), text).unwrap();
    }
}
