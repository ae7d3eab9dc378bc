(* Regrouping all sums to the right keeps the value and leaves no sum as the left operand of a sum. *)
type expr = Num of int | Var of string | Neg of expr | Add of expr * expr

let rec eval env = function
  | Num n -> n
  | Var x -> env x
  | Neg e -> - (eval env e)
  | Add (a, b) -> eval env a + eval env b

let rec add_right a b =
  match a with
  | Add (first, rest) -> Add (first, add_right rest b)
  | _ -> Add (a, b)

let rec regroup = function
  | Add (a, b) -> add_right (regroup a) (regroup b)
  | Neg e -> Neg (regroup e)
  | e -> e

let rec right_nested = function
  | Num _ | Var _ -> true
  | Neg e -> right_nested e
  | Add (Add _, _) -> false
  | Add (a, b) -> right_nested a && right_nested b

let main (env : string -> int) (e : expr) =
  let e' = regroup e in
  assert (right_nested e');
  assert (eval env e' = eval env e)
