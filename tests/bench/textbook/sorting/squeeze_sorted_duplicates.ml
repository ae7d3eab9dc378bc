(* Dropping equal neighbours from a sorted list leaves a strictly increasing list of the same values. *)
let rec squeeze = function
  | x :: (y :: _ as rest) -> if x = y then squeeze rest else x :: squeeze rest
  | l -> l

let rec chain before = function
  | x :: (y :: _ as rest) -> before x y && chain before rest
  | _ -> true

let main (xs : int list) =
  assume (chain ( <= ) xs);
  let result = squeeze xs in
  assert (chain ( < ) result);
  assert (eq_as_set result xs)
