(* Every way to write a float. *)
let () =
  List.iter (fun x -> print_float x; print_newline ())
    [ 1.; 1.5; 00.25; 1e3; 1E3; 1e+3; 1.5e-3; 2.e2; 1_000.000_1; 1e1_0; -0.; -1.5e300; 0x1p4; 0x1.8;
      0xA.8p-1; 1e308; 1e309; 5e-324; 1e-400; 3.141592653589793; 1e11; 1e12; 1e15; 0.1 +. 0.7 ]
