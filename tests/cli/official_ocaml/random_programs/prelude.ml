type 'a maybe = Nothing | Just of 'a
type 'a tree = Leaf | One of 'a | Node of 'a tree * 'a * 'a tree
type ('a, 'b) both = {first : 'a; second : 'b}
exception Stop
exception Code of int
exception Both of int * string
