(* Paths as text. *)

open Filename

let attempt f = print_endline (try f () with error -> Printexc.to_string error)

let () =
  List.iter
    (fun path ->
      Printf.printf "%S: %S %S %S %S %b %b\n" path (dirname path) (basename path)
        (remove_extension path) (extension path) (is_relative path) (is_implicit path))
    [ ""; "/"; "//"; "a"; "a/"; "a//b//"; "/a"; "//a//b"; "."; ".."; "./a"; "../a"; ".a"; "a.";
      "..a.b"; "a.b/c"; "a.b/"; "a/.b"; "a/..b"; "a..b"; "x/a.tar.gz" ];
  List.iter print_endline [ current_dir_name; parent_dir_name; dir_sep; null; quote "it's" ];
  List.iter print_endline [ concat "" "a"; concat "a" ""; concat "a/" "/b"; concat "a" "b" ];
  Printf.printf "%b %b\n" (check_suffix "a.ml" ".ml") (check_suffix "l" ".ml");
  attempt (fun () -> chop_suffix "a.ml" ".ml");
  attempt (fun () -> chop_suffix "a" ".ml");
  attempt (fun () -> chop_extension "a.b.c");
  attempt (fun () -> chop_extension ".a")
