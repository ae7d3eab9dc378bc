(* A stack that stores equal neighbours once, with a count, holds the same items as a plain list. *)
type entry = { item : int; copies : int }
type op = Push of int | Pop

let push x = function
  | top :: below when top.item = x -> { top with copies = top.copies + 1 } :: below
  | stack -> { item = x; copies = 1 } :: stack

let pop = function
  | [] -> []
  | top :: below when top.copies = 1 -> below
  | top :: below -> { top with copies = top.copies - 1 } :: below

let rec repeat n x = if n <= 0 then [] else x :: repeat (n - 1) x

let items stack = List.concat_map (fun e -> repeat e.copies e.item) stack

let step stack = function
  | Push x -> push x stack
  | Pop -> pop stack

let step_list xs op =
  match op, xs with
  | Push x, _ -> x :: xs
  | Pop, [] -> []
  | Pop, _ :: rest -> rest

let main ops = assert (items (List.fold_left step [] ops) = List.fold_left step_list [] ops)
