(* The other half of sorting: the result is in order. The property is an ordinary function, and the
   proof needs to know that insert keeps a sorted list sorted. *)
let rec insert x l =
  match l with
  | [] -> [x]
  | y :: rest -> if x < y then x :: l else y :: insert x rest

let rec isort l =
  match l with
  | [] -> []
  | x :: rest -> insert x (isort rest)

let rec in_order l =
  match l with
  | x :: (y :: _ as rest) -> x <= y && in_order rest
  | _ -> true

let main l = assert (in_order (isort l))
