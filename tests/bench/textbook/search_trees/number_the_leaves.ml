(* Threading a counter through a tree numbers its leaves consecutively from left to right. *)
type 'a tree = Tip of 'a | Fork of 'a tree * 'a tree

let rec number next = function
  | Tip _ -> (Tip next, next + 1)
  | Fork (l, r) ->
    let l', middle = number next l in
    let r', last = number middle r in
    (Fork (l', r'), last)

let rec fringe = function
  | Tip x -> [ x ]
  | Fork (l, r) -> fringe l @ fringe r

let rec range lo hi = if lo >= hi then [] else lo :: range (lo + 1) hi

let main (t : int tree) =
  let numbered, count = number 0 t in
  assert (count = List.length (fringe t));
  assert (fringe numbered = range 0 count)
