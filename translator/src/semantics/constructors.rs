//! `constr-name`: the tag of the variants that each constructor builds.

use funcons::Term;
use ocaml_light::syntax::{Name, Path};
use rustc_hash::FxHashMap;

use super::components::components;
use super::{Result, Translator};
use crate::library::{PREDEFINED, Predefined};
use crate::runtime::{LOCAL_SUFFIX, cons};
use crate::terms::{bound, constant_variant, tuple, variant};
use crate::{ErrorKind, Namespace};

/// How long a constructor stays the same one.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Lifetime {
    Program,
    /// Each evaluation of `let exception` makes another, and binds the tag to its identity.
    Evaluation,
}

#[derive(Clone)]
pub(super) struct Constructor {
    pub(super) tag: String,
    /// The number of arguments in its declaration.
    pub(super) arity: usize,
}

impl Constructor {
    pub(super) fn has_argument(&self) -> bool {
        self.arity > 0
    }

    fn is_from_module(&self) -> bool {
        self.tag.contains('.')
    }

    fn is_local(&self) -> bool {
        self.tag.ends_with(LOCAL_SUFFIX)
    }

    /// The variant that it builds from `payload`, as a value or as a pattern.
    pub(super) fn build(&self, payload: Term) -> Term {
        match (self.is_local(), self.has_argument()) {
            (false, _) => variant(&self.tag, payload),
            (true, true) => variant(&self.tag, tuple([bound(&self.tag), payload])),
            (true, false) => self.constant(),
        }
    }

    pub(super) fn constant(&self) -> Term {
        match self.is_local() {
            true => variant(&self.tag, bound(&self.tag)),
            false => constant_variant(&self.tag),
        }
    }
}

impl From<&Predefined> for Constructor {
    fn from(predefined: &Predefined) -> Self {
        Self {
            tag: predefined.tag.to_owned(),
            arity: predefined.has_argument.into(),
        }
    }
}

/// Gives each definition of an exception a tag of its own: `E`, `E/2`, `E/3`.
#[derive(Clone, Default)]
pub(super) struct ExceptionTags(FxHashMap<String, usize>);

impl ExceptionTags {
    pub(super) fn fresh(&mut self, name: &str, lifetime: Lifetime) -> String {
        // `exception Error` shares the tag of `result`'s constructor, as types share theirs.
        let is_predefined =
            Predefined::named(name).is_some_and(|known| known.is_exception() && known.tag == name);
        let count = self
            .0
            .entry(name.to_owned())
            .or_insert(is_predefined.into());
        *count += 1;
        match *count {
            count if lifetime == Lifetime::Evaluation => format!("{name}/{count}{LOCAL_SUFFIX}"),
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
            if let Some(member) = Predefined::implied(&path.name, self.source.text) {
                return Ok(vec![member.into()]);
            }
            let known = PREDEFINED
                .iter()
                .map(|predefined| predefined.name.to_owned());
            let booleans = ["true", "false"].map(str::to_owned);
            let known = known.chain(self.scope.constructor_names()).chain(booleans);
            let kind = ErrorKind::unbound(Namespace::Constructor, &path.name, known);
            return Err(self.error(kind, path.span));
        }
        Ok(found)
    }

    /// Whether the program has declared a `(::)` whose values may not be lists.
    pub(super) fn has_own_cons(&self) -> bool {
        !self.scope.constructors(cons::TAG).is_empty()
    }

    /// `value[[ CSTR ]]`, or `None` where every constructor of that name takes an argument.
    pub(super) fn constant_constructor(&mut self, path: &Path) -> Result<Option<Term>> {
        let found = self.constructors(path)?;
        // Only the innermost constructor of the program's own scope is bound to its name.
        let is_in_program = path.modules.is_empty() && self.library.is_none();
        Ok(match found.iter().position(|found| !found.has_argument()) {
            Some(0) if is_in_program && !found[0].is_from_module() => Some(bound(&path.name)),
            Some(index) => Some(found[index].constant()),
            None if !found.is_empty() => None,
            None if is_in_program => {
                self.undeclared.insert(path.name.clone());
                Some(bound(&path.name))
            }
            None => Some(constant_variant(&path.name)),
        })
    }

    /// `value[[ CSTR ]]`, where the constructor may not stand for a function.
    pub(super) fn bare_constructor(&mut self, path: &Path) -> Result {
        self.constant_constructor(path)?
            .ok_or_else(|| self.error(ErrorKind::MissingArgument(path.to_string()), path.span))
    }

    /// `variant(constr-name[[ CSTR ]], payload)`
    pub(super) fn applied_constructor(&self, path: &Path, payload: Term) -> Result {
        let found = self.constructors(path)?;
        // OCaml allows the pattern `C _` whatever `C` carries.
        let is_wildcard = payload.head() == Some("pattern-any".into());
        match found
            .iter()
            .find(|found| found.has_argument() || is_wildcard)
        {
            Some(constructor) => match components(&payload).map(<[Term]>::len) {
                Some(count)
                    if found
                        .iter()
                        .all(|found| found.arity != 1 && found.arity != count) =>
                {
                    let kind = ErrorKind::ArgumentCount {
                        name: path.to_string(),
                        expected: constructor.arity,
                        found: count,
                    };
                    Err(self.error(kind, path.span))
                }
                _ => Ok(constructor.build(payload)),
            },
            None if found.is_empty() => Ok(variant(&path.name, payload)),
            None => Err(self.error(ErrorKind::UnexpectedArgument(path.to_string()), path.span)),
        }
    }
}
