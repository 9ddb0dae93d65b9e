(* [external] names the compiler's own primitives. *)
external same : 'a -> 'a = "%identity"
external plus : int -> int -> int = "%addint"
external ( *! ) : float -> float -> float = "%mulfloat"
external first : 'a * 'b -> 'a = "%field0"
external size : 'a array -> int = "%array_length"
external at : 'a array -> int -> 'a = "%array_safe_get"
external order : 'a -> 'a -> int = "%compare"
external both : bool -> bool -> bool = "%sequand"
external throw : exn -> 'a = "%raise"
external ( >> ) : 'a -> ('a -> 'b) -> 'b = "%revapply"

module Text : sig
  external length : string -> int = "%string_length"
  val get : string -> int -> char
end = struct
  external length : string -> int = "%string_length"
  external get : string -> int -> char = "%string_safe_get"
end

let () =
  Printf.printf "%d %g %s\n" (List.fold_left plus 0 [ 1; 2; same 3 ]) (1.5 *! 4.) (first ("a", 0));
  Printf.printf "%d %d %b\n" (size [| 1; 2 |]) (order "a" "b") (both false (throw Exit));
  "text" >> Text.length >> pred >> Text.get "last" >> print_char;
  try at [||] 0 with Invalid_argument why -> print_endline why
