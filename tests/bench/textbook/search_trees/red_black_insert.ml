(* Red-black insertion never leaves a red node with a red child and keeps the black heights equal. *)
type colour = Red | Black
type tree = Leaf | Node of colour * tree * int * tree

let balance colour l v r =
  match colour, l, v, r with
  | Black, Node (Red, Node (Red, a, x, b), y, c), z, d
  | Black, Node (Red, a, x, Node (Red, b, y, c)), z, d
  | Black, a, x, Node (Red, Node (Red, b, y, c), z, d)
  | Black, a, x, Node (Red, b, y, Node (Red, c, z, d)) ->
    Node (Red, Node (Black, a, x, b), y, Node (Black, c, z, d))
  | _ -> Node (colour, l, v, r)

let insert x t =
  let rec ins = function
    | Leaf -> Node (Red, Leaf, x, Leaf)
    | Node (c, l, v, r) as t ->
      if x < v then balance c (ins l) v r else if x > v then balance c l v (ins r) else t
  in
  match ins t with
  | Node (_, l, v, r) -> Node (Black, l, v, r)
  | Leaf -> failwith "insert"

let is_red = function Node (Red, _, _, _) -> true | _ -> false

let rec black_height = function
  | Leaf -> 0
  | Node (c, l, _, _) -> black_height l + if c = Black then 1 else 0

let rec valid = function
  | Leaf -> true
  | Node (c, l, _, r) ->
    (c = Black || not (is_red l || is_red r))
    && black_height l = black_height r
    && valid l && valid r

let main x t =
  assume (valid t);
  assert (valid (insert x t))
