(* Moving the cursor never changes the text of a two-stack buffer, and backspace undoes typing. *)
type buffer = { before : int list; after : int list }
type move = Left | Right | Home

let text b = List.rev_append b.before b.after

let move b m =
  match m, b.before, b.after with
  | Left, c :: before, after -> { before; after = c :: after }
  | Right, before, c :: after -> { before = c :: before; after }
  | Home, _, _ -> { before = []; after = text b }
  | _ -> b

let type_in c b = { b with before = c :: b.before }

let backspace b =
  match b.before with
  | [] -> b
  | _ :: before -> { b with before }

let main moves b c =
  let b' = List.fold_left move b moves in
  assert (text b' = text b);
  assert (backspace (type_in c b') = b')
