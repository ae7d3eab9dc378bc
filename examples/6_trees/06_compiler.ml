(* A compiler from expressions to a stack machine. The code that it makes pushes the expression's
   value, and then goes on with whatever follows. *)
type expression = Number of int | Plus of expression * expression
type instruction = Push of int | Add

let rec value e =
  match e with
  | Number n -> n
  | Plus (a, b) -> value a + value b

let rec compile e next =
  match e with
  | Number n -> Push n :: next
  | Plus (a, b) -> compile a (compile b (Add :: next))

let rec run code stack =
  match code, stack with
  | Push n :: rest, _ -> run rest (n :: stack)
  | Add :: rest, b :: a :: below -> run rest (a + b :: below)
  | _ -> stack

let main e next stack = assert (run (compile e next) stack = run next (value e :: stack))
