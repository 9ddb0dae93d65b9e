(* Each indication, and what only looks like one. *)
open Format

let () =
  printf "@[<v 2>a@,b@ c@;d@;<0 -1>e@\nf@]@.";
  printf "@[<h>a@,b@ c@;d@;<3>e@;< 2 1 >f@;<x>@]@.";
  printf "@[<%s %d>a@ b@]@." "v" 3;
  printf "@@ %@ @%% %% @z @<x> @%d @" 1;
  printf "@?@[<v>@<1>%s@[<v>a@,b@]@,@<6>%c@[<v>a@,b@]@]%!@." "wide" '.';
  printf ("@[<v 1>%(%d%)" ^^ "@,%5.2f|%-4s|%S@]@.") "one@,%d" 2 3.14159 "ab" "q\n";
  List.iter
    (fun box -> try printf "@[<%s>a@ b@]@." box with Failure reason -> print_endline reason)
    [ ""; "v2"; "\tv\t1 "; "b"; "V"; "v -"; "v +1"; "v 1 2" ]
