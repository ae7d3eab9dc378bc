(* If a while program finishes with some amount of fuel, it finishes in the same state with more. *)
type state = { counter : int; total : int }

type command =
  | Decrement
  | Accumulate
  | Seq of command * command
  | While_positive of command

let rec exec fuel c s =
  if fuel <= 0 then None
  else
    match c with
    | Decrement -> Some { s with counter = s.counter - 1 }
    | Accumulate -> Some { s with total = s.total + s.counter }
    | Seq (first, second) ->
      (match exec (fuel - 1) first s with
       | None -> None
       | Some s' -> exec (fuel - 1) second s')
    | While_positive body ->
      if s.counter > 0 then exec (fuel - 1) (Seq (body, c)) s else Some s

let main c s fuel extra =
  assume (extra >= 0);
  match exec fuel c s with
  | None -> ()
  | Some final -> assert (exec (fuel + extra) c s = Some final)
