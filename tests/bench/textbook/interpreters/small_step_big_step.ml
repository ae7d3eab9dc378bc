(* Taking small steps until none is possible ends in the number that the big-step evaluator computes. *)
type expr = Num of int | Sub of expr * expr | If_zero of expr * expr * expr

let rec eval = function
  | Num n -> n
  | Sub (a, b) -> eval a - eval b
  | If_zero (c, a, b) -> if eval c = 0 then eval a else eval b

let rec step = function
  | Num _ -> None
  | Sub (Num m, Num n) -> Some (Num (m - n))
  | Sub (Num m, b) -> Option.map (fun b' -> Sub (Num m, b')) (step b)
  | Sub (a, b) -> Option.map (fun a' -> Sub (a', b)) (step a)
  | If_zero (Num n, a, b) -> Some (if n = 0 then a else b)
  | If_zero (c, a, b) -> Option.map (fun c' -> If_zero (c', a, b)) (step c)

let rec normalize e =
  match step e with
  | None -> e
  | Some e' -> normalize e'

let main e = assert (normalize e = Num (eval e))
