(* Removing the leftmost node of a search tree yields its least key and a search tree of the greater keys. *)
type tree = Leaf | Node of tree * int * tree

let rec all p = function
  | Leaf -> true
  | Node (l, k, r) -> p k && all p l && all p r

let rec ordered = function
  | Leaf -> true
  | Node (l, k, r) ->
    all (fun y -> y < k) l && all (fun y -> y > k) r && ordered l && ordered r

let rec size = function Leaf -> 0 | Node (l, _, r) -> size l + 1 + size r

let rec pop_min = function
  | Leaf -> None
  | Node (l, k, r) ->
    (match pop_min l with
     | None -> Some (k, r)
     | Some (m, l') -> Some (m, Node (l', k, r)))

let main t =
  assume (ordered t);
  match pop_min t with
  | None -> assert (t = Leaf)
  | Some (m, rest) ->
    assert (ordered rest && all (fun k -> m < k) rest);
    assert (size rest = size t - 1)
