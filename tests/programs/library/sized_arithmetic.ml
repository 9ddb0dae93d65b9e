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

module Exercise (N : Sized) (W : sig val bits : int end) = struct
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

  (* Carries between the halves of a number, and shifts by every count. *)
  let () =
    let seeds = [ of_int 0xffff_ffff; of_int 0x1_0000_0000; of_int 0x3a5b_c6d7_e8f9_0a1b; of_int (-0x8000_0001) ] in
    List.iter (fun a -> List.iter (fun b -> binary (a, b)) seeds) seeds;
    List.iter
      (fun shift ->
        let total = ref zero in
        for count = 0 to W.bits - 1 do
          List.iter (fun n -> total := add (mul !total (of_int 31)) (shift (mul n n) count)) seeds
        done;
        show (fun () -> !total))
      [ shift_left; shift_right; shift_right_logical ];
    print_newline ()
end

module A = Exercise (Int32) (struct let bits = 32 end)
module B = Exercise (Int64) (struct let bits = 64 end)
module C = Exercise (Nativeint) (struct let bits = 64 end)
