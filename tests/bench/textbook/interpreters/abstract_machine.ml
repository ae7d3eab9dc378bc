(* The abstract machine with an explicit control stack computes the same value as the recursive evaluator. *)
type expr = Val of int | Add of expr * expr | Sub of expr * expr
type frame = AddNext of expr | AddTo of int | SubNext of expr | SubFrom of int

let rec value = function
  | Val n -> n
  | Add (a, b) -> value a + value b
  | Sub (a, b) -> value a - value b

let rec eval e control =
  match e with
  | Val n -> exec control n
  | Add (a, b) -> eval a (AddNext b :: control)
  | Sub (a, b) -> eval a (SubNext b :: control)

and exec control n =
  match control with
  | [] -> n
  | AddNext b :: rest -> eval b (AddTo n :: rest)
  | AddTo m :: rest -> exec rest (m + n)
  | SubNext b :: rest -> eval b (SubFrom n :: rest)
  | SubFrom m :: rest -> exec rest (m - n)

let main e = assert (eval e [] = value e)
