(* What only Nativeint has. The rest is in halves.ml and sized_integers.ml. *)

let _letter = "n"
let size = _bits
