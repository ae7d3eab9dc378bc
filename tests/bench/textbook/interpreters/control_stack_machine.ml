(* The abstract machine with an explicit stack of frames computes the same value as the evaluator. *)
type expr = Lit of int | Sub of expr * expr | IfPos of expr * expr * expr
type frame = RightOperand of expr | SubtractFrom of int | Branches of expr * expr

let rec value = function
  | Lit n -> n
  | Sub (a, b) -> value a - value b
  | IfPos (c, yes, no) -> if value c > 0 then value yes else value no

let rec focus e frames =
  match e with
  | Lit n -> resume n frames
  | Sub (a, b) -> focus a (RightOperand b :: frames)
  | IfPos (c, yes, no) -> focus c (Branches (yes, no) :: frames)

and resume n = function
  | [] -> n
  | RightOperand b :: frames -> focus b (SubtractFrom n :: frames)
  | SubtractFrom m :: frames -> resume (m - n) frames
  | Branches (yes, no) :: frames -> focus (if n > 0 then yes else no) frames

let main e = assert (focus e [] = value e)
