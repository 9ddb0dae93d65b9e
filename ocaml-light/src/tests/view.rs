//! What only `syntax` holds, and how the functions on `ast` see it.

use pretty_assertions::assert_eq;

use super::sexp::Sexp;
use crate::{
    ast,
    parser::parse_type,
    syntax,
    view::{lift_program, lower_program},
};

#[test]
fn the_tree_keeps_what_the_ast_drops() {
    for (source, in_tree, in_ast) in [
        (
            "fun x (type a b) y z -> e",
            "(fun x (type a (type b (fun y z e))))",
            "(fun x y z e)",
        ),
        ("fun (type a) -> e", "(type a e)", "e"),
        ("(e : s :> t)", "(:> e s t)", "(:> (: e s) t)"),
        (
            "Option.fold x ~some ~none:0",
            "(apply Option.fold x ~some:some ~none:0)",
            "(apply Option.fold 0 some x)",
        ),
        (
            "Option.value ~default:0",
            "(apply Option.value ~default:0)",
            "(apply (fun default wrapped (apply Option.value wrapped default)) 0)",
        ),
        (
            "(e : [< `A of & t])",
            "(: e (at-most (`A & t)))",
            "(: e (at-most (`A t)))",
        ),
    ] {
        let tree = syntax::parse_program(source).unwrap();
        assert_eq!(tree.items.sexp(), in_tree);
        let ast = crate::parse_program(source).unwrap();
        assert_eq!(lift_program(&ast).items.sexp(), in_ast);
    }
}

#[test]
fn only_the_tree_has_labels_in_types() {
    let ty = parse_type("f:(a -> b) -> ?by:a * b -> c").unwrap();
    assert_eq!(ty.sexp(), "(-> ~f: (-> a b) (-> ?by: (* a b) c))");
    let error = parse_type("by:int").unwrap_err();
    assert_eq!(
        error.to_string(),
        "expected `->`, found the end of the input"
    );
    for (source, place, message) in [
        (
            "type t = by:int -> int",
            "by",
            "labelled arguments are not supported",
        ),
        (
            "type t = ?by:int -> int",
            "?by",
            "optional arguments are not supported",
        ),
    ] {
        assert!(syntax::parse_program(source).is_ok());
        let error = crate::parse_program(source).unwrap_err();
        assert_eq!(
            (&source[error.span.range()], &*error.to_string()),
            (place, message)
        );
    }
}

#[test]
fn every_shared_form_survives_the_round_trip() {
    let source = "
        open M
        type +'a t = u = private A | B of a * b | C of {mutable f : 'a. 'a -> _} constraint 'a = b
        and r = {g : [< `A | `B of a & b | t > `A] list as 'r} and s
        exception E of t
        exception F = E
        let rec f : type a. a t -> a = function
          | (_ | 1 | 'a'..'z') as x, C y, `T z, h :: [t], [|u|] when g -> !a.x; assert b; lazy c
          | {f; _}, lazy M.((p : t)) -> .
        and g x y = (d : t), (e :> t), C a, `T b, [c], [|e|], {c with x = d}, a :: b + f c
        ;;
        let exception E in let* p = a and* q = b in
        while a do b.x <- c.(d) done;
        for i = a downto b do if a then b.[c] <- d else M.(e) done;
        match a with exception E -> 1.5 | q -> try d with r -> ()";
    let (tree, ast) = (
        syntax::parse_program(source).unwrap(),
        crate::parse_program(source).unwrap(),
    );
    assert_eq!(lift_program(&ast), tree);
    assert_eq!(lower_program(&tree), ast);
}

#[test]
fn the_ast_keeps_its_extents() {
    let source = "((e : s :> t))";
    let coerced = crate::parse_expression(source).unwrap();
    let ast::ExprKind::Coerce(annotated, _) = &coerced.kind else {
        panic!("{coerced:?}")
    };
    assert_eq!(&source[annotated.span.range()], "(e : s :> t)");
}

#[test]
fn the_rules_apply_to_an_ast() {
    let pattern = crate::parse_pattern("(x, y | y, x) as z").unwrap();
    let starts = |names: Vec<&ast::Name>| Vec::from_iter(names.iter().map(|name| name.span.start));
    assert_eq!(
        crate::bound_variables(&pattern).map(starts),
        Ok(vec![1, 4, 17])
    );

    let pattern = crate::parse_pattern("exception E x").unwrap();
    assert!(crate::bound_variables(&pattern).is_err());
    assert_eq!(crate::case_variables(&pattern).map(starts), Ok(vec![12]));

    let program = crate::parse_program("let a = fun (x, x) -> 1 and b = 2").unwrap();
    let ast::ItemKind::Let(definition) = &program.items[0].kind else {
        panic!("{program:?}")
    };
    assert_eq!(
        crate::definition_variables(definition).map(starts),
        Ok(vec![4, 28])
    );
    assert!(crate::check_expression(&definition.bindings[0].value).is_err());
    assert!(crate::check_program(&program).is_err());
}

#[test]
fn conversion_is_safe_at_any_depth() {
    for (start, repeated, end) in [
        ("", "a+", "b"),
        ("function ", "_::", "_->3"),
        ("type t=", "a->", "b"),
        ("fun ", "(type a)", "->x"),
    ] {
        let source = format!("{start}{}{end}", repeated.repeat(30_000));
        let ast = crate::parse_program(&source).unwrap();
        assert!(lower_program(&lift_program(&ast)) == ast);
        assert!(lower_program(&syntax::parse_program(&source).unwrap()) == ast);
    }
}
