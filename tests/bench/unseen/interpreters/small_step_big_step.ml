(* Rewriting an expression one small step at a time ends in the number that the evaluator gives. *)
type expr = Num of int | Sub of expr * expr | IfZero of expr * expr * expr

let rec eval = function
  | Num n -> n
  | Sub (a, b) -> eval a - eval b
  | IfZero (c, a, b) -> if eval c = 0 then eval a else eval b

let rec step = function
  | Num _ -> failwith "step: already a value"
  | Sub (Num m, Num n) -> Num (m - n)
  | Sub (Num m, b) -> Sub (Num m, step b)
  | Sub (a, b) -> Sub (step a, b)
  | IfZero (Num n, a, b) -> if n = 0 then a else b
  | IfZero (c, a, b) -> IfZero (step c, a, b)

let rec reduce = function
  | Num n -> n
  | e -> reduce (step e)

let main e = assert (reduce e = eval e)
