(* Reducing an expression one step at a time ends in the number that the direct evaluator computes. *)
type expr =
  | Num of int
  | Add of expr * expr
  | Mul of expr * expr
  | If_zero of expr * expr * expr

let rec eval = function
  | Num n -> n
  | Add (a, b) -> eval a + eval b
  | Mul (a, b) -> eval a * eval b
  | If_zero (c, a, b) -> if eval c = 0 then eval a else eval b

let rec step = function
  | Num _ -> failwith "step: already a value"
  | Add (Num m, Num n) -> Num (m + n)
  | Add ((Num _ as a), b) -> Add (a, step b)
  | Add (a, b) -> Add (step a, b)
  | Mul (Num m, Num n) -> Num (m * n)
  | Mul ((Num _ as a), b) -> Mul (a, step b)
  | Mul (a, b) -> Mul (step a, b)
  | If_zero (Num n, a, b) -> if n = 0 then a else b
  | If_zero (c, a, b) -> If_zero (step c, a, b)

let rec reduce = function
  | Num n -> n
  | e -> reduce (step e)

let main e = assert (reduce e = eval e)
