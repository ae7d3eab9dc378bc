(* A fold that conses reverses its list. The invariant quotes the anonymous function. *)
let reverse l = List.fold_left (fun acc x -> x :: acc) [] l

let main a b = assert (reverse (a @ b) = reverse b @ reverse a)
