(* A list has no inversions exactly when it is sorted. *)
let rec inversions = function
  | [] -> 0
  | x :: rest -> List.length (List.filter (fun y -> y < x) rest) + inversions rest

let rec sorted = function
  | [] | [ _ ] -> true
  | a :: b :: rest -> a <= b && sorted (b :: rest)

let main (l : int list) = assert ((inversions l = 0) = sorted l)
