(* expect: unsafe *)
(* An element equal to the pivot goes to neither side. Tests with distinct elements all pass. *)
let rec partition pivot l =
  match l with
  | [] -> ([], [])
  | x :: rest ->
    let (small, large) = partition pivot rest in
    if x < pivot then (x :: small, large)
    else if x > pivot then (small, x :: large)
    else (small, large)

let rec qsort l =
  match l with
  | [] -> []
  | pivot :: rest ->
    let (small, large) = partition pivot rest in
    qsort small @ pivot :: qsort large

let main l = assert (eq_as_multiset (qsort l) l)
