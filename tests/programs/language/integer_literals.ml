(* Every way to write an integer. *)
let () =
  List.iter (fun n -> print_int n; print_newline ())
    [ 0; 007; 1_000_000; 1__; 0xff; 0XFF; 0xdead_beef; 0o777; 0O17; 0b1010; 0B1_1; -0x10; -0b1;
      4611686018427387903; -4611686018427387904; 4611686018427387904; 0x7fff_ffff_ffff_ffff;
      0x4000_0000_0000_0000 ]
