(* Exceptions of one name in several modules, and how each is shown. *)
exception Failed of int

module A = struct
  exception Failed of int
  module Deep = struct exception Failed of string * int end
end

module B = struct exception Failed = A.Failed exception Not_found end
module Make (X : sig end) = struct exception Failed module Inner = struct exception Failed end end
module C = Make (A)

let owner = function
  | Failed _ -> "top"
  | B.Failed _ -> "A or B"
  | A.Deep.Failed _ -> "deep"
  | Not_found -> "library"
  | _ -> "other"

let () =
  List.iter
    (fun e -> Printf.printf "%s: %s\n" (owner e) (Printexc.to_string e))
    [ Failed 1; A.Failed 2; B.Failed 3; A.Deep.Failed ("x", 4); B.Not_found; Not_found; C.Failed; C.Inner.Failed ]
