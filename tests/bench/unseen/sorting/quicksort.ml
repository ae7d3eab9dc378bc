(* Quicksort returns a sorted permutation of its input. *)
let rec partition pivot = function
  | [] -> ([], [])
  | x :: rest ->
    let small, large = partition pivot rest in
    if x < pivot then (x :: small, large) else (small, x :: large)

let rec quicksort = function
  | [] -> []
  | pivot :: rest ->
    let small, large = partition pivot rest in
    quicksort small @ (pivot :: quicksort large)

let rec sorted = function
  | a :: (b :: _ as rest) -> a <= b && sorted rest
  | _ -> true

let main (l : int list) =
  let s = quicksort l in
  assert (sorted s && eq_as_multiset s l)
