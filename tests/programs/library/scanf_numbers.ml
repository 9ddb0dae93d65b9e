open Scanf

let sprintf = Printf.sprintf

(* Shows the outcome of scanning each text, and what is left of it. *)
let each format show texts =
  let scan text =
    let source = Scanning.from_string text in
    let outcome = try bscanf source format show with error -> Printexc.to_string error in
    bscanf source "%[\000-\255]" (Printf.printf "%s on %S: %s, leaving %S\n" (string_of_format format) text outcome)
  in
  List.iter scan texts

let () =
  each "%1d" string_of_int [ "12"; "-1" ];
  each "%2i" string_of_int [ "0x1"; "0_1"; "-07" ];
  each "%i" string_of_int [ "0x"; "0b2"; "0B1" ];
  each "%03x" string_of_int [ "fffe" ];
  each "%-3d" string_of_int [ "1" ];
  each "%.*d" (sprintf "%d %d") [ "1" ];
  each "%_-2d%+d" string_of_int [ "1234" ]

let () =
  let show = sprintf "%h" in
  each "%f" show [ "1._1"; "1e"; "1ex"; "nan" ];
  each "%5.1f" show [ "1.25"; "1.2e345"; "1234e5" ];
  each "%F" show [ "1."; "-1e3x"; "12"; ".5"; "0x1.8p1"; "0x1"; "0x.8"; "nan" ];
  each "%4F" show [ "-1.5e1"; "1234." ];
  each "%h" show [ "-0X1f.a_bP-2"; "0x.8"; "0x1"; "0x"; "0x1p"; "0x1.g"; "1.5"; "NaN"; "-infinity"; "inf" ];
  each "%6H" show [ "0x1.88p1"; "0x1.8p1" ];
  each "%.1h" show [ "0x1.88" ];
  each "%_h" "discarded" [ "0x1p3" ]
