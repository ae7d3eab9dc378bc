(* Executing a command leaves alone every variable that the command has no assignment to. *)
type expr = Const of int | Var of string | Plus of expr * expr

type command =
  | Skip
  | Assign of string * expr
  | Seq of command * command
  | If_zero of expr * command * command

let rec read store x =
  match store with
  | [] -> 0
  | (y, v) :: rest -> if x = y then v else read rest x

let rec eval store = function
  | Const n -> n
  | Var x -> read store x
  | Plus (a, b) -> eval store a + eval store b

let rec exec store = function
  | Skip -> store
  | Assign (x, e) -> (x, eval store e) :: store
  | Seq (c, d) -> exec (exec store c) d
  | If_zero (e, c, d) -> if eval store e = 0 then exec store c else exec store d

let rec targets = function
  | Skip -> []
  | Assign (x, _) -> [ x ]
  | Seq (c, d) | If_zero (_, c, d) -> targets c @ targets d

let main c store x =
  assume (not (List.mem x (targets c)));
  assert (read (exec store c) x = read store x)
