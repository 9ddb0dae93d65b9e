(* OCaml picks these constructors by the type that it expects. *)

let rec from n : int Seq.t = fun () -> if n > 3 then Nil else Cons (n, from (n + 1))
let rec sum items = match items () with Seq.Nil -> 0 | Cons (first, rest) -> first + sum rest
let () = Printf.printf "%d %d\n" (sum (from 1)) (List.length (List.of_seq (from 2)))

let odd, even = List.partition_map (fun n -> if n mod 2 = 1 then Left n else Right n) [1; 2; 3]
let () = List.iter print_int (odd @ even); print_newline ()

exception Error of string

let checked n : (int, string) result = if n > 0 then Ok n else Error "negative"

let () =
  match Result.map_error String.length (checked 0) with
  | Ok _ -> ()
  | Error length -> ( try raise (Error "raised") with Error text -> Printf.printf "%d %s\n" length text)
