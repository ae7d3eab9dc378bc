(* A function with two results. Whatever the condition is, nothing is lost and nothing moves. *)
let rec span l =
  match l with
  | x :: rest when x > 0 ->
    let (front, back) = span rest in
    (x :: front, back)
  | _ -> ([], l)

let main l =
  let (front, back) = span l in
  assert (front @ back = l)
