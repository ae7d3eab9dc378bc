(* After any path in the Stern-Brocot tree, the bounds a/b and c/d satisfy b * c - a * d = 1. *)
type fraction = { num : int; den : int }
type turn = Left | Right

let mediant p q = { num = p.num + q.num; den = p.den + q.den }

let rec descend low high = function
  | [] -> (low, high)
  | Left :: path -> descend low (mediant low high) path
  | Right :: path -> descend (mediant low high) high path

let main path =
  let low, high = descend { num = 0; den = 1 } { num = 1; den = 0 } path in
  assert (low.den * high.num - low.num * high.den = 1)
