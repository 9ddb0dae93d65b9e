//! `constr-name`: the tag of the variants that each constructor builds.

use funcons::Term;
use ocaml_light::ast::{Name, Path};
use rustc_hash::FxHashMap;

use super::{Result, Translator};
use crate::library::{PREDEFINED, Predefined};
use crate::terms::{bound, constant_variant, variant};
use crate::{ErrorKind, Namespace};

#[derive(Clone)]
pub(super) struct Constructor {
    pub(super) tag: String,
    pub(super) has_argument: bool,
}

impl Constructor {
    fn is_from_module(&self) -> bool {
        self.tag.contains('.')
    }
}

impl From<&Predefined> for Constructor {
    fn from(predefined: &Predefined) -> Self {
        Self {
            tag: predefined.tag.to_owned(),
            has_argument: predefined.has_argument,
        }
    }
}

/// Gives each definition of an exception a tag of its own: `E`, `E/2`, `E/3`.
#[derive(Default)]
pub(super) struct ExceptionTags(FxHashMap<String, usize>);

impl ExceptionTags {
    pub(super) fn fresh(&mut self, name: &str) -> String {
        let is_predefined = PREDEFINED.iter().any(|predefined| predefined.tag == name);
        let count = self
            .0
            .entry(name.to_owned())
            .or_insert(is_predefined.into());
        *count += 1;
        match *count {
            1 => name.to_owned(),
            count => format!("{name}/{count}"),
        }
    }
}

/// `` `A `` or `` `A payload ``, as a value or as a pattern.
pub(super) fn polymorphic_variant(name: &Name, payload: Option<Term>) -> Term {
    let tag = format!("`{}", name.text);
    match payload {
        Some(payload) => variant(&tag, payload),
        None => constant_variant(&tag),
    }
}

impl Translator<'_> {
    /// The constructors that `path` may mean, innermost first; none if it may go undeclared.
    pub(super) fn constructors(&self, path: &Path) -> Result<Vec<Constructor>> {
        let mut found: Vec<_> = match path.modules.as_slice() {
            [] => self
                .scope
                .constructors(&path.name)
                .iter()
                .rev()
                .cloned()
                .collect(),
            modules => Predefined::members(self.module(modules, path.span)?)
                .filter(|member| member.name == path.name)
                .map(Constructor::from)
                .collect(),
        };
        found.extend(Predefined::named(&path.name).map(Constructor::from));
        if found.is_empty() && !self.lenient {
            let known = PREDEFINED
                .iter()
                .map(|predefined| predefined.name.to_owned());
            let known = known.chain(self.scope.constructor_names());
            let kind = ErrorKind::unbound(Namespace::Constructor, &path.name, known);
            return Err(self.error(kind, path.span));
        }
        Ok(found)
    }

    /// `value[[ CSTR ]]`, or `None` where every constructor of that name takes an argument.
    pub(super) fn constant_constructor(&mut self, path: &Path) -> Result<Option<Term>> {
        let found = self.constructors(path)?;
        // Only the innermost constructor of the program's own scope is bound to its name.
        let is_in_program = path.modules.is_empty() && self.library.is_none();
        Ok(match found.iter().position(|found| !found.has_argument) {
            Some(0) if is_in_program && !found[0].is_from_module() => Some(bound(&path.name)),
            Some(index) => Some(constant_variant(&found[index].tag)),
            None if !found.is_empty() => None,
            None if is_in_program => {
                self.undeclared.insert(path.name.clone());
                Some(bound(&path.name))
            }
            None => Some(constant_variant(&path.name)),
        })
    }

    /// `variant(constr-name[[ CSTR ]], payload)`
    pub(super) fn applied_constructor(&self, path: &Path, payload: Term) -> Result {
        let found = self.constructors(path)?;
        // OCaml allows the pattern `C _` whatever `C` carries.
        let is_wildcard = payload.head() == Some("pattern-any".into());
        match found.iter().find(|found| found.has_argument || is_wildcard) {
            Some(constructor) => Ok(variant(&constructor.tag, payload)),
            None if found.is_empty() => Ok(variant(&path.name, payload)),
            None => Err(self.error(ErrorKind::UnexpectedArgument(path.to_string()), path.span)),
        }
    }
}
