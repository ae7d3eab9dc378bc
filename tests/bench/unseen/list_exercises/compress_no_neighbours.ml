(* Compressing consecutive duplicates leaves no equal neighbours, and compressing again changes nothing. *)
let rec compress = function
  | a :: (b :: _ as rest) -> if a = b then compress rest else a :: compress rest
  | short -> short

let rec neighbours_differ = function
  | a :: (b :: _ as rest) -> a <> b && neighbours_differ rest
  | _ -> true

let main (xs : int list) =
  let c = compress xs in
  assert (neighbours_differ c);
  assert (compress c = c)
