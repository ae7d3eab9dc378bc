(* The rule of signs is sound: the value of an expression has the sign that the analysis predicts. *)
type expr = Const of int | Input | Minus of expr | Add of expr * expr | Mul of expr * expr
type sign = Negative | Zero | Positive | Unknown

let rec eval x = function
  | Const n -> n
  | Input -> x
  | Minus e -> - (eval x e)
  | Add (a, b) -> eval x a + eval x b
  | Mul (a, b) -> eval x a * eval x b

let sign_of n = if n < 0 then Negative else if n = 0 then Zero else Positive
let flip = function Negative -> Positive | Positive -> Negative | s -> s

let add_signs s t =
  match s, t with
  | Zero, u | u, Zero -> u
  | _ -> if s = t then s else Unknown

let mul_signs s t =
  match s, t with
  | Zero, _ | _, Zero -> Zero
  | Unknown, _ | _, Unknown -> Unknown
  | _ -> if s = t then Positive else Negative

let rec analyse = function
  | Const n -> sign_of n
  | Input -> Unknown
  | Minus e -> flip (analyse e)
  | Add (a, b) -> add_signs (analyse a) (analyse b)
  | Mul (a, b) -> mul_signs (analyse a) (analyse b)

let main e x =
  let s = analyse e in
  assert (s = Unknown || s = sign_of (eval x e))
