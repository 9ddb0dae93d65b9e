let () =
  Printf.printf "%s %b %b %d %b\n" Sys.os_type Sys.unix Sys.win32 (Array.length Sys.argv) !Sys.interactive;
  Printf.printf "%s %d %s\n" __FILE__ __LINE__ __LOC__;
  let file, line, first, last = __POS__ in
  Printf.printf "%s %d %d %d %d\n" file line first last (let __LINE__ = 0 in __LINE__);
  let start = Bytes.make 4 '.' in
  really_input stdin start 1 2;
  close_in stdin;
  print_bytes start;
  close_out stdout
