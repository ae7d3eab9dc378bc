(* With two history stacks, undoing a series of edits restores the text, and redoing them brings the edits back. *)
type history = { past : int list list; text : int list; future : int list list }
type edit = Type of int | Backspace | Clear

let change text = function
  | Type c -> c :: text
  | Backspace -> (match text with [] -> [] | _ :: rest -> rest)
  | Clear -> []

let perform h e = { past = h.text :: h.past; text = change h.text e; future = [] }

let undo h =
  match h.past with
  | [] -> h
  | text :: past -> { past; text; future = h.text :: h.future }

let redo h =
  match h.future with
  | [] -> h
  | text :: future -> { past = h.text :: h.past; text; future }

let rec repeat n f x = if n = 0 then x else repeat (n - 1) f (f x)

let main h edits =
  let n = List.length edits in
  let edited = List.fold_left perform h edits in
  let undone = repeat n undo edited in
  assert (undone.text = h.text);
  assert (repeat n redo undone = edited)
