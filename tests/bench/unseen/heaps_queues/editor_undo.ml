(* With a stack of earlier texts, as many undos as there were edits restore the editor. *)
type edit = Type of int | Backspace | Clear
type editor = { text : int list; history : int list list }

let change text = function
  | Type c -> c :: text
  | Backspace -> (match text with [] -> [] | _ :: rest -> rest)
  | Clear -> []

let perform e edit = { text = change e.text edit; history = e.text :: e.history }

let undo e =
  match e.history with
  | [] -> e
  | text :: history -> { text; history }

let rec repeat n f x = if n = 0 then x else repeat (n - 1) f (f x)

let main e edits =
  assert (repeat (List.length edits) undo (List.fold_left perform e edits) = e)
