(* Merging leftist heaps keeps their shape, their order and their elements. Each part of the claim
   is its own induction hypothesis. *)
type heap = Empty | Node of int * int * heap * heap (* rank, element, left, right *)

let rank = function Empty -> 0 | Node (k, _, _, _) -> k

let make x a b =
  if rank a >= rank b then Node (rank b + 1, x, a, b) else Node (rank a + 1, x, b, a)

let rec merge h1 h2 =
  match h1, h2 with
  | Empty, h | h, Empty -> h
  | Node (_, x, l1, r1), Node (_, y, l2, r2) ->
    if x <= y then make x l1 (merge r1 h2) else make y l2 (merge h1 r2)

let rec leftist = function
  | Empty -> true
  | Node (k, _, l, r) -> k = rank r + 1 && rank l >= rank r && leftist l && leftist r

let rec ordered h =
  let at_least x = function Empty -> true | Node (_, y, _, _) -> x <= y in
  match h with
  | Empty -> true
  | Node (_, x, l, r) -> at_least x l && at_least x r && ordered l && ordered r

let rec elements = function
  | Empty -> []
  | Node (_, x, l, r) -> (x :: elements l) @ elements r

let main a b =
  assume (leftist a && ordered a && leftist b && ordered b);
  let h = merge a b in
  assert (leftist h && ordered h);
  assert (eq_as_multiset (elements h) (elements a @ elements b))
