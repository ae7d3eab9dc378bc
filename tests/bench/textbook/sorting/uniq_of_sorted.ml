(* Dropping adjacent repeats from a sorted list leaves a strictly increasing list of the same values. *)
let rec uniq = function
  | a :: (b :: _ as rest) -> if a = b then uniq rest else a :: uniq rest
  | short -> short

let rec chain related = function
  | a :: (b :: _ as rest) -> related a b && chain related rest
  | _ -> true

let main (l : int list) =
  assume (chain ( <= ) l);
  let u = uniq l in
  assert (chain ( < ) u);
  assert (eq_as_set u l)
