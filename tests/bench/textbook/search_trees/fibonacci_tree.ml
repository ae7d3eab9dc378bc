(* The Fibonacci tree of order n is height-balanced, has height n, and has fib (n + 2) - 1 nodes. *)
type tree = Leaf | Node of tree * tree

let rec fib_tree n =
  if n = 0 then Leaf
  else if n = 1 then Node (Leaf, Leaf)
  else Node (fib_tree (n - 1), fib_tree (n - 2))

let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)

let rec size = function Leaf -> 0 | Node (l, r) -> size l + 1 + size r
let rec height = function Leaf -> 0 | Node (l, r) -> 1 + max (height l) (height r)

let rec balanced = function
  | Leaf -> true
  | Node (l, r) -> abs (height l - height r) <= 1 && balanced l && balanced r

let main n =
  assume (n >= 0);
  let t = fib_tree n in
  assert (balanced t && height t = n);
  assert (size t = fib (n + 2) - 1)
