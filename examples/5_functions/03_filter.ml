(* What filter returns passes the test, and is no longer than what it was given. *)
let rec filter keep l =
  match l with
  | [] -> []
  | x :: rest -> if keep x then x :: filter keep rest else filter keep rest

let positive x = x > 0

let main l =
  let kept = filter positive l in
  assert (List.for_all positive kept);
  assert (List.length kept <= List.length l)
