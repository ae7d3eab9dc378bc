(* In a history kept as two stacks, n undos followed by n redos change nothing, if n edits can be undone. *)
type history = { past : int list; present : int; future : int list }

let undo h =
  match h.past with
  | [] -> h
  | p :: past -> { past; present = p; future = h.present :: h.future }

let redo h =
  match h.future with
  | [] -> h
  | f :: future -> { past = h.present :: h.past; present = f; future }

let rec repeat n action h = if n <= 0 then h else repeat (n - 1) action (action h)

let main h n =
  assume (0 <= n && n <= List.length h.past);
  assert (repeat n redo (repeat n undo h) = h)
