(* take_while and drop_while cut a list in two, just before the first item that fails the test. *)
let rec take_while p = function
  | x :: rest when p x -> x :: take_while p rest
  | _ -> []

let rec drop_while p = function
  | x :: rest when p x -> drop_while p rest
  | l -> l

let main (p : int -> bool) (xs : int list) =
  let front = take_while p xs and back = drop_while p xs in
  assert (front @ back = xs);
  assert (List.for_all p front);
  assert (match back with [] -> true | y :: _ -> not (p y))
