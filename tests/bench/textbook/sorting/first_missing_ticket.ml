(* One pass over the sorted tickets finds the least number from start upwards that is not among them. *)
let rec sorted = function
  | a :: (b :: _ as rest) -> a <= b && sorted rest
  | _ -> true

let rec first_free candidate = function
  | t :: rest when t < candidate -> first_free candidate rest
  | t :: rest when t = candidate -> first_free (candidate + 1) rest
  | _ -> candidate

let main (tickets : int list) (start : int) (n : int) =
  assume (sorted tickets);
  let free = first_free start tickets in
  assert (free >= start && not (List.mem free tickets));
  if start <= n && n < free then assert (List.mem n tickets)
