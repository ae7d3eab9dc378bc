(* Depth-first search returns a path that leads to the key, and fails only if the key is absent. *)
type tree = Leaf | Node of tree * int * tree
type turn = Left | Right

let rec path_to x = function
  | Leaf -> None
  | Node (_, k, _) when k = x -> Some []
  | Node (l, _, r) -> (
    match path_to x l with
    | Some p -> Some (Left :: p)
    | None -> Option.map (fun p -> Right :: p) (path_to x r))

let rec follow path t =
  match path, t with
  | _, Leaf -> None
  | [], Node (_, k, _) -> Some k
  | Left :: rest, Node (l, _, _) -> follow rest l
  | Right :: rest, Node (_, _, r) -> follow rest r

let rec preorder = function
  | Leaf -> []
  | Node (l, k, r) -> (k :: preorder l) @ preorder r

let main x t =
  match path_to x t with
  | Some p -> assert (follow p t = Some x)
  | None -> assert (not (List.mem x (preorder t)))
