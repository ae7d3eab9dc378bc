(* expect: unsafe *)
(* A first counterexample. Appending is not commutative, and the report shows the smallest lists
   that tell the two sides apart. *)
let rec append a b =
  match a with
  | [] -> b
  | x :: rest -> x :: append rest b

let main a b = assert (append a b = append b a)
