(* Duplicating every element and then keeping every other one gives back the list. *)
let rec stutter = function
  | [] -> []
  | x :: rest -> x :: x :: stutter rest

let rec every_other = function
  | x :: _ :: rest -> x :: every_other rest
  | short -> short

let main (xs : int list) = assert (every_other (stutter xs) = xs)
