(* Float conversions with flags, width and precision. *)

let samples = [ 0.; -0.; 0.5; 1.5; 2.5; -3.14159; 100000.; 999999.5; 1e-5; 1e21; 5e-324; infinity;
    neg_infinity; nan ]

let () =
  List.iter (fun x -> Printf.printf "%f %e %E %g %G %F\n" x x x x x x) samples;
  List.iter (fun x -> Printf.printf "%.0f %.2f %.0e %.3e %.0g %.10g %.3F %.f\n" x x x x x x x x) samples;
  List.iter (fun x -> Printf.printf "[%9.2f] [%-9.2f] [%09.2f] [%+.1f] [% g] [%+012.2e] [%8F] [%+F]\n" x x x x x x x x) samples;
  List.iter (fun x -> Printf.printf "%h %H %.0h %.2h %.15h %+h %#F %012h\n" x x x x x x x x) samples;
  Printf.printf "%.30f %.25e %.40g %d\n" 0.1 0.1 0.1 (String.length (Printf.sprintf "%.70000f" 0.5))
