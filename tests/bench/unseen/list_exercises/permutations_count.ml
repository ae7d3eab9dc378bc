(* A list of n elements has n! permutations, each with the same elements as the list. *)
let rec insertions x = function
  | [] -> [ [ x ] ]
  | y :: rest as l -> (x :: l) :: List.map (fun r -> y :: r) (insertions x rest)

let rec permutations = function
  | [] -> [ [] ]
  | x :: rest -> List.concat_map (insertions x) (permutations rest)

let rec factorial n = if n = 0 then 1 else n * factorial (n - 1)

let main (l : int list) =
  let all = permutations l in
  assert (List.length all = factorial (List.length l));
  assert (List.for_all (fun p -> eq_as_multiset p l) all)
