(* Moving the cursor of a list zipper never changes the list that it stands for. *)
type 'a zipper = { before : 'a list; after : 'a list }
type move = Back | Forward

let of_list xs = { before = []; after = xs }
let to_list z = List.rev_append z.before z.after

let step z move =
  match move, z.before, z.after with
  | Back, x :: before, after -> { before; after = x :: after }
  | Forward, before, x :: after -> { before = x :: before; after }
  | _ -> z

let main (xs : int list) moves =
  assert (to_list (List.fold_left step (of_list xs) moves) = xs)
