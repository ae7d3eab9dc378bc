(* In a heap that stores each key as its distance from the parent, melding keeps the keys and a shift moves them all. *)
type heap = Empty | Node of int * heap * heap

(* Adds d to every key in constant time. *)
let shift d = function
  | Empty -> Empty
  | Node (k, l, r) -> Node (k + d, l, r)

let rec meld a b =
  match a, b with
  | Empty, _ -> b
  | _, Empty -> a
  | Node (x, l1, r1), Node (y, l2, r2) ->
    if x <= y then Node (x, meld r1 (shift (-x) b), l1)
    else Node (y, meld r2 (shift (-y) a), l2)

let keys h =
  let rec from base = function
    | Empty -> []
    | Node (k, l, r) ->
      let key = base + k in
      key :: (from key l @ from key r)
  in
  from 0 h

let main a b d =
  assert (keys (shift d a) = List.map (fun k -> k + d) (keys a));
  assert (eq_as_multiset (keys (meld a b)) (keys a @ keys b))
