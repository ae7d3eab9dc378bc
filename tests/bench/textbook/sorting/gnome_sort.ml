(* Gnome sort, which steps back after every swap, returns a sorted permutation of its input. *)

(* The items already passed are kept in reverse order. *)
let rec walk behind ahead =
  match behind, ahead with
  | _, [] -> List.rev behind
  | b :: behind', a :: ahead' when a < b -> walk behind' (a :: b :: ahead')
  | _, a :: ahead' -> walk (a :: behind) ahead'

let gnome_sort l = walk [] l

let rec sorted = function
  | [] | [ _ ] -> true
  | x :: y :: rest -> x <= y && sorted (y :: rest)

let main (l : int list) =
  let result = gnome_sort l in
  assert (sorted result);
  assert (eq_as_multiset result l)
