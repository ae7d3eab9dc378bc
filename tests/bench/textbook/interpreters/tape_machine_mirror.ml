(* Exchanging left and right in a tape program and in its tape gives the mirror image of the final tape. *)
type instr = Left | Right | Write of int | IfBlank of instr list
type tape = { before : int list; head : int; after : int list }

let pop = function [] -> (0, []) | c :: cells -> (c, cells)

let rec step t = function
  | Left ->
    let head, before = pop t.before in
    { before; head; after = t.head :: t.after }
  | Right ->
    let head, after = pop t.after in
    { before = t.head :: t.before; head; after }
  | Write c -> { t with head = c }
  | IfBlank body -> if t.head = 0 then run t body else t

and run t = function
  | [] -> t
  | i :: rest -> run (step t i) rest

let rec reflect = function
  | Left -> Right
  | Right -> Left
  | Write c -> Write c
  | IfBlank body -> IfBlank (List.map reflect body)

let flip t = { t with before = t.after; after = t.before }

let main tape program =
  assert (run (flip tape) (List.map reflect program) = flip (run tape program))
