(* Red-black insertion keeps the black heights equal and gives no red node a red child. *)
type colour = Red | Black
type tree = Leaf | Node of colour * tree * int * tree

let balance = function
  | Black, Node (Red, Node (Red, a, x, b), y, c), z, d
  | Black, Node (Red, a, x, Node (Red, b, y, c)), z, d
  | Black, a, x, Node (Red, Node (Red, b, y, c), z, d)
  | Black, a, x, Node (Red, b, y, Node (Red, c, z, d)) ->
    Node (Red, Node (Black, a, x, b), y, Node (Black, c, z, d))
  | colour, l, v, r -> Node (colour, l, v, r)

let insert x t =
  let rec ins = function
    | Leaf -> Node (Red, Leaf, x, Leaf)
    | Node (colour, l, v, r) as t ->
      if x < v then balance (colour, ins l, v, r)
      else if x > v then balance (colour, l, v, ins r)
      else t
  in
  match ins t with
  | Node (_, l, v, r) -> Node (Black, l, v, r)
  | Leaf -> failwith "insert"

let is_black = function Node (Red, _, _, _) -> false | _ -> true

let rec black_height = function
  | Leaf -> 0
  | Node (colour, l, _, _) -> black_height l + (if colour = Black then 1 else 0)

let rec valid = function
  | Leaf -> true
  | Node (colour, l, _, r) ->
    (colour = Black || (is_black l && is_black r))
    && black_height l = black_height r
    && valid l && valid r

let main x t =
  assume (valid t && is_black t);
  assert (valid (insert x t))
