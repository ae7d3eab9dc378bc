(* Inserting each element at every position lists n! arrangements, each a permutation of the list. *)
let rec insertions x = function
  | [] -> [ [ x ] ]
  | y :: rest as l -> (x :: l) :: List.map (fun r -> y :: r) (insertions x rest)

let rec permutations = function
  | [] -> [ [] ]
  | x :: rest -> List.concat_map (insertions x) (permutations rest)

let rec factorial n = if n = 0 then 1 else n * factorial (n - 1)

let main (xs : int list) =
  let all = permutations xs in
  assert (List.length all = factorial (List.length xs));
  assert (List.for_all (fun p -> eq_as_multiset p xs) all)
