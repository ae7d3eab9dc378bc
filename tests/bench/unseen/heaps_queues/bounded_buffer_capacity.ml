(* A bounded buffer that drops its oldest item when full keeps a correct count within its capacity. *)
type buffer = { capacity : int; count : int; items : int list }
type request = Put of int | Get

let create capacity = { capacity; count = 0; items = [] }

let drop_oldest b =
  match b.items with
  | [] -> b
  | _ :: items -> { b with count = b.count - 1; items }

let serve b = function
  | Get -> drop_oldest b
  | Put x ->
    let b = if b.count = b.capacity then drop_oldest b else b in
    { b with count = b.count + 1; items = b.items @ [ x ] }

let main capacity requests =
  assume (capacity > 0);
  let b = List.fold_left serve (create capacity) requests in
  assert (b.count = List.length b.items && b.count <= capacity)
