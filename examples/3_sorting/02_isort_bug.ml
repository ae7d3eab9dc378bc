(* expect: unsafe *)
(* This insert drops an element that is already there. *)
let rec insert x l =
  match l with
  | [] -> [x]
  | y :: rest -> if x < y then x :: l else if x = y then l else y :: insert x rest

let rec isort l =
  match l with
  | [] -> []
  | x :: rest -> insert x (isort rest)

let main l = assert (eq_as_multiset (isort l) l)
