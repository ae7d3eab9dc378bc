(* A list of operations as the input checks a data structure under every sequence of uses. *)
type stack = { items : int list; size : int }
type operation = Push of int | Pop

let apply s operation =
  match operation, s.items with
  | Push x, _ -> { items = x :: s.items; size = s.size + 1 }
  | Pop, _ :: rest -> { items = rest; size = s.size - 1 }
  | Pop, [] -> s

let rec run s operations =
  match operations with
  | [] -> s
  | first :: rest -> run (apply s first) rest

let main operations =
  let s = run { items = []; size = 0 } operations in
  assert (s.size = List.length s.items)
