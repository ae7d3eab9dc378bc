(* Substituting an expression for a variable is the same as binding the variable to its value. *)
type expr = Num of int | Var of string | Add of expr * expr | Mul of expr * expr

let rec eval env = function
  | Num n -> n
  | Var x -> env x
  | Add (a, b) -> eval env a + eval env b
  | Mul (a, b) -> eval env a * eval env b

let rec subst x by = function
  | Var y when y = x -> by
  | (Num _ | Var _) as e -> e
  | Add (a, b) -> Add (subst x by a, subst x by b)
  | Mul (a, b) -> Mul (subst x by a, subst x by b)

let bind x v env = fun y -> if y = x then v else env y

let main (env : string -> int) x by e =
  assert (eval env (subst x by e) = eval (bind x (eval env by) env) e)
