(* Span splits a list into a prefix whose items satisfy p and a remainder that does not start with such an item. *)
let rec span p = function
  | x :: rest when p x ->
    let prefix, remainder = span p rest in
    (x :: prefix, remainder)
  | xs -> ([], xs)

let main (p : int -> bool) (xs : int list) =
  let prefix, remainder = span p xs in
  assert (prefix @ remainder = xs && List.for_all p prefix);
  assert (match remainder with [] -> true | x :: _ -> not (p x))
