(* Sorting a list twice by insertion is the same as sorting it once. *)
let rec insert x = function
  | y :: rest when y < x -> y :: insert x rest
  | l -> x :: l

let rec sort = function
  | [] -> []
  | x :: rest -> insert x (sort rest)

let main (l : int list) = assert (sort (sort l) = sort l)
