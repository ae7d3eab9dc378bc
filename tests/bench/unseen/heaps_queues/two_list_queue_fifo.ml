(* Draining a two-list queue returns the items in the order in which they were added. *)
type 'a queue = { front : 'a list; back : 'a list }

let empty = { front = []; back = [] }

let add q x = { q with back = x :: q.back }

let rec take q =
  match q.front, q.back with
  | [], [] -> None
  | [], back -> take { front = List.rev back; back = [] }
  | x :: front, _ -> Some (x, { q with front })

let rec drain q =
  match take q with
  | None -> []
  | Some (x, rest) -> x :: drain rest

let main (xs : int list) = assert (drain (List.fold_left add empty xs) = xs)
