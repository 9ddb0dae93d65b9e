(* What a program learns of its surroundings without a file. *)

let () =
  Printf.printf "%b %b\n" Sys.cygwin (Sys.backend_type = Sys.Bytecode);
  Printf.printf "%b %b\n" (Sys.executable_name <> "") (Sys.getenv_opt "NO SUCH NAME" = None);
  (try print_endline (Sys.getenv "NO SUCH NAME") with Not_found -> print_endline "unset");
  Printf.printf "%S %b\n" (Sys.runtime_variant ()) (String.contains (Sys.runtime_parameters ()) '\n');
  List.iter
    (fun is_wanted ->
      Sys.enable_runtime_warnings is_wanted;
      Printf.printf "%b\n" (Sys.runtime_warnings_enabled ()))
    [ true; false ];
  List.iter
    (fun error -> print_endline (Printexc.to_string error))
    [ Sys_blocked_io; Undefined_recursive_module ("a.ml", 1, 2) ];
  List.iter (fun text -> print_endline (valid_float_lexem text)) [ "-1"; "1e3"; "1.5"; "inf" ]
