(* Running a command does not change a variable that the command never assigns. *)
type expr = Lit of int | Var of string | Plus of expr * expr

type command =
  | Skip
  | Assign of string * expr
  | Seq of command * command
  | If of expr * command * command
  | Repeat of int * command

let rec get x = function
  | [] -> 0
  | (y, v) :: rest -> if x = y then v else get x rest

let rec eval store = function
  | Lit n -> n
  | Var x -> get x store
  | Plus (a, b) -> eval store a + eval store b

let rec exec store = function
  | Skip -> store
  | Assign (x, e) -> (x, eval store e) :: store
  | Seq (c, d) -> exec (exec store c) d
  | If (e, c, d) -> if eval store e <> 0 then exec store c else exec store d
  | Repeat (n, c) -> if n <= 0 then store else exec (exec store c) (Repeat (n - 1, c))

let rec assigned = function
  | Skip -> []
  | Assign (x, _) -> [ x ]
  | Seq (c, d) | If (_, c, d) -> assigned c @ assigned d
  | Repeat (_, c) -> assigned c

let main c store x =
  assume (not (List.mem x (assigned c)));
  assert (get x (exec store c) = get x store)
