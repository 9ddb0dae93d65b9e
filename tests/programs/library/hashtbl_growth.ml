let ints l = List.iter (fun n -> print_int n; print_char ' ') l; print_newline ()
let array a = Array.iter (fun n -> print_int n; print_char ' ') a; print_newline ()
let dump t = Hashtbl.iter (fun k v -> print_int k; print_char ':'; print_int v; print_char ' ') t; print_newline ()

let t = Hashtbl.create 5
let fill n = for i = 1 to n do Hashtbl.add t (i * i mod 97) i done
let shape () = let s = Hashtbl.stats t in ints [s.Hashtbl.num_bindings; s.num_buckets; s.max_bucket_length]; array s.bucket_histogram
let () = fill 32; shape (); dump t; fill 1; shape (); dump t; fill 120; shape (); dump t
let () = Hashtbl.iter (fun k v -> Hashtbl.replace t k (v + 1)) t; dump t
let () = Hashtbl.clear t; fill 9; shape (); dump t; Hashtbl.reset t; fill 9; shape (); dump t
