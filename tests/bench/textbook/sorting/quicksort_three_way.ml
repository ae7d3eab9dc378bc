(* Quicksort with a three-way partition returns a sorted permutation of its input. *)

let rec partition3 pivot = function
  | [] -> ([], [], [])
  | x :: xs ->
    let less, same, more = partition3 pivot xs in
    if x < pivot then (x :: less, same, more)
    else if x = pivot then (less, x :: same, more)
    else (less, same, x :: more)

let rec quicksort = function
  | [] -> []
  | pivot :: rest ->
    let less, same, more = partition3 pivot rest in
    quicksort less @ (pivot :: same) @ quicksort more

let rec sorted = function
  | [] | [ _ ] -> true
  | x :: y :: rest -> x <= y && sorted (y :: rest)

let main (l : int list) =
  assert (sorted (quicksort l));
  assert (eq_as_multiset (quicksort l) l)
