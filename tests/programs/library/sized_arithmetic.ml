(* The three sized integers wrap around, each at its own width. *)

module type Sized = sig
  type t
  val zero : t val one : t val minus_one : t val max_int : t val min_int : t
  val neg : t -> t val succ : t -> t val pred : t -> t val abs : t -> t val lognot : t -> t
  val add : t -> t -> t val sub : t -> t -> t val mul : t -> t -> t
  val div : t -> t -> t val rem : t -> t -> t
  val unsigned_div : t -> t -> t val unsigned_rem : t -> t -> t
  val logand : t -> t -> t val logor : t -> t -> t val logxor : t -> t -> t
  val min : t -> t -> t val max : t -> t -> t
  val shift_left : t -> int -> t val shift_right : t -> int -> t
  val shift_right_logical : t -> int -> t
  val compare : t -> t -> int val unsigned_compare : t -> t -> int val equal : t -> t -> bool
  val of_int : int -> t val to_string : t -> string
end

module Exercise (N : Sized) = struct
  open N

  let show compute =
    print_string (try to_string (compute ()) with Division_by_zero -> "undefined");
    print_char ' '

  let unary n =
    List.iter (fun f -> show (fun () -> f n)) [ neg; succ; pred; abs; lognot ];
    List.iter
      (fun shift -> List.iter (fun count -> show (fun () -> shift n count)) [ 0; 1; 31 ])
      [ shift_left; shift_right; shift_right_logical ];
    print_newline ()

  let binary (a, b) =
    List.iter
      (fun f -> show (fun () -> f a b))
      [ add; sub; mul; div; rem; unsigned_div; unsigned_rem; logand; logor; logxor; min; max ];
    Printf.printf "%d %d %b\n" (compare a b) (unsigned_compare a b) (equal a b)

  let () =
    List.iter unary [ zero; minus_one; max_int; min_int ];
    List.iter binary
      [ (of_int (-17), of_int 5); (one, zero); (max_int, max_int); (min_int, minus_one); (one, min_int) ]
end

module A = Exercise (Int32)
module B = Exercise (Int64)
module C = Exercise (Nativeint)
