(* A list has no inversions exactly when it is sorted. *)
let rec count_below x = function
  | [] -> 0
  | y :: rest -> (if y < x then 1 else 0) + count_below x rest

let rec inversions = function
  | [] -> 0
  | x :: rest -> count_below x rest + inversions rest

let rec sorted = function
  | a :: (b :: _ as rest) -> a <= b && sorted rest
  | _ -> true

let main (l : int list) = assert ((inversions l = 0) = sorted l)
