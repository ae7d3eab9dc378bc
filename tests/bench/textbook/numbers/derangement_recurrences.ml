(* The two usual recurrences for the number of derangements of n items give the same numbers. *)
let rec derangements = function
  | 0 -> 1
  | 1 -> 0
  | n -> (n - 1) * (derangements (n - 1) + derangements (n - 2))

let derangements_by_sign n =
  let rec loop i sign count =
    if i > n then count else loop (i + 1) (-sign) (i * count + sign)
  in
  loop 1 (-1) 1

let main n =
  assume (n >= 0);
  assert (derangements_by_sign n = derangements n)
