//! Every command on a program with modules.

use insta::assert_snapshot;
use pretty_assertions::assert_eq;

use crate::sandbox::{Outcome, Sandbox, funcons};

const SHAPES: &str = "\
module Shape = struct
  type t = Dot | Box of { width : int; height : int }
  type point = { x : int; y : int }
  let area = function Dot -> 0 | Box { width; height } -> width * height
end
module Guarded (X : sig type t = Low | High exception Stop of int end) = struct
  let level = function X.Low -> 0
  let run action = try action () with X.Stop 0 -> 0 | X.Stop code -> -code
end
module Level = struct type t = Low | High exception Stop of int end
module G = Guarded (Level)
let scale ?(by = 2) n = by * n
";

fn on_shapes(arguments: &[&str]) -> Outcome {
    Sandbox::new().file("shapes.ml", SHAPES).run(arguments)
}

#[test]
fn a_pattern_names_what_the_modules_define() {
    let pattern = "Shape.(Box { width; _ }), { Shape.x; _ }, Level.Stop 2, n";
    let value =
        "Shape.Box { width = 3; height = 4 }, Shape.{ x = 1; y = 0 }, Level.Stop 2, scale 4";
    let outcome = on_shapes(&[
        "match",
        "--no-warnings",
        "--with",
        "shapes.ml",
        pattern,
        value,
    ]);
    assert_eq!(outcome.yes(), "n = 8\nwidth = 3\nx = 1\n");
}

#[test]
fn check_looks_inside_a_functor() {
    assert_snapshot!(on_shapes(&["check", "shapes.ml"]).no());
}

#[test]
fn tree_shows_each_match_once() {
    assert_snapshot!(on_shapes(&["tree", "shapes.ml"]).yes());
}

#[test]
fn trace_goes_through_a_functor() {
    let program = "module F (X : sig val n : int end) = struct let m = X.n + 1 end
        module A = F (struct let n = 41 end)";
    let trace = funcons(&["trace", "-e", program]).yes();
    assert!(trace.contains(r#"record({"m" |-> 42})"#), "{trace}");
}

#[test]
fn the_repl_keeps_modules_and_what_was_opened() {
    let script = "module M = struct type t = A | B let x = A end;; open M;;
        module M = struct let x = 2 end;; x, M.x;;
        module F () = struct exception E let is_own = function E -> true | _ -> false end;;
        module P = F ();; module Q = F ();; P.is_own P.E, P.is_own Q.E;;
        module S = Set.Make (Int);; let s = S.of_list [2; 1];; S.elements s;;
        let f ?(x = 1) ~y () = x + y;; f () ~y:2;;
        Format.printf \"@[a@ b\\n\";;
:env";
    assert_snapshot!(Sandbox::new().run_with_input(&["repl"], script).yes());
}

#[test]
fn even_the_module_that_is_always_open_can_be_included() {
    let program =
        "module P = struct include Stdlib let double n = n + n end;; P.(double (succ 20))";
    assert_eq!(funcons(&["run", "-e", program]).yes(), "- = 42\n");
}

#[test]
fn mistakes_with_modules_and_labels_are_explained() {
    let messages = [
        "module M : sig val size : int end = struct let sise = 0 end",
        "module M : sig type t val next : t -> t end = struct type t = int let next n = [n] end",
        "module M : sig module N : sig type t = A end end = struct module N = struct type t end end",
        "module M : sig end = struct let secret = 1 end let n = M.secret",
        "module S = Set.Make (struct type t = int end)",
        "let s = Set.Make.empty",
        "let m = Map.empty",
        "module S = Set.Make String",
        "module type S = sig val x : int end let y = S.x",
        "module M : List = struct end",
        "let add ~x ~y = x + y let z = add 1 + 2",
        "module Stock = struct end open Stok",
        "let t = let module M = struct type t = A end in M.A",
        "let area ~width ~height = width * height let n = area ~widht:1 ~height:2",
        "external f : int -> int = \"my_primitive\"",
    ]
    .map(|program| funcons(&["run", "--strict", "-e", program]).diagnostic());
    assert_snapshot!(messages.join("\n"));
}

#[test]
fn module_types_that_double_meet_the_limit() {
    let double = |n| {
        format!(
            "module type S{} = sig module A : S{n} module B : S{n} end\n",
            n + 1
        )
    };
    let types = String::from_iter((0..40).map(double));
    let program = format!("module type S0 = sig type t end\n{types} let () = print_int 1");
    let outcome = Sandbox::new().file("p.ml", program).run(&["run", "p.ml"]);
    let error = outcome.diagnostic();
    assert!(
        error.starts_with("error: the modules here grow too large"),
        "{error}"
    );
}
