(* In the sum of two bags kept as (item, count) lists, the multiplicities of each item add up. *)
let rec multiplicity x = function
  | [] -> 0
  | (y, n) :: rest -> (if x = y then n else 0) + multiplicity x rest

let rec add x n = function
  | [] -> [ (x, n) ]
  | (y, m) :: rest when y = x -> (y, m + n) :: rest
  | entry :: rest -> entry :: add x n rest

let sum a b = List.fold_left (fun bag (x, n) -> add x n bag) a b

let main (a : (int * int) list) b x =
  assert (multiplicity x (sum a b) = multiplicity x a + multiplicity x b)
