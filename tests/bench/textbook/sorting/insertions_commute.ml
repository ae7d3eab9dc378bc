(* Two insertions into a sorted list can be made in either order, and removing an inserted item restores the list. *)
let rec insert x = function
  | [] -> [ x ]
  | y :: rest as l -> if x <= y then x :: l else y :: insert x rest

let rec remove x = function
  | [] -> []
  | y :: rest as l -> if y = x then rest else if y > x then l else y :: remove x rest

let rec sorted = function
  | a :: (b :: _ as rest) -> a <= b && sorted rest
  | _ -> true

let main (x : int) (y : int) (l : int list) =
  assume (sorted l);
  assert (insert x (insert y l) = insert y (insert x l));
  assert (remove x (insert x l) = l)
