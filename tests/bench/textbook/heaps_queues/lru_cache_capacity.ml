(* After any accesses, a least-recently-used cache is within its capacity and holds no key twice. *)
let rec take n = function
  | x :: rest when n > 0 -> x :: take (n - 1) rest
  | _ -> []

let access capacity cache key =
  take capacity (key :: List.filter (fun k -> k <> key) cache)

let rec distinct = function
  | [] -> true
  | x :: rest -> not (List.mem x rest) && distinct rest

let main capacity (keys : int list) =
  assume (capacity > 0);
  let cache = List.fold_left (access capacity) [] keys in
  assert (List.length cache <= capacity && distinct cache)
