(* Negating the elements of an ascending list and reversing it gives an ascending list. *)
let rec ascending = function
  | [] | [ _ ] -> true
  | x :: (y :: _ as rest) -> x <= y && ascending rest

let rec flip acc = function
  | [] -> acc
  | x :: rest -> flip (-x :: acc) rest

let main (xs : int list) =
  assume (ascending xs);
  assert (ascending (flip [] xs))
