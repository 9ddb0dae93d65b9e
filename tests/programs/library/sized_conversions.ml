(* Between sized integers, ints, floats and numerals. *)

let optional show = function Some n -> show n | None -> "none"
let line words = print_endline (String.concat " " words)

let () =
  List.iter
    (fun text ->
      line
        [ text;
          optional Int32.to_string (Int32.of_string_opt text);
          optional Int64.to_string (Int64.of_string_opt text);
          optional Nativeint.to_string (Nativeint.of_string_opt text) ])
    [ "-2_147_483_648"; "2147483648"; "0xffffffff"; "0x100000000"; "0u18446744073709551615";
      "9223372036854775808"; "-0b101"; "1l"; "" ];
  List.iter
    (fun parse -> try parse "x" with Failure reason -> print_endline reason)
    [ (fun s -> ignore (Int32.of_string s));
      (fun s -> ignore (Int64.of_string s));
      (fun s -> ignore (Nativeint.of_string s)) ]

let () =
  List.iter
    (fun x -> Printf.printf "%ld %Ld %nd\n" (Int32.of_float x) (Int64.of_float x) (Nativeint.of_float x))
    [ -1.9; 2147483647.5; -2147483648.5 ];
  Printf.printf "%Ld\n" (Int64.of_float 9e18);
  Printf.printf "%g %g %g\n" (Int32.to_float (-3l)) (Int64.to_float Int64.max_int) (Nativeint.to_float 5n);
  Printf.printf "%lx %Lx %Lx\n" (Int32.bits_of_float 0.1) (Int64.bits_of_float (-0.1)) (Int64.bits_of_float nan);
  Printf.printf "%h %h\n" (Int32.float_of_bits 0xbfc00000l) (Int64.float_of_bits 1L)

let () =
  Printf.printf "%d %d %d\n" (Int32.to_int (Int32.of_int 0x1_8000_0000)) (Int64.to_int Int64.max_int)
    (Nativeint.to_int (Nativeint.of_int min_int));
  line
    (List.map (optional string_of_int)
       [ Int32.unsigned_to_int (-1l); Int64.unsigned_to_int (-1L); Int64.unsigned_to_int 7L;
         Nativeint.unsigned_to_int 0x4000_0000_0000_0000n ]);
  Printf.printf "%Ld %ld %Ld %nd\n" (Int64.of_int32 (-1l)) (Int64.to_int32 0x1_ffff_fffeL)
    (Int64.of_nativeint Nativeint.min_int) (Int64.to_nativeint Int64.max_int);
  Printf.printf "%nd %ld %d\n" (Nativeint.of_int32 (-2l)) (Nativeint.to_int32 0x1_0000_0001n) Nativeint.size
