(* Comparing two words in dictionary order is antisymmetric and answers Same only for equal words. *)
type order = Before | Same | After

let rec compare_words xs ys =
  match xs, ys with
  | [], [] -> Same
  | [], _ -> Before
  | _, [] -> After
  | x :: xs, y :: ys ->
    if x < y then Before else if x > y then After else compare_words xs ys

let opposite = function Before -> After | Same -> Same | After -> Before

let main (xs : int list) (ys : int list) =
  assert (compare_words ys xs = opposite (compare_words xs ys));
  assert ((compare_words xs ys = Same) = (xs = ys))
