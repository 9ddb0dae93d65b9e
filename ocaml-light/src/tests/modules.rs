//! The shapes of modules, labels and the other forms that only the full tree has.

use super::sexp::{Sexp, form};
use super::structure::programs;
use crate::syntax::*;

#[test]
fn module_expressions() {
    programs(&[
        (
            "module M = struct 1;; let x = 2 end",
            "(module M (struct 1 (let x=2)))",
        ),
        (
            "module F (X : S) () : T = G (X) (A.B) ()",
            "(module F (functor (X S) (functor () (: (apply (apply (apply G X) A.B)) T))))",
        ),
        (
            "include (M : S) open! F (M) open (N)",
            "(include (: M S)) (open (apply F M)) (open N)",
        ),
        (
            "let module _ = M in let open struct end in 1",
            "(in (module M) (in (open (struct)) 1))",
        ),
    ]);
}

#[test]
fn module_types() {
    programs(&[
        ("module type s", "(module-type s)"),
        (
            "module type S = A -> B -> C",
            "(module-type S (functor (A) (functor (B) C)))",
        ),
        (
            "module type S = T with type 'a M.t := F(G(X).Y).t and module N = P with module type U = V",
            "(module-type S (with (with T (:= M.t (= 'a t F(G(X).Y).t)) (= N P)) (= U V)))",
        ),
        (
            "module type S = sig val x : t type u := t module A = B module F (X : S) : T include module type of M end",
            "(module-type S (sig (val x t) (:= (= u t)) (alias A B) (module F (functor (X S) T)) (include (of M))))",
        ),
    ]);
}

#[test]
fn labels() {
    programs(&[
        (
            "f ~a ~b:1 ?c ?d:e ~(g : t) x",
            "(apply f ~a:a ~b:1 ?c:c ?d:e ~g:(: g t) x)",
        ),
        ("(f ~a : t)", "(: (apply f ~a:a) t)"),
        (
            "fun ~a ~b:(c, d) ?e ?(f : t = 1) ?g:(h = 2) ?i:() -> 0",
            "(fun ~a:a ~b:(, c d) ?e:e ?f:(: f t)=1 ?g:h=2 ?i:() 0)",
        ),
    ]);
}

#[test]
fn smaller_forms() {
    programs(&[
        (
            "-1l, 0xFFFFFFFFl, -9223372036854775808L, +1n",
            "(, -1l -1l -9223372036854775808L 1n)",
        ),
        ("function -1L | #M.t -> 0", "(function (-> (| -1L #M.t) 0))"),
        (
            "a.%(i).M.![j; k] <- v",
            "(apply M..![;..]<- (apply .%() a i) (array j k) v)",
        ),
        ("let ( .%{}<- ) = f", "(let .%{}<-=f)"),
        (
            "type t = .. type 'a M.u += A of int | B = C",
            "(type (= t ..)) (+= 'a M.u (exception (A int)) (exception B C))",
        ),
        ("external f : t = \"a\" \"b\"", "(val f t a b)"),
    ]);
}

impl Sexp for ModuleExpr {
    fn sexp(&self) -> String {
        match &self.kind {
            ModuleExprKind::Path(path) => path.sexp(),
            ModuleExprKind::Structure(items) => form("struct", &[items]),
            ModuleExprKind::Functor(parameter, body) => form("functor", &[parameter, body]),
            ModuleExprKind::Apply(functor, argument) => form("apply", &[functor, argument]),
            ModuleExprKind::Sealed(module, ty) => form(":", &[module, ty]),
        }
    }
}

impl Sexp for FunctorParameter {
    fn sexp(&self) -> String {
        format!("({})", [self.name.sexp(), self.ty.sexp()].join(" ").trim())
    }
}

impl Sexp for ModuleType {
    fn sexp(&self) -> String {
        match &self.kind {
            ModuleTypeKind::Path(path) => path.sexp(),
            ModuleTypeKind::Signature(specifications) => form("sig", &[specifications]),
            ModuleTypeKind::Functor(parameter, result) => form("functor", &[parameter, result]),
            ModuleTypeKind::With(base, refinements) => form("with", &[base, refinements]),
            ModuleTypeKind::Of(module) => form("of", &[module]),
        }
    }
}

impl Sexp for Refinement {
    fn sexp(&self) -> String {
        let value: &dyn Sexp = match &self.kind {
            RefinementKind::Type(declaration) => declaration,
            RefinementKind::Module(path) => path,
            RefinementKind::ModuleType(ty) => ty,
        };
        form(
            if self.is_destructive { ":=" } else { "=" },
            &[&self.target, value],
        )
    }
}

impl Sexp for Specification {
    fn sexp(&self) -> String {
        use SpecificationKind::*;
        match &self.kind {
            Value(description) => description.sexp(),
            Type(definition) => form("type", &[&definition.declarations]),
            LocalType(definition) => form(":=", &[&definition.declarations]),
            Exception(definition) => definition.sexp(),
            Extension(extension) => extension.sexp(),
            Module(name, ty) => form("module", &[name, ty]),
            Alias(name, path) => form("alias", &[name, path]),
            LocalModule(name, path) => form(":=", &[name, path]),
            ModuleType(name, ty) => form("module-type", &[name, ty]),
            LocalModuleType(name, ty) => form(":=", &[name, ty]),
            Open(path) => form("open", &[path]),
            Include(ty) => form("include", &[ty]),
        }
    }
}

impl Sexp for ValueDescription {
    fn sexp(&self) -> String {
        form("val", &[&self.name, &self.ty, &self.primitives])
    }
}

impl Sexp for TypeExtension {
    fn sexp(&self) -> String {
        form(
            "+=",
            &[&self.parameters, &self.extended, &self.constructors],
        )
    }
}
