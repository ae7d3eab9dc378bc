(* Every list produced by inserting each item in all possible places is a rearrangement of the input. *)
let rec insertions x = function
  | [] -> [ [ x ] ]
  | y :: rest as l -> (x :: l) :: List.map (fun r -> y :: r) (insertions x rest)

let rec permutations = function
  | [] -> [ [] ]
  | x :: rest -> List.concat_map (insertions x) (permutations rest)

let main (xs : int list) =
  assert (List.for_all (fun p -> eq_as_multiset p xs) (permutations xs))
