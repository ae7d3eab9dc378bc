(* A bounded queue that discards its oldest item when full ends up holding the latest items offered. *)
type queue = { capacity : int; size : int; items : int list }

let create capacity = { capacity; size = 0; items = [] }

let offer q x =
  if q.size < q.capacity then { q with size = q.size + 1; items = q.items @ [ x ] }
  else
    match q.items with
    | [] -> q
    | _ :: newer -> { q with items = newer @ [ x ] }

let rec drop n = function
  | _ :: rest when n > 0 -> drop (n - 1) rest
  | l -> l

let main capacity (xs : int list) =
  assume (capacity > 0);
  let q = List.fold_left offer (create capacity) xs in
  assert (q.size = min capacity (List.length xs));
  assert (q.items = drop (List.length xs - capacity) xs)
