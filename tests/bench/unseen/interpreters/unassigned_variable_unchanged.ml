(* Running a command leaves alone every variable that the command does not assign. *)
type expr = Num of int | Var of string | Add of expr * expr

type command =
  | Skip
  | Assign of string * expr
  | Seq of command * command
  | If of expr * command * command

let rec eval store = function
  | Num n -> n
  | Var x -> store x
  | Add (a, b) -> eval store a + eval store b

let rec exec store = function
  | Skip -> store
  | Assign (x, e) ->
    let v = eval store e in
    fun y -> if y = x then v else store y
  | Seq (c, d) -> exec (exec store c) d
  | If (e, c, d) -> if eval store e <> 0 then exec store c else exec store d

let rec assigned = function
  | Skip -> []
  | Assign (x, _) -> [ x ]
  | Seq (c, d) | If (_, c, d) -> assigned c @ assigned d

let main (store : string -> int) c x =
  assume (not (List.mem x (assigned c)));
  assert (exec store c x = store x)
