(* Quicksort. Where partition puts an element does not matter here, as long as it goes somewhere. *)
let rec partition pivot l =
  match l with
  | [] -> ([], [])
  | x :: rest ->
    let (small, large) = partition pivot rest in
    if x < pivot then (x :: small, large) else (small, x :: large)

let rec qsort l =
  match l with
  | [] -> []
  | pivot :: rest ->
    let (small, large) = partition pivot rest in
    qsort small @ pivot :: qsort large

let main l = assert (eq_as_multiset (qsort l) l)
