(* In an interval tree, following a single path finds an interval containing x whenever there is one. *)
type interval = { lo : int; hi : int }

(* Ordered by lo; the integer is the greatest hi in the subtree. *)
type tree = Leaf | Node of tree * interval * int * tree

let contains x i = i.lo <= x && x <= i.hi

let rec intervals = function
  | Leaf -> []
  | Node (l, i, _, r) -> intervals l @ (i :: intervals r)

let widen reach = function Leaf -> reach | Node (_, _, m, _) -> max reach m

let rec valid = function
  | Leaf -> true
  | Node (l, i, reach, r) ->
    reach = widen (widen i.hi l) r
    && List.for_all (fun j -> j.lo <= i.lo) (intervals l)
    && List.for_all (fun j -> i.lo <= j.lo) (intervals r)
    && valid l && valid r

let reaches x = function Leaf -> false | Node (_, _, reach, _) -> x <= reach

let rec stab x = function
  | Leaf -> None
  | Node (l, i, _, r) ->
    if contains x i then Some i else if reaches x l then stab x l else stab x r

let main t x =
  assume (valid t);
  match stab x t with
  | Some i -> assert (contains x i && List.mem i (intervals t))
  | None -> assert (not (List.exists (contains x) (intervals t)))
