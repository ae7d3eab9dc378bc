(* An argument of function type stands for any pure function. No fact about a single call of map is
   enough here: the proof is an induction that relates three calls. *)
let rec map f l =
  match l with
  | [] -> []
  | x :: rest -> f x :: map f rest

let main f a b = assert (map f (a @ b) = map f a @ map f b)
