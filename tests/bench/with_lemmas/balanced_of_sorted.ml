(* The tree built from a sorted list is height-balanced, and searching it agrees with List.mem. *)
type tree = Leaf | Node of tree * int * tree

(* [build n xs] makes a tree of the first n elements and also returns the unused ones. *)
let rec build n xs =
  if n = 0 then (Leaf, xs)
  else
    let left, rest = build (n / 2) xs in
    match rest with
    | [] -> invalid_arg "build"
    | v :: rest ->
      let right, rest = build (n - n / 2 - 1) rest in
      (Node (left, v, right), rest)

let of_sorted xs = fst (build (List.length xs) xs)

let rec search x = function
  | Leaf -> false
  | Node (l, v, r) -> if x = v then true else if x < v then search x l else search x r

let rec height = function
  | Leaf -> 0
  | Node (l, _, r) -> 1 + max (height l) (height r)

let rec balanced = function
  | Leaf -> true
  | Node (l, _, r) -> abs (height l - height r) <= 1 && balanced l && balanced r

let rec sorted = function
  | [] -> true
  | x :: rest -> List.for_all (fun y -> x <= y) rest && sorted rest

let main xs x =
  assume (sorted xs);
  let t = of_sorted xs in
  assert (balanced t);
  assert (search x t = List.mem x xs)

let rec keys = function Leaf -> [] | Node (l, v, r) -> keys l @ (v :: keys r)
let rec bits n = if n <= 0 then 0 else 1 + bits (n / 2)
let[@lemma] bits_step n = assume (n > 0); assert (bits (n - 1) <= bits n && bits n <= bits (n - 1) + 1)
let[@lemma] build_shape n xs =
  assume (0 <= n && n <= List.length xs);
  let t, rest = build n xs in
  assert (keys t @ rest = xs && List.length rest = List.length xs - n && height t = bits n && balanced t)
let[@lemma] search_keys x t = assume (sorted (keys t)); assert (search x t = List.mem x (keys t))
