(* Every syntax of integer. *)

let attempt f = try f () with error -> print_endline (Printexc.to_string error)
let int n = Printf.printf "%d\n" n
let maybe show = function Some x -> show x | None -> print_endline "None"

let () =
  List.iter (fun s -> maybe int (int_of_string_opt s)) [ "0"; "-12"; "+12"; "1_000_"; "0x1F";
    "0Xff"; "-0o17"; "0b101"; "0u12"; "007" ];
  List.iter (fun s -> maybe int (int_of_string_opt s)) [ ""; "-"; " 1"; "1 "; "_1"; "0x"; "0x_1";
    "0b2"; "1.0"; "1e3"; "--1"; "1-2"; "\255" ];
  List.iter (fun s -> maybe int (int_of_string_opt s)) [ "4611686018427387903";
    "4611686018427387904"; "-4611686018427387904"; "-4611686018427387905" ];
  List.iter (fun s -> maybe int (int_of_string_opt s)) [ "0x7fffffffffffffff";
    "0x8000000000000000"; "0u4611686018427387904"; "-0x7fffffffffffffff" ];
  attempt (fun () -> int (int_of_string "twelve"))
