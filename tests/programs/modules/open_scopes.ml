(* Each form of [open], and how far it reaches. *)
let x = "top"

module A = struct let x = "A" let y = "A.y" module Inner = struct let x = "A.Inner" end end
module B = struct let x = "B" type r = { text : string } end

module C = struct
  let before = x
  open A
  let between = x
  open! B
  let after = x ^ y
end

let () =
  List.iter print_endline [ C.before; C.between; C.after; x ];
  List.iter print_endline A.[ x; Inner.(x ^ y); B.(x); (let x = "local" in B.(x) ^ x) ];
  Array.iter print_endline A.Inner.[| x |];
  print_endline B.{ text = x }.text;
  print_endline (let open A in let open Inner in x)

open C

let () = print_endline x
