(* The path that the search returns leads to the item, and there is none only if the item is absent. *)
type tree = Leaf | Node of tree * int * tree
type direction = Left | Right

let rec path_to x = function
  | Leaf -> None
  | Node (_, v, _) when v = x -> Some []
  | Node (l, _, r) ->
    (match path_to x l with
     | Some path -> Some (Left :: path)
     | None -> Option.map (fun path -> Right :: path) (path_to x r))

let rec follow path t =
  match path, t with
  | _, Leaf -> raise Not_found
  | [], Node (_, v, _) -> v
  | Left :: rest, Node (l, _, _) -> follow rest l
  | Right :: rest, Node (_, _, r) -> follow rest r

let rec occurs x = function
  | Leaf -> false
  | Node (l, v, r) -> v = x || occurs x l || occurs x r

let main x t =
  match path_to x t with
  | Some path -> assert (follow path t = x)
  | None -> assert (not (occurs x t))
