(* expect: unsafe *)
(* Popping the empty stack counts down all the same. The counterexample is a list of operations. *)
type stack = { items : int list; size : int }
type operation = Push of int | Pop

let apply s operation =
  match operation, s.items with
  | Push x, _ -> { items = x :: s.items; size = s.size + 1 }
  | Pop, _ :: rest -> { items = rest; size = s.size - 1 }
  | Pop, [] -> { s with size = s.size - 1 }

let rec run s operations =
  match operations with
  | [] -> s
  | first :: rest -> run (apply s first) rest

let main operations =
  let s = run { items = []; size = 0 } operations in
  assert (s.size = List.length s.items)
