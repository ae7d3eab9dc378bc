(* The queue runs side by side with a plain list, and the two must agree at each step. The assertion
   is inside the loop, so the proof needs a fact about every call of it. *)
type operation = Put of int | Get

let rec check front back model operations =
  assert (model = front @ List.rev back);
  match operations, front, model with
  | [], _, _ -> ()
  | Put x :: rest, _, _ -> check front (x :: back) (model @ [x]) rest
  | Get :: rest, _ :: front', _ :: model' -> check front' back model' rest
  | Get :: rest, _, _ -> check (front @ List.rev back) [] model rest

let main operations = check [] [] [] operations
