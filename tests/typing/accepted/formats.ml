let f = Printf.sprintf "%d %i %u %x %X %o"
let g = Printf.sprintf "%s %S %c %C %b %B"
let h = Printf.sprintf "%f %F %e %E %g %G %h %H"
(* --- *)
let f = Printf.sprintf "%5d %-5s %05.2f %+d % d %#x"
(* --- *)
let f = Printf.sprintf "%*d %.*f %*.*f %-*s"
(* --- *)
let a = Printf.sprintf "100%% %! %@ %,"
let b = Printf.sprintf ""
(* --- *)
let f () = Printf.sprintf "%ld %Lx %nd"
let g () = Printf.sprintf "%l %n %L %N"
(* --- *)
let f () = Printf.printf "%a %t"
let g () = Printf.sprintf "%a %t"
let h buffer = Printf.bprintf buffer "%a %t"
(* --- *)
let pair left right out (a, b) = Printf.fprintf out "(%a, %a)" left a right b
(* --- *)
let fail format = Printf.ksprintf failwith format
let f n = if n > 0 then n else fail "%d: %s" n "negative"
(* --- *)
let log on format = if on then Printf.eprintf format else Printf.ifprintf stderr format
let line format = Printf.kfprintf (fun out -> output_char out '\n') stdout format
(* --- *)
let line format = Printf.printf (format ^^ "\n")
let prefixed format = Printf.sprintf ("%d: " ^^ format)
(* --- *)
let joined () = "%d" ^^ "%s"
let text = string_of_format "%d"
(* --- *)
let format : _ format = "%d %s"
let a = Printf.sprintf format 1 "a"
let b = Printf.sprintf format 2
(* --- *)
let format : (_, _, _, _) format4 = "%d"
let a = Printf.sprintf format 1
let b () = Printf.printf format 1
(* --- *)
let a : (int -> string, unit, string) format = "%d"
let b : (_, _, _, _) format4 = "%s"
let c : (_, _, _, _, _, _) format6 = "%c"
(* --- *)
let f b = Printf.sprintf (if b then "%d" else "%x")
let g n = Printf.sprintf (match n with 0 -> "%s" | _ -> "%S")
let h () = Printf.sprintf (let _ = 1 in (); "%f")
let i () = Printf.sprintf (try "%c" with _ -> "%C")
(* --- *)
type line = (int -> unit, out_channel, unit) format
type style = { line : line }
let styles = [ { line = "%d" }; { line = "%x" } ]
let all : line list = [ "%d"; "%5d" ]
(* --- *)
let f b = if b then format_of_string "%d" else "%i"
(* --- *)
let f () = Printf.sprintf "%{%d%s%}"
let g () = Printf.sprintf "%(%d%s%)"
(* --- *)
let used = Printf.sprintf "%(%d%)" "n = %d" 1
(* --- *)
let f text = Scanf.sscanf text "%d %s %f" (fun a b c -> (a, b, c))
let g text = Scanf.sscanf text "%d"
(* --- *)
let f text = Scanf.sscanf text "%_d %[a-z] %_s %[^]%] %c" (fun a b c -> (a, b, c))
(* --- *)
let f text = Scanf.sscanf text "%s@:%s@\n%n%!" (fun a b n -> (a, b, n))
let g text = Scanf.sscanf text "%0c%5s" (fun c s -> (c, s))
(* --- *)
let f text reader = Scanf.sscanf text "%r %d" reader (fun a b -> (a, b))
let g text reader = Scanf.sscanf text "%_r" reader ()
(* --- *)
let f text = Scanf.ksscanf text (fun _ _ -> None) "%d" Option.some
let g text = Scanf.format_from_string text "%d"
(* --- *)
let f = Printf.sprintf "@[<hov 2>%d@ %s@]@."
let g = Printf.sprintf "@[<%d>%s@]"
(* --- *)
let a = Printf.sprintf @@ "%d"
let b = "%d" |> Printf.sprintf
(* --- *)
let f = Printf.sprintf {|%d "%s"|}
let g = Printf.sprintf "\037d"
