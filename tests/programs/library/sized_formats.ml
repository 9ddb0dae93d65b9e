(* The integer conversions with l, L and n. *)

let () =
  Printf.printf "%ld %li %lu %lx %lX %lo\n" (-1l) (-1l) (-1l) (-1l) (-1l) (-1l);
  Printf.printf "%Ld %Lu %Lx %Lo\n" Int64.min_int (-1L) (-1L) (-1L);
  Printf.printf "%nd %nu %nX\n" (-2n) (-2n) (-2n);
  Printf.printf "[%+ld] [%08lx] [%-6Ld] [%.5nd] [%#Lx] [%#Ld] [%*ld]\n" 1l 255l 3L 4n 255L 1234567L 4 5l;
  print_endline (Int32.format "%x" (-2l) ^ Int64.format " %05Ld" 42L ^ Nativeint.format " %o" 8n)

let () =
  Scanf.sscanf "-5 ffffffff 9223372036854775807 0x10 17" "%ld %lx %Ld %ni %Lo"
    (Printf.printf "%ld %ld %Ld %nd %Ld\n");
  Scanf.sscanf "1 4294967295" "%_Ld %lu" (Printf.printf "%ld\n");
  try Scanf.sscanf "2147483648" "%ld" ignore with Scanf.Scan_failure reason -> print_endline reason
