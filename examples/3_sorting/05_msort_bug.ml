(* expect: unsafe *)
(* merge forgets what is left of the first list. *)
let rec split l =
  match l with
  | [] -> ([], [])
  | x :: rest ->
    let (left, right) = split rest in
    (x :: right, left)

let rec merge a b =
  match a, b with
  | [], rest -> rest
  | _, [] -> []
  | x :: a', y :: b' -> if x <= y then x :: merge a' b else y :: merge a b'

let rec msort l =
  match l with
  | [] | [_] -> l
  | _ ->
    let (left, right) = split l in
    merge (msort left) (msort right)

let main l = assert (eq_as_multiset (msort l) l)
