(* Subtracting labels on the way down finds a path with a given sum exactly when listing all the paths does. *)
type tree = Leaf of int | Node of tree * int * tree

let rec has_path_sum target = function
  | Leaf x -> x = target
  | Node (l, x, r) -> has_path_sum (target - x) l || has_path_sum (target - x) r

let rec paths = function
  | Leaf x -> [ [ x ] ]
  | Node (l, x, r) -> List.map (fun path -> x :: path) (paths l @ paths r)

let rec sum = function
  | [] -> 0
  | x :: rest -> x + sum rest

let main t target =
  assert (has_path_sum target t = List.exists (fun path -> sum path = target) (paths t))
