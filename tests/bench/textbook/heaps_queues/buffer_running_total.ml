(* A first-in first-out buffer that caches the sum of its items keeps the cache right under any requests. *)
type buffer = { items : int list; total : int }
type request = Put of int | Take | Flush

let empty = { items = []; total = 0 }

let serve b = function
  | Put x -> { items = b.items @ [ x ]; total = b.total + x }
  | Flush -> empty
  | Take ->
    (match b.items with
     | [] -> b
     | x :: rest -> { items = rest; total = b.total - x })

let rec sum = function
  | [] -> 0
  | x :: rest -> x + sum rest

let main requests =
  let b = List.fold_left serve empty requests in
  assert (b.total = sum b.items)
