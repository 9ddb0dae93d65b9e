(* Sized integers under polymorphic comparison and hashing, also beyond 63 bits. *)

let longs = [ Int64.max_int; 0L; Int64.min_int; 0x4000_0000_0000_0000L; -1L; 0x1_2345_6789L ]

let () =
  List.iter (Printf.printf "%Ld ") (List.sort compare longs);
  Printf.printf "\n%b %b %b\n" (Int64.pred Int64.min_int = Int64.max_int) (Some (-1l) < Some 1l)
    (max (2n, Nativeint.min_int) (2n, 0n) = (2n, 0n));
  List.iter (fun n -> Printf.printf "%d %d %d\n" (Hashtbl.hash (Int64.to_int32 n)) (Hashtbl.hash n)
                        (Hashtbl.hash (Int64.to_nativeint n))) longs;
  Printf.printf "%d %d\n" (Hashtbl.hash (1l, 2L, 3n)) (Hashtbl.hash (List.init 20 Int64.of_int))

exception Overflow of int32 * int

let () = print_endline (Printexc.to_string (Overflow (1l, 2)))
