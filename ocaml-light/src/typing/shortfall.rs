//! The words for a module that does not match a signature.

use base::closest;

use super::checker::Checker;
use super::names::names_in;
use super::structure::Component;
use crate::Span;
use crate::finding::FindingKind;
use crate::types::Module;

/// The first way in which a module falls short.
pub(super) struct Shortfall {
    problem: Problem,
    /// The modules on the way to it that were found, and those that were wanted, innermost first.
    pub(super) within: Vec<(Module, Module)>,
}

pub(super) enum Problem {
    Missing(Component),
    /// What was found, and what is wanted.
    Different(Component, Component),
    /// The module itself is wrong, in these words.
    Kind(&'static str),
}

impl From<Problem> for Box<Shortfall> {
    fn from(problem: Problem) -> Self {
        let within = Vec::new();
        Self::new(Shortfall { problem, within })
    }
}

impl Checker<'_> {
    /// Reports what the module at `span` lacks of what the words `signature` name.
    pub(super) fn report_shortfall(&mut self, shortfall: Shortfall, span: Span, signature: &str) {
        let Shortfall { problem, within } = shortfall;
        let names = within
            .iter()
            .rev()
            .skip(1)
            .map(|&(_, wanted)| self.types.module_name(wanted));
        let names = Vec::from_iter(names.filter(|name| !name.is_empty()));
        let module = match names.is_empty() {
            true => "this module".to_owned(),
            false => format!("`{}` in this module", names.join(".")),
        };
        let help = match (&problem, within.first()) {
            (Problem::Missing(Component::Value(value)), Some(&(found, wanted))) => {
                let spare = names_in(found, self.modules)
                    .into_iter()
                    .filter(|it| !self.has_value(wanted, it));
                closest(&value.name, spare)
                    .map(|close| format!("is `{close}` meant to be `{}`?", value.name))
            }
            _ => None,
        };
        let inside = Vec::from_iter(
            within
                .into_iter()
                .flat_map(|(found, wanted)| [found, wanted]),
        );
        let show = |component: &Component| self.show_component(component, &inside);
        let (message, types) = match &problem {
            Problem::Kind(words) => (format!("{module} {words}"), None),
            Problem::Missing(wanted) => (
                format!(
                    "{module} lacks `{}`, which {signature} requires",
                    show(wanted)
                ),
                None,
            ),
            Problem::Different(found, wanted) => {
                let (found, wanted) = (show(found), show(wanted));
                (
                    format!("{module} has `{found}`, but {signature} requires `{wanted}`"),
                    Some((found, wanted)),
                )
            }
        };
        let site = |component: &Component| match component {
            Component::Value(value) => self.types.origin(value.ty),
            _ => None,
        };
        let places = match &problem {
            Problem::Missing(wanted) => [None, site(wanted)],
            Problem::Different(found, wanted) => [site(found), site(wanted)],
            Problem::Kind(_) => [None, None],
        };
        if let Some(finding) = self.error(span, "") {
            (finding.kind, finding.help) = (FindingKind::TypeError { message, types }, help);
            for (text, place) in ["it is defined here", "it is required here"]
                .into_iter()
                .zip(places)
            {
                place
                    .into_iter()
                    .for_each(|place| finding.note(text, Some(place)));
            }
        }
    }
}
