(* One large match in a loop: a stack machine that runs a sum of squares and Collatz sequences. *)
type instruction =
  | Push of int | Load of int | Store of int | Add | Sub | Mul | Div | Rem | Less | Equal
  | Dup | Drop | Swap | Jump of int | Unless of int | Halt

let run code =
  let stack = Array.make 64 0 and locals = Array.make 8 0 in
  let top = ref 0 and pc = ref 0 and running = ref true and steps = ref 0 in
  while !running do
    let instruction = code.(!pc) in
    incr pc; incr steps;
    match instruction with
    | Push n -> stack.(!top) <- n; incr top
    | Load slot -> stack.(!top) <- locals.(slot); incr top
    | Store slot -> decr top; locals.(slot) <- stack.(!top)
    | Add -> decr top; stack.(!top - 1) <- stack.(!top - 1) + stack.(!top)
    | Sub -> decr top; stack.(!top - 1) <- stack.(!top - 1) - stack.(!top)
    | Mul -> decr top; stack.(!top - 1) <- stack.(!top - 1) * stack.(!top)
    | Div -> decr top; stack.(!top - 1) <- stack.(!top - 1) / stack.(!top)
    | Rem -> decr top; stack.(!top - 1) <- stack.(!top - 1) mod stack.(!top)
    | Less -> decr top; stack.(!top - 1) <- if stack.(!top - 1) < stack.(!top) then 1 else 0
    | Equal -> decr top; stack.(!top - 1) <- if stack.(!top - 1) = stack.(!top) then 1 else 0
    | Dup -> stack.(!top) <- stack.(!top - 1); incr top
    | Drop -> decr top
    | Swap -> let upper = stack.(!top - 1) in stack.(!top - 1) <- stack.(!top - 2); stack.(!top - 2) <- upper
    | Jump target -> pc := target
    | Unless target -> decr top; if stack.(!top) = 0 then pc := target
    | Halt -> running := false
  done;
  Printf.printf "%d in %d steps\n" locals.(0) !steps

let squares n =
  [| Load 1; Push n; Less; Unless 17;
     Load 1; Dup; Mul; Load 0; Add; Push 1000003; Rem; Store 0;
     Load 1; Push 1; Add; Store 1; Jump 0; Halt |]

let collatz n =
  [| Push n; Store 1;
     Load 1; Unless 39; Load 1; Store 2;
     Push 1; Load 2; Less; Unless 32;
     Load 2; Push 2; Rem; Push 0; Equal; Unless 20;
     Load 2; Push 2; Div; Jump 26;
     Push 3; Load 2; Swap; Mul; Push 1; Add;
     Store 2; Load 0; Push 1; Add; Store 0; Jump 6;
     Load 1; Dup; Drop; Push 1; Sub; Store 1; Jump 2; Halt |]

let () = run (squares 2_000_000); run (collatz 20_000)
