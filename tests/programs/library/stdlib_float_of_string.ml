(* Every syntax of float. *)

let attempt f = try f () with error -> print_endline (Printexc.to_string error)
let maybe show = function Some x -> show x | None -> print_endline "None"
let read s = print_string (s ^ ": "); maybe (Printf.printf "%h\n") (float_of_string_opt s)

let () =
  List.iter read [ "1"; "1."; ".5"; "-1.5e3"; "+1E-2"; "1_0.2_5"; "_1"; " 2"; "1e400"; "1e-400";
    "-0" ];
  List.iter read [ "0x10"; "0x1.8p1"; "-0X1P-2"; "0x.8"; "0x1."; "0x1p+2"; "0x1p5000"; "0x1p-1074";
    "0xap_1" ];
  List.iter read [ "inf"; "-infinity"; "NaN"; "INF"; ""; "."; "e5"; "1e"; "1 "; "1.5x"; "0x";
    "0x1p"; "0x1-2"; "0b1"; "1,5" ];
  attempt (fun () -> print_float (float_of_string "half"))
