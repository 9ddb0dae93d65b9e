(* The numbers of signals, and the behaviours that are set for them. *)

open Sys

let replace number behaviour =
  print_endline
    (match signal number behaviour with
     | Signal_default -> "default"
     | Signal_ignore -> "ignore"
     | Signal_handle _ -> "handle"
     | exception error -> Printexc.to_string error)

let () =
  List.iter (Printf.printf "%d ")
    [ sigabrt; sigalrm; sigfpe; sighup; sigill; sigint; sigkill; sigpipe; sigquit; sigsegv; sigterm;
      sigusr1; sigusr2; sigchld; sigcont; sigstop; sigtstp; sigttin; sigttou; sigvtalrm; sigprof;
      sigbus; sigpoll; sigsys; sigtrap; sigurg; sigxcpu; sigxfsz ];
  print_newline ();
  set_signal sigusr1 Signal_ignore;
  replace sigusr1 (Signal_handle print_int);
  replace sigusr1 Signal_default;
  replace sigusr1 Signal_default;
  catch_break true;
  replace sigint Signal_default;
  List.iter (fun number -> replace number Signal_ignore) [ sigkill; 0; 65; -29 ];
  print_endline (Printexc.to_string Break)
