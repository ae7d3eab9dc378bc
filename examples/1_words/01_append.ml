(* A first proof. The arguments of main stand for all values, and the assertion must hold for each.
   The report gives the invariant that the proof rests on. *)
let rec append a b =
  match a with
  | [] -> b
  | x :: rest -> x :: append rest b

let main a b c = assert (append (append a b) c = append a (append b c))
