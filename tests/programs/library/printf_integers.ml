(* Integer conversions with flags, width and precision. *)

let samples = [ 0; 7; -42; 255; 1000; -123456; 1234567; max_int; min_int ]

let () =
  List.iter (fun n -> Printf.printf "%d %i %u %x %X %o\n" n n n n n n) samples;
  List.iter (fun n -> Printf.printf "[%6d] [%-6d] [%06d] [%+d] [% d] [%+06d] [%-06d]\n" n n n n n n n) samples;
  List.iter (fun n -> Printf.printf "[%.4d] [%8.4d] [%08.4d] [%.0d] [%+.3d] [%.4x]\n" n n n n n n) samples;
  List.iter (fun n -> Printf.printf "%#d %#u %#x %#X %#o %#08x %#.5x %#.9d %+x\n" n n n n n n n n n) samples
