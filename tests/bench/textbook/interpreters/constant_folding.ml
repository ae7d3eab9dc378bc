(* Folding constants and dropping neutral operands keeps the value of an expression and never enlarges it. *)
type expr = Num of int | Var of string | Add of expr * expr | Mul of expr * expr

let rec eval env = function
  | Num n -> n
  | Var x -> env x
  | Add (a, b) -> eval env a + eval env b
  | Mul (a, b) -> eval env a * eval env b

let add a b =
  match a, b with
  | Num m, Num n -> Num (m + n)
  | Num 0, e | e, Num 0 -> e
  | _ -> Add (a, b)

let mul a b =
  match a, b with
  | Num m, Num n -> Num (m * n)
  | Num 0, _ | _, Num 0 -> Num 0
  | Num 1, e | e, Num 1 -> e
  | _ -> Mul (a, b)

let rec simplify = function
  | Add (a, b) -> add (simplify a) (simplify b)
  | Mul (a, b) -> mul (simplify a) (simplify b)
  | e -> e

let rec size = function
  | Num _ | Var _ -> 1
  | Add (a, b) | Mul (a, b) -> 1 + size a + size b

let main (env : string -> int) e =
  assert (eval env (simplify e) = eval env e);
  assert (size (simplify e) <= size e)
