//! Precedence, the shape of each construct, and source extents.

use pretty_assertions::assert_eq;

use super::sexp::Sexp;
use crate::syntax::*;

#[track_caller]
pub(super) fn programs(table: &[(&str, &str)]) {
    for (source, shape) in table {
        let parsed = parse_program(source).map(|program| program.items.sexp());
        assert_eq!(parsed.as_deref(), Ok(*shape), "{source}");
    }
}

#[test]
fn patterns() {
    for (source, shape) in [
        ("C x as y", "(as (C x) y)"),
        ("a | b, c :: d :: e | f", "(| a (, b (:: c (:: d e))) f)"),
        ("a, b as c :: d", "(:: (as (, a b) c) d)"),
        ("a | b as c | d", "(| (as (| a b) c) d)"),
        ("Some Some -1 :: r", "(:: (Some (Some -1)) r)"),
        ("exception E x | lazy y", "(| (exception (E x)) (lazy y))"),
        ("`A `b, 'z'..'a', -2.5, +1", "(, (`A `b) a..z -2.5 1)"),
        (
            "{x; M.y = 1 | 2; z : t; _;}",
            "(record_ x=x M.y=(| 1 2) z=(: z t))",
        ),
        ("[a, b; [||]; [];]", "(list (, a b) (array) (list))"),
        ("(( * ) : t), (mod), begin end", "(, (: * t) mod ())"),
        ("(::) (a, b)", "(:: a b)"),
        ("Lazy.Undefined | M.(C)", "(| Lazy.Undefined (open M C))"),
    ] {
        assert_eq!(
            parse_pattern(source).map(|p| p.sexp()).as_deref(),
            Ok(shape),
            "{source}"
        );
    }
}

#[test]
fn operators() {
    programs(&[
        (
            "a - b - c * d mod e ** f lsl g",
            "(- (- a b) (mod (* c d) (** e (lsl f g))))",
        ),
        (
            "a := b, c || d && e = f @ g :: h + i",
            "(:= a (, b (|| c (&& d (= e (@ f (:: g (+ h i))))))))",
        ),
        ("a |> f <> b != c", "(!= (<> (|> a f) b) c)"),
        ("f @@ g @@ a ^ b", "(@@ f (@@ g (^ a b)))"),
        ("a, b := c, d", "(:= (, a b) (, c d))"),
        ("- a ** b", "(** (~- a) b)"),
        (
            "- f x, f -1, -(1), -.1, -. 1.",
            "(, (~- (apply f x)) (- f 1) -1 (~-. 1) -1.0)",
        ),
        ("!r.f.(0).[1]", "(String.get (Array.get (. (! r) f) 0) 1)"),
        ("f !x ~-y a ## b", "(apply f (! x) (~- y) (## a b))"),
        ("1 + a.x <- 2, 3", "(+ 1 (.<- a x (, 2 3)))"),
        ("Some x.y :: (::) (a, b)", "(:: (Some (. x y)) (:: a b))"),
        ("f None `A 1", "(apply f None `A 1)"),
    ]);
}

#[test]
fn keyword_forms_extend_to_the_right() {
    programs(&[
        ("if a then b := c; d", "(; (if a (:= b c)) d)"),
        ("if a then if b then c else d", "(if a (if b c d))"),
        (
            "if a then b else if c then d else e, f",
            "(if a b (if c d (, e f)))",
        ),
        ("a; let x = b in c; d;", "(; a (in (let x=b) (; c d)))"),
        ("1 + let x = 2 in x * 3", "(+ 1 (in (let x=2) (* x 3)))"),
        ("[fun x -> a; b]", "(list (fun x (; a b)))"),
        (
            "try a with A -> match b with B when g -> c | C -> .",
            "(try a (-> A (match b (-> B g c) (-> C .))))",
        ),
        (
            "for _ = 1 downto 0 do while a do () done done",
            "(forDown 1 0 (while a ()))",
        ),
        ("assert a || lazy b", "(|| (assert a) (lazy b))"),
    ]);
}

#[test]
fn bindings_records_and_modules() {
    programs(&[
        (
            "let rec f (type a) x : t = x and (+) = y",
            "(rec f=(type a (fun x (: x t))) +=y)",
        ),
        (
            "let f : 'a. 'a -> 'a = g",
            "(let (: f (forall a (-> 'a 'a)))=g)",
        ),
        ("fun x : t -> (x : s :> t)", "(fun x (: (:> x s t) t))"),
        ("let* a = b and+ c in d", "(in (let* a=b) (and+ c=c) d)"),
        ("let exception E of t in 1", "(in (exception (E t)) 1)"),
        ("{(f x) with a; M.b = 1;}", "(record (apply f x) a=a M.b=1)"),
        (
            "List.(map Stdlib.(+) M.N.x.y)",
            "(open List (apply map Stdlib.+ (. M.N.x y)))",
        ),
        ("open List;; let open! A in b;;", "(open List) (open A b)"),
        (
            "#!/bin/ocaml\n[@@@a [1]] let[@inline] x = 1 [@@b \"]\"]",
            "(let x=1)",
        ),
        ("", ""),
    ]);
}

#[test]
fn type_and_exception_definitions() {
    programs(&[
        (
            "type t = a * b list -> (c, d) M.e -> _ as 'x",
            "(type (= t (as (-> (* a (list b)) (-> (M.e c d) _)) x)))",
        ),
        (
            "type (+'a, -'b) t = A of a * b | B of (a * b) and u",
            "(type (= +'a -'b t (A a b) (B (* a b))) (= u))",
        ),
        (
            "type nonrec t = M.t = private {mutable a : b;}",
            "(nonrec (private t M.t (mutable a b)))",
        ),
        (
            "type 'a t = [] | (::) of {x : 'a} constraint 'a = b",
            "(type (= 'a t ([]) (:: (field x 'a)) (constraint 'a b)))",
        ),
        (
            "type t = [< `A of & a & b | u > `A] * [> ]",
            "(type (= t (* (at-most (`A & a b) u A) (at-least))))",
        ),
        (
            "type t = | exception E exception F = M.E",
            "(type (= t)) (exception (E)) (exception F M.E)",
        ),
    ]);
}

#[test]
fn extents_include_parentheses() {
    let source = " begin (fun (A) y -> y) end ";
    let function = parse_expression(source).unwrap();
    let ExprKind::Fun(parameters, _) = &function.kind else {
        panic!("{function:?}")
    };
    let text = |span: Span| &source[span.range()];
    assert_eq!(text(function.span), source.trim());
    assert_eq!(text(parameters[0].function_span), source.trim());
    assert_eq!(text(parameters[0].pattern.span), "(A)");
    assert_eq!(text(parameters[1].function_span), "y -> y");
}
