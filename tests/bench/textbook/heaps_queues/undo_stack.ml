(* After some edits, undoing as many times restores the old value and leaves the edits ready to be redone. *)
type history = { past : int list; present : int; future : int list }

let edit h value = { past = h.present :: h.past; present = value; future = [] }

let undo h =
  match h.past with
  | [] -> h
  | previous :: past -> { past; present = previous; future = h.present :: h.future }

let rec repeat n f x = if n <= 0 then x else repeat (n - 1) f (f x)

let main h edits =
  assume (edits <> []);
  let edited = List.fold_left edit h edits in
  assert (repeat (List.length edits) undo edited = { h with future = edits })
