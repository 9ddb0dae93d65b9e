//! The type at one place in a text, for an editor.

use super::checker::Checker;
use super::scope::Kind;
use crate::Span;
use crate::types::{Position, Printer, Ty, Viewpoint, WeakNames};

/// The most bytes of the type that are shown.
const ROOM: usize = 2_000;

/// An expression, a pattern or a variable, with its type.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Typed {
    /// Where it is.
    pub span: Span,
    /// Its type, in OCaml's syntax.
    pub ty: String,
}

impl Checker<'_> {
    /// Notes the type of a phrase, if that is the innermost so far around the place in question.
    pub(super) fn note_type(&mut self, span: Span, ty: Ty) {
        let is_innermost = |(known, _): (Span, Ty)| span.range().len() < known.range().len();
        if self.is_probed(span) && self.probed.is_none_or(is_innermost) {
            self.probed = Some((span, ty));
        }
    }

    fn is_probed(&self, span: Span) -> bool {
        let holds = |offset| (span.start..span.end).contains(&offset);
        self.options.probe.is_some_and(holds)
            && self.loading.is_none()
            && self.checked.probed.is_none()
    }

    /// Words the noted type once the `item` around it is checked, and its names are still in scope.
    ///
    /// Type variables are named as in `whole`, the type of the definition.
    pub(super) fn word_probed(&mut self, item: Span, whole: Option<Ty>) {
        if let Some((span, ty)) = self.probed.filter(|_| self.is_probed(item)) {
            let ty = self.show_probed(ty, whole, None);
            self.checked.probed = Some(Typed { span, ty });
        }
    }

    /// As [`Self::word_probed`], for a variable that an item defines, whose type may be weak.
    pub(super) fn word_defined(&mut self, span: Span, ty: Ty) {
        if self.is_probed(span) {
            self.probed = Some((span, ty));
            let ty = self.show_probed(ty, None, Some(&mut WeakNames::default()));
            self.checked.probed = Some(Typed { span, ty });
        }
    }

    /// Later items may have decided a weak type.
    pub(super) fn reword_weak(&mut self) {
        let was_weak = self.checked.probed.take_if(|it| it.ty.contains("'_"));
        if let Some((span, ty)) = was_weak.and(self.probed) {
            self.word_defined(span, ty);
        }
    }

    fn show_probed(&self, ty: Ty, whole: Option<Ty>, weak: Option<&mut WeakNames>) -> String {
        let meaning = |name: &str| {
            let mut entries = self.library.entries(self.scope, Kind::Type, name);
            Some(entries.next()?.declared)
        };
        let viewpoint = Viewpoint {
            meaning: &meaning,
            inside: &self.inside,
        };
        let roots = Vec::from_iter(whole.into_iter().chain([ty]));
        let mut printer = Printer::new(self.types, &roots, viewpoint, weak, ROOM);
        if let Some(whole) = whole {
            printer.show(whole, Position::Alone);
        }
        printer.show(ty, Position::Alone)
    }
}

#[cfg(test)]
mod tests {
    use crate::syntax::parse_program;
    use crate::typing::{Environment, Options};

    /// The phrase and the type at the `§`.
    fn typed(marked: &str) -> String {
        let (offset, text) = (marked.find('§').unwrap(), marked.replace('§', ""));
        let options = Options::new(0).probing(offset as u32);
        let checked = Environment::new().check_program(&parse_program(&text).unwrap(), options);
        let shown = |it: super::Typed| format!("{} : {}", &text[it.span.range()], it.ty);
        checked.probed.map(shown).unwrap_or_default()
    }

    #[test]
    fn expressions_patterns_and_binders_have_types() {
        for (marked, expected) in [
            ("let §swap (a, b) = b, a", "swap : 'a * 'b -> 'b * 'a"),
            ("let swap (a, b) = §b, a", "b : 'b"),
            ("let swap (a§, b) = b + a", "(a, b) : int * int"),
            ("let n = 1 §+ 2", "+ : int -> int -> int"),
            ("let n = List.§rev [1]", "List.rev : int list -> int list"),
            ("let n = §Some 1.5", "Some 1.5 : float option"),
            ("let f = function [1] as §l -> l | l -> l", "l : int list"),
            ("let () = for §i = 1 to 2 do () done", "i : int"),
            ("let n = let §id x = x in id 1", "id : 'a -> 'a"),
            ("let f ~§by x = x + by", "by : int"),
            ("let §n : int = 1", "n : int"),
            ("let n = let §m : int = 1 in m", "m : int"),
            ("let §r = ref []", "r : '_weak1 list ref"),
            ("let §r = ref []  let () = r := [1]", "r : int list ref"),
            ("module M = struct type t = A let §a = A end", "a : t"),
            ("module type S = sig val §v : int end", "v : int"),
            ("let a = 1 § let b = 2", ""),
        ] {
            assert_eq!(typed(marked), expected, "{marked}");
        }
    }

    #[test]
    fn a_type_error_hides_no_type() {
        assert_eq!(typed(r#"let n = 1 + §"a""#), r#""a" : string"#);
        assert_eq!(typed("let n = 1 + §None"), "None : 'a option");
        assert_eq!(
            typed("let f (n : int) = match n with §'c' -> 0"),
            "'c' : char"
        );
        assert_eq!(typed("let §f x = x + nothing 1.5"), "f : int -> int");
        assert_eq!(typed("let a = 1 + true  let §b = 'c'"), "b : char");
    }
}
