(* Sorting keeps the elements and changes their order, so lists are compared as multisets.
   eq_as_multiset is built in. *)
let rec insert x l =
  match l with
  | [] -> [x]
  | y :: rest -> if x < y then x :: l else y :: insert x rest

let rec isort l =
  match l with
  | [] -> []
  | x :: rest -> insert x (isort rest)

let main l = assert (eq_as_multiset (isort l) l)
