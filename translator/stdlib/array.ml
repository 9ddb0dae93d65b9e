(* Arrays, besides the primitives. *)

let copy source = append source [||]
