(* Each application of a functor, and each run of a local module, makes new exceptions. *)
module Escape (X : sig type t end) = struct
  exception Return of X.t
  let return x = raise (Return x)
  let catch body = try body () with Return x -> x
end

module Outer = Escape (Int)
module Inner = Escape (Int)

let rec nest depth throw =
  let module M = struct exception Here end in
  try if depth = 0 then throw () else nest (depth - 1) (if depth = 2 then fun () -> raise M.Here else throw)
  with M.Here -> Printf.printf "caught at %d\n" depth

let () =
  List.iter
    (fun return -> Printf.printf "%d\n" (Outer.catch (fun () -> 100 + Inner.catch (fun () -> 10 + return 1))))
    [ Inner.return; Outer.return; Fun.id ];
  Printf.printf "%b %b\n" (Outer.Return 1 = Inner.Return 1) (Outer.Return 1 = Outer.Return 1);
  nest 4 ignore
