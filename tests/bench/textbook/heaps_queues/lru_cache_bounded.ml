(* A least-recently-used cache never exceeds its capacity and never holds a page twice. *)
let rec take n = function
  | x :: rest when n > 0 -> x :: take (n - 1) rest
  | _ -> []

let touch capacity cache page =
  take capacity (page :: List.filter (fun p -> p <> page) cache)

let rec distinct = function
  | [] -> true
  | x :: rest -> not (List.mem x rest) && distinct rest

let main capacity (requests : int list) =
  assume (capacity > 0);
  let cache = List.fold_left (touch capacity) [] requests in
  assert (List.length cache <= capacity && distinct cache)
